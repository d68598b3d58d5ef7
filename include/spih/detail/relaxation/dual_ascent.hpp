// A lower bound from the network itself, with no corridors: dual ascent on cuts (Wong, 1984).
//
// Call an upgrade paid once its reduced cost is 0. Take the deadline of each node for one pair, using only slow edges
// and paid upgrades. If no root is in time, then every route that meets the pair uses an unpaid upgrade that would put
// some deadline off. Those upgrades are a cut: the least reduced cost in it is taken from each, and added to the bound.
// The pair with the smallest cut goes first (Pajor, Uchoa and Werneck, 2018). With one group, whose tree crosses an
// edge in one direction only, each direction of a one-edge project has the whole cost to spend.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/model/survey.hpp"
#include "spih/detail/model/tolerances.hpp"
#include "spih/detail/support/heap.hpp"
#include "spih/detail/support/random.hpp"

namespace spih::detail {

/// Numbers the variables of the cuts: twice the project, plus 1 for the second direction where those are told apart.
class ArcVariables {
public:
    explicit ArcVariables(const Model& model) : model_(&model), sizes_(model.project_sizes()) {}

    [[nodiscard]] bool is_directed(ProjectId project) const {
        return model_->groups.size() == 1 && sizes_[project] == 1;
    }

    /// For an upgradable edge that is crossed from `tail`.
    [[nodiscard]] std::uint32_t of(const Model::Edge& edge, NodeId tail) const {
        return 2 * edge.project + (is_directed(edge.project) && tail != edge.from ? 1 : 0);
    }

private:
    const Model* model_;
    std::vector<std::uint32_t> sizes_;
};

/// By pair: the fraction of its cost that its cuts have taken from each variable. It is a split of the costs that
/// proves the ascent's bound.
using Charges = std::vector<std::vector<std::pair<std::uint32_t, float>>>;

class DualAscent {
public:
    /// The survey must have its root distances. `forbidden` is by variable.
    DualAscent(const Model& model, const Survey& survey, const std::vector<std::uint8_t>& forbidden, std::uint64_t seed)
        : model_(&model),
          survey_(&survey),
          variables_(model),
          deadlines_(model.node_count(), -inf),
          charged_(forbidden.size()),
          active_at_(model.node_count(), none),
          random_(seed),
          charges_(model.pairs.size()) {
        for (std::size_t id = 0; id < forbidden.size(); ++id) {
            reduced_costs_.push_back(forbidden[id] != 0 ? inf : model.costs[id / 2]);
        }
        for (PairId id = 0; id < model.pairs.size(); ++id) {
            if (!survey.pairs[id].violated) continue;
            queue_.push(random_.uniform(), id);
            if (model.pairs[id].leaves.size() == 1) active_at_[model.pairs[id].leaves.front()] = id;
        }
    }

    [[nodiscard]] bool finished() const { return queue_.empty() && unfinished_ == none; }
    /// On the plans that need no forbidden variable. It holds after any step.
    [[nodiscard]] double bound() const { return total_ * (1 - margin::ascent); }
    [[nodiscard]] const std::vector<double>& reduced_costs() const { return reduced_costs_; }

    [[nodiscard]] Charges take_charges() { return std::move(charges_); }

    /// Raises one pair's cuts until another pair's is smaller. Returns the work done.
    std::uint64_t step() {
        work_ = work_per_node;
        const bool resumes = unfinished_ != none;
        const PairId id = resumes ? std::exchange(unfinished_, none) : queue_.pop().item;
        const double largest = queue_.empty() ? inf : lead * queue_.top().key;
        if (!resumes) start(id);
        while (!met_) {
            if (work_ > longest_step) return unfinished_ = id, work_;
            const double least = filter_cut();
            if (!pending_.empty()) {
                spread(id);
            } else if (least == inf) {
                total_ = inf;
                queue_.clear();
                break;
            } else if (static_cast<double>(cut_.size()) > largest) {
                queue_.push(static_cast<double>(cut_.size()) + random_.uniform(), id);
                break;
            } else {
                raise(least);
            }
        }
        note_charges(id);
        const NodeId leaf = model_->pairs[id].leaves.front();
        if (met_ && active_at_[leaf] == id) active_at_[leaf] = none;
        return work_;
    }

private:
    /// A pair goes on until its cut is this much larger than the next, since each turn must find its nodes afresh.
    static constexpr double lead = 1.25;
    static constexpr std::uint64_t longest_step = 1'000'000;  ///< About 10 ms, so that the limits are heeded.

    struct CutArc {
        NodeId tail;
        std::uint32_t variable;
        double deadline;  ///< That the upgrade would give the tail.
    };

