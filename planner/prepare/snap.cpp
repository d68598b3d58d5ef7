#include "prepare/snap.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <optional>

#include "prepare/pieces.hpp"

namespace spih::planner {
namespace {

/// A piece is no scrap if it has this share of the largest piece's length, or this many metres: an island, and not a
/// car park.
constexpr double large_piece_share = 0.1;
constexpr double large_piece_metres = 10'000;
/// In metres. A place that joins a road this much further than its nearest is on another road altogether.
constexpr double least_detour = 100;

/// For each node, whether it has a route from a large piece.
std::vector<bool> served_by_large_pieces(const LinkNetwork& network) {
    const OpenRoads roads = open_roads(network);
    const Pieces pieces = find_pieces(roads);
    std::vector<double> lengths(pieces.sizes.size());
    for (const RoadLink& link : network.links) {
        if (pieces.of_node[link.from] == pieces.of_node[link.to]) lengths[pieces.of_node[link.from]] += link.metres;
    }
    const double least =
        std::min(large_piece_share * *std::max_element(lengths.begin(), lengths.end()), large_piece_metres);
    std::vector<NodeId> roots;
    for (NodeId node = 0; node < network.nodes.size(); ++node) {
        if (lengths[pieces.of_node[node]] >= least) roots.push_back(node);
    }
    return reached_from(roads, roots, Direction::forward);
}

void join_places(LinkNetwork& network, std::vector<Place>& places, bool name_nodes,
                 const std::function<std::optional<NearestRoad>(Place&)>& find_road) {
    std::vector<Place*> joined;
    std::vector<LinkPoint> points;
    for (Place& place : places) {
        const std::optional<NearestRoad> road = find_road(place);
        if (!road) continue;
        place.metres_to_road = road->metres;
        joined.push_back(&place);
        points.push_back(road->point);
    }
    const std::vector<Joint> joints = cut_links(network, points);
    for (std::size_t i = 0; i < joints.size(); ++i) {
        joined[i]->node = joints[i].node;
        if (std::string& name = network.nodes[joints[i].node].name; name_nodes && name.empty()) name = joined[i]->name;
    }
}

}  // namespace

void join_facilities(LinkNetwork& network, const RoadIndex& index, double reach, std::vector<Place>& facilities) {
    const std::vector<bool> served = served_by_large_pieces(network);
    join_places(network, facilities, true, [&](const Place& facility) {
        const auto road =
            index.nearest(facility.position, reach, [&](const RoadLink& link) { return served[link.from]; });
        return road ? road : index.nearest(facility.position, reach);
    });
}

void join_origins(LinkNetwork& network, const std::vector<NodeId>& targets, double reach, Origins& origins) {
    const std::vector<bool> leads = reached_from(open_roads(network), targets, Direction::backward);
    const RoadIndex index(network);
    join_places(network, origins.places, !origins.are_cells, [&](Place& origin) {
        const auto nearest = index.nearest(origin.position, reach);
        if (!nearest) return nearest;
        // The start of a one-way link may lead where the rest of it does not.
        const RoadLink& own = network.links[nearest->point.link];
        if (leads[own.to] || (nearest->point.offset == 0 && leads[own.from])) return nearest;
        const auto road = index.nearest(origin.position, reach, [&](const RoadLink& link) { return leads[link.to]; });
        origin.is_stranded = !road || road->metres > nearest->metres + least_detour;
        return road;
    });
}

}  // namespace spih::planner
