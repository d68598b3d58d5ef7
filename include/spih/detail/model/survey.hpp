// What is known of each pair before any method starts: the paper's step 1.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "spih/detail/model/router.hpp"
#include "spih/detail/support/limits.hpp"

namespace spih::detail {

template <Length L>
struct PairStatus {
    L present = infinity<L>;    ///< Its distance with nothing bought but the forced projects.
    L best = infinity<L>;       ///< Its distance with every allowed upgrade.
    bool violated = true;       ///< It misses its bound unless something more is bought, or its distance counts.
    bool infeasible = false;    ///< It misses its bound whatever is bought.
    NodeId leaf = none;         ///< The nearest, with every allowed upgrade.
    std::uint32_t step = none;  ///< The last of its best route, if it is violated and not infeasible.
};

template <Length L>
class BasicSurvey {
public:
    std::vector<PairStatus<L>> pairs;
    /// By group and node: the distance from the roots with every upgrade, or infinity if out of every pair's reach.
    /// Empty for a group with no violated pair, and for those past `most_distances`.
    std::vector<std::vector<L>> root_distances;
    std::uint64_t work = 0;
    bool complete = false;  ///< If not, the run was interrupted, and the survey is of no use.

    BasicSurvey() = default;

    BasicSurvey(const BasicModel<L>& model, ThreadPool& pool, const Limits& limits, std::size_t most_distances)
        : pairs(model.pairs.size()), root_distances(model.groups.size()), trees_(model.groups.size()), model_(&model) {
        std::atomic<bool> skipped = false;
        work = for_each_group<Workspace>(model, pool, [&](std::uint32_t group, Workspace& space) -> std::uint64_t {
            if (limits.interrupted()) return skipped = true, 0;
            const bool may_keep = (group + 1.0) * model.node_count() <= static_cast<double>(most_distances);
            if (model.groups.size() < pool.size()) return search_side_by_side(group, space, may_keep, pool);
            const std::uint64_t present = search_present(group, space.router);
            const auto violated = [&](PairId pair) { return pairs[pair].violated; };
            const std::vector<PairId>& members = model.groups[group].pairs;
            const bool keep = may_keep && std::any_of(members.begin(), members.end(), violated);
            const std::uint64_t best = search_best(group, space.router, keep);
            note_best(group, space, keep);
            return present + best;
        });
        complete = !skipped;
    }

    /// Visits the edges of a violated pair's best route, from its leaf back to its root.
    template <std::invocable<EdgeId> Visit>
    void walk_back(PairId pair, Visit visit) const {
        const std::vector<Step>& tree = trees_[model_->pairs[pair].group];
        for (std::uint32_t at = pairs[pair].step; at != none; at = tree[at].previous) visit(tree[at].edge);
    }

    /// From the root. Empty unless the pair is violated and can be met.
    [[nodiscard]] std::vector<EdgeId> best_route(PairId pair) const {
        std::vector<EdgeId> route;
        walk_back(pair, [&](EdgeId edge) { route.push_back(edge); });
        std::reverse(route.begin(), route.end());
        return route;
    }

    /// How many edges the best routes have in all.
    [[nodiscard]] std::size_t route_size() const {
        std::size_t total = 0;
        for (PairId pair = 0; pair < pairs.size(); ++pair) {
            if (pairs[pair].step != none) total += trees_[model_->pairs[pair].group][pairs[pair].step].depth;
        }
        return total;
    }

    /// Visits each edge of the best routes once for each group that uses it.
    template <std::invocable<EdgeId> Visit>
    void for_each_edge(Visit visit) const {
        for (const std::vector<Step>& tree : trees_) {
            for (const Step& step : tree) visit(step.edge);
        }
    }

private:
    /// A group's best routes are kept as a tree, so that long routes cost no more memory than the network.
    struct Step {
        EdgeId edge;
        std::uint32_t previous;
        std::uint32_t depth;
    };

    struct Workspace {
        explicit Workspace(const BasicModel<L>& model) : router(model), step_at(model.node_count(), none) {}

        BasicRouter<L> router;
        std::vector<std::uint32_t> step_at;  ///< By node.
    };

    std::uint64_t search_present(std::uint32_t id, BasicRouter<L>& router) {
        const Group& group = model_->groups[id];
        const std::uint64_t done = router.run(group, [&](const auto& arc) {
            return model_->varies[arc.edge] ? model_->edges[arc.edge].slow : arc.length;
        });
        for (const PairId pair : group.pairs) {
            pairs[pair].present = router.distance(pair);
            pairs[pair].violated = !router.meets(pair) || model_->pairs[pair].rate > 0;
        }
        return done;
    }

    std::uint64_t search_best(std::uint32_t id, BasicRouter<L>& router, bool keep) const {
        const Group& group = model_->groups[id];
        return router.run(group, fast_length, infinity<L>, keep ? model_->reach(group) : infinity<L>);
    }

    /// For when there are more threads than groups.
    std::uint64_t search_side_by_side(std::uint32_t id, Workspace& space, bool keep, ThreadPool& pool) {
        BasicRouter<L> second(*model_);
        std::array<std::uint64_t, 2> done{};
        pool.for_each(2, model_->edges.size(), [&](std::size_t which) {
            done[which] = which == 0 ? search_best(id, space.router, keep) : search_present(id, second);
        });
        note_best(id, space, keep);
        return done[0] + done[1];
    }

    void note_best(std::uint32_t id, Workspace& space, bool keep) {
        const Group& group = model_->groups[id];
        const L reach = model_->reach(group);
        const ShortestPaths<L>& search = space.router.search();
        for (const PairId pair : group.pairs) {
            PairStatus<L>& status = pairs[pair];
            status.leaf = space.router.nearest_leaf(pair);
            status.best = search.distance(status.leaf);
            status.infeasible = !space.router.meets(pair);
            if (status.violated && status.best != infinity<L>) status.step = add_route(trees_[id], status.leaf, space);
        }
        if (keep) root_distances[id].assign(model_->node_count(), infinity<L>);
        for (const NodeId node : search.reached_nodes()) {
            space.step_at[node] = none;
            if (keep && search.distance(node) <= reach) root_distances[id][node] = search.distance(node);
        }
    }

    /// Adds the part of a route that the tree lacks, and returns its last step.
    std::uint32_t add_route(std::vector<Step>& tree, NodeId leaf, Workspace& space) const {
        const std::size_t first = tree.size();
        NodeId node = leaf;
        while (space.step_at[node] == none) {
            const EdgeId edge = edge_into(space.router.search(), node);
            if (edge == none) break;
            space.step_at[node] = count_of(tree);
            tree.push_back({edge, count_of(tree) + 1, 0});
            node = model_->edges[edge].other_end(node);
        }
        if (tree.size() > first) tree.back().previous = space.step_at[node];
        for (std::size_t at = tree.size(); at-- > first;) {
            tree[at].depth = 1 + (tree[at].previous == none ? 0 : tree[tree[at].previous].depth);
        }
        return space.step_at[leaf];
    }

    std::vector<std::vector<Step>> trees_;  ///< By group.
    const BasicModel<L>* model_ = nullptr;
};

using Survey = BasicSurvey<double>;

}  // namespace spih::detail
