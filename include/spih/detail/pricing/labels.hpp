// One pair's cheapest path, exactly, by best-first label setting.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"
#include "spih/detail/pricing/completion_bounds.hpp"
#include "spih/detail/support/heap.hpp"

namespace spih::detail {

class Labels {
public:
    /// The least price of a path, or 1 if none is under 1, or nothing if `most` labels do not settle it.
    std::optional<double> cheapest(const Corridor& corridor, std::span<const double> prices,
                                   const CompletionBounds& bounds, std::size_t most, Path& path) {
        for (; !occupied_.empty(); occupied_.pop_back()) fronts_[occupied_.back()].clear();
        if (fronts_.size() < corridor.node_count()) fronts_.resize(corridor.node_count());
        for (start(corridor); !heap_.empty();) {
            if (labels_.size() >= most) return std::nullopt;
            const std::uint32_t id = heap_.pop().item;
            if (labels_[id].node == Corridor::target) return trace(corridor, id, path), labels_[id].price;
            work_ += 3;
            if (admit(labels_[id])) expand(corridor, prices, bounds, id);
        }
        return 1;
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    struct Label {
        double price;
        double detour;
        const Corridor::Arc* arc;
        std::uint32_t parent;
        NodeId node;
        bool fast;
    };

    /// The most promising label that has been queued at a node. Most that it dominates need never be queued.
    struct Queued {
        double price = inf;
        double detour = inf;
        double bound = inf;
    };

    /// The detours and prices of the labels expanded at a node. They are too few to be worth keeping in order.
    using Front = std::vector<std::pair<double, double>>;

    void expand(const Corridor& corridor, std::span<const double> prices, const CompletionBounds& bounds,
                std::uint32_t id) {
        const Label label = labels_[id];
        const NodeId behind = label.arc != nullptr ? labels_[label.parent].node : none;
        const double per_detour = corridor.slack > 0 ? 1 / corridor.slack : 0;
        // Of labels that tie, the one nearest the target goes first, or they would all be explored.
        const double per_node = margin::label_tie / corridor.node_count();
        const auto extend = [&](const Corridor::Arc& arc, double price, double detour, bool fast) {
            Queued& queued = queued_[arc.head];
            if (detour > corridor.slack || (queued.price <= price && queued.detour <= detour)) return;
            const float rest = bounds.at(arc.head, static_cast<float>(1 - detour * per_detour));
            const double bound = price + (std::max)(rest, 0.0F);
            if (bound >= ceiling_) return;
            if (bound <= queued.bound) queued = {price, detour, bound};
            if (arc.head == Corridor::target) ceiling_ = price;
            push(bound * (1 + per_node * arc.head), {price, detour, &arc, id, arc.head, fast});
        };
        for (const Corridor::Arc& arc : corridor.arcs_from(label.node)) {
            if (arc.head == behind) continue;
            const Corridor::Window window = corridor.window(arc.upgrade);
            if (label.detour <= window.until)
                extend(arc, label.price + prices[arc.upgrade], (std::max)(label.detour, window.from) + arc.fast, true);
            const bool fast_is_best =
                prices[arc.upgrade] == 0 && label.detour >= window.from && label.detour <= window.until;
            if (!fast_is_best) extend(arc, label.price, label.detour + arc.slow, false);
        }
        work_ += 2 + corridor.arcs_from(label.node).size();
    }

    /// Adds a label to its node's front, unless one there is at least as short and as cheap.
    bool admit(const Label& label) {
        Front& front = fronts_[label.node];
        if (front.empty()) occupied_.push_back(label.node);
        unsigned rivals = 0;
        for (const auto& [detour, price] : front)
            rivals += static_cast<unsigned>(detour <= label.detour) & static_cast<unsigned>(price <= label.price);
        if (rivals > 0) return false;
        front.emplace_back(label.detour, label.price);
        return true;
    }

    void start(const Corridor& corridor) {
        heap_.clear();
        for (; !labels_.empty(); labels_.pop_back()) queued_[labels_.back().node] = {};
        if (queued_.size() < corridor.node_count()) queued_.resize(corridor.node_count());
        ceiling_ = 1;
        push(0, {0, 0, nullptr, none, corridor.source(), false});
    }

    void push(double key, const Label& label) {
        heap_.push(key, count_of(labels_));
        labels_.push_back(label);
    }

    void trace(const Corridor& corridor, std::uint32_t id, Path& path) const {
        path.clear();
        for (; labels_[id].arc != nullptr; id = labels_[id].parent) {
            path.add(corridor, *labels_[id].arc, labels_[id].fast);
        }
    }

    Heap<double> heap_;
    std::vector<Label> labels_;
    std::vector<Front> fronts_;
    std::vector<Queued> queued_;  ///< By node.
    double ceiling_ = 1;          ///< The price of the best path that has been queued.
    std::vector<NodeId> occupied_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
