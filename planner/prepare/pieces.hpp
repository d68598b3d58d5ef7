// Which nodes can be reached from which, over the links that are not closed.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "prepare/network.hpp"

namespace spih::planner {

/// The strongly connected components: within one, there is a route from every node to every other.
struct Pieces {
    std::vector<std::size_t> of_node;
    std::vector<std::size_t> sizes;  ///< In nodes.

    [[nodiscard]] std::size_t largest() const { return *std::max_element(sizes.begin(), sizes.end()); }
};

[[nodiscard]] Pieces find_pieces(const LinkNetwork& network);

/// `find_pieces`, with a check on the one-way rules: true ones leave a network in one piece. If these do not, and the
/// layer contradicts itself on them in `conflicts` lines, it has lost its directions, and every link becomes two-way.
[[nodiscard]] Pieces settle_directions(LinkNetwork& network, std::size_t conflicts, const std::string& file,
                                       About& about);

/// For each node, whether it has a route to any of the targets.
[[nodiscard]] std::vector<bool> can_reach(const LinkNetwork& network, const std::vector<NodeId>& targets);

}  // namespace spih::planner
