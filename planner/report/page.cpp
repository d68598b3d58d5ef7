#include "report/page.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <numbers>
#include <utility>

#include "embedded/map_js.hpp"
#include "embedded/page_html.hpp"
#include "embedded/style_css.hpp"
#include "embedded/widgets_js.hpp"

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

    [[nodiscard]] OrderedJson flat(const Line& line) const {
        OrderedJson numbers = OrderedJson::array();
        for (const Point& point : line) {
            numbers.push_back(json_number(std::round((point.x - low_.x) * squeeze_ / unit_)));
            numbers.push_back(json_number(std::round((point.y - low_.y) / unit_)));
        }
        return numbers;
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

template <class Cell>
OrderedJson json_column(std::size_t count, Cell cell) {
    OrderedJson column = OrderedJson::array();
    for (std::uint32_t id = 0; id < count; ++id) column.push_back(cell(id));
    return column;
}

/// Empty if nothing has a label.
OrderedJson label_column(const Labels& labels, std::size_t count) {
    return json_column(labels.empty() ? 0 : count, [&](std::size_t id) { return labels[id]; });
}

OrderedJson hazard_object(const std::optional<HazardPicture>& picture, const PlaneGrid& grid) {
    if (!picture) return nullptr;
    return {{"corners", grid.flat({picture->south_west, picture->north_east})},
            {"columns", picture->columns},
            {"rows", picture->rows},
            {"runs", picture->runs}};
}

/// JSON that cannot close the script element that holds it, nor open a comment in it.
std::string script_safe(const OrderedJson& data) {
    std::string text;
    for (const char letter : data.dump(-1, ' ', false, OrderedJson::error_handler_t::replace)) {
        if (letter == '<') {
            text += "\\u003c";
        } else {
            text += letter;
        }
    }
    return text;
}

/// Replaces each `{{name}}`. One pass, so that nothing filled in is taken for a name.
std::string fill_in(std::string_view form, const std::map<std::string_view, std::string_view>& parts) {
    std::string text;
    for (std::size_t open = form.find("{{"); open != std::string_view::npos; open = form.find("{{")) {
        const std::size_t close = form.find("}}", open);
        text.append(form.substr(0, open)).append(parts.at(form.substr(open + 2, close - open - 2)));
        form.remove_prefix(close + 2);
    }
    return text.append(form);
}

}  // namespace

std::string html_page(std::string_view title, std::string_view body, std::string_view script, const OrderedJson& data) {
    const std::string json = script_safe(data);
    return fill_in(embedded::page_html, {{"title", title},
                                         {"style", embedded::style_css},
                                         {"body", body},
                                         {"data", json},
                                         {"widgets", embedded::widgets_js},
                                         {"map", embedded::map_js},
                                         {"script", script}});
}

OrderedJson network_object(const Dataset& data) {
    const PlaneGrid grid(data);
    const auto edges = data.problem.edges();
    const auto costs = data.problem.project_costs();
    const auto position = [&](NodeId node) {
        const auto point = data.geography.position(node);
        return point ? grid.flat({*point}) : OrderedJson();
    };
    const auto left_out = [&](std::size_t number) -> OrderedJson {
        const LeftOut& place = data.about.left_out[number];
        return {{"id", place.name}, {"weight", place.weight}, {"at", grid.flat({place.position})}};
    };
    const auto by_edge = [&](auto cell) { return json_column(edges.size(), cell); };
    return {{"id", by_edge([&](EdgeId edge) { return data.edges[edge]; })},
            {"project", by_edge([&](EdgeId edge) { return edges[edge].project; })},
            {"from", by_edge([&](EdgeId edge) { return edges[edge].from; })},
            {"to", by_edge([&](EdgeId edge) { return edges[edge].to; })},
            {"length", by_edge([&](EdgeId edge) { return json_number(edges[edge].length); })},
            {"upgraded_length", by_edge([&](EdgeId edge) { return json_number(edges[edge].upgraded_length); })},
            {"directed", by_edge([&](EdgeId edge) { return edges[edge].directed ? 1 : 0; })},
            {"line", by_edge([&](EdgeId edge) { return grid.flat(data.line(edge)); })},
            {"nodes", json_column(data.nodes.size(), [&](NodeId node) { return data.nodes[node]; })},
            {"positions", json_column(data.nodes.size(), position)},
            {"projects", json_column(costs.size(), [&](ProjectId project) { return data.projects[project]; })},
            {"costs", json_column(costs.size(), [&](ProjectId project) { return json_number(costs[project]); })},
            {"road_names", label_column(data.geography.road_names, edges.size())},
            {"road_classes", label_column(data.geography.road_classes, edges.size())},
            {"node_names", label_column(data.geography.node_names, data.nodes.size())},
            {"left_out", json_column(data.about.left_out.size(), left_out)},
            {"hazard", hazard_object(data.about.hazard, grid)},
            {"metres_per_unit", grid.metres_per_unit()}};
}

}  // namespace spih::planner
