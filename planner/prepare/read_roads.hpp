// Reads the roads of a layer or an extract, and finds where they meet.
#pragma once

#include <vector>

#include "prepare/floods.hpp"
#include "prepare/road.hpp"

namespace spih::planner {

[[nodiscard]] RoadLayer read_road_layer(const PrepareOptions& options, const std::vector<Flood>& floods,
                                        Reading& reading);

}  // namespace spih::planner
