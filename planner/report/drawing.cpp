#include "report/drawing.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <nlohmann/json.hpp>
#include <numbers>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "report/packing.hpp"

namespace spih::planner {
namespace {

/// Fits the network into a square of whole numbers, which are short to write and safe for a canvas.
class PlaneGrid {
public:
    explicit PlaneGrid(const Dataset& data) {
        for (const auto& position : data.geography.positions) {
            if (position) include(*position);
        }
        for (const Line& shape : data.geography.shapes) {
            for (const Point& point : shape) include(point);
        }
        in_degrees_ = data.geography.crs == longitude_latitude && low_.y >= -90 && high_.y <= 90;
        if (in_degrees_ && low_.y <= high_.y) squeeze_ = std::cos((low_.y + high_.y) / 2 * std::numbers::pi / 180);
        const double extent = std::max((high_.x - low_.x) * squeeze_, high_.y - low_.y);
        if (extent > 0) unit_ = extent / 1e6;
    }

    [[nodiscard]] Point place(Point point) const {
        // A stray place, such as one that was left out, may lie very far from the network.
        const auto whole = [](double units) {
            return std::isfinite(units) ? std::round(std::clamp(units, -1e12, 1e12)) : 0;
        };
        return {whole((point.x - low_.x) * squeeze_ / unit_), whole((point.y - low_.y) / unit_)};
    }

