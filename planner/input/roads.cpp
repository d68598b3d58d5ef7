#include "input/roads.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "formats/formats.hpp"
#include "input/junctions.hpp"
#include "input/shapes.hpp"
#include "spih/detail/io/encoding.hpp"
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

/// The shapes and labels of the links, and the junctions where no columns name their ends.
class RoadMap : public detail::LinkMap {
public:
    RoadMap(const LinkSource& source, const InputOptions& options, Roads& roads)
        : table_(source.table.get()),
          roads_(&roads),
          shapes_(source, roads.nodes, roads.geography, !options.crs.empty()) {
        roads.meets_by_place =
            shapes_.has_column() && !(table_->offers(detail::column::from) && table_->offers(detail::column::to));
        if (!options.with_labels) return;
        name_ = detail::find_label(*table_, "name roadname streetname");
        class_ = detail::find_label(*table_, "class highway fclass roadclass facilitytype");
    }

    [[nodiscard]] bool gives_ends() const override { return roads_->meets_by_place; }
    [[nodiscard]] bool measurable() const override { return shapes_.measurable(); }
    [[nodiscard]] double measure() override { return shapes_.measure(); }
    [[nodiscard]] detail::Unit unit() const override { return shapes_.unit(); }
    /// The nodes below this are those that links touch.
    [[nodiscard]] std::size_t linked_nodes() const { return linked_nodes_; }

    void read_row(const detail::Field& from, const detail::Field& to) override {
        shapes_.read_row(from, to);
        if (name_) roads_->geography.road_names.set(table_->row() - 1, table_->cell(name_));
        if (class_) roads_->geography.road_classes.set(table_->row() - 1, table_->cell(class_));
    }

    [[nodiscard]] detail::LinkEnds ends() override {
        const Line& line = shapes_.unbroken_line();
        if (!junctions_)
            junctions_.emplace(roads_->nodes, rounding_metres * shapes_.ground(line[0]).units_per_metre(line[0]));
        return ends_ = junctions_->ends_of(line);
    }

    void finish(const std::vector<EdgeId>& turned) override {
        follow_links(*roads_, turned);
        if (junctions_) junctions_->finish(roads_->network, *table_);
        shapes_.finish();
        linked_nodes_ = roads_->network.nodes.size();
    }

private:
    const detail::Table* table_;
    Roads* roads_;
    ShapeReader shapes_;
    detail::Field name_, class_;
    std::optional<Junctions> junctions_;
    std::pair<std::string, std::string> ends_;
    std::size_t linked_nodes_ = 0;
};

/// The first `from_node_file` of the listed nodes came from --nodes.
void check_node_file(const InputOptions& options, std::size_t from_node_file, std::size_t linked_nodes,
                     const Roads& roads, detail::Reading& reading) {
    std::size_t strangers = 0;
    for (std::size_t node = 0; node < from_node_file; ++node) {
        if (roads.network.known_node(roads.nodes.ids[node]) >= linked_nodes) ++strangers;
    }
    if (strangers == 0) return;
    const std::string name = detail::name_of(options.nodes);
    if (strangers == from_node_file) {
        throw InputError({name}, "no link touches any of its nodes, such as " + detail::quote(roads.nodes.ids[0]) +
                                     ". The network's have ids such as " + detail::quote(roads.network.nodes[0]) + ".");
    }
    reading.notes.push_back(detail::note_on(name, "no link touches " + std::to_string(strangers) + " of its nodes."));
}

void place_listed_nodes(Roads& roads) {
    auto& positions = roads.geography.positions;
    for (std::size_t listed = 0; listed < roads.nodes.facts.size(); ++listed) {
        const detail::NodeFacts& facts = roads.nodes.facts[listed];
        const NodeId node = roads.network.known_node(roads.nodes.ids[listed]).value();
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
    if (const auto held = options.held(detail::role::nodes, reading)) {
        roads.nodes.read(*held);
    } else if (!options.nodes.empty()) {
        roads.nodes = read_node_file(options.nodes, reading);
    }
    const std::size_t from_node_file = options.nodes.empty() ? 0 : roads.nodes.ids.size();
    const std::string node_file_crs = roads.nodes.crs;
    LinkSource source{.table = options.held(detail::role::network, reading)};
    if (!source.table) source = open_network(options.network, roads.nodes, reading);
    source.directed = source.directed || options.directed;
    source.lengths.bounds = bounds;
    source.upgrades_follow = !options.upgrades.empty();
    roads.geography.crs = settle_crs(options, source, node_file_crs, roads.nodes);

    RoadMap map(source, options, roads);
    detail::read_links(source, roads.nodes, map, roads.network);
    for (const std::string& name : options.end_only) {
        const std::optional<NodeId> node = roads.network.find_node(name);
        if (!node) throw InputError({"end_only"}, "the network has no node " + detail::quote(name) + ".");
        roads.network.end_only.push_back(*node);
    }
    check_node_file(options, from_node_file, map.linked_nodes(), roads, reading);
    place_listed_nodes(roads);
    join_shapes_to_nodes(roads);
    check_degrees(options, roads);
    check_projection(roads, *source.table);
    return roads;
}

}  // namespace spih::planner
