// The part of the network that one group could ever use: the union of its pairs' corridors, from three searches
// however many pairs there are. The rules that look at one group at a time build on it.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <vector>

#include "spih/detail/model/seeded_search.hpp"

namespace spih::detail {

class GroupRegion {
public:
    /// An arc, in the group's direction, that could lie on a shortest route which meets one of its pairs.
    struct UsefulArc {
        NodeId tail;
        NodeId head;
        EdgeId edge;
        bool when_fast;  ///< Its upgrade could bring the head nearer than it is without any.
        bool when_slow;
    };

    explicit GroupRegion(const Model& model) : model_(&model), fast_(model), slow_(model), late_(model) {}

    /// Finds the distances from the roots, with every upgrade and with none.
    void start(const Group& group) {
        group_ = &group;
        order_.clear();
        search(
            fast_, [&](NodeId node) { order_.push_back(node); }, &Model::Edge::fast);
        search(
            slow_, [](NodeId) {}, &Model::Edge::slow);
    }

    /// Finds the deadlines for the group's present pairs, and visits every useful arc. With `from_entries`, a route
    /// is only followed back to where upgrades no longer make a difference.
    template <std::invocable<const UsefulArc&> Visit>
    void find_arcs(bool from_entries, Visit visit) {
        from_entries_ = from_entries;
        late_.clear();
        for (const PairId id : group_->pairs) {
            const double limit = model_->loosened(model_->pairs[id].limit);
            for (const NodeId leaf : model_->pairs[id].leaves) {
                if (earliest(leaf) <= limit) late_.seed(leaf, -limit);
            }
        }
        const auto length_of = [&](NodeId head, const Dijkstra::Arc& arc) {
            const Model::Edge& edge = model_->edges[arc.edge];
            const double start = passable(arc.head) ? earliest(arc.head) : inf;
            const double unaided = model_->loosened(present(head));
            const bool when_slow = start + edge.slow <= (std::min)(deadline(head), unaided);
            const bool when_fast =
                edge.upgradable() && start + edge.fast <= deadline(head) && start + edge.fast < unaided;
            if (when_slow || when_fast) visit(UsefulArc{arc.head, head, arc.edge, when_fast, when_slow});
            return when_fast ? edge.fast : (when_slow ? edge.slow : inf);
        };
        late_.run(
            opposite(group_->direction), [&](NodeId node) { return !is_entry(node); }, length_of);
    }

    [[nodiscard]] const Group& group() const { return *group_; }
    /// From the roots, with every upgrade. Infinite beyond the group's reach.
    [[nodiscard]] double earliest(NodeId node) const { return fast_.value(node); }
    /// The same with no upgrade.
    [[nodiscard]] double present(NodeId node) const { return slow_.value(node); }
    /// The latest that a useful route may be at a node, or minus infinity if none passes it.
    [[nodiscard]] double deadline(NodeId node) const { return -late_.value(node); }
    /// The last edge of the node's route with every upgrade.
    [[nodiscard]] EdgeId fastest_edge(NodeId node) const { return fast_.edge_into(node); }
    /// The nodes in reach, nearest first.
    [[nodiscard]] const std::vector<NodeId>& nodes() const { return order_; }

    [[nodiscard]] bool is_root(NodeId node) const { return earliest(node) == 0 && fastest_edge(node) == none; }
    [[nodiscard]] bool passable(NodeId node) const { return model_->end_only[node] == 0 || is_root(node); }
    /// Whether routes are taken to start here.
    [[nodiscard]] bool is_entry(NodeId node) const {
        return from_entries_ ? present(node) <= earliest(node) : is_root(node);
    }

    /// Whether no upgrade can do anything for the pair. If its distance counts, its limit falls to the present one.
    bool settles(Model::Pair& pair) const {
        double now = inf;
        double at_best = inf;
        for (const NodeId leaf : pair.leaves) {
            now = (std::min)(now, present(leaf));
            at_best = (std::min)(at_best, earliest(leaf));
        }
        if (pair.rate == 0) return now <= pair.limit;
        pair.limit = (std::min)(pair.limit, now);
        return pair.limit <= at_best;
    }

    /// Where the node's route with no upgrade starts.
    [[nodiscard]] NodeId root_of(NodeId node) const {
        if (group_->roots.size() == 1) return group_->roots.front();
        while (slow_.edge_into(node) != none) node = model_->edges[slow_.edge_into(node)].other_end(node);
        return node;
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return fast_.take_work() + slow_.take_work() + late_.take_work(); }

private:
    template <std::invocable<NodeId> Visit>
    void search(SeededSearch& from_roots, Visit visit, double Model::Edge::*length) {
        from_roots.clear();
        for (const NodeId root : group_->roots) from_roots.seed(root, 0);
        const double reach = model_->reach(*group_);
        from_roots.run(
            group_->direction, [&](NodeId node) { return visit(node), passable(node); },
            [&](NodeId tail, const Dijkstra::Arc& arc) {
                const double step = model_->edges[arc.edge].*length;
                return from_roots.value(tail) + step <= reach ? step : inf;
            });
    }

    const Model* model_;
    const Group* group_ = nullptr;
    SeededSearch fast_;
    SeededSearch slow_;
    SeededSearch late_;
    std::vector<NodeId> order_;
    bool from_entries_ = false;
};

}  // namespace spih::detail
