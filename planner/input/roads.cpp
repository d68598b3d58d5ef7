#include "input/roads.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "formats/formats.hpp"
#include "input/junctions.hpp"
#include "input/lengths.hpp"
#include "input/link_uses.hpp"
#include "spih/detail/io/encoding.hpp"
#include "spih/detail/io/links.hpp"
#include "support/geometry.hpp"

namespace spih::planner {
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

/// A shape follows its link, which may have been turned round, or have a second link for the way back.
void follow_links(Roads& roads, const std::vector<EdgeId>& turned) {
    Geography& geography = roads.geography;
    for (const auto& [link, back] : roads.network.back_links) {
        geography.road_names.set(back, geography.road_names[link]);
        geography.road_classes.set(back, geography.road_classes[link]);
    }
    if (geography.shapes.empty()) return;
    geography.shapes.resize(roads.network.links.size());
    for (const EdgeId link : turned) std::reverse(geography.shapes[link].begin(), geography.shapes[link].end());
    for (const auto& [link, back] : roads.network.back_links) {
        geography.shapes[back].assign(geography.shapes[link].rbegin(), geography.shapes[link].rend());
        if (geography.broken_shapes.contains(link)) geography.broken_shapes[back] = geography.broken_shapes[link];
    }
}

void read_link_rows(const LinkSource& source, const InputOptions& options, Roads& roads, LinkUses& uses) {
    detail::Table& table = *source.table;
    ShapeReader shapes(source, roads.nodes, roads.geography, !options.crs.empty());
    roads.meets_by_place =
        shapes.has_column() && !(table.offers(detail::column::from) && table.offers(detail::column::to));
    detail::LinkReader links(table, roads.network, source.directed || options.directed, !roads.meets_by_place);
    if (source.ids_by_position) roads.network.positional_ids = "features' own ids, which count from 0";
    const detail::Field name = find_label(table, "name roadname streetname");
    const detail::Field road_class = find_label(table, "class highway fclass roadclass facilitytype");
    std::optional<LengthReader> lengths;
    std::optional<Junctions> junctions;
    std::pair<std::string, std::string> named_by_place;
    while (table.next()) {
        std::pair<std::string_view, std::string_view> ends;
        if (!roads.meets_by_place) ends = {links.from(), links.to()};
        shapes.read_row(ends.first, ends.second);
        if (roads.meets_by_place) {
            const Line& line = shapes.unbroken_line();
            if (!junctions)
                junctions.emplace(roads.nodes, rounding_metres * shapes.ground(line[0]).units_per_metre(line[0]));
            ends = named_by_place = junctions->ends_of(line);
        }
        if (!lengths) lengths.emplace(table, roads.network, shapes, source.lengths);
        const auto [length, back_length] = lengths->read();
        links.add_row(ends.first, ends.second, length, back_length);
        uses.read_row();
        roads.geography.road_names.set(table.row() - 1, table.cell(name));
        roads.geography.road_classes.set(table.row() - 1, table.cell(road_class));
    }
    if (lengths) lengths->finish();
    follow_links(roads, links.finish());
    if (junctions) junctions->finish(roads.network, table);
    shapes.finish();
    if (source.if_no_directions && !links.states_directions()) source.if_no_directions(roads.network);
}

/// A cost with nothing to buy is more likely a misnamed column than a network that cannot change.
void check_something_can_change(detail::Table& table, const detail::Network& network) {
    if (network.priced) return;
    if (!detail::reverse_column(table, table.with_key("cost")) && table.find(detail::column::cost))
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
        if (!roads.network.known_node(roads.nodes.ids[node])) ++strangers;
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
        const std::optional<NodeId> known = roads.network.known_node(roads.nodes.ids[listed]);
        const NodeId node = known ? *known : roads.network.nodes.insert(roads.nodes.ids[listed]).first;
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
    std::vector<Line>& shapes = roads.geography.shapes;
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

/// In a plane of metres or feet, links are longer than this. In degrees, hardly any is as long.
constexpr double shortest_mean_link = 0.5;

void check_projection(const Roads& roads, const detail::Table& table) {
    const Geography& geography = roads.geography;
    if (geography.crs.empty() || geography.crs == longitude_latitude) return;
    double span = 0;
    std::size_t count = 0;
    Point sample;
    for (const detail::Link& link : roads.network.links) {
        const auto from = geography.position(link.from);
        const auto to = geography.position(link.to);
        if (!from || !to) continue;
        if (!could_be_degrees(sample = *from)) return;
        span += line_length({*from, *to}, false);
        ++count;
    }
    if (span >= shortest_mean_link * static_cast<double>(count) || ground_of(geography.crs, sample).degrees) return;
    table.warn("crs", "its system, " + detail::printable(geography.crs) + ", is projected, but coordinates such as " +
                          detail::number_text(sample.x) + ", " + detail::number_text(sample.y) +
                          " look like degrees. Measured lengths and maps are wrong if they are: pass --crs EPSG:4326.");
}

}  // namespace

Roads read_roads(const InputOptions& options, detail::Quantity bounds, detail::Reading& reading) {
    Roads roads;
    if (!options.nodes.empty()) roads.nodes = read_node_file(options.nodes, reading);
    const std::size_t from_node_file = roads.nodes.ids.size();
    const std::string node_file_crs = roads.nodes.crs;
    LinkSource source = open_network(options.network, roads.nodes, reading);
    source.lengths.bounds = bounds;
    roads.geography.crs = settle_crs(options, source, node_file_crs, roads.nodes);

    LinkUses uses(*source.table);
    read_link_rows(source, options, roads, uses);
    if (options.upgrades.empty()) check_something_can_change(*source.table, roads.network);
    check_node_file(options, from_node_file, roads, reading);
    apply_node_numbers(source, roads);
    apply_node_facts(roads);
    uses.finish(roads);
    join_shapes_to_nodes(roads);
    check_degrees(options, roads);
    check_projection(roads, *source.table);
    return roads;
}

}  // namespace spih::planner
