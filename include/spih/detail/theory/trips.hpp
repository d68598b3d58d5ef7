// The trips of a generated town: from depots to places, or from places to their nearest hospital.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "spih/detail/support/random.hpp"
#include "spih/detail/theory/drawing.hpp"
#include "spih/graph/graph.hpp"

namespace spih::detail {

/// Dial's search, with a ring of buckets for a heap: several times faster, and these roads' short whole times allow it.
inline std::vector<Whole> road_times_from(const std::vector<NodeId>& sources, const Graph<Whole>& roads) {
    constexpr std::size_t ring = 2048;  // A road takes from 12 (30 m at 90 km/h) to 1,760 (8 times 184 m at 30).
    std::vector<std::vector<NodeId>> buckets(ring);
    const auto bucket_at = [&](Whole time) -> auto& { return buckets[static_cast<std::size_t>(time) % ring]; };
    std::vector<Whole> times(roads.node_count(), infinity<Whole>);
    for (const NodeId source : sources) times[source] = 0;
    bucket_at(0) = sources;
    for (Whole now = 0, last = 0; now <= last; bucket_at(now++).clear()) {
        for (const NodeId node : bucket_at(now)) {
            if (times[node] != now) continue;
            for (const auto& arc : roads.arcs(node)) {
                if (arc.length >= times[arc.head] - now) continue;
                const Whole arrival = now + arc.length;
                times[arc.head] = arrival;
                bucket_at(arrival).push_back(arc.head);
                last = (std::max)(last, arrival);
            }
        }
    }
    return times;
}

/// Picks the far ends of trips: places that the damage cut off, and others only when those run out.
class TripEnds {
public:
    struct End {
        NodeId place;
        Whole bound;
    };

    TripEnds(std::size_t node_count, const std::vector<DrawnEdge>& roads, double stretch)
        : damaged_(graph_of(node_count, roads, &DrawnEdge::length)),
          normal_(graph_of(node_count, roads, &DrawnEdge::upgraded_length)),
          stretch_(stretch) {}

    /// Each is bounded by its time to the nearest of `centres` before the damage.
    [[nodiscard]] std::vector<End> draw_around(Random& random, const std::vector<NodeId>& centres,
                                               std::size_t count) const {
        const std::vector<Whole> damaged = road_times_from(centres, damaged_);
        const std::vector<Whole> normal = road_times_from(centres, normal_);
        const auto bound = [&](NodeId node) {
            return static_cast<Whole>(stretch_ * static_cast<double>(normal[node]));
        };
        std::vector<NodeId> cut_off;
        std::vector<NodeId> served;
        for (NodeId node = 0; node < normal.size(); ++node) {
            if (normal[node] > 0) (damaged[node] > bound(node) ? cut_off : served).push_back(node);
        }
        std::vector<End> ends;
        for (const auto* places : {&cut_off, &served}) {
            for (const NodeId place : draw_from(random, *places, count - ends.size()))
                ends.push_back({place, bound(place)});
        }
        return ends;
    }

private:
    Graph<Whole> damaged_;
    Graph<Whole> normal_;
    double stretch_;
};

}  // namespace spih::detail
