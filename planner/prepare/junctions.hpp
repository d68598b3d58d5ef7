// Where roads meet, when only their lines say so: at a shared point, at a crossing, or where one ends on another.
// A bridge or a tunnel does not meet what it crosses.
#pragma once

#include <string>
#include <vector>

#include "prepare/road.hpp"

namespace spih::planner {

/// Gives the roads their vertices, and adds points to their lines where they meet between points.
void find_junctions(std::vector<Road>& roads, bool join_crossings, const std::string& file, Reading& reading);

}  // namespace spih::planner
