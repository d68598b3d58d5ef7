// The plan for a GIS, as a GeoPackage in the input's own coordinates: the repairs, the places and the routes.
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "maps/module.hpp"
#include "report/formats.hpp"
#include "report/routes.hpp"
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
    std::vector<RepairJob> job_of(answer.schedule ? unpaid.size() : 0);
    if (answer.schedule) {
        layer.columns.insert(layer.columns.end(),
                             {{"crew", whole_column}, {"start", number_column}, {"end", number_column}});
        for (const RepairJob& job : answer.schedule->jobs) job_of[job.project] = job;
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
            if (!answer.schedule) continue;
            const RepairJob& job = job_of[edge.project];
            auto& cells = layer.features.back().values;
            cells.insert(cells.end(), {job.crew + 1.0, job.start, job.end});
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
    if (!data.groups.of_pair.empty()) layer.columns.push_back({"group"});
    if (answer.schedule) layer.columns.push_back({"met_at", number_column});
    const auto routes = as_places ? std::nullopt : std::optional(RouteEdges(answer));
    for (PairId id = 0; id < answer.solution.routes.size(); ++id) {
        const auto& route = answer.solution.routes[id];
        const auto pair = data.problem.pair(id);
        const bool cut_off = std::isinf(route.distance);
        if (cut_off && !as_places) continue;
        const std::string state = route.met ? "met" : cut_off ? "cut off" : "unmet";
        layer.features.push_back(
            {routes ? lines_along(data, routes->of(id)) : point_parts(data.geography.position(pair.source)),
             {data.pairs[id], state, cut_off ? "" : node_label(data, route.target), pair.weight, pair.bound,
              route.distance_before, route.distance}});
        auto& cells = layer.features.back().values;
        if (!data.groups.of_pair.empty()) cells.emplace_back(data.groups.names[data.groups.of_pair[id]]);
        if (answer.schedule) cells.emplace_back(answer.schedule->met_at[id]);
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
