// Whether a network hangs together.
#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "spih/detail/io/network.hpp"
#include "spih/detail/io/pairs.hpp"

namespace spih::detail {

struct NetworkPieces {
    std::vector<NodeId> of_node;
    std::string sentence;  ///< How many there are.
    bool part_a_pair = false;
};

/// For each node, the lowest node of its piece. Directions and closures do not count.
[[nodiscard]] inline std::vector<NodeId> piece_of_each_node(const Network& network) {
    std::vector<NodeId> piece(network.nodes.size());
    std::iota(piece.begin(), piece.end(), 0);
    const auto root = [&](NodeId node) {
        while (piece[node] != node) node = piece[node] = piece[piece[node]];
        return node;
    };
    for (const Link& link : network.links) {
        const NodeId a = root(link.from);
        const NodeId b = root(link.to);
        piece[(std::max)(a, b)] = (std::min)(a, b);
    }
    for (NodeId& parent : piece) parent = piece[parent];
    return piece;
}

[[nodiscard]] inline std::size_t count_pieces_with_links(const Network& network, const std::vector<NodeId>& piece) {
    std::vector<bool> linked(piece.size());
    for (const Link& link : network.links) linked[piece[link.from]] = true;
    return static_cast<std::size_t>(std::count(linked.begin(), linked.end(), true));
}

/// Notes how many pieces there are, and warns of pairs whose ends are in different ones.
inline NetworkPieces check_pieces(const Network& network, const Trips& trips, const std::string& file,
                                  Reading& reading) {
    std::vector<NodeId> piece = piece_of_each_node(network);
    const std::size_t count = count_pieces_with_links(network, piece);
    Examples parted;
    for (const Trip& trip : trips.list) {
        const auto is_beside = [&](NodeId target) { return piece[target] == piece[trip.source]; };
        if (std::none_of(trip.targets.begin(), trip.targets.end(), is_beside))
            parted.add(quote(network.nodes[trip.source]) + " to " + quote(network.nodes[*trip.targets.begin()]));
    }
    const std::string pieces = "the network is in " + count_of(count, "piece");
    if (!parted.empty()) {
        reading.warn("pieces", file,
                     pieces + ", and no chain of links joins the ends of " + count_of(parted.count(), "pair") + ": " +
                         parted.text() + ". Add the missing links, or move those ends on to the network.");
    } else if (count > 1) {
        reading.notes.push_back(note_on(file, pieces + ". Each pair lies within one."));
    }
    return {std::move(piece), pieces, !parted.empty()};
}

}  // namespace spih::detail
