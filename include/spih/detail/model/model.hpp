// A problem as the methods see it: with `force` and `forbid` applied, and its pairs grouped by shared end.
// The default solver works in doubles whatever the caller's types, so that it is compiled once.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/graph/graph.hpp"
#include "spih/types.hpp"

namespace spih::detail {

inline constexpr double inf = infinity<double>;

/// For each project, 1 if it is bought.
using Plan = std::vector<std::uint8_t>;

inline bool buys_anything(const Plan& plan) { return std::find(plan.begin(), plan.end(), 1) != plan.end(); }

/// The size of a container, as an id.
template <class Items>
requires requires(const Items& items) { items.size(); }
std::uint32_t count_of(const Items& items) { return static_cast<std::uint32_t>(items.size()); }

inline Direction opposite(Direction direction) {
    return direction == Direction::forward ? Direction::backward : Direction::forward;
}

/// Pairs that one search from the roots serves.
struct Group {
    std::vector<NodeId> roots;  ///< In rising order.
    Direction direction = Direction::forward;
    std::vector<PairId> pairs{};

    [[nodiscard]] bool has_root(NodeId node) const { return std::binary_search(roots.begin(), roots.end(), node); }
};

template <Length L>
struct BasicModel {
    using Group = detail::Group;

    struct Edge {
        L slow;             ///< Its length if its project is not bought.
        L fast;             ///< Its length if it is. Equal to `slow` in a forced or a forbidden project.
        ProjectId project;  ///< Any project, if the edge is not upgradable, so that every plan can be asked about it.
        NodeId from;
        NodeId to;
        bool directed;

        [[nodiscard]] bool upgradable() const { return fast < slow; }
        [[nodiscard]] bool closed() const { return slow == infinity<L>; }
        [[nodiscard]] NodeId other_end(NodeId end) const { return end == from ? to : from; }
    };

    /// A pair, seen from the end that it shares with others: it joins a root of its group to one of its leaves.
    struct Pair {
        std::uint32_t group = 0;
        std::vector<NodeId> leaves;  ///< In rising order.
        L limit = 0;                 ///< The greatest distance that meets it. Always finite.
        double weight = 0;
        /// Within a budget, its skip variable: a project of no edges, which excuses the pair at the price of its
        /// weight.
        ProjectId skip = none;
        bool reversed = false;  ///< The roots are its targets, and the leaf is its source.
        /// What each unit of its distance adds to a plan's value. If that is more than 0, the pair need not be met, and
        /// its limit is the most that its distance counts for.
        double rate = 0;
        L least = 0;  ///< With a rate: its distance with every upgrade.
    };

    std::vector<Edge> edges;
    std::vector<std::uint8_t> end_only;  ///< By node.
    std::vector<double> costs;           ///< By project. 0 for a forced one.
    std::vector<Pair> pairs;
    std::vector<Group> groups;
    double length_margin = 0;    ///< From `reordering_margin`, or 0 if sums of lengths are exact.
    Graph<L> graph;              ///< At the `fast` lengths, as of the last `index`.
    std::vector<bool> varies{};  ///< By edge: it was upgradable then. This stays in the cache, where `edges` may not.

    void index() {
        std::vector<typename Graph<L>::Edge> list;
        list.reserve(edges.size());
        varies.clear();
        for (const Edge& edge : edges) {
            list.push_back({edge.from, edge.to, edge.fast, edge.directed});
            varies.push_back(edge.upgradable());
        }
        graph = Graph<L>(end_only.size(), list);
        for (NodeId node = 0; node < end_only.size(); ++node) graph.set_end_only(node, end_only[node] != 0);
    }

    [[nodiscard]] BasicModel without_graph() const {
        return {edges, end_only, costs, pairs, groups, length_margin, {}};
    }

    [[nodiscard]] std::uint32_t node_count() const { return count_of(end_only); }

    [[nodiscard]] L length(EdgeId edge, const Plan& plan) const {
        return plan[edges[edge].project] != 0 ? edges[edge].fast : edges[edge].slow;
    }

    /// Without the forced projects.
    [[nodiscard]] double cost_of(const Plan& plan) const {
        double total = 0;
        for (std::size_t project = 0; project < costs.size(); ++project) total += plan[project] * costs[project];
        return total;
    }

    /// A limit to prune by, or to judge a route that was summed in another order.
    [[nodiscard]] L loosened(L limit) const {
        if constexpr (std::floating_point<L>) return limit * (1 + length_margin);
        return limit;
    }

    /// How far from its roots a group's pairs may go.
    [[nodiscard]] L reach(const Group& group) const {
        L furthest = 0;
        for (const PairId pair : group.pairs) furthest = (std::max)(furthest, pairs[pair].limit);
        return loosened(furthest);
    }

    /// By project: how many upgradable edges it has.
    [[nodiscard]] std::vector<std::uint32_t> project_sizes() const {
        std::vector<std::uint32_t> sizes(costs.size());
        for (const Edge& edge : edges) {
            if (edge.upgradable()) ++sizes[edge.project];
        }
        return sizes;
    }

    /// The fraction of the upgradable edges that are closed.
    [[nodiscard]] double closed_part() const {
        double upgradable = 0;
        double closed = 0;
        for (const Edge& edge : edges) {
            upgradable += edge.upgradable() ? 1 : 0;
            closed += edge.upgradable() && edge.closed() ? 1 : 0;
        }
        return upgradable > 0 ? closed / upgradable : 1;
    }

    /// Whether the groups have several pairs each, on average. If not, the pairs are unrelated.
    [[nodiscard]] bool shares_roots() const { return pairs.size() >= 2 * groups.size(); }

    /// Whether any edge has a length once it is upgraded.
    [[nodiscard]] bool has_lengths() const {
        return std::any_of(edges.begin(), edges.end(), [](const Edge& edge) { return edge.fast > 0; });
    }

    /// Keeps the pairs for which `keep` returns true. It may change them.
    template <std::predicate<PairId, Pair&> Keep>
    void keep_pairs(Keep keep) {
        for (Group& group : groups) group.pairs.clear();
        std::vector<Pair> all = std::exchange(pairs, {});
        for (PairId id = 0; id < all.size(); ++id) {
            if (!keep(id, all[id])) continue;
            groups[all[id].group].pairs.push_back(count_of(pairs));
            pairs.push_back(std::move(all[id]));
        }
    }

    /// Gives each pair a skip variable.
    void add_skips() {
        for (Pair& pair : pairs) {
            pair.skip = count_of(costs);
            costs.push_back(0);
        }
    }
};

using Model = BasicModel<double>;

}  // namespace spih::detail
