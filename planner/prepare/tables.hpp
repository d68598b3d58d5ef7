// The text of the CSV files of nodes, places and gaps. docs/prepare.md describes their columns.
#pragma once

#include <string>
#include <vector>

#include "prepare/gaps.hpp"
#include "prepare/trips.hpp"

namespace spih::planner {

[[nodiscard]] std::string nodes_table(const LinkNetwork& network, const TripEnds& ends);
[[nodiscard]] std::string pairs_table(const Origins& origins, const TripEnds& ends);
[[nodiscard]] std::string left_out_table(const Origins& origins, const std::vector<Place>& facilities);
[[nodiscard]] std::string gaps_table(const std::vector<Gap>& gaps);

}  // namespace spih::planner
