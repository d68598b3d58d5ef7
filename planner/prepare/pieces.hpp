// Which nodes can be reached from which, over the links that are open.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "prepare/network.hpp"
#include "spih/graph/graph.hpp"

namespace spih::planner {

/// The strongly connected components: within one, there is a route from every node to every other.
struct Pieces {
    std::vector<std::size_t> of_node;
    std::vector<std::size_t> sizes;  ///< In nodes.

    [[nodiscard]] std::size_t largest() const { return *std::max_element(sizes.begin(), sizes.end()); }
};

/// Lengths are in metres.
using OpenRoads = Graph<double>;

/// `closed` is by link, or empty.
[[nodiscard]] OpenRoads open_roads(const LinkNetwork& network, const std::vector<bool>& closed = {});
[[nodiscard]] OpenRoads two_way_roads(const LinkNetwork& network);

[[nodiscard]] Pieces find_pieces(const OpenRoads& roads);

/// A check on the one-way rules: true ones leave a network in one piece. If these do not, and the
/// layer contradicts itself on them in `conflicts` lines, it has lost its directions, and every link becomes two-way.
void settle_directions(LinkNetwork& network, std::size_t conflicts, const std::string& file, Reading& reading);

/// For each node, whether it has a route from any of the roots, or `backward`, to any of them.
[[nodiscard]] std::vector<bool> reached_from(const OpenRoads& roads, const std::vector<NodeId>& roots,
                                             Direction direction);

}  // namespace spih::planner
