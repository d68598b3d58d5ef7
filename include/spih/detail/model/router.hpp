// Shortest routes for all the pairs of one group, by a single search from its roots.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "spih/detail/model/model.hpp"
#include "spih/graph/shortest_paths.hpp"

namespace spih::detail {

using Dijkstra = ShortestPaths<double>;

inline constexpr auto no_potential = [](NodeId) { return 0.0; };
inline constexpr auto no_goal = [](NodeId) { return false; };
inline constexpr auto fast_length = [](const Dijkstra::Arc& arc) { return arc.length; };

/// The work that the last search did, in the unit of `Options::work_limit`.
inline std::uint64_t work_of(const Dijkstra& search) { return 8 * (search.reached_nodes().size() + 1); }

class Router {
public:
    explicit Router(const Model& model) : model_(&model), search_(model.graph), wanted_(model.graph.node_count()) {}

    /// Searches until every leaf of the group is reached, or the cutoff is, but at least as far as `radius`.
    /// Returns the work done.
    template <std::invocable<const Dijkstra::Arc&> LengthOf>
    std::uint64_t run(const Model::Group& group, LengthOf length_of, double cutoff = inf, double radius = -1) {
        std::size_t missing = mark_leaves(group, 1);
        search_.run(group.roots, {group.direction, cutoff}, length_of, no_potential, [&](NodeId node) {
            missing -= wanted_[node];
            return missing == 0 && search_.distance(node) > radius;
        });
        mark_leaves(group, 0);
        return work_of(search_);
    }

    std::uint64_t run(const Model::Group& group, const Plan& plan, double cutoff = inf) {
        return run(
            group, [&](const Dijkstra::Arc& arc) { return model_->length(arc.edge, plan); }, cutoff);
    }

    [[nodiscard]] NodeId nearest_leaf(PairId pair) const {
        const std::vector<NodeId>& leaves = model_->pairs[pair].leaves;
        return *std::min_element(leaves.begin(), leaves.end(),
                                 [&](NodeId a, NodeId b) { return search_.distance(a) < search_.distance(b); });
    }

    [[nodiscard]] double distance(PairId pair) const { return search_.distance(nearest_leaf(pair)); }
    [[nodiscard]] bool meets(PairId pair) const { return distance(pair) <= model_->pairs[pair].limit; }
    /// From a root to the nearest leaf.
    [[nodiscard]] std::vector<EdgeId> route(PairId pair) const { return search_.route(nearest_leaf(pair)); }
    [[nodiscard]] const Dijkstra& search() const { return search_; }

private:
    /// Returns how many marks changed.
    std::size_t mark_leaves(const Model::Group& group, std::uint8_t mark) {
        std::size_t changed = 0;
        for (const PairId pair : group.pairs) {
            for (const NodeId leaf : model_->pairs[pair].leaves) {
                if (wanted_[leaf] != mark) ++changed;
                wanted_[leaf] = mark;
            }
        }
        return changed;
    }

    const Model* model_;
    Dijkstra search_;
    std::vector<std::uint8_t> wanted_;
};

/// How far from its roots a group's pairs may go.
inline double reach_of(const Model& model, const Model::Group& group) {
    double reach = 0;
    for (const PairId pair : group.pairs) reach = (std::max)(reach, model.pairs[pair].limit);
    return model.loosened(reach);
}

}  // namespace spih::detail
