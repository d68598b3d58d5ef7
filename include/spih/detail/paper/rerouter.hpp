// Shortest routes while edges only ever get longer: Adaptive A* (Koenig and Likhachev, 2005).
// Each group keeps a lower bound on every node's distance from its roots. A search from a pair's leaves is guided by
// it, and sharpens it for the next search of any pair in the group.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/model/model.hpp"
#include "spih/detail/model/router.hpp"

namespace spih::detail {

template <Length L>
class Rerouter {
public:
    /// Starts with every road at its fast length, from the survey's `root_distances`. A group without them searches
    /// unguided.
    Rerouter(const BasicModel<L>& model, std::vector<std::vector<L>> root_distances)
        : model_(&model), search_(model.graph), potentials_(std::move(root_distances)) {
        for (const auto& edge : model.edges) lengths_.push_back(edge.fast);
    }

    /// A road may be made shorter again only back to its length at the last `commit`, followed by `roll_back`.
    void set_length(EdgeId edge, L length) { lengths_[edge] = length; }

    void commit() { undo_.clear(); }

    void roll_back() {
        for (; !undo_.empty(); undo_.pop_back()) *undo_.back().first = undo_.back().second;
    }

    /// The pair's distance, or infinity if that is past its limit. If not, `route` gets its edges, from the root.
    L reroute(PairId id, std::vector<EdgeId>& route) {
        const auto& pair = model_->pairs[id];
        std::vector<L>& potential = potentials_[pair.group];
        const auto guide = [&](NodeId node) { return potential.empty() ? L{} : potential[node]; };
        const NodeId root = search(pair, guide, model_->loosened(pair.limit));
        if (root == none || search_.distance(root) > pair.limit) return infinity<L>;
        route.clear();
        search_.walk_back(root, [&](EdgeId edge) { route.push_back(edge); });
        if (!potential.empty()) sharpen(potential, search_.distance(root));
        return search_.distance(root);
    }

    /// The pair's distance, however great. It changes nothing that `reroute` depends on.
    L distance(PairId id) {
        const NodeId root = search(
            model_->pairs[id], [](NodeId) { return L{}; }, infinity<L>);
        return root == none ? infinity<L> : search_.distance(root);
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    /// Returns the root that was reached, if any.
    template <std::invocable<NodeId> Potential>
    NodeId search(const typename BasicModel<L>::Pair& pair, Potential potential, L cutoff) {
        const Group& group = model_->groups[pair.group];
        NodeId root = none;
        search_.run(
            pair.leaves, {opposite(group.direction), cutoff}, [&](const auto& arc) { return lengths_[arc.edge]; },
            potential,
            [&](NodeId node) {
                if (potential(node) == 0 && group.has_root(node)) {
                    root = node;
                }
                return root != none;
            });
        work_ += work_of(search_);
        return root;
    }

    /// No path from a reached node to a root is shorter than the rest of the distance, or the search had taken it.
    void sharpen(std::vector<L>& potential, L distance) {
        for (const NodeId node : search_.reached_nodes()) {
            const L rest = distance - search_.distance(node);
            if (rest <= potential[node] || model_->graph.is_end_only(node)) continue;
            undo_.emplace_back(&potential[node], potential[node]);
            potential[node] = rest;
        }
    }

    const BasicModel<L>* model_;
    ShortestPaths<L> search_;
    std::vector<L> lengths_;
    std::vector<std::vector<L>> potentials_;
    std::vector<std::pair<L*, L>> undo_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
