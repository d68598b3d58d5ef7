// Plain shortest paths through a corridor: under a given plan, or at prices for its upgrades and its length.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"
#include "spih/detail/corridors/sweep.hpp"
#include "spih/detail/support/heap.hpp"

namespace spih::detail {

class ShortestPath {
public:
    /// Returns whether it meets the pair. Only then is `path` set.
    bool find(const Corridor& corridor, const Plan& plan, Path& path) {
        if (search(corridor, plan) > corridor.slack) return false;
        trace(corridor, path, [&](const Corridor::Arc& arc) { return plan[arc.project] != 0; });
        return true;
    }

    /// The least sum of `rate` times the detour and the `prices` of the upgrades taken, or 1 if that is less. Only in
    /// the first case is `path` set. `prices` ends with a 0, for arcs with no upgrade.
    double cheapest(const Corridor& corridor, std::span<const double> prices, double rate, Path& path) {
        const auto fast = [&](const Corridor::Arc& arc) { return rate * arc.fast + prices[arc.upgrade]; };
        distances_.assign(corridor.node_count(), 1);
        steps_.resize((std::max<std::size_t>)(steps_.size(), corridor.node_count()));
        distances_[corridor.source()] = 0;
        heap_.clear();
        // Prices upset the order of the nodes, so a sweep would scan each many times.
        for (heap_.push(0, corridor.source()); !heap_.empty() && heap_.top().key < distances_[Corridor::target];) {
            const auto [so_far, node] = heap_.pop();
            if (so_far > distances_[node]) continue;
            for (const Corridor::Arc& arc : corridor.arcs_from(node)) {
                const double further = so_far + (std::min)(fast(arc), rate * arc.slow);
                if (!(further < (std::min)(distances_[arc.head], distances_[Corridor::target]))) continue;
                distances_[arc.head] = further;
                steps_[arc.head] = {&arc, node};
                heap_.push(further, arc.head);
            }
            work_ += 4 + corridor.arcs_from(node).size() / 2;
        }
        work_ += 4 + corridor.node_count() / 64;
        const double least = distances_[Corridor::target];
        if (least < 1) trace(corridor, path, [&](const Corridor::Arc& arc) { return !(rate * arc.slow <= fast(arc)); });
        return least;
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    struct Step {
        const Corridor::Arc* arc;
        NodeId tail;
    };

    /// Returns the target's detour, or a little more than the slack.
    double search(const Corridor& corridor, const Plan& plan) {
        const NodeId source = corridor.source();
        distances_.assign(corridor.node_count(), std::nextafter(corridor.slack, inf));
        if (steps_.size() <= corridor.node_count()) steps_.resize(corridor.node_count() + 1);
        distances_[source] = 0;
        std::uint64_t arcs = 0;
        const auto scans = sweep_.run(corridor.node_count(), [&](NodeId place) {
            const NodeId node = source - place;
            const double so_far = distances_[node];
            for (const Corridor::Arc& arc : corridor.arcs_from(node)) {
                const double further = so_far + std::array{arc.slow, arc.fast}[plan[arc.project]];
                const bool shorter = further < distances_[arc.head];
                distances_[arc.head] = (std::min)(further, distances_[arc.head]);
                steps_[shorter ? arc.head : corridor.node_count()] = {&arc, node};  // A spare place saves a branch.
                sweep_.mark(source - arc.head, shorter);
            }
            arcs += corridor.arcs_from(node).size();
        });
        work_ += 4 + corridor.node_count() / 64 + scans + arcs / 4;
        return distances_[Corridor::target];
    }

    template <std::predicate<const Corridor::Arc&> IsFast>
    void trace(const Corridor& corridor, Path& path, IsFast is_fast) const {
        path.clear();
        for (NodeId node = Corridor::target; node != corridor.source(); node = steps_[node].tail)
            path.add(corridor, *steps_[node].arc, is_fast(*steps_[node].arc));
    }

    std::vector<double> distances_;
    std::vector<Step> steps_;
    Sweep sweep_;
    Heap<double> heap_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
