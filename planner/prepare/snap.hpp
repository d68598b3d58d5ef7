// Joins places to the network, each at the nearest point of a road. `reach` is in metres.
#pragma once

#include <vector>

#include "prepare/places.hpp"
#include "prepare/road_index.hpp"

namespace spih::planner {

/// A facility passes over a stray scrap of road, such as its own car park, if there is more of a network within reach.
void join_facilities(LinkNetwork& network, const RoadIndex& index, double reach, std::vector<Place>& facilities);

/// An origin joins only a road that leads to a facility, so each has a route before the hazard.
void join_origins(LinkNetwork& network, const std::vector<NodeId>& targets, double reach, Origins& origins);

}  // namespace spih::planner
