// Whether a network hangs together, and where its lines come close without meeting.
#pragma once

#include <string>

#include "input/roads.hpp"
#include "spih/detail/io/pairs.hpp"

namespace spih::planner {

/// Notes how many pieces there are. Warns of pairs whose ends are in different ones, and of ends that nearly touch.
void check_pieces(const Roads& roads, const detail::Trips& trips, const std::string& file, detail::Reading& reading);

}  // namespace spih::planner
