// Turns the caller's problem into a model. Doubles hold whole numbers exactly up to 2^53, so an integer problem whose
// sums could pass that is refused, unless its model is of integers too.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "spih/detail/model/model.hpp"
#include "spih/detail/model/tolerances.hpp"
#include "spih/options.hpp"
#include "spih/problem.hpp"

namespace spih::detail {

/// A model with the caller's own edge, project and pair ids, and what it takes to answer in the caller's terms.
template <Length W>
struct GivenModel : BasicModel<W> {
    std::vector<W> lengths_before;      ///< By edge, with not even the forced upgrades.
    std::vector<NodeId> original_node;  ///< The problem's id for each node, in rising order.
    Plan start;
    Plan forced;
    double forced_cost = 0;
    bool whole_costs = true;  ///< Sums of costs are exact whole numbers.
};

/// Tells whether every sum of the numbers it has seen is an exact whole number.
class WholeSum {
public:
    void add(double value) {
        if (value == inf) return;
        sum_ += value;
        whole_ = whole_ && value == std::floor(value);
    }

    [[nodiscard]] double sum() const { return sum_; }
    [[nodiscard]] bool exact() const { return whole_ && sum_ < most_exact; }

    /// Integers must stay exact, and nothing may come near the end of a double's range.
    template <Number T>
    void require_fit(const char* item, std::size_t index, const char* what) const {
        if (std::integral<T> ? exact() : sum_ < most_sum) return;
        throw std::overflow_error(std::string(item) + " " + std::to_string(index) + ": the " + what +
                                  " up to here add up to more than " + (std::integral<T> ? "2^53" : "1e150") +
                                  ". Use a coarser unit.");
    }

private:
    double sum_ = 0;
    bool whole_ = true;
};

template <Length W = double, Length L>
W widen(L length) {
    return length == infinity<L> ? infinity<W> : static_cast<W>(length);
}

inline Plan plan_of(const std::vector<ProjectId>& projects, std::size_t project_count, const char* option) {
    Plan plan(project_count);
    for (const ProjectId project : projects) {
        if (project >= project_count) {
            throw std::invalid_argument(std::string(option) + ": there is no project " + std::to_string(project) + ".");
        }
        plan[project] = 1;
    }
    return plan;
}

template <Length W, Length L, Cost C>
class ModelBuilder {
public:
    ModelBuilder(const Problem<L, C>& problem, const Options& options)
        : problem_(&problem), needs_exact_costs_(options.method != Method::algorithm_b) {
        const std::size_t project_count = problem.project_costs().size();
        model_.start = plan_of(options.start, project_count, "start");
        model_.forced = plan_of(options.force, project_count, "force");
        forbidden_ = plan_of(options.forbid, project_count, "forbid");
    }

    GivenModel<W> build() && {
        add_nodes();
        add_costs();
        add_edges();
        add_pairs();
        model_.index();
        return std::move(model_);
    }

private:
    /// One end of some pairs: a source, or a list of targets.
    struct End {
        std::size_t pairs = 0;
        std::uint32_t group = none;
    };
    using Ends = std::map<std::pair<std::vector<NodeId>, Direction>, End>;

    /// Ids are renumbered once there are this many for each edge and pair, since arrays over them would be wasteful.
    static constexpr std::size_t sparse_ids = 4;

    void add_nodes() {
        std::vector<NodeId>& nodes = model_.original_node;
        if (problem_->node_count() <= sparse_ids * (problem_->edges().size() + problem_->pair_count())) {
            for (NodeId id = 0; id < problem_->node_count(); ++id) nodes.push_back(id);
        } else {
            for (const Edge<L>& edge : problem_->edges()) nodes.insert(nodes.end(), {edge.from, edge.to});
            for (PairId id = 0, lists = 0; id < problem_->pair_count(); ++id) {
                const PairView<L> pair = problem_->pair(id);
                nodes.push_back(pair.source);
                if (pair.target_list < lists) continue;
                nodes.insert(nodes.end(), pair.targets.begin(), pair.targets.end());
                ++lists;
            }
            make_set(nodes);
        }
        for (const NodeId id : nodes) model_.end_only.push_back(problem_->is_end_only(id) ? 1 : 0);
    }

    static void make_set(std::vector<NodeId>& nodes) {
        std::sort(nodes.begin(), nodes.end());
        nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    }

    [[nodiscard]] NodeId node(NodeId original) const {
        const std::vector<NodeId>& kept = model_.original_node;
        if (kept.size() == problem_->node_count()) return original;
        return static_cast<NodeId>(std::lower_bound(kept.begin(), kept.end(), original) - kept.begin());
    }

