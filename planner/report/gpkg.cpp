// The plan for a GIS, as a GeoPackage in the input's own coordinates: the repairs, the places and the routes.
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "maps/module.hpp"
#include "report/formats.hpp"
#include "report/stretches.hpp"

namespace spih::planner {
namespace {

constexpr auto number_column = OutputLayer::Type::number;
constexpr auto whole_column = OutputLayer::Type::whole;

std::vector<Line> lines_along(const Dataset& data, const std::vector<EdgeId>& edges) {
    std::vector<Line> lines;
    for (const EdgeId edge : edges) {
        if (Line line = data.line(edge); !line.empty()) lines.push_back(std::move(line));
    }
    return lines;
}

std::vector<Line> point_parts(const std::optional<Point>& point) {
    return point ? std::vector<Line>{Line{*point}} : std::vector<Line>{};
}

/// A feature for each edge. A project's cost stands once, so that its column sums to the plan's.
OutputLayer repairs_layer(const Answer& answer) {
    const Dataset& data = answer.data;
    OutputLayer layer{.name = "repairs",
                      .columns = {{"id"},
                                  {"project"},
                                  {"name"},
                                  {"class"},
                                  {"stretch", whole_column},
                                  {"stretch_name"},
                                  {"length", number_column},
                                  {"upgraded_length", number_column},
                                  {"cost", number_column},
                                  {"step", whole_column}}};
    std::vector<double> unpaid(data.problem.project_costs().begin(), data.problem.project_costs().end());
    std::vector<double> step_of(unpaid.size(), infinity<double>);
    for (std::size_t step = 0; answer.order && step < answer.order->size(); ++step) {
        step_of[(*answer.order)[step].project] = static_cast<double>(step + 1);
    }
    double number = 0;
    for (const Stretch& stretch : stretches_of(data, answer.solution.projects)) {
        ++number;
        for (const EdgeId id : stretch.edges) {
            const auto& edge = data.problem.edges()[id];
            layer.features.push_back(
                {lines_along(data, {id}),
                 {data.edges[id], data.projects[edge.project], data.geography.road_names[id],
                  data.geography.road_classes[id], number, stretch.name, edge.length, edge.upgraded_length,
                  std::exchange(unpaid[edge.project], 0), step_of[edge.project]}});
        }
    }
    return layer;
}

/// The pairs, as points at their sources or as their routes.
OutputLayer pairs_layer(const Answer& answer, bool as_places) {
    const Dataset& data = answer.data;
    OutputLayer layer{.name = as_places ? "places" : "routes",
                      .of_points = as_places,
                      .columns = {{"id"},
                                  {"state"},
                                  {"target"},
                                  {"weight", number_column},
                                  {"bound", number_column},
                                  {"distance_before", number_column},
                                  {"distance", number_column}}};
    for (PairId id = 0; id < answer.solution.routes.size(); ++id) {
        const auto& route = answer.solution.routes[id];
        const auto pair = data.problem.pair(id);
        const bool cut_off = std::isinf(route.distance);
        if (cut_off && !as_places) continue;
        const std::string state = route.met ? "met" : cut_off ? "cut off" : "unmet";
        layer.features.push_back(
            {as_places ? point_parts(data.geography.position(pair.source)) : lines_along(data, route.edges),
             {data.pairs[id], state, cut_off ? "" : node_label(data, route.target), pair.weight, pair.bound,
              route.distance_before, route.distance}});
    }
    for (const LeftOut& place : as_places ? data.about.left_out : std::vector<LeftOut>{}) {
        layer.features.push_back({point_parts(place.position), {place.name, "left out", "", place.weight}});
    }
    return layer;
}

}  // namespace

void require_geopackage(const Dataset& data) {
    if (!data.has_coordinates()) {
        throw std::invalid_argument(
            "a GeoPackage needs coordinates. Give them with --nodes FILE, in columns id, x and y.");
    }
    // A trial with one empty layer finds a missing module or an unknown system before the search.
    map_module("Writing a GeoPackage").write_geopackage({{.name = "trial"}}, data.geography.crs);
}

std::string to_geopackage(const Answer& answer) {
    return map_module("Writing a GeoPackage")
        .write_geopackage({repairs_layer(answer), pairs_layer(answer, true), pairs_layer(answer, false)},
                          answer.data.geography.crs);
}

}  // namespace spih::planner
