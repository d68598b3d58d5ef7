// Dijkstra's search from nodes that each start at a value of their own. Started backwards from leaves at minus their
// limits, it finds minus the deadlines: the latest that a route may pass each node.
#pragma once

#include <concepts>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/model/router.hpp"
#include "spih/detail/support/heap.hpp"

namespace spih::detail {

/// It leaves end-only nodes to the caller, who knows which of them a route starts at.
class SeededSearch {
public:
    explicit SeededSearch(const Model& model) : graph_(&model.graph), labels_(model.node_count()) {}

    void clear() {
        for (; !reached_.empty(); reached_.pop_back()) labels_[reached_.back()] = {};
        heap_.clear();
    }

    /// Returns whether that lowered the node's value.
    bool seed(NodeId node, double value, EdgeId edge = none) {
        Label& label = labels_[node];
        if (!(value < label.value)) return false;
        if (label.value == inf) reached_.push_back(node);
        label = {value, edge};
        heap_.push(value, node);
        return true;
    }

    /// Settles nodes until none is left, and may be called again after more seeds. `visit` sees each node as it is
    /// settled, and returns whether to go on from it. `length_of(node, arc)` is infinite for an arc not to follow.
    template <std::predicate<NodeId> Visit, std::invocable<NodeId, const Dijkstra::Arc&> LengthOf>
    void run(Direction direction, Visit visit, LengthOf length_of) {
        while (!heap_.empty()) {
            const auto [value, node] = heap_.pop();
            if (value > labels_[node].value) continue;
            work_ += work_per_node;
            if (!visit(node)) continue;
            for (const Dijkstra::Arc& arc : graph_->arcs(node, direction)) {
                seed(arc.head, value + length_of(node, arc), arc.edge);
            }
            work_ += graph_->arcs(node, direction).size() / 4;
        }
    }

    /// Infinite for a node that was not reached.
    [[nodiscard]] double value(NodeId node) const { return labels_[node].value; }
    /// The edge by which the node was reached, or `none` if it kept its seed.
    [[nodiscard]] EdgeId edge_into(NodeId node) const { return labels_[node].edge; }
    [[nodiscard]] const std::vector<NodeId>& reached() const { return reached_; }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    struct Label {
        double value = inf;
        EdgeId edge = none;
    };

    const Graph<double>* graph_;
    std::vector<Label> labels_;
    std::vector<NodeId> reached_;
    Heap<double> heap_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
