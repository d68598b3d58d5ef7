// A problem as the methods see it: in doubles, with `force` and `forbid` applied, and its pairs grouped by shared end.
// One representation serves every length and cost type, so the methods are compiled once. Doubles hold whole numbers
// exactly up to 2^53, and an integer problem whose sums could pass that is refused.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "spih/graph/graph.hpp"
#include "spih/options.hpp"
#include "spih/problem.hpp"

namespace spih::detail {

inline constexpr double inf = infinity<double>;

/// For each project, 1 if it is bought.
using Plan = std::vector<std::uint8_t>;

/// The size of a container, as an id.
template <class Items>
requires requires(const Items& items) { items.size(); }
std::uint32_t count_of(const Items& items) { return static_cast<std::uint32_t>(items.size()); }

inline Direction opposite(Direction direction) {
    return direction == Direction::forward ? Direction::backward : Direction::forward;
}

struct Model {
    struct Edge {
        double slow;  ///< Its length if its project is not bought.
        double fast;  ///< Its length if it is. Equal to `slow` in a forced or a forbidden project.
        ProjectId project;

        [[nodiscard]] bool upgradable() const { return fast < slow; }
    };

    /// A pair, seen from the end that it shares with others: it joins a root of its group to one of its leaves.
    struct Pair {
        std::uint32_t group = 0;
        std::vector<NodeId> leaves;
        double limit = 0;  ///< The greatest distance that meets it. Always finite.
        double weight = 0;
        bool reversed = false;  ///< The roots are its targets, and the leaf is its source.
    };

    /// Pairs that one search from the roots serves.
    struct Group {
        std::vector<NodeId> roots;
        Direction direction = Direction::forward;
        std::vector<PairId> pairs;
    };

    Graph<double> graph;  ///< At the `fast` lengths.
    std::vector<Edge> edges;
    std::vector<double> lengths_before;  ///< By edge, with not even the forced upgrades.
    std::vector<double> costs;           ///< By project. 0 for a forced one, which `forced_cost` holds.
    std::vector<Pair> pairs;
    std::vector<Group> groups;
    std::vector<NodeId> original_node;  ///< The problem's id for each node, in rising order.
    Plan start;
    Plan forced;
    double forced_cost = 0;
    bool whole_lengths = true;  ///< Sums of lengths are exact.
    bool whole_costs = true;    ///< Sums of costs are exact whole numbers.

    [[nodiscard]] double length(EdgeId edge, const Plan& plan) const {
        return plan[edges[edge].project] != 0 ? edges[edge].fast : edges[edge].slow;
    }

    /// Without the forced projects.
    [[nodiscard]] double cost_of(const Plan& plan) const {
        double total = 0;
        for (std::size_t project = 0; project < costs.size(); ++project) total += plan[project] * costs[project];
        return total;
    }

    /// A limit to prune by, or to judge a route that was summed in another order.
    [[nodiscard]] double loosened(double limit) const { return whole_lengths ? limit : limit * (1 + 1e-11); }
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
    [[nodiscard]] bool exact() const { return whole_ && sum_ < 0x1p53; }

