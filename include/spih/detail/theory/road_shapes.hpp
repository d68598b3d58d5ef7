// The shapes that real files give to roads: several let as one street, and each drawn as several segments.
#pragma once

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "spih/detail/theory/drawing.hpp"

namespace spih::detail {

/// For each road, the first road of its street: up to `most` damaged roads in a straight line. The roads are those of a
/// `StreetGrid`, in its order, where a line is a constant step from one node's number to the next.
inline std::vector<EdgeId> first_roads_of_streets(const std::vector<DrawnEdge>& roads, std::size_t most) {
    std::vector<EdgeId> first(roads.size());
    std::vector<std::size_t> sizes(roads.size());
    std::map<std::pair<NodeId, NodeId>, EdgeId> going_on;  // By the road that would be next.
    for (EdgeId id = 0; id < roads.size(); ++id) {
        const DrawnEdge& road = roads[id];
        first[id] = id;
        if (road.length == road.upgraded_length) continue;
        if (const auto street = going_on.extract({road.from, road.to})) first[id] = street.mapped();
        if (++sizes[first[id]] < most) going_on[{road.to, 2 * road.to - road.from}] = first[id];
    }
    return first;
}

/// The lengths of one of a road's `count` segments, which add up to the road's own. All of a closed road is closed.
inline DrawnEdge segment_of(const DrawnEdge& road, Whole index, Whole count) {
    const auto part_of = [&](Whole whole) { return whole * (index + 1) / count - whole * index / count; };
    const Whole fast = part_of(road.upgraded_length);
    const bool closed = road.length == infinity<Whole>;
    return {.length = closed ? road.length : fast + part_of(road.length - road.upgraded_length),
            .upgraded_length = fast};
}

}  // namespace spih::detail
