// The network for a GIS (RFC 7946): a line for each edge, marked intact, damaged or chosen.
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "report/formats.hpp"
#include "report/json.hpp"
#include "support/projection.hpp"

namespace spih::planner {
namespace {

OrderedJson line_geometry(const std::vector<Line>& parts, const Projection& project) {
    if (parts.front().size() < 2) return nullptr;
    OrderedJson lines = OrderedJson::array();
    for (const Line& part : parts) {
        OrderedJson& coordinates = lines.emplace_back(OrderedJson::array());
        for (const Point& point : part) {
            const Point place = project(point);
            coordinates.push_back({place.x, place.y});
        }
    }
    if (parts.size() > 1) return {{"type", "MultiLineString"}, {"coordinates", std::move(lines)}};
    return {{"type", "LineString"}, {"coordinates", std::move(lines[0])}};
}

/// `row` is null unless the edge's project is in the plan.
OrderedJson edge_properties(const Answer& answer, EdgeId id, const PlanRow* row) {
    const Dataset& data = answer.data;
    const auto& edge = data.problem.edges()[id];
    const bool upgradable = edge.upgraded_length < edge.length;
    const char* state = upgradable || edge.length == infinity<double> ? "damaged" : "intact";
    OrderedJson properties = {{"id", data.edges[id]},
                              {"project", data.projects[edge.project]},
                              {"from", data.nodes[edge.from]},
                              {"to", data.nodes[edge.to]},
                              {"directed", edge.directed},
                              {"state", upgradable && row != nullptr ? "chosen" : state},
                              {"length", json_number(edge.length)},
                              {"upgraded_length", json_number(edge.upgraded_length)},
                              {"cost", json_number(data.problem.project_costs()[edge.project])}};
    if (answer.order) {
        properties["step"] = row != nullptr ? OrderedJson(row->step - answer.order->data() + 1) : OrderedJson();
    }
    if (answer.schedule) {
        properties["crew"] = row != nullptr ? OrderedJson(row->job->crew + 1) : OrderedJson();
        properties["start"] = row != nullptr ? json_number(row->job->start) : OrderedJson();
        properties["end"] = row != nullptr ? json_number(row->job->end) : OrderedJson();
    }
    return properties;
}

}  // namespace

void require_place_on_earth(const Dataset& data) {
    if (!data.has_coordinates()) {
        throw std::invalid_argument("GeoJSON needs coordinates. Give them with --nodes FILE, in columns id, x and y.");
    }
    const Projection project = to_longitude_latitude(data.geography.crs);
    for (EdgeId edge = 0; edge < data.problem.edges().size(); ++edge) {
        for (const Point& point : data.line(edge)) project(point);
    }
}

std::string to_geojson(const Answer& answer) {
    const Dataset& data = answer.data;
    const Projection project = to_longitude_latitude(data.geography.crs);
    const std::vector<PlanRow> rows = plan_rows(answer);
    std::vector<const PlanRow*> row_of(data.problem.project_costs().size());
    for (const PlanRow& row : rows) row_of[row.project] = &row;

    // A feature at a time: as one document, a large network would take many times the memory of its text.
    std::string text = R"({"type": "FeatureCollection", "format_version": 1, "warnings": )" +
                       warnings_list(data.warnings).dump() + R"(, "features": [)";
    for (EdgeId edge = 0; edge < data.problem.edges().size(); ++edge) {
        const PlanRow* row = row_of[data.problem.edges()[edge].project];
        const OrderedJson feature = {{"type", "Feature"},
                                     {"properties", edge_properties(answer, edge, row)},
                                     {"geometry", line_geometry(data.parts(edge), project)}};
        text += (edge == 0 ? "\n" : ",\n") + feature.dump();
    }
    return text + "\n]}\n";
}

}  // namespace spih::planner
