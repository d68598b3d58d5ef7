#include "prepare/tables.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <string_view>

#include "spih/detail/io/csv_escape.hpp"
#include "spih/io/input_error.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

using detail::escape_csv_cell;

constexpr int degree_decimals = 7;  // A centimetre.
constexpr int minute_decimals = 5;  // A centimetre, at 60 km/h.
constexpr int km_decimals = 3;

/// With no trailing zeros, and never in powers of ten.
std::string decimal(double number, int decimals) {
    std::string text = fixed(number, decimals);
    if (std::isfinite(number)) text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return text;
}

void append_row(std::string& text, std::initializer_list<std::string_view> cells) {
    for (const std::string_view cell : cells) text.append(cell).push_back(',');
    text.back() = '\n';
}

std::string line_wkt(const Line& line) {
    std::string text = "\"LINESTRING (";
    for (const Point& point : line)
        text += decimal(point.x, degree_decimals) + " " + decimal(point.y, degree_decimals) + ",";
    text.back() = ')';
    return text + '"';
}

double minutes(double length, double speed) { return length / 1000 / speed * 60; }

double repair_cost(const RoadLink& link, const Road& road, const std::optional<ClassTable>& rates,
                   const std::string& file) {
    if (link.closed_metres + link.slow_metres == 0) return 0;
    const double km = std::max(std::round(link.closed_metres + link.slow_metres), 1.0) / 1000;
    const std::optional<double> rate = rates ? rates->find(road.road_class) : 1;
    if (!rate) {
        throw InputError({file}, "there is no rate for the class " + detail::quote(road.road_class) +
                                     ". Add a row for it, or a row * for every other class.");
    }
    return km * *rate;
}

}  // namespace

std::string edges_table(const LinkNetwork& network, const PrepareOptions& options,
                        const std::optional<ClassTable>& rates) {
    std::string text =
        "id,from,to,length,upgraded_length,cost,directed,name,class,km,damaged_km,hazard,feature,geometry\n";
    std::size_t id = 0;
    for (const RoadLink& link : network.links) {
        const Road& road = network.roads[link.road];
        const double normal = minutes(link.metres, road.speed);
        const double delay = minutes(link.slow_metres, options.slow_speed) - minutes(link.slow_metres, road.speed);
        append_row(text, {std::to_string(++id), escape_csv_cell(network.nodes[link.from].id),
                          escape_csv_cell(network.nodes[link.to].id),
                          link.closed_metres > 0 ? "inf" : decimal(normal + delay, minute_decimals),
                          decimal(normal, minute_decimals),
                          decimal(repair_cost(link, road, rates, options.rates), km_decimals),
                          link.directed ? "true" : "false", escape_csv_cell(road.name),
                          escape_csv_cell(road.road_class), decimal(link.metres / 1000, km_decimals + 1),
                          decimal((link.closed_metres + link.slow_metres) / 1000, km_decimals + 1),
                          decimal(link.hazard, 3), road.feature, line_wkt(link.line)});
    }
    return detail::mark_csv_encoding(text);
}

std::string nodes_table(const LinkNetwork& network) {
    std::string text = "id,x,y,name\n";
    for (const auto& [id, position, name] : network.nodes) {
        append_row(text, {escape_csv_cell(id), decimal(position.x, degree_decimals),
                          decimal(position.y, degree_decimals), escape_csv_cell(name)});
    }
    return detail::mark_csv_encoding(text);
}

std::string pairs_table(const LinkNetwork& network, const std::vector<Place>& origins,
                        const std::vector<NodeId>& targets) {
    std::string any_target;
    for (const NodeId target : targets) any_target += (any_target.empty() ? "" : "|") + network.nodes[target].id;
    any_target = escape_csv_cell(any_target);
    std::string text = "id,source,target,weight\n";
    for (const Place& place : origins) {
        if (!place.node) continue;
        append_row(text, {escape_csv_cell(place.name), escape_csv_cell(network.nodes[*place.node].id), any_target,
                          exact(place.weight)});
    }
    return detail::mark_csv_encoding(text);
}

std::string left_out_table(const std::vector<Place>& origins, const std::vector<Place>& facilities) {
    std::string text = "name,kind,lon,lat,weight\n";
    for (const auto* places : {&facilities, &origins}) {
        for (const Place& place : *places) {
            if (place.node) continue;
            append_row(text, {escape_csv_cell(place.name), places == &origins ? "origin" : "facility",
                              decimal(place.position.x, degree_decimals), decimal(place.position.y, degree_decimals),
                              places == &origins ? exact(place.weight) : ""});
        }
    }
    return detail::mark_csv_encoding(text);
}

}  // namespace spih::planner
