// The ends of each trip: the walk from a place to its road, and the facilities as one target.
#pragma once

#include <string>
#include <vector>

#include "prepare/network.hpp"
#include "prepare/places.hpp"

namespace spih::planner {

/// A one-way link that is no road.
struct Connector {
    std::string from;
    std::string to;
    const char* kind;
    double metres = 0;
    double minutes = 0;
};

struct TripEnds {
    std::vector<std::string> sources{};  ///< By origin. Empty for one that is left out.
    std::string target{};                ///< The same for every trip.
    bool target_stands_in = false;       ///< It is one node, which every facility leads to.
    std::vector<Connector> connectors{};
    std::vector<RoadNode> nodes{};  ///< Where the walks start.
};

/// `walk_speed` is in km/h, or 0 if the walk is not counted.
[[nodiscard]] TripEnds connect_trips(const LinkNetwork& network, const Origins& origins,
                                     const std::vector<NodeId>& targets, double walk_speed);

[[nodiscard]] inline double minutes_for(double length, double speed) { return length / 1000 / speed * 60; }

}  // namespace spih::planner
