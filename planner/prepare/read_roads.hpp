// Reads the roads of a layer or an extract, and finds where they meet.
#pragma once

#include "prepare/options.hpp"
#include "prepare/road.hpp"

namespace spih::planner {

/// `hazard_column` is a column or tag of the roads, or empty.
[[nodiscard]] RoadLayer read_road_layer(const PrepareOptions& options, const std::string& hazard_column, About& about);

}  // namespace spih::planner
