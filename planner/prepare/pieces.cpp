#include "prepare/pieces.hpp"

#include <utility>

#include "spih/graph/graph.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// The edge of an extract cuts a few one-way roads short. More than one node in so many is a fault in the rules.
constexpr std::size_t most_stranded_ratio = 20;

using OpenRoads = Graph<float>;

OpenRoads open_roads(const LinkNetwork& network, bool two_way = false) {
    std::vector<OpenRoads::Edge> edges;
    for (const RoadLink& link : network.links) {
        if (link.closed_metres == 0) edges.push_back({link.from, link.to, 0, link.directed && !two_way});
    }
    return {network.nodes.size(), edges};
}

/// A depth-first search of the nodes not yet seen. Appends each to `finished` once all that it leads to are there.
void explore(const OpenRoads& roads, NodeId root, Direction direction, std::vector<bool>& seen,
             std::vector<NodeId>& finished) {
    if (seen[root]) return;
    seen[root] = true;
    std::vector<std::pair<NodeId, std::size_t>> path{{root, 0}};
    while (!path.empty()) {
        auto& [node, next] = path.back();
        const auto arcs = roads.arcs(node, direction);
        if (next == arcs.size()) {
            finished.push_back(node);
            path.pop_back();
        } else if (const NodeId head = arcs[next++].head; !seen[head]) {
            seen[head] = true;
            path.emplace_back(head, 0);
        }
    }
}

/// Kosaraju's algorithm.
Pieces pieces_of(const OpenRoads& roads) {
    std::vector<bool> seen(roads.node_count());
    std::vector<NodeId> order;
    for (NodeId node = 0; node < seen.size(); ++node) explore(roads, node, Direction::forward, seen, order);
    seen.flip();
    Pieces pieces{std::vector<std::size_t>(seen.size()), {}};
    for (std::vector<NodeId> piece; !order.empty(); order.pop_back(), piece.clear()) {
        explore(roads, order.back(), Direction::backward, seen, piece);
        for (const NodeId node : piece) pieces.of_node[node] = pieces.sizes.size();
        if (!piece.empty()) pieces.sizes.push_back(piece.size());
    }
    return pieces;
}

}  // namespace

Pieces find_pieces(const LinkNetwork& network) { return pieces_of(open_roads(network)); }

Pieces settle_directions(LinkNetwork& network, std::size_t conflicts, const std::string& file, About& about) {
    Pieces one_way = find_pieces(network);
    Pieces two_way = pieces_of(open_roads(network, true));
    const std::size_t stranded = two_way.largest() - one_way.largest();
    if (stranded <= two_way.largest() / most_stranded_ratio) {
        if (conflicts > 0)
            about.notes.push_back(
                detail::note_on(file, "one-way lines run as they are drawn, whatever their from and to."));
        return one_way;
    }
    const std::string evidence =
        detail::note_on(file, "its one-way rules part " + counted(stranded, "node") + " from the rest");
    if (conflicts == 0) {
        about.warnings.push_back({"direction", evidence + ". If the rules are wrong, pass --two-way."});
        return one_way;
    }
    about.warnings.push_back({"direction", evidence + ", and the drawing contradicts from and to in " +
                                               counted(conflicts, "one-way line") +
                                               ". Its directions seem lost, so every road is read as two-way."});
    for (RoadLink& link : network.links) link.directed = false;
    return two_way;
}

std::vector<bool> can_reach(const LinkNetwork& network, const std::vector<NodeId>& targets) {
    const OpenRoads roads = open_roads(network);
    std::vector<bool> seen(roads.node_count());
    std::vector<NodeId> finished;
    for (const NodeId target : targets) explore(roads, target, Direction::backward, seen, finished);
    return seen;
}

}  // namespace spih::planner
