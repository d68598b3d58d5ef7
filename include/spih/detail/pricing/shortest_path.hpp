// The shortest path through a corridor under a given plan.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"
#include "spih/detail/corridors/sweep.hpp"

namespace spih::detail {

class ShortestPath {
public:
    /// Returns whether it meets the pair. Only then is `path` set.
    bool find(const Corridor& corridor, const Plan& plan, Path& path) {
        const NodeId source = corridor.source();
        detours_.assign(corridor.node_count(), std::nextafter(corridor.slack, inf));
        if (steps_.size() <= corridor.node_count()) steps_.resize(corridor.node_count() + 1);
        detours_[source] = 0;
        std::uint64_t arcs = 0;
        const auto scans = sweep_.run(corridor.node_count(), [&](NodeId place) {
            const NodeId node = source - place;
            const double so_far = detours_[node];
            for (const Corridor::Arc& arc : corridor.arcs_from(node)) {
                const double further = so_far + std::array{arc.slow, arc.fast}[plan[arc.project]];
                const bool shorter = further < detours_[arc.head];
                detours_[arc.head] = (std::min)(further, detours_[arc.head]);
                steps_[shorter ? arc.head : corridor.node_count()] = {&arc, node};  // A spare place saves a branch.
                sweep_.mark(source - arc.head, shorter);
            }
            arcs += corridor.arcs_from(node).size();
        });
        work_ += 4 + corridor.node_count() / 64 + scans + arcs / 4;
        if (detours_[Corridor::target] > corridor.slack) return false;
        path.clear();
        for (NodeId node = Corridor::target; node != source; node = steps_[node].tail) {
            path.add(corridor, *steps_[node].arc, plan[steps_[node].arc->project] != 0);
        }
        return true;
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    struct Step {
        const Corridor::Arc* arc;
        NodeId tail;
    };

    std::vector<double> detours_;
    std::vector<Step> steps_;
    Sweep sweep_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
