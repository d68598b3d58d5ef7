// A Steiner tree with few leaves, exactly, by the Dijkstra-Steiner algorithm (Hougardy, Silvanus and Vygen, 2017).
//
// A label is the cheapest subtree that joins a set of leaves to a node. It grows along an edge, or merges with a
// disjoint label at its node. Labels are settled in the order of their cost plus their future cost, as in A*, so the
// least of those in the queue is a lower bound. A label is dropped if its leaves can be joined to any other leaf, or to
// the root, for less: that would improve every tree that held it.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "spih/detail/relaxation/future_costs.hpp"
#include "spih/detail/support/heap.hpp"
#include "spih/detail/support/id_table.hpp"

namespace spih::detail {

class DijkstraSteiner {
public:
    /// One bit of a set is for the root.
    static constexpr std::size_t most_leaves = std::numeric_limits<LeafSet>::digits - 1;

    /// Whether the model only asks to join a few leaves to one root, by two-way edges that each have a cost of their
    /// own.
    [[nodiscard]] static bool applies(const Model& model) {
        if (model.groups.size() != 1 || model.groups[0].roots.size() != 1) return false;
        if (model.pairs.size() > most_leaves) return false;
        const std::vector<std::uint32_t> sizes = model.project_sizes();
        const auto plain = [&](const Model::Edge& edge) {
            return edge.fast == 0 && !edge.directed &&
                   (!edge.upgradable() || (edge.closed() && sizes[edge.project] == 1));
        };
        const auto single = [](const Model::Pair& pair) { return pair.leaves.size() == 1; };
        return std::all_of(model.edges.begin(), model.edges.end(), plain) &&
               std::all_of(model.pairs.begin(), model.pairs.end(), single) &&
               std::find(model.end_only.begin(), model.end_only.end(), 1) == model.end_only.end();
    }

    DijkstraSteiner(const Model& model, const Charges& charges)
        : model_(&model),
          future_(model, charges),
          root_(model.groups[0].roots[0]),
          width_(model.pairs.size() + 1),
          distances_(width_ * model.node_count()),
          settled_(model.node_count()),
          work_(future_.work()) {
        SeededSearch search(model);
        for (std::size_t end = 0; end < width_; ++end) {
            ends_.push_back(end < model.pairs.size() ? model.pairs[end].leaves[0] : root_);
            search.clear();
            search.seed(ends_.back(), 0);
            search.run(
                Direction::forward, [](NodeId) { return true; },
                [&](NodeId, const Dijkstra::Arc& arc) { return cost_of(arc.edge); });
            for (NodeId node = 0; node < model.node_count(); ++node)
                distances_[node * width_ + end] = search.value(node);
        }
        work_ += search.take_work();
        for (PairId pair = 0; pair < model.pairs.size(); ++pair) {
            all_ |= LeafSet{1} << pair;
            offer({0, ends_[pair], set_of(LeafSet{1} << pair)}, inf);
        }
    }

    [[nodiscard]] bool finished() const { return queue_.empty(); }
    /// On the plans that cost no more than every `cutoff` so far.
    [[nodiscard]] double bound() const { return finished() ? optimum_ : queue_.top().key; }
    /// Empty unless it has finished with an optimal plan.
    [[nodiscard]] const Plan& plan() const { return plan_; }
    [[nodiscard]] std::size_t bytes() const { return bytes_per_label * labels_.size() + bytes_per_set * sets_.size(); }

    /// Settles one label. Returns the work done.
    std::uint64_t step(double cutoff) {
        const auto [key, id] = queue_.pop();
        const Label label = labels_[id];
        work_ += work_per_node;
        if (label.replaced || key > cutoff || is_dominated(label.cost, label.set)) return std::exchange(work_, 0);
        if (label.node == root_ && sets_[label.set].leaves == all_) {
            finish(id, key);
        } else {
            note_escape(label);
            for (const Dijkstra::Arc& arc : model_->graph.arcs(label.node, Direction::forward)) {
                if (label.node != root_)
                    offer({label.cost + cost_of(arc.edge), arc.head, label.set, id, none, arc.edge}, cutoff);
            }
            merge(id, key, cutoff);
        }
        return std::exchange(work_, 0);
    }

private:
    /// With their entries in the hash tables and the queue, and room for those to grow.
    static constexpr std::size_t bytes_per_label = 160;
    static constexpr std::size_t bytes_per_set = 140;
    static constexpr std::uint64_t work_per_merge = 2;

    struct Label {
        double cost;
        NodeId node;
        std::uint32_t set;
        std::uint32_t first = none;  ///< The labels that it is made of,
        std::uint32_t second = none;
        EdgeId edge = none;  ///< and the edge that it has grown by.
        bool replaced = false;
    };

    /// An end is a leaf or the root.
    struct Set {
        LeafSet leaves;
        double gap = inf;           ///< The least distance from one of its leaves to an end outside it,
        std::uint32_t nearest = 0;  ///< and that end.
        double escape = inf;        ///< The least cost yet of joining each of its leaves to an end outside it,
        LeafSet exits = 0;          ///< and those ends.
    };

    struct Settled {
        LeafSet leaves;
        double key;
        double cost;
        std::uint32_t set;
        std::uint32_t id;
    };

