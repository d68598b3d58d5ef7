// What an earthquake or a flood does to generated roads.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdlib>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/support/random.hpp"
#include "spih/detail/theory/drawing.hpp"
#include "spih/detail/theory/street_grid.hpp"

namespace spih::detail {

/// Slows the roads nearest to the hazard, and returns them, nearest first. Distances are blurred, so the damage thins
/// out and has no sharp rim.
template <std::invocable<NodeId> MetresToHazard>
std::vector<EdgeId> slow_roads(Random& random, const StreetGrid& grid, MetresToHazard metres_to_hazard, double fraction,
                               std::vector<DrawnEdge>& roads) {
    std::vector<std::pair<Whole, EdgeId>> exposure;
    for (EdgeId id = 0; id < roads.size(); ++id)
        exposure.emplace_back(metres_to_hazard(roads[id].from) * draw(random, 40, 160), id);
    std::sort(exposure.begin(), exposure.end());
    exposure.resize(static_cast<std::size_t>(fraction * static_cast<double>(roads.size())));
    std::vector<EdgeId> damaged;
    for (const auto& exposed : exposure) {
        DrawnEdge& road = roads[damaged.emplace_back(exposed.second)];
        road.length = road.upgraded_length * draw(random, 200, 800) / 100;
        road.cost = grid.metres_between(road.from, road.to) * draw(random, 15, 65) / 100;
    }
    return damaged;
}

inline void shake(Random& random, const StreetGrid& grid, const std::vector<NodeId>& epicentres, double fraction,
                  std::vector<DrawnEdge>& roads) {
    const auto metres_to_epicentre = [&](NodeId node) {
        Whole metres = infinity<Whole>;
        for (const NodeId centre : epicentres) metres = (std::min)(metres, grid.metres_between(centre, node));
        return metres;
    };
    slow_roads(random, grid, metres_to_epicentre, fraction, roads);
}

/// A random walk through a given place, right across the town, along the x axis (0) or the y axis (1).
class River {
public:
    River(Random& random, const StreetGrid& grid, NodeId through, std::size_t axis) : axis_(axis) {
        Whole extent = 0;
        for (const StreetGrid::Place& place : grid.places()) extent = (std::max)(extent, place[axis]);
        course_.push_back(0);
        while (course_.size() <= reach_at(extent)) course_.push_back(course_.back() + draw(random, -drift, drift));
        const Whole shift = offset_of(grid.places()[through]);
        for (Whole& side : course_) side += shift;
    }

    [[nodiscard]] Whole metres_from(const StreetGrid::Place& place) const { return std::abs(offset_of(place)); }

private:
    /// In metres: each reach of the river is a block long, and lies at most `drift` to the side of the last.
    static constexpr Whole reach = 100;
    static constexpr Whole drift = 80;

    static std::size_t reach_at(Whole metres) { return static_cast<std::size_t>(metres / reach); }

    [[nodiscard]] Whole offset_of(const StreetGrid::Place& place) const {
        return place[1 - axis_] - course_[reach_at(place[axis_])];
    }

    std::size_t axis_;
    std::vector<Whole> course_;
};

/// A river runs through each of the junctions, by turns eastward and northward. The nearer half of the damaged roads
/// are closed.
inline void flood(Random& random, const StreetGrid& grid, const std::vector<NodeId>& junctions, double fraction,
                  std::vector<DrawnEdge>& roads) {
    std::vector<River> rivers;
    rivers.reserve(junctions.size());
    for (const NodeId junction : junctions) rivers.emplace_back(random, grid, junction, rivers.size() % 2);
    const auto metres_to_river = [&](NodeId node) {
        Whole metres = infinity<Whole>;
        for (const River& river : rivers) metres = (std::min)(metres, river.metres_from(grid.places()[node]));
        return metres;
    };
    const std::vector<EdgeId> damaged = slow_roads(random, grid, metres_to_river, fraction, roads);
    for (const EdgeId id : std::span(damaged).first(damaged.size() / 2)) roads[id].length = infinity<Whole>;
}

}  // namespace spih::detail
