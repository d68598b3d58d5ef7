#include "prepare/network.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "spih/detail/support/disjoint_sets.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

struct Vertex {
    std::uint32_t uses = 0;
    NodeId node = detail::none;
};

RoadNode node_of(const RoadLayer& layer, std::int64_t vertex, std::size_t node, Point position) {
    if (layer.vertices == RoadLayer::Vertices::names) return {layer.node_names[static_cast<NodeId>(vertex)], position};
    if (layer.vertices == RoadLayer::Vertices::positions) return {std::to_string(node + 1), position};
    if (vertex > no_junction + layer.barrier_ends) return {std::to_string(vertex), position};
    return {.id = "barrier-" + std::to_string(node + 1), .position = position, .is_barrier = true};
}

void cut_roads(RoadLayer& layer, LinkNetwork& network) {
    std::unordered_map<std::int64_t, Vertex> vertices;
    for (Road& road : layer.roads) {
        if (road.direction < 0) {
            std::reverse(road.line.begin(), road.line.end());
            std::reverse(road.vertices.begin(), road.vertices.end());
            std::swap(road.speed, road.back_speed);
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
            network.nodes.push_back(node_of(layer, keys[point], network.nodes.size(), line[point]));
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

/// Private links form estates, each with one way in. A link between two estates, or two public roads, is a short cut,
/// unless nothing else joins them. Returns how many links were dropped.
std::size_t drop_private_short_cuts(LinkNetwork& network) {
    detail::DisjointSets joined(network.nodes.size());
    detail::DisjointSets estates(network.nodes.size());
    std::vector<bool> has_way_in(network.nodes.size());
    std::vector<RoadLink*> private_links;
    for (RoadLink& link : network.links) {
        if (network.roads[link.road].is_private) {
            private_links.push_back(&link);
        } else {
            joined.join(link.from, link.to);
            has_way_in[link.from] = has_way_in[link.to] = true;
        }
    }
    std::stable_sort(private_links.begin(), private_links.end(),
                     [](const RoadLink* a, const RoadLink* b) { return a->metres < b->metres; });
    for (RoadLink* link : private_links) {
        const NodeId a = estates.find(link->from);
        const NodeId b = estates.find(link->to);
        const bool is_needed = joined.join(a, b);
        if (!has_way_in[a] || !has_way_in[b]) {
            estates.join(a, b);
            has_way_in[estates.find(a)] = has_way_in[a] || has_way_in[b];
        } else if (a != b && !is_needed) {
            link->line.clear();
        }
    }
    return std::erase_if(network.links, [](const RoadLink& link) { return link.line.empty(); });
}

/// Takes parts off the front of a link, at rising offsets.
class LinkCutter {
public:
    LinkCutter(RoadLink link, LinkNetwork& network) : rest_(std::move(link)), network_(&network) {
        line_ = std::exchange(rest_.line, {});
        rest_.line = {line_.front()};
    }

    Joint cut(double offset) {
        constexpr double least_part = 1;
        const double behind = offset - taken_;
        const double ahead = rest_.metres - offset;
        if (std::min(behind, ahead) < least_part)
            return {behind <= ahead ? rest_.from : rest_.to, network_->links.size()};
        double length = metres(line_[next_ - 1], line_[next_]);
        while (passed_ + length < offset && next_ + 1 < line_.size()) {
            passed_ += length;
            rest_.line.push_back(line_[next_++]);
            length = metres(line_[next_ - 1], line_[next_]);
        }
        const Point point = between(line_[next_ - 1], line_[next_], std::min((offset - passed_) / length, 1.0));
        const auto node = static_cast<NodeId>(network_->nodes.size());
        network_->nodes.push_back({network_->unused_id("joint-" + std::to_string(node + 1)), point});
        RoadLink& part = network_->links.emplace_back(rest_);
        part.line.push_back(point);
        part.line.erase(std::unique(part.line.begin(), part.line.end()), part.line.end());
        part.to = rest_.from = node;
        part.metres = behind;
        rest_.line = {point};
        taken_ = offset;
        return {node, network_->links.size()};
    }

    void finish() {
        const bool repeats = next_ + 1 < line_.size() && line_[next_] == rest_.line.back();
        rest_.line.insert(rest_.line.end(), line_.data() + next_ + (repeats ? 1 : 0), line_.data() + line_.size());
        rest_.metres -= taken_;
        network_->links.push_back(std::move(rest_));
    }

private:
    RoadLink rest_;
    LinkNetwork* network_;
    Line line_;
    std::size_t next_ = 1;  ///< The first point of `line_` that no part has yet.
    double passed_ = 0;     ///< The offset of the point before it.
    double taken_ = 0;      ///< The offset of the last cut.
};

}  // namespace

LinkNetwork cut_into_links(RoadLayer layer, const std::string& file, Reading& reading) {
    LinkNetwork network{.is_drawn = layer.vertices == RoadLayer::Vertices::positions};
    cut_roads(layer, network);
    network.roads = std::move(layer.roads);
    network.given_ids = std::move(layer.node_names);
    const auto note = [&](std::size_t links, const std::string& fate) {
        if (links > 0) reading.notes.push_back(detail::note_on(file, fate + ": " + counted(links, "link") + "."));
    };
    note(merge_twins(network), "drawn twice, and counted once");
    for (RoadLink& link : network.links) {
        link.metres = metres(link.line);
        for (const Point& point : link.line) network.extent.include(point);
    }
    constexpr double nearly_round_the_world = 350;
    if (network.extent.high.x - network.extent.low.x > nearly_round_the_world) {
        reading.warn("coordinates", file,
                     "it lies on both sides of the 180th meridian, where roads do not meet, and "
                     "places and hazards may be misplaced. Prepare each side alone.");
    }
    note(drop_private_short_cuts(network), "private, and left out since there is another way");
    return network;
}

std::vector<Joint> cut_links(LinkNetwork& network, const std::vector<LinkPoint>& points) {
    std::vector<std::size_t> order(points.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
        return std::pair(points[a].link, points[a].offset) < std::pair(points[b].link, points[b].offset);
    });
    std::vector<RoadLink> uncut = std::exchange(network.links, {});
    network.links.reserve(uncut.size() + points.size());
    std::vector<Joint> joints(points.size());
    auto next = order.begin();
    for (std::size_t link = 0; link < uncut.size(); ++link) {
        const auto is_here = [&] { return next != order.end() && points[*next].link == link; };
        if (!is_here()) {
            network.links.push_back(std::move(uncut[link]));
            continue;
        }
        LinkCutter cutter(std::move(uncut[link]), network);
        for (; is_here(); ++next) joints[*next] = cutter.cut(points[*next].offset);
        cutter.finish();
    }
    return joints;
}

void part_directions(LinkNetwork& network) {
    std::unordered_map<std::size_t, std::size_t> back_roads;
    const auto count = static_cast<EdgeId>(network.links.size());
    for (EdgeId id = 0; id < count; ++id) {
        const std::size_t road = network.links[id].road;
        if (network.links[id].directed || network.roads[road].speed == network.roads[road].back_speed) continue;
        const auto [back_road, is_new] = back_roads.emplace(road, network.roads.size());
        if (is_new) {
            Road copy = network.roads[road];
            std::swap(copy.speed, copy.back_speed);
            network.roads.push_back(std::move(copy));
        }
        network.links[id].directed = true;
        RoadLink back = network.links[id];
        std::swap(back.from, back.to);
        std::reverse(back.line.begin(), back.line.end());
        back.road = back_road->second;
        back.twin = id;
        network.links.push_back(std::move(back));
    }
}

}  // namespace spih::planner
