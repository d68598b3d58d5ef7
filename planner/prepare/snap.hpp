// Joins places to the network: at the nearest junction within reach, or else at the nearest point of a road.
#pragma once

#include <vector>

#include "prepare/network.hpp"
#include "prepare/pieces.hpp"
#include "prepare/places.hpp"

namespace spih::planner {

/// A facility joins only a large piece, and an origin only a piece with a facility. So neither lands on a stray scrap
/// of road, and every origin has a route before the hazard. `reach` is in metres.
void snap_places(LinkNetwork& network, Pieces pieces, double reach, std::vector<Place>& facilities,
                 std::vector<Place>& origins);

}  // namespace spih::planner