    /// Integers must stay exact, and nothing may come near the end of a double's range.
    template <Number T>
    void require_fit(const char* item, std::size_t index, const char* what) const {
        if (std::integral<T> ? exact() : sum_ < 1e150) return;
        throw std::overflow_error(std::string(item) + " " + std::to_string(index) + ": the " + what +
                                  " up to here add up to more than " + (std::integral<T> ? "2^53" : "1e150") +
                                  ". Use a coarser unit.");
    }

private:
    double sum_ = 0;
    bool whole_ = true;
};

template <Length L>
double widen(L length) {
    return length == infinity<L> ? inf : static_cast<double>(length);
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

/// Every node, or only those in use if the ids are so sparse that an array over them would be wasteful.
template <Length L, Cost C>
std::vector<NodeId> nodes_to_keep(const Problem<L, C>& problem) {
    std::vector<NodeId> nodes;
    if (problem.node_count() <= 4 * (problem.edges().size() + problem.pairs().size())) {
        for (NodeId node = 0; node < problem.node_count(); ++node) nodes.push_back(node);
        return nodes;
    }
    for (const Edge<L>& edge : problem.edges()) nodes.insert(nodes.end(), {edge.from, edge.to});
    for (const Pair<L>& pair : problem.pairs()) {
        nodes.push_back(pair.source);
        nodes.insert(nodes.end(), pair.targets.begin(), pair.targets.end());
    }
    std::sort(nodes.begin(), nodes.end());
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    return nodes;
}

/// Roots each pair at whichever of its two ends more pairs share. On entry its leaves are its targets.
inline void group_pairs(Model& model, const std::vector<NodeId>& sources, bool directed) {
    using End = std::pair<std::vector<NodeId>, Direction>;
    const auto start = [&](PairId id) { return End({sources[id]}, Direction::forward); };
    const auto finish = [&](PairId id) {
        return End(model.pairs[id].leaves, directed ? Direction::backward : Direction::forward);
    };
    struct Use {
        std::size_t pairs = 0;
        std::uint32_t group = none;
    };
    std::map<End, Use> uses;
    for (PairId id = 0; id < sources.size(); ++id) {
        ++uses[start(id)].pairs;
        ++uses[finish(id)].pairs;
    }
    for (PairId id = 0; id < sources.size(); ++id) {
        Model::Pair& pair = model.pairs[id];
        pair.reversed = uses[finish(id)].pairs > uses[start(id)].pairs;
        const End root = pair.reversed ? finish(id) : start(id);
        if (pair.reversed) pair.leaves = {sources[id]};
        std::uint32_t& group = uses[root].group;
        if (group == none) {
            group = count_of(model.groups);
            model.groups.push_back({root.first, root.second, {}});
        }
        pair.group = group;
        model.groups[group].pairs.push_back(id);
    }
}

template <Length L, Cost C>
class ModelBuilder {
public:
    ModelBuilder(const Problem<L, C>& problem, const Options& options) : problem_(&problem) {
        const std::size_t project_count = problem.project_costs().size();
        model_.start = plan_of(options.start, project_count, "start");
        model_.forced = plan_of(options.force, project_count, "force");
        forbidden_ = plan_of(options.forbid, project_count, "forbid");
        model_.original_node = nodes_to_keep(problem);
    }

    Model build() && {
        add_costs();
        add_edges();
        add_pairs();
        return std::move(model_);
    }

private:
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
            total.require_fit<C>("project", project, "costs");
            model_.costs.push_back(forced ? 0 : cost);
            model_.forced_cost += forced ? cost : 0;
        }
        model_.whole_costs = total.exact();
    }

    void add_edges() {
        std::vector<Graph<double>::Edge> edges;
        for (const Edge<L>& edge : problem_->edges()) {
            const double slow = widen(edge.length);
            const double fast = forbidden_[edge.project] != 0 ? slow : widen(edge.upgraded_length);
            longest_route_.add(slow == inf ? fast : slow);
            longest_route_.require_fit<L>("edge", edges.size(), "lengths");
            model_.whole_lengths = model_.whole_lengths && fast == std::floor(fast);
            model_.edges.push_back({model_.forced[edge.project] != 0 ? fast : slow, fast, edge.project});
            model_.lengths_before.push_back(slow);
            edges.push_back({node(edge.from), node(edge.to), fast, edge.directed});
            directed_ = directed_ || edge.directed;
        }
        model_.graph = Graph<double>(model_.original_node.size(), edges);
        for (NodeId id = 0; id < model_.original_node.size(); ++id) {
            model_.graph.set_end_only(id, problem_->is_end_only(model_.original_node[id]));
        }
    }

    void add_pairs() {
        model_.whole_lengths = model_.whole_lengths && longest_route_.exact();
        for (const Pair<L>& pair : problem_->pairs()) {
            model_.whole_lengths = model_.whole_lengths && widen(pair.bound) == std::floor(widen(pair.bound));
        }
        const double margin = model_.whole_lengths ? 1 : 1 + tolerance<L>;
        std::vector<NodeId> sources;
        WholeSum weights;
        for (const Pair<L>& given : problem_->pairs()) {
            weights.add(given.weight);
            weights.require_fit<double>("pair", sources.size(), "weights");
            Model::Pair& pair = model_.pairs.emplace_back();
            for (const NodeId target : given.targets) pair.leaves.push_back(node(target));
            std::sort(pair.leaves.begin(), pair.leaves.end());
            pair.leaves.erase(std::unique(pair.leaves.begin(), pair.leaves.end()), pair.leaves.end());
            pair.limit = (std::min)(widen(given.bound), longest_route_.sum()) * margin;
            pair.weight = given.weight;
            sources.push_back(node(given.source));
        }
        group_pairs(model_, sources, directed_);
    }

    const Problem<L, C>* problem_;
    Model model_;
    Plan forbidden_;
    WholeSum longest_route_;
    bool directed_ = false;
};

template <Length L, Cost C>
Model make_model(const Problem<L, C>& problem, const Options& options = {}) {
    return ModelBuilder<L, C>(problem, options).build();
}

}  // namespace spih::detail
