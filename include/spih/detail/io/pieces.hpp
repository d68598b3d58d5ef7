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

/// Gives each node the lowest node of its piece, and returns how many pieces have links. Directions and closures do not
/// count.
inline std::size_t find_pieces(const Network& network, std::vector<NodeId>& piece) {
    piece.resize(network.nodes.size());
    std::iota(piece.begin(), piece.end(), 0);
    std::vector<char> linked(piece.size());
    const auto root = [&](NodeId node) {
        while (piece[node] != node) node = piece[node] = piece[piece[node]];
        return node;
    };
    for (const Link& link : network.links) {
        const NodeId a = root(link.from);
        const NodeId b = root(link.to);
        piece[(std::max)(a, b)] = (std::min)(a, b);
        linked[(std::min)(a, b)] = 1;
    }
    std::size_t count = 0;
    for (NodeId node = 0; node < piece.size(); ++node) {
        if (piece[node] == node && linked[node] != 0) ++count;
        piece[node] = piece[piece[node]];
    }
    return count;
}

/// Notes how many pieces there are, and warns of pairs whose ends are in different ones.
inline NetworkPieces check_pieces(const Network& network, const Trips& trips, const std::string& file,
                                  Reading& reading) {
    std::vector<NodeId> piece;
    const std::size_t count = find_pieces(network, piece);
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
