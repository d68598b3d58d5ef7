// Makes a thin corridor out of a few routes of one pair, which may be changed between wherever they meet.
// For searching only: all other paths are lost.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/corridors/narrower.hpp"
#include "spih/detail/model/router.hpp"

namespace spih::detail {

/// An edge, in the direction from a pair's root to its leaf.
struct Leg {
    NodeId tail;
    NodeId head;
    EdgeId edge;

    bool operator==(const Leg&) const = default;
};

/// For a route that is listed from its leaf back.
inline std::vector<Leg> legs_of(const Model& model, NodeId leaf, const std::vector<EdgeId>& route) {
    std::vector<Leg> legs;
    legs.reserve(route.size());
    for (const EdgeId edge : route) {
        legs.push_back({model.edges[edge].other_end(leaf), leaf, edge});
        leaf = legs.back().tail;
    }
    return legs;
}

class PathPoolBuilder {
public:
    explicit PathPoolBuilder(const Model& model)
        : model_(&model), everything_(model.costs.size(), 1), local_(model.graph.node_count(), none) {}

    /// At least one of the `routes` must be able to meet the pair.
    Corridor merge(PairId pair, std::span<const std::vector<Leg>> routes) {
        const double limit = model_->pairs[pair].limit;
        draft_.start((limit + model_->loosened(limit)) / 2);
        legs_.clear();
        for (const std::vector<Leg>& route : routes) {
            if (route.empty()) continue;
            local_[route.front().head] = CorridorDraft::target;
            local_[route.back().tail] = CorridorDraft::source;
        }
        for (const std::vector<Leg>& route : routes) add_nodes(route);
        const auto key = [](const Leg& leg) { return std::pair(leg.edge, leg.tail); };
        std::sort(legs_.begin(), legs_.end(), [&](const Leg& a, const Leg& b) { return key(a) < key(b); });
        for (std::size_t i = 0; i < legs_.size(); ++i) {
            if (i == 0 || key(legs_[i]) != key(legs_[i - 1])) add_arc(legs_[i]);
        }
        for (const Leg& leg : legs_) local_[leg.tail] = local_[leg.head] = none;
        work_ += 10 * legs_.size();
        draft_.contract();
        // Narrowing turns lengths into detours, which a skip variable's arc would upset.
        return narrower_.narrow(draft_.finish(pair), everything_, model_->pairs[pair].skip);
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0) + narrower_.take_work(); }

private:
    void add_nodes(const std::vector<Leg>& route) {
        double rest = 0;
        for (const Leg& leg : route) {
            rest += model_->edges[leg.edge].fast;
            if (local_[leg.tail] == none) local_[leg.tail] = draft_.add_node(0, rest);
            legs_.push_back(leg);
        }
    }

    void add_arc(const Leg& leg) {
        const NodeId tail = local_[leg.tail];
        const NodeId head = local_[leg.head];
        if (tail == CorridorDraft::target || head == CorridorDraft::source) return;
        const Model::Edge& edge = model_->edges[leg.edge];
        if (!edge.upgradable()) return draft_.add_arc({tail, head, inf, edge.fast});
        draft_.add_arc({tail, head, edge.slow, edge.fast, edge.project, passage_of(leg.edge, leg.tail, leg.head)});
    }

    const Model* model_;
    Plan everything_;
    std::vector<NodeId> local_;
    std::vector<Leg> legs_;
    CorridorDraft draft_;
    Narrower narrower_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