    void add_costs() {
        WholeSum total;
        for (ProjectId project = 0; project < forbidden_.size(); ++project) {
            const auto cost = static_cast<double>(problem_->project_costs()[project]);
            const bool forced = model_.forced[project] != 0;
            if (forced && forbidden_[project] != 0) {
                throw std::invalid_argument("project " + std::to_string(project) + " is both forced and forbidden.");
            }
            total.add(cost);
            if (needs_exact_costs_ || std::floating_point<C>) total.require_fit<C>("project", project, "costs");
            model_.costs.push_back(forced ? 0 : cost);
            model_.forced_cost += forced ? cost : 0;
        }
        model_.whole_costs = total.exact();
    }

    void add_edges() {
        model_.edges.reserve(problem_->edges().size());
        for (const Edge<L>& edge : problem_->edges()) {
            const W slow = widen<W>(edge.length);
            const W fast = forbidden_[edge.project] != 0 ? slow : widen<W>(edge.upgraded_length);
            if constexpr (std::floating_point<W>) {
                longest_route_.add(slow == inf ? fast : slow);
                longest_route_.require_fit<L>("edge", model_.edges.size(), "lengths");
            }
            model_.edges.push_back({model_.forced[edge.project] != 0 ? fast : slow, fast, edge.project, node(edge.from),
                                    node(edge.to), edge.directed});
            model_.lengths_before.push_back(slow);
            if (edge.directed) towards_targets_ = Direction::backward;
        }
    }

    [[nodiscard]] W limit_of(L bound, [[maybe_unused]] double factor) const {
        if constexpr (std::floating_point<W>) return (std::min)(widen(bound), longest_route_.sum()) * factor;
        return (std::min)(widen<W>(bound), infinity<W> - 1);
    }

    /// Roots each pair at whichever of its two ends more pairs share.
    void add_pairs() {
        const double factor = bound_factor(*problem_);
        if (factor != 1) model_.length_margin = reordering_margin(model_.edges.size());
        Ends ends;
        std::vector<std::pair<typename Ends::iterator, typename Ends::iterator>> ends_of;
        WholeSum weights;
        std::vector<typename Ends::iterator> lists;
        for (PairId id = 0; id < problem_->pair_count(); ++id) {
            const PairView<L> given = problem_->pair(id);
            weights.add(given.weight);
            weights.require_fit<double>("pair", id, "weights");
            model_.pairs.push_back({.leaves = {}, .limit = limit_of(given.bound, factor), .weight = given.weight});
            if (given.target_list == lists.size()) {
                std::vector<NodeId> targets;
                for (const NodeId target : given.targets) targets.push_back(node(target));
                make_set(targets);
                lists.push_back(ends.try_emplace({std::move(targets), towards_targets_}).first);
            }
            const auto start = ends.try_emplace({{node(given.source)}, Direction::forward}).first;
            const auto finish = lists[given.target_list];
            ++start->second.pairs;
            ++finish->second.pairs;
            ends_of.emplace_back(start, finish);
        }
        for (PairId id = 0; id < ends_of.size(); ++id) {
            const auto [start, finish] = ends_of[id];
            const auto rank = [](const auto& end) { return std::pair(end->second.pairs, end->first.first.size()); };
            model_.pairs[id].reversed = rank(finish) > rank(start);
            model_.pairs[id].leaves = (model_.pairs[id].reversed ? start : finish)->first.first;
            join_group(id, *(model_.pairs[id].reversed ? finish : start));
        }
    }

    void join_group(PairId id, typename Ends::value_type& root) {
        if (root.second.group == none) {
            root.second.group = count_of(model_.groups);
            model_.groups.push_back({root.first.first, root.first.second});
        }
        model_.pairs[id].group = root.second.group;
        model_.groups[root.second.group].pairs.push_back(id);
    }

    const Problem<L, C>* problem_;
    bool needs_exact_costs_;
    GivenModel<W> model_;
    Plan forbidden_;
    WholeSum longest_route_;
    Direction towards_targets_ = Direction::forward;  ///< How a search from a pair's targets must walk.
};

/// A model whose lengths are of the type `W`.
template <Length W = double, Length L, Cost C>
GivenModel<W> make_model(const Problem<L, C>& problem, const Options& options = {}) {
    return ModelBuilder<W, L, C>(problem, options).build();
}

}  // namespace spih::detail
