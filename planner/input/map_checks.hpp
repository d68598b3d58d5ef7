// Warnings that only a map can give: where lines come close without meeting.
#pragma once

#include <string>

#include "input/roads.hpp"
#include "spih/detail/io/pieces.hpp"

namespace spih::planner {

void check_meetings(const Roads& roads, const detail::NetworkPieces& pieces, const std::string& file,
                    detail::Reading& reading);

}  // namespace spih::planner