    void start(PairId id) {
        for (; !reached_.empty(); reached_.pop_back()) deadlines_[reached_.back()] = -inf;
        cut_.clear();
        pending_.clear();
        met_ = false;
        raises_at_start_ = raises_;
        const Model::Pair& pair = model_->pairs[id];
        for (const NodeId leaf : pair.leaves) put_off(leaf, model_->loosened(pair.limit));
        spread(id);
    }

    void put_off(NodeId node, double deadline) {
        if (deadline <= deadlines_[node]) return;
        if (deadlines_[node] == -inf) reached_.push_back(node);
        deadlines_[node] = deadline;
        pending_.push(-deadline, node);
    }

    /// The pair is met at a root. It can also stop at the leaf of a pair that is still active, if it is in time
    /// whenever that one is.
    [[nodiscard]] bool ends_at(NodeId node, PairId id) const {
        const Model::Pair& pair = model_->pairs[id];
        const PairId other = active_at_[node];
        if (other != none && other != id && model_->pairs[other].group == pair.group &&
            model_->pairs[other].limit <= deadlines_[node]) {
            return true;
        }
        return survey_->root_distances[pair.group][node] == 0 && model_->groups[pair.group].has_root(node);
    }

    void spread(PairId id) {
        const Group& group = model_->groups[model_->pairs[id].group];
        const std::vector<double>& earliest = survey_->root_distances[model_->pairs[id].group];
        while (!pending_.empty() && !met_) {
            const auto [key, node] = pending_.pop();
            const double deadline = -key;
            if (deadline < deadlines_[node]) continue;
            met_ = ends_at(node, id);
            const auto arcs = model_->graph.arcs(node, opposite(group.direction));
            for (const Dijkstra::Arc& arc : arcs) {
                const double when_fast = deadline - arc.length;
                if (when_fast <= deadlines_[arc.head] || when_fast < earliest[arc.head]) continue;
                if (model_->end_only[arc.head] != 0 && !group.has_root(arc.head)) continue;
                const Model::Edge& edge = model_->edges[arc.edge];
                const std::uint32_t variable = variables_.of(edge, arc.head);
                const bool paid = !edge.upgradable() || reduced_costs_[variable] == 0;
                const double when = paid ? when_fast : deadline - edge.slow;
                if (when >= earliest[arc.head]) put_off(arc.head, when);
                if (!paid && reduced_costs_[variable] != inf) cut_.push_back({arc.head, variable, when_fast});
            }
            work_ += work_per_node / 2 + arcs.size() / 2;
        }
    }

    /// Drops the arcs that would no longer help, follows those that are paid, and returns the least reduced cost left.
    double filter_cut() {
        double least = inf;
        work_ += 1 + cut_.size() / 2;
        std::erase_if(cut_, [&](const CutArc& arc) {
            if (arc.deadline <= deadlines_[arc.tail]) return true;
            const double reduced_cost = reduced_costs_[arc.variable];
            if (reduced_cost == 0) return put_off(arc.tail, arc.deadline), true;
            least = (std::min)(least, reduced_cost);
            return false;
        });
        return least;
    }

    void note_charges(PairId id) {
        for (const auto& [variable, cost] : before_)
            charges_[id].emplace_back(variable, (cost - reduced_costs_[variable]) / model_->costs[variable / 2]);
        before_.clear();
    }

    void raise(double amount) {
        total_ += amount;
        ++raises_;
        for (const CutArc& arc : cut_) {
            const std::uint64_t last = std::exchange(charged_[arc.variable], raises_);
            if (last <= raises_at_start_) before_.emplace_back(arc.variable, reduced_costs_[arc.variable]);
            if (last != raises_) reduced_costs_[arc.variable] -= amount;
        }
    }

    const Model* model_;
    const Survey* survey_;
    ArcVariables variables_;
    std::vector<double> reduced_costs_;   ///< By variable.
    std::vector<double> deadlines_;       ///< By node, for the pair in hand.
    std::vector<std::uint64_t> charged_;  ///< By variable: the last raise that took from it.
    std::vector<PairId> active_at_;       ///< By node: a pair that ends there, and is still in the queue.
    Random random_;
    Heap<double> queue_;    ///< Of pairs, by the size of their cuts.
    Heap<double> pending_;  ///< Of nodes, latest deadline first.
    std::vector<NodeId> reached_;
    std::vector<CutArc> cut_;
    PairId unfinished_ = none;  ///< Whose turn the last step broke off.
    bool met_ = false;
    double total_ = 0;
    std::uint64_t raises_ = 0;
    std::uint64_t raises_at_start_ = 0;
    std::vector<std::pair<std::uint32_t, double>> before_;  ///< The reduced costs that this turn has lowered.
    Charges charges_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
