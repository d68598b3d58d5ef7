// Bridges and culverts, given as points. Each becomes a short link of its road, with a cost of its own.
#pragma once

#include <vector>

#include "prepare/floods.hpp"
#include "prepare/network.hpp"

namespace spih::planner {

void add_structures(LinkNetwork& network, const PrepareOptions& options, const std::vector<Flood>& floods,
                    Reading& reading);

}  // namespace spih::planner
