// Places where a map looks joined, and the network is not.
#pragma once

#include <vector>

#include "input/roads.hpp"

namespace spih::planner {

/// The nodes within a few metres of a line in another piece. Where lines meet by place, also the dead ends that near
/// to any line, and the nodes that lie on one. `piece` is by node.
[[nodiscard]] detail::Examples find_near_misses(const Roads& roads, const std::vector<NodeId>& piece);

/// The vertices that lie inside two lines, as OpenStreetMap's junctions do until its ways are split.
[[nodiscard]] detail::Examples find_shared_vertices(const Roads& roads);

}  // namespace spih::planner
