// Shortest routes for all the pairs of one group, by a single search from its roots.
#pragma once

#include <algorithm>
#include <atomic>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "spih/detail/model/model.hpp"
#include "spih/detail/support/thread_pool.hpp"
#include "spih/graph/shortest_paths.hpp"

namespace spih::detail {

using Dijkstra = ShortestPaths<double>;

inline constexpr auto no_potential = [](NodeId) { return 0.0; };
inline constexpr auto no_goal = [](NodeId) { return false; };
inline constexpr auto fast_length = [](const auto& arc) { return arc.length; };

/// What it takes to settle one node of a network, in the unit of `Options::work_limit`: about 10 ns.
inline constexpr std::uint64_t work_per_node = 8;

/// The work that the last search did.
template <Length L>
std::uint64_t work_of(const ShortestPaths<L>& search) {
    return work_per_node * (search.reached_nodes().size() + 1);
}

template <Length L>
class BasicRouter {
public:
    using Arc = typename Graph<L>::Arc;

    explicit BasicRouter(const BasicModel<L>& model)
        : model_(&model), search_(model.graph), wanted_(model.node_count()) {}

    /// Searches until every leaf of the group is reached, or the cutoff is, but at least as far as `radius`.
    /// Returns the work done.
    template <std::invocable<const Arc&> LengthOf>
    std::uint64_t run(const Group& group, LengthOf length_of, L cutoff = infinity<L>, L radius = infinity<L>) {
        std::size_t missing = mark_leaves(group, 1);
        search_.run(
            group.roots, {group.direction, cutoff}, length_of, [](NodeId) { return L{}; },
            [&](NodeId node) {
                missing -= wanted_[node];
                return missing == 0 && (radius == infinity<L> || search_.distance(node) > radius);
            });
        mark_leaves(group, 0);
        return work_of(search_);
    }

    std::uint64_t run(const Group& group, const Plan& plan, L cutoff = infinity<L>) {
        return run(
            group,
            [&](const Arc& arc) { return model_->varies[arc.edge] ? model_->length(arc.edge, plan) : arc.length; },
            cutoff);
    }

    [[nodiscard]] NodeId nearest_leaf(PairId pair) const {
        const std::vector<NodeId>& leaves = model_->pairs[pair].leaves;
        return *std::min_element(leaves.begin(), leaves.end(),
                                 [&](NodeId a, NodeId b) { return search_.distance(a) < search_.distance(b); });
    }

    [[nodiscard]] L distance(PairId pair) const { return search_.distance(nearest_leaf(pair)); }
    [[nodiscard]] bool meets(PairId pair) const { return distance(pair) <= model_->pairs[pair].limit; }
    /// From a root to the nearest leaf.
    [[nodiscard]] std::vector<EdgeId> route(PairId pair) const { return search_.route(nearest_leaf(pair)); }
    [[nodiscard]] const ShortestPaths<L>& search() const { return search_; }

private:
    /// Returns how many marks changed.
    std::size_t mark_leaves(const Group& group, std::uint8_t mark) {
        std::size_t changed = 0;
        for (const PairId pair : group.pairs) {
            for (const NodeId leaf : model_->pairs[pair].leaves) {
                if (wanted_[leaf] != mark) ++changed;
                wanted_[leaf] = mark;
            }
        }
        return changed;
    }

    const BasicModel<L>* model_;
    ShortestPaths<L> search_;
    std::vector<std::uint8_t> wanted_;
};

using Router = BasicRouter<double>;

/// Calls `task(group, workspace)` for each group's number, and returns the sum of the work that the calls return.
/// Each thread has a workspace of its own, made from the model.
template <class Workspace, Length L, std::invocable<std::uint32_t, Workspace&> Task>
std::uint64_t for_each_group(const BasicModel<L>& model, ThreadPool& pool, Task task) {
    std::vector<std::unique_ptr<Workspace>> workspaces(pool.size());
    std::atomic<std::uint64_t> work = 0;
    pool.for_each(model.groups.size(), model.groups.size() * model.edges.size() * work_per_node,
                  [&](std::size_t group) {
                      std::unique_ptr<Workspace>& workspace = workspaces[ThreadPool::this_thread()];
                      if (!workspace) workspace = std::make_unique<Workspace>(model);
                      work += task(static_cast<std::uint32_t>(group), *workspace);
                  });
    return work;
}

}  // namespace spih::detail