    /// Null unless the coordinates are known to be degrees.
    [[nodiscard]] OrderedJson metres_per_unit() const { return in_degrees_ ? OrderedJson(unit_ * 111'195) : nullptr; }

private:
    void include(Point point) {
        low_ = {std::min(low_.x, point.x), std::min(low_.y, point.y)};
        high_ = {std::max(high_.x, point.x), std::max(high_.y, point.y)};
    }

    Point low_{infinity<double>, infinity<double>};
    Point high_{-infinity<double>, -infinity<double>};
    bool in_degrees_ = false;
    double squeeze_ = 1;  ///< Away from the equator, a degree east is shorter than a degree north.
    double unit_ = 1;
};

OrderedJson packed_points(const Line& points) {
    const auto packed = [&](double Point::*axis) {
        return pack_wholes(column_of<std::int64_t>(points.size(), [&](std::size_t row) { return points[row].*axis; }));
    };
    return {{"x", packed(&Point::x)}, {"y", packed(&Point::y)}};
}

double distance_to_segment(Point point, Point a, Point b) {
    const Point way{b.x - a.x, b.y - a.y};
    const Point offset{point.x - a.x, point.y - a.y};
    const double along =
        std::clamp((offset.x * way.x + offset.y * way.y) / std::max(way.x * way.x + way.y * way.y, 1.0), 0.0, 1.0);
    return std::hypot(offset.x - along * way.x, offset.y - along * way.y);
}

/// For each point, the greatest tolerance at which Douglas and Peucker (1973) would keep it.
std::vector<double> significance_of(const Line& line) {
    std::vector<double> significance(line.size(), infinity<double>);
    std::vector<std::pair<std::size_t, std::size_t>> spans;
    if (!line.empty()) spans.emplace_back(0, line.size() - 1);
    while (!spans.empty()) {
        const auto [first, last] = spans.back();
        spans.pop_back();
        if (last - first < 2) continue;
        std::pair<double, std::size_t> furthest(0, (first + last) / 2);
        for (std::size_t at = first + 1; at < last; ++at) {
            const double distance = distance_to_segment(line[at], line[first], line[last]);
            if (distance > furthest.first) furthest = {distance, at};
        }
        significance[furthest.second] = std::min({furthest.first, significance[first], significance[last]});
        spans.insert(spans.end(), {{first, furthest.second}, {furthest.second, last}});
    }
    return significance;
}

/// Keeps the lines' ends, and of their bends those that show most.
void simplify(std::vector<Line>& lines) {
    constexpr std::size_t most_bends = 120'000;  // About 600 kB of the page.
    constexpr double rounding = 1;               // Of the grid.
    std::vector<std::vector<double>> significance;
    std::vector<double> bends;
    for (const Line& line : lines) {
        significance.push_back(significance_of(line));
        if (line.size() > 2) bends.insert(bends.end(), significance.back().begin() + 1, significance.back().end() - 1);
    }
    std::sort(bends.begin(), bends.end(), std::greater());
    const double tolerance = std::max(bends.size() > most_bends ? bends[most_bends] : 0, rounding);
    for (std::size_t id = 0; id < lines.size(); ++id) {
        Line kept;
        for (std::size_t at = 0; at < lines[id].size(); ++at) {
            if (significance[id][at] > tolerance) kept.push_back(lines[id][at]);
        }
        lines[id] = std::move(kept);
    }
}

/// By edge: the road that it is a way to improve, or else itself. Such an option is closed until it is bought, and lies
/// on an edge with the same ends, which is the road as it is.
std::vector<EdgeId> roads_of(const Dataset& data) {
    const auto edges = data.problem.edges();
    const auto ends = [&](EdgeId id) { return std::tuple(edges[id].from, edges[id].to, edges[id].directed); };
    std::vector<EdgeId> road_of(edges.size());
    std::iota(road_of.begin(), road_of.end(), EdgeId{0});
    std::vector<EdgeId> by_ends = road_of;
    std::stable_sort(by_ends.begin(), by_ends.end(), [&](EdgeId a, EdgeId b) {
        return std::pair(ends(a), edges[a].length) < std::pair(ends(b), edges[b].length);
    });
    const auto same_point = [](Point a, Point b) { return a.x == b.x && a.y == b.y; };
    for (std::size_t at = 1, first = 0; at < by_ends.size(); ++at) {
        const EdgeId id = by_ends[at];
        if (ends(id) != ends(by_ends[first])) first = at;
        if (first == at || std::isfinite(edges[id].length)) continue;
        const Line line = data.line(id);
        if (const auto option = data.option(id)) {
            road_of[id] = option->link;
        } else if (!line.empty() && std::ranges::equal(line, data.line(by_ends[first]), same_point)) {
            road_of[id] = by_ends[first];
        }
    }
    for (EdgeId& road : road_of) road = road_of[road];
    return road_of;
}

void add_lines(OrderedJson& network, const Dataset& data, const PlaneGrid& grid) {
    const std::vector<EdgeId> road_of = roads_of(data);
    std::vector<Line> lines(road_of.size());
    for (EdgeId edge = 0; edge < lines.size(); ++edge) {
        if (road_of[edge] != edge || !data.is_road(edge)) continue;
        for (const Point& point : data.line(edge)) lines[edge].push_back(grid.place(point));
    }
    simplify(lines);
    Line points;
    for (const Line& line : lines) points.insert(points.end(), line.begin(), line.end());
    network["road"] = packed_column(lines.size(), [&](EdgeId edge) { return std::int64_t{road_of[edge]} - edge; });
    network["is_road"] = packed_column(lines.size(), [&](EdgeId edge) { return data.is_road(edge); });
    network["point_counts"] = packed_column(lines.size(), [&](EdgeId edge) { return lines[edge].size(); });
    network["points"] = packed_points(points);
}

/// Where the pairs' sources and targets are. No other node is marked on a map.
OrderedJson ends_object(const Dataset& data, const PlaneGrid& grid) {
    std::vector<bool> is_end(data.nodes.size());
    for (const NodeId node : targets_of(data)) is_end[node] = true;
    for (PairId id = 0; id < data.problem.pair_count(); ++id) is_end[data.problem.pair(id).source] = true;
    Wholes nodes;
    Line points;
    for (NodeId node = 0; node < is_end.size(); ++node) {
        const auto position = data.geography.position(node);
        if (!is_end[node] || !position) continue;
        nodes.push_back(node);
        points.push_back(grid.place(*position));
    }
    OrderedJson ends = packed_points(points);
    ends["node"] = pack_wholes(nodes);
    return ends;
}

OrderedJson left_out_object(const std::vector<LeftOut>& places, const PlaneGrid& grid) {
    OrderedJson object = packed_points(
        column_of<Point>(places.size(), [&](std::size_t row) { return grid.place(places[row].position); }));
    object["id"] = packed_column(places.size(), [&](std::size_t row) { return places[row].name; });
    object["weight"] = pack_reals(column_of<double>(places.size(), [&](std::size_t row) { return places[row].weight; }),
                                  Digits::to_add);
    return object;
}

OrderedJson hazard_object(const HazardPicture& picture, const PlaneGrid& grid) {
    const Point low = grid.place(picture.south_west);
    const Point high = grid.place(picture.north_east);
    return {{"scenario", picture.scenario},
            {"corners", {low.x, low.y, high.x, high.y}},
            {"columns", picture.columns},
            {"rows", picture.rows},
            {"runs", pack_wholes({picture.runs.begin(), picture.runs.end()})}};
}

}  // namespace

std::vector<NodeId> targets_of(const Dataset& data) {
    std::vector<NodeId> targets;
    for (PairId id = 0, lists = 0; id < data.problem.pair_count(); ++id) {
        const auto pair = data.problem.pair(id);
        if (pair.target_list < lists) continue;
        targets.insert(targets.end(), pair.targets.begin(), pair.targets.end());
        ++lists;
    }
    std::sort(targets.begin(), targets.end());
    targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
    return targets;
}

OrderedJson network_object(const Dataset& data) {
    const PlaneGrid grid(data);
    const auto edges = data.problem.edges();
    const auto costs = data.problem.project_costs();
    const auto by_edge = [&](auto cell) { return packed_column(edges.size(), cell); };
    const auto all_of = [](const auto& texts, std::size_t count) {
        return packed_column(count, [&](std::size_t id) { return texts[id]; });
    };
    const auto lengths = column_of<double>(edges.size(), [&](EdgeId edge) { return edges[edge].length; });
    const auto upgraded = column_of<double>(edges.size(), [&](EdgeId edge) { return edges[edge].upgraded_length; });
    OrderedJson network = {
        {"id", all_of(data.edges, edges.size())},
        {"project", by_edge([&](EdgeId edge) { return edges[edge].project; })},
        {"from", by_edge([&](EdgeId edge) { return edges[edge].from; })},
        {"to", by_edge([&](EdgeId edge) { return edges[edge].to; })},
        {"length", pack_reals(lengths, Digits::shown)},
        {"upgraded_length", pack_reals(upgraded, Digits::shown, lengths)},
        {"upgradable", by_edge([&](EdgeId edge) { return upgraded[edge] < lengths[edge]; })},
        {"directed", by_edge([&](EdgeId edge) { return edges[edge].directed; })},
        {"nodes", all_of(data.nodes, data.nodes.size())},
        {"projects", all_of(data.projects, costs.size())},
        {"costs", pack_reals({costs.begin(), costs.end()}, Digits::to_add)},
        {"road_names", all_of(data.geography.road_names, edges.size())},
        {"road_classes", all_of(data.geography.road_classes, edges.size())},
        {"node_names", all_of(data.geography.node_names, data.nodes.size())},
        {"ends", ends_object(data, grid)},
        {"left_out", left_out_object(data.about.left_out, grid)},
        {"hazards", json_list(data.about.hazards, [&](auto& one) { return hazard_object(one, grid); })},
        {"metres_per_unit", grid.metres_per_unit()}};
    add_lines(network, data, grid);
    return network;
}

}  // namespace spih::planner