    [[nodiscard]] double cost_of(EdgeId id) const {
        const Model::Edge& edge = model_->edges[id];
        return edge.upgradable() ? model_->costs[edge.project] : 0;
    }

    [[nodiscard]] bool is_dominated(double cost, std::uint32_t set) const {
        return cost * (1 - margin::shares) > sets_[set].escape;
    }

    /// The nearest end to a node that is not one of `leaves`, with its distance.
    std::pair<double, std::uint32_t> nearest_outside(NodeId node, LeafSet leaves) {
        std::pair<double, std::uint32_t> nearest(inf, 0);
        for (std::uint32_t end = 0; end < width_; ++end) {
            if ((leaves >> end & 1U) == 0) nearest = (std::min)(nearest, {distances_[node * width_ + end], end});
        }
        work_ += width_ / 8;
        return nearest;
    }

    std::uint32_t set_of(LeafSet leaves) {
        if (const std::uint32_t known = set_ids_.find(leaves); known != none) return known;
        set_ids_.set(leaves, count_of(sets_));
        std::pair<double, std::uint32_t> nearest(inf, 0);
        for (LeafSet rest = leaves; rest != 0; rest &= rest - 1) {
            const NodeId leaf = ends_[static_cast<std::size_t>(std::countr_zero(rest))];
            nearest = (std::min)(nearest, nearest_outside(leaf, leaves));
        }
        sets_.push_back({leaves, nearest.first, nearest.second});
        return count_of(sets_) - 1;
    }

    void note_escape(const Label& label) {
        Set& set = sets_[label.set];
        const auto [distance, end] = (std::min)(nearest_outside(label.node, set.leaves), {set.gap, set.nearest});
        if (label.cost + distance >= set.escape) return;
        set.escape = label.cost + distance;
        set.exits = LeafSet{1} << end;
    }

    /// Two escapes make one for the union, unless each leads into the other set.
    void join_escapes(const Set& a, const Set& b, Set& both) {
        if ((a.exits & b.leaves) != 0 && (b.exits & a.leaves) != 0) return;
        if (a.escape + b.escape >= both.escape) return;
        both.escape = a.escape + b.escape;
        both.exits = (a.exits | b.exits) & ~both.leaves;
    }

    /// Keys add up, but for the future cost of no leaves. The labels at a node were settled in the order of their keys.
    void merge(std::uint32_t id, double key, double cutoff) {
        const Label label = labels_[id];
        const LeafSet leaves = sets_[label.set].leaves;
        const double most_key = cutoff - key + future_.at(label.node, 0) + margin::ascent * cutoff;
        for (const Settled& other : settled_[label.node]) {
            if (other.key > most_key) break;
            if ((other.leaves & leaves) != 0) continue;
            work_ += work_per_merge;
            if (is_dominated(other.cost, other.set)) continue;
            const std::uint32_t set = set_of(leaves | other.leaves);
            join_escapes(sets_[label.set], sets_[other.set], sets_[set]);
            offer({label.cost + other.cost, label.node, set, id, other.id}, cutoff);
        }
        work_ += settled_[label.node].size() / 16;
        settled_[label.node].push_back({leaves, key, label.cost, label.set, id});
    }

    void offer(const Label& label, double cutoff) {
        if (is_dominated(label.cost, label.set)) return;
        work_ += 2;
        const std::uint64_t name = std::uint64_t{label.set} * model_->node_count() + label.node;
        const std::uint32_t old = label_ids_.find(name);
        if (old != none && labels_[old].cost <= label.cost) return;
        const double key = (label.cost + future_.at(label.node, sets_[label.set].leaves)) * (1 - margin::ascent);
        if (key > cutoff || key == inf) return;
        work_ += work_per_node;
        if (old != none) labels_[old].replaced = true;
        label_ids_.set(name, count_of(labels_));
        queue_.push(key, count_of(labels_));
        labels_.push_back(label);
    }

    void finish(std::uint32_t id, double key) {
        optimum_ = key;
        queue_.clear();
        plan_.assign(model_->costs.size(), 0);
        for (std::vector<std::uint32_t> pending{id}; !pending.empty();) {
            const Label label = labels_[pending.back()];
            pending.pop_back();
            if (label.edge != none && model_->edges[label.edge].upgradable())
                plan_[model_->edges[label.edge].project] = 1;
            if (label.first != none) pending.push_back(label.first);
            if (label.second != none) pending.push_back(label.second);
        }
    }

    const Model* model_;
    FutureCosts future_;
    NodeId root_;
    LeafSet all_ = 0;
    std::size_t width_;
    std::vector<NodeId> ends_;       ///< The leaves, then the root.
    std::vector<double> distances_;  ///< A row for each node: the cost of its cheapest path to each end.
    std::vector<Set> sets_;
    IdTable set_ids_;
    std::vector<Label> labels_;
    IdTable label_ids_;                          ///< The cheapest for each set and node.
    std::vector<std::vector<Settled>> settled_;  ///< By node.
    Heap<double> queue_;
    double optimum_ = inf;
    Plan plan_;
    std::uint64_t work_;
};

}  // namespace spih::detail
