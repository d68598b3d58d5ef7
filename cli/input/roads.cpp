#include "input/roads.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "input/formats/formats.hpp"
#include "input/geometry.hpp"
#include "input/lengths.hpp"
#include "spih/detail/io/encoding.hpp"
#include "spih/detail/io/links.hpp"

namespace spih::cli {
namespace {

std::string settle_crs(const InputOptions& options, const LinkSource& links, const std::string& of_node_file,
                       const NodeList& nodes) {
    if (!options.crs.empty()) return canonical_crs(options.crs);
    if (!links.crs.empty() && !of_node_file.empty() && links.crs != of_node_file) {
        throw InputError({detail::name_of(options.nodes)},
                         "its coordinates are in " + detail::printable(of_node_file) + ", but the network's are in " +
                             detail::printable(links.crs) + ". Convert one, or name the true system with --crs.");
    }
    return links.crs.empty() ? nodes.crs : links.crs;
}

std::vector<Line> read_shape(const LinkSource& source, detail::Field geometry) {
    const bool outside = source.outside_geometry && !source.table->has(geometry);
    const std::string_view text = outside ? source.outside_geometry() : source.table->cell(geometry);
    if (text.empty()) return {};
    std::optional<std::vector<Line>> parts = detail::parse_wkt(text);
    if (!parts) source.table->refuse(geometry, detail::quote(text) + " is not a valid line in well-known text.");
    return std::move(*parts);
}

std::vector<Line> straight_shape(const detail::LinkReader& link, const NodeList& nodes) {
    const auto from = nodes.position(link.from());
    const auto to = nodes.position(link.to());
    return from && to ? std::vector<Line>{{*from, *to}} : std::vector<Line>{};
}

/// For the link that was added last.
void keep_shape(Roads& roads, const std::vector<Line>& parts, bool backwards) {
    roads.geography.shapes.resize(roads.network.links.size());
    Line& shape = roads.geography.shapes.back();
    for (const Line& part : parts) shape.insert(shape.end(), part.begin(), part.end());
    if (backwards) std::reverse(shape.begin(), shape.end());
}

void read_links(const LinkSource& source, const InputOptions& options, Roads& roads) {
    detail::Table& table = *source.table;
    detail::LinkReader links(table, roads.network, source.directed || options.directed);
    const detail::Field geometry = table.find(detail::column::geometry);
    const detail::Field name = find_label(table, "name roadname streetname");
    const detail::Field road_class = find_label(table, "class highway fclass roadclass facilitytype");
    std::optional<LengthReader> lengths;
    while (table.next()) {
        if (!lengths) lengths.emplace(table, roads.network.priced, is_in_degrees(roads.geography.crs));
        const std::vector<Line> parts = read_shape(source, geometry);
        const bool straight = parts.empty() && lengths->measures();
        links.add_row(straight ? lengths->read(straight_shape(links, roads.nodes)) : lengths->read(parts));
        if (!parts.empty()) keep_shape(roads, parts, links.runs_backwards());
        roads.geography.road_names.set(roads.network.links.size() - 1, table.cell(name));
        roads.geography.road_classes.set(roads.network.links.size() - 1, table.cell(road_class));
    }
    links.finish();
}

/// A cost with nothing to buy is more likely a misnamed column than a network that cannot change.
void check_something_can_change(detail::Table& table, const detail::Network& network) {
    if (network.priced) return;
    if (table.find(detail::column::cost))
        table.refuse_missing("upgraded_length", "Or list the links that can change with --upgrades. ");
    table.note("no link can change: it has no upgraded_length and cost, and there is no --upgrades.");
}

void apply_node_numbers(const LinkSource& source, Roads& roads) {
    if (source.node_count == 0 && source.first_through_node == 0) return;
    detail::Network& network = roads.network;
    network.numbered_nodes = source.node_count;
    for (NodeId node = 0; node < network.nodes.size(); ++node) {
        const std::uint64_t number = detail::parse_count(network.nodes[node]).value_or(0);
        if (number > source.node_count) network.numbered_nodes = 0;
        const auto listed = roads.nodes.ids.find(network.nodes[node]);
        const bool overruled = listed && roads.nodes.facts[*listed].end_only.has_value();
        if (number < source.first_through_node && number > 0 && !overruled) network.end_only.push_back(node);
    }
}

/// The first `from_node_file` of the listed nodes came from --nodes.
void check_node_file(const InputOptions& options, std::size_t from_node_file, const Roads& roads,
                     detail::Reading& reading) {
    std::size_t strangers = 0;
    for (std::size_t node = 0; node < from_node_file; ++node) {
        if (!roads.network.nodes.find(roads.nodes.ids[node])) ++strangers;
    }
    if (strangers == 0) return;
    const std::string name = detail::name_of(options.nodes);
    if (strangers == from_node_file) {
        throw InputError({name}, "no link touches any of its nodes, such as " + detail::quote(roads.nodes.ids[0]) +
                                     ". The network's have ids such as " + detail::quote(roads.network.nodes[0]) + ".");
    }
    reading.notes.push_back(detail::note_on(name, "no link touches " + std::to_string(strangers) + " of its nodes."));
}

void apply_node_facts(Roads& roads) {
    auto& positions = roads.geography.positions;
    for (std::size_t listed = 0; listed < roads.nodes.facts.size(); ++listed) {
        const NodeFacts& facts = roads.nodes.facts[listed];
        const NodeId node = roads.network.nodes.insert(roads.nodes.ids[listed]).first;
        if (facts.end_only.value_or(false)) roads.network.end_only.push_back(node);
        roads.geography.node_names.set(node, facts.name);
        if (!facts.position) continue;
        positions.resize(roads.network.nodes.size());
        positions[node] = facts.position;
    }
}

/// Nodes say which way a shape runs, and shapes say where the other nodes are.
void join_shapes_to_nodes(Roads& roads) {
    auto& positions = roads.geography.positions;
    auto& shapes = roads.geography.shapes;
    if (!shapes.empty()) positions.resize(roads.network.nodes.size());
    for (std::size_t edge = 0; edge < shapes.size(); ++edge) {
        Line& shape = shapes[edge];
        if (shape.empty()) continue;
        std::optional<Point>& from = positions[roads.network.links[edge].from];
        std::optional<Point>& to = positions[roads.network.links[edge].to];
        orient(shape, from, to);
        if (!from) from = shape.front();
        if (!to) to = shape.back();
    }
}

void check_degrees(const InputOptions& options, const Roads& roads) {
    if (roads.geography.crs != longitude_latitude) return;
    for (NodeId node = 0; node < roads.geography.positions.size(); ++node) {
        const std::optional<Point>& position = roads.geography.positions[node];
        if (!position || could_be_degrees(*position)) continue;
        throw InputError({detail::name_of(options.nodes.empty() ? options.network : options.nodes)},
                         "node " + detail::quote(roads.network.nodes[node]) + " is at " +
                             detail::number_text(position->x) + ", " + detail::number_text(position->y) +
                             ", which is no longitude and latitude. Swap x and y, or name the true system with --crs.");
    }
}

}  // namespace

Roads read_roads(const InputOptions& options, detail::Reading& reading) {
    Roads roads;
    if (!options.nodes.empty()) roads.nodes = read_node_file(options.nodes, reading);
    const std::size_t from_node_file = roads.nodes.ids.size();
    const std::string node_file_crs = roads.nodes.crs;
    const LinkSource source = open_network(options.network, roads.nodes, reading);
    roads.geography.crs = settle_crs(options, source, node_file_crs, roads.nodes);

    read_links(source, options, roads);
    if (options.upgrades.empty()) check_something_can_change(*source.table, roads.network);
    check_node_file(options, from_node_file, roads, reading);
    apply_node_numbers(source, roads);
    apply_node_facts(roads);
    join_shapes_to_nodes(roads);
    check_degrees(options, roads);
    return roads;
}

}  // namespace spih::cli
