#include "formats/nodes.hpp"

#include <cmath>
#include <unordered_map>
#include <utility>

namespace spih::planner {
namespace {

double read_coordinate(detail::Table& table, detail::Field field) {
    const double value = table.number(field);
    if (std::isinf(value)) table.refuse(field, "it must be finite.");
    return value;
}

/// The first `earlier` nodes are from another file, which may write the same id another way.
NodeFacts& facts_for(NodeList& nodes, std::string_view id, std::size_t earlier) {
    const auto known = earlier > 0 ? detail::find_id(nodes.ids, id) : std::nullopt;
    if (known && *known < earlier) return nodes.facts[*known];
    nodes.ids.insert(id);
    return nodes.facts.emplace_back();
}

struct Zone {
    std::vector<std::string_view> nodes;
    std::vector<std::string_view> centroids;
};

}  // namespace

detail::Field find_label(const detail::Table& table, std::string_view keys) {
    for (std::size_t field = 0; field < table.header().size(); ++field) {
        if (detail::is_among(detail::header_key(table.header()[field]), keys)) return field;
    }
    return {};
}

void NodeList::read(detail::Table& table) {
    namespace column = detail::column;
    const detail::Field id = table.require(column::node_id);
    const bool located = table.find(column::x) || table.find(column::y);
    const detail::Field x = located ? table.require(column::x) : detail::Field{};
    const detail::Field y = located ? table.require(column::y) : detail::Field{};
    const detail::Field end_only = table.find(column::end_only);
    const detail::Field zone = table.find(column::zone);
    const detail::Field type = table.find(column::node_type);
    const detail::Field name = find_label(table, "name");
    const detail::Field is_centroid = table.find(column::is_centroid);
    if (crs.empty() && detail::header_key(table.heading(y)).starts_with("lat")) crs = longitude_latitude;

    const std::size_t earlier = ids.size();
    for (Names seen; table.next();) {
        if (!seen.insert(table.text(id)).second)
            table.refuse(id, "the id " + detail::quote(table.cell(id)) + " is on an earlier row too.");
        NodeFacts& node = facts_for(*this, table.cell(id), earlier);
        if (!node.position && (table.has_value(x) || table.has_value(y)))
            node.position = Point{read_coordinate(table, x), read_coordinate(table, y)};
        if (!node.end_only && table.has_value(end_only)) node.end_only = table.flag(end_only, false);
        if (node.zone.empty() && table.has_value(zone)) node.zone = detail::plain_id(detail::trim(table.cell(zone)));
        if (node.name.empty()) node.name = table.cell(name);
        node.centroid = node.centroid || detail::lower_case(table.cell(type)) == "centroid" ||
                        detail::is_among(detail::lower_case(table.cell(is_centroid)), "1 1.0 true t yes");
    }
}

detail::ZoneNode zone_nodes(const NodeList& nodes, detail::Network& network) {
    std::unordered_map<std::string_view, Zone> zones;
    std::size_t namesakes = 0;
    for (std::size_t node = 0; node < nodes.facts.size(); ++node) {
        const NodeFacts& facts = nodes.facts[node];
        if (facts.zone.empty()) continue;
        zones[facts.zone].nodes.emplace_back(nodes.ids[node]);
        if (facts.centroid) zones[facts.zone].centroids.emplace_back(nodes.ids[node]);
        if (facts.zone == detail::plain_id(nodes.ids[node])) ++namesakes;
    }
    if (zones.empty()) return {};
    // Travel models give a centroid its zone's id. Where most zones show that custom, it holds for all of them.
    const bool by_id = 2 * namesakes > zones.size();
    return [zones = std::move(zones), by_id, &network](const detail::Table& table, detail::Field field) {
        const std::string name = detail::plain_id(table.text(field));
        const auto zone = zones.find(name);
        const bool has_centroid = zone != zones.end() && !zone->second.centroids.empty();
        if (const auto namesake = network.known_node(name); namesake && by_id && !has_centroid) return *namesake;
        if (zone == zones.end()) table.refuse(field, "no node is in zone " + detail::quote(name) + ".");
        const auto& candidates = has_centroid ? zone->second.centroids : zone->second.nodes;
        if (candidates.size() > 1) {
            table.refuse(field, "zone " + detail::quote(name) + " has " + detail::count_of(candidates.size(), "node") +
                                    ". Give just one of them the node_type centroid.");
        }
        return detail::require_node(table, field, candidates.front(), network);
    };
}

}  // namespace spih::planner
