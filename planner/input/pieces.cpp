#include "input/pieces.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "input/near_misses.hpp"

namespace spih::planner {
namespace {

/// For each node, the lowest node of its piece. Directions and closures do not count.
std::vector<NodeId> pieces_of(const detail::Network& network) {
    std::vector<NodeId> piece(network.nodes.size());
    std::iota(piece.begin(), piece.end(), 0);
    const auto root = [&](NodeId node) {
        while (piece[node] != node) node = piece[node] = piece[piece[node]];
        return node;
    };
    for (const detail::Link& link : network.links) {
        const NodeId a = root(link.from);
        const NodeId b = root(link.to);
        piece[std::max(a, b)] = std::min(a, b);
    }
    for (NodeId& parent : piece) parent = piece[parent];
    return piece;
}

std::size_t count_pieces_with_links(const detail::Network& network, const std::vector<NodeId>& piece) {
    std::vector<bool> linked(piece.size());
    for (const detail::Link& link : network.links) linked[piece[link.from]] = true;
    return static_cast<std::size_t>(std::count(linked.begin(), linked.end(), true));
}

}  // namespace

void check_pieces(const Roads& roads, const detail::Trips& trips, const std::string& file, detail::Reading& reading) {
    const detail::Network& network = roads.network;
    const std::vector<NodeId> piece = pieces_of(network);
    const std::size_t count = count_pieces_with_links(network, piece);
    detail::Examples parted;
    for (const detail::Trip& trip : trips.list) {
        const auto is_beside = [&](NodeId target) { return piece[target] == piece[trip.source]; };
        if (std::none_of(trip.targets.begin(), trip.targets.end(), is_beside))
            parted.add(detail::quote(network.nodes[trip.source]) + " to " +
                       detail::quote(network.nodes[*trip.targets.begin()]));
    }
    const std::string pieces = "the network is in " + detail::count_of(count, "piece");
    if (!parted.empty()) {
        reading.warn("pieces", file,
                     pieces + ", and no chain of links joins the ends of " + detail::count_of(parted.count(), "pair") +
                         ": " + parted.text() + ". Add the missing links, or move those ends on to the network.");
    } else if (count > 1) {
        reading.notes.push_back(detail::note_on(file, pieces + ". Each pair lies within one."));
    }
    if (!roads.meets_by_place && parted.empty()) return;
    if (const detail::Examples ends = find_near_misses(roads, piece); !ends.empty()) {
        reading.warn("geometry", file,
                     pieces + ". At " + detail::count_of(ends.count(), "place") +
                         ", an end touches or nearly touches a line that it does not meet: " + ends.text() +
                         ". If they do meet, snap the ends and split the lines there, as spih prepare does.");
    }
    if (const detail::Examples crossings = roads.meets_by_place ? find_shared_vertices(roads) : detail::Examples{};
        !crossings.empty()) {
        reading.warn("geometry", file,
                     "at " + detail::count_of(crossings.count(), "place") +
                         ", lines share a vertex but do not meet, since neither ends there: " + crossings.text() +
                         ". If those are junctions, split the lines there, as spih prepare does.");
    }
}

}  // namespace spih::planner
