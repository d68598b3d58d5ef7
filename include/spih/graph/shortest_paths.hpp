// Dijkstra's search and A*, as an object that can be run again and again without allocating.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "spih/detail/support/heap.hpp"
#include "spih/detail/support/prefetch.hpp"
#include "spih/graph/graph.hpp"
#include "spih/types.hpp"

namespace spih {

/// A node that is not in the graph throws `std::invalid_argument`, wherever it is given.
template <Length L>
class ShortestPaths {
public:
    using Arc = typename Graph<L>::Arc;

    struct Query {
        Direction direction = Direction::forward;
        L cutoff = infinity<L>;  ///< Nodes whose distance plus potential is greater stay unreached.
    };

    /// The graph must outlive the search.
    explicit ShortestPaths(const Graph<L>& graph)
        : graph_(&graph), node_count_(graph.node_count()), labels_(node_count_) {}
    explicit ShortestPaths(Graph<L>&&) = delete;

    /// Finds the distance from `source` to every node. Throws `std::overflow_error` if one does not fit `L`.
    void run(detail::WideId source, const Query& query = {}) {
        const NodeId start = checked(source);
        run(
            std::span(&start, 1), query, [](const Arc& arc) { return arc.length; }, [](NodeId) { return L{}; },
            [](NodeId) { return false; });
    }

    /// Searches from the nearest of `sources`, at the lengths that `length_of` gives, none of them negative.
    /// `potential` is a lower bound on the way from a node to the goal, which falls along an arc by no more than the
    /// arc's length. `is_goal` sees each node as its distance becomes final, and ends the search by returning true.
    template <std::invocable<const Arc&> LengthOf, std::invocable<NodeId> Potential, std::predicate<NodeId> IsGoal>
    void run(std::span<const NodeId> sources, const Query& query, LengthOf length_of, Potential potential,
             IsGoal is_goal) {
        reset();
        const auto reach = [&](NodeId node, L distance, NodeId parent, EdgeId edge) {
            const L key = add(distance, potential(node));
            if (key > query.cutoff || key == infinity<L>) return;
            labels_[node] = {distance, parent, edge, round_};
            heap_.push(key, node);
            if (node_count_ >= detail::least_nodes_to_prefetch)
                detail::prefetch(graph_->arcs(node, query.direction).data());
        };
        for (const NodeId source : sources) reach(checked(source), L{}, detail::none, detail::none);
        while (!heap_.empty()) {
            const NodeId node = heap_.pop().item;
            Label& label = labels_[node];
            if (label.round != round_) continue;
            label.round = round_ + 1;
            settled_.push_back(node);
            if (is_goal(node)) return;
            if (node_count_ >= detail::least_nodes_to_prefetch) look_ahead(query.direction);
            if (graph_->is_end_only(node) && label.parent != detail::none) continue;
            for (const Arc& arc : graph_->arcs(node, query.direction)) {
                const L distance = follow(arc, label.distance, length_of(arc));
                if (improves(arc.head, distance)) reach(arc.head, distance, node, arc.edge);
            }
        }
        if (query.cutoff == infinity<L>) refuse_overflow();
    }

    [[nodiscard]] bool reached(detail::WideId node) const { return labels_[checked(node)].round > round_; }
    [[nodiscard]] L distance(detail::WideId node) const {
        return reached(node) ? labels_[checked(node)].distance : infinity<L>;
    }
    /// The nodes that were reached, in the order they were.
    [[nodiscard]] std::span<const NodeId> reached_nodes() const { return settled_; }

    /// Visits the edges of a node's route, from that node back to the source, and returns the source.
    template <std::invocable<EdgeId> Visit>
    NodeId walk_back(detail::WideId from, Visit visit) const {
        NodeId node = checked(from);
        for (; reached(node) && labels_[node].parent != detail::none; node = labels_[node].parent) {
            visit(labels_[node].edge);
        }
        return node;
    }

    /// The edges from the source to a node. Empty if it was not reached.
    [[nodiscard]] std::vector<EdgeId> route(detail::WideId node) const {
        std::vector<EdgeId> edges;
        walk_back(node, [&](EdgeId edge) { edges.push_back(edge); });
        std::reverse(edges.begin(), edges.end());
        return edges;
    }

private:
    /// For the library's own use: the last edge of a reached node's route, or `detail::none` at a source.
    friend EdgeId edge_into(const ShortestPaths& search, NodeId node) { return search.labels_[node].edge; }

    struct Label {
        L distance{};
        NodeId parent = detail::none;
        EdgeId edge = detail::none;
        std::uint64_t round = 0;  ///< `round_` while queued, one more once final, less if left from an earlier run.
    };

    /// The arcs of a queued node have been fetched, so the labels at their heads can be.
    void look_ahead(Direction direction) const {
        if (heap_.empty()) return;
        for (const Arc& arc : graph_->arcs(heap_.top().item, direction)) detail::prefetch(&labels_[arc.head]);
    }

    static L add(L a, L b) {
        if constexpr (std::integral<L>) {
            if (b >= infinity<L> - a) return infinity<L>;
        }
        return a + b;
    }

    L follow(const Arc& arc, L so_far, L length) {
        const L distance = add(so_far, length);
        if (distance == infinity<L> && length != infinity<L>) too_far_.push_back(arc.head);
        return distance;
    }

    [[nodiscard]] bool improves(NodeId node, L distance) const {
        const Label& label = labels_[node];
        return label.round < round_ || (label.round == round_ && distance < label.distance);
    }

    [[nodiscard]] NodeId checked(detail::WideId node) const { return detail::node_among(node, node_count_); }

    static std::string name(NodeId node) { return "node " + std::to_string(node); }

    void reset() {
        round_ += 2;
        heap_.clear();
        settled_.clear();
        too_far_.clear();
    }

    void refuse_overflow() const {
        for (const NodeId node : too_far_) {
            if (!reached(node)) throw std::overflow_error(name(node) + ": its distance does not fit the length type.");
        }
    }

    const Graph<L>* graph_;
    std::size_t node_count_;
    std::vector<Label> labels_;
    std::uint64_t round_ = 0;
    detail::Heap<L> heap_;
    std::vector<NodeId> settled_;
    std::vector<NodeId> too_far_;
};

}  // namespace spih
