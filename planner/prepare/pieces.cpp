#include "prepare/pieces.hpp"

#include <utility>

#include "support/text.hpp"

namespace spih::planner {
namespace {

/// The edge of an extract cuts a few one-way roads short. More than one node in so many is a fault in the rules.
constexpr std::size_t most_stranded_ratio = 20;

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

}  // namespace

OpenRoads open_roads(const LinkNetwork& network, const std::vector<bool>& closed) {
    std::vector<OpenRoads::Edge> edges;
    for (std::size_t id = 0; id < network.links.size(); ++id) {
        const RoadLink& link = network.links[id];
        if (closed.empty() || !closed[id]) edges.push_back({link.from, link.to, link.metres, link.directed});
    }
    return {network.nodes.size(), edges};
}

OpenRoads two_way_roads(const LinkNetwork& network) {
    std::vector<OpenRoads::Edge> edges;
    edges.reserve(network.links.size());
    for (const RoadLink& link : network.links) edges.push_back({link.from, link.to, link.metres});
    return {network.nodes.size(), edges};
}

/// Kosaraju's algorithm.
Pieces find_pieces(const OpenRoads& roads) {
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

void settle_directions(LinkNetwork& network, std::size_t conflicts, const std::string& file, Reading& reading) {
    const Pieces one_way = find_pieces(open_roads(network));
    const Pieces two_way = find_pieces(two_way_roads(network));
    const std::size_t stranded = two_way.largest() - one_way.largest();
    if (stranded <= two_way.largest() / most_stranded_ratio) {
        if (conflicts > 0)
            reading.notes.push_back(
                detail::note_on(file, "one-way lines run as they are drawn, whatever their from and to."));
        return;
    }
    const std::string evidence =
        detail::note_on(file, "its one-way rules part " + counted(stranded, "node") + " from the rest");
    if (conflicts == 0) {
        reading.warnings.push_back({"direction", evidence + ". If the rules are wrong, pass --two-way."});
        return;
    }
    reading.warnings.push_back({"direction", evidence + ", and the drawing contradicts from and to in " +
                                                 counted(conflicts, "one-way line") +
                                                 ". Its directions seem lost, so every road is read as two-way."});
    for (RoadLink& link : network.links) link.directed = false;
}

std::vector<bool> reached_from(const OpenRoads& roads, const std::vector<NodeId>& roots, Direction direction) {
    std::vector<bool> seen(roads.node_count());
    std::vector<NodeId> finished;
    for (const NodeId root : roots) explore(roads, root, direction, seen, finished);
    return seen;
}

}  // namespace spih::planner
