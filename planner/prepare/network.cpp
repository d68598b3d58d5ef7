#include "prepare/network.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "support/text.hpp"

namespace spih::planner {
namespace {

struct Vertex {
    std::uint32_t uses = 0;
    NodeId node = detail::none;
};

std::string node_id(const RoadLayer& layer, std::int64_t vertex, std::size_t node) {
    if (layer.vertices == RoadLayer::Vertices::names) return layer.node_names[static_cast<NodeId>(vertex)];
    return layer.vertices == RoadLayer::Vertices::ids ? std::to_string(vertex) : std::to_string(node + 1);
}

void cut_roads(RoadLayer& layer, LinkNetwork& network) {
    std::unordered_map<std::int64_t, Vertex> vertices;
    for (Road& road : layer.roads) {
        if (road.direction < 0) {
            std::reverse(road.line.begin(), road.line.end());
            std::reverse(road.vertices.begin(), road.vertices.end());
        }
        for (const std::int64_t vertex : road.vertices) ++vertices[vertex].uses;
    }
    vertices[no_junction].uses = 0;
    for (std::size_t id = 0; id < layer.roads.size(); ++id) {
        const Line line = std::move(layer.roads[id].line);
        const std::vector<std::int64_t> keys = std::move(layer.roads[id].vertices);
        const auto node_at = [&](std::size_t point) {
            NodeId& node = vertices[keys[point]].node;
            if (node != detail::none) return node;
            network.nodes.push_back({node_id(layer, keys[point], network.nodes.size()), line[point]});
            return node = static_cast<NodeId>(network.nodes.size() - 1);
        };
        for (std::size_t start = 0, end = 1; end < line.size(); ++end) {
            if (end + 1 < line.size() && vertices[keys[end]].uses < 2) continue;
            network.links.push_back({node_at(start), node_at(end), id, layer.roads[id].direction != 0,
                                     Line(line.data() + start, line.data() + end + 1)});
            start = end;
        }
    }
}

/// Returns how many links were dropped. Of two that are drawn alike, the faster stays.
std::size_t merge_twins(LinkNetwork& network) {
    std::vector<RoadLink>& links = network.links;
    const auto ends = [&](std::size_t link) { return std::minmax(links[link].from, links[link].to); };
    const auto level = [&](const RoadLink& link) { return network.roads[link.road].level; };
    std::vector<std::size_t> order(links.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return ends(a) < ends(b); });
    for (std::size_t i = 0; i < order.size(); ++i) {
        RoadLink& kept = links[order[i]];
        for (std::size_t j = i + 1; !kept.line.empty() && j < order.size() && ends(order[j]) == ends(order[i]); ++j) {
            RoadLink& twin = links[order[j]];
            const bool reversed = std::equal(kept.line.begin(), kept.line.end(), twin.line.rbegin(), twin.line.rend());
            if ((!reversed && kept.line != twin.line) || level(kept) != level(twin)) continue;
            kept.directed = kept.directed && twin.directed && !reversed;
            if (network.roads[twin.road].speed > network.roads[kept.road].speed) kept.road = twin.road;
            twin.line.clear();
        }
    }
    return std::erase_if(links, [](const RoadLink& link) { return link.line.empty(); });
}

}  // namespace

LinkNetwork cut_into_links(RoadLayer layer, const std::string& file, About& about) {
    LinkNetwork network;
    cut_roads(layer, network);
    network.roads = std::move(layer.roads);
    if (const std::size_t twins = merge_twins(network); twins > 0) {
        about.notes.push_back(detail::note_on(file, "drawn twice, and counted once: " + counted(twins, "link") + "."));
    }
    for (RoadLink& link : network.links) {
        link.metres = metres(link.line);
        for (const Point& point : link.line) network.extent.include(point);
    }
    return network;
}

NodeId cut_link(LinkNetwork& network, std::size_t link, std::size_t start, Point point) {
    const auto node = static_cast<NodeId>(network.nodes.size());
    network.nodes.push_back({"joint-" + std::to_string(node + 1), point});
    RoadLink& first = network.links[link];
    RoadLink second = first;
    first.line.resize(start + 1);
    first.line.push_back(point);
    first.to = second.from = node;
    second.line.erase(second.line.begin(), second.line.begin() + static_cast<std::ptrdiff_t>(start));
    second.line.front() = point;
    first.metres = metres(first.line);
    second.metres = metres(second.line);
    network.links.push_back(std::move(second));
    return node;
}

}  // namespace spih::planner
