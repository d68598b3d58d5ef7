// What is known of nodes apart from their links: where they are, which are end-only, and their zones.
#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "spih/detail/io/network.hpp"
#include "spih/detail/io/pairs.hpp"
#include "spih/detail/io/table.hpp"
#include "spih/detail/io/wkt.hpp"

namespace spih::detail {

/// The one spelling that is kept for longitude and latitude on WGS 84.
inline constexpr const char* longitude_latitude = "EPSG:4326";

struct NodeFacts {
    std::optional<Point> position;
    std::optional<bool> end_only;
    std::string zone;
    std::string name;
    bool centroid = false;
};

struct NodeList {
    Names ids;
    std::vector<NodeFacts> facts;
    std::string crs;               ///< Empty if the nodes' file does not say.
    bool zones_are_apart = false;  ///< The format numbers zones apart from nodes, as GMNS does.

    /// Adds a table's rows. What the list knows already stands, so that `--nodes` overrules the network's own file.
    /// Without `for_map`, coordinates are left unread, and a node may be listed again.
    void read(Table& table, bool for_map = true);

    [[nodiscard]] std::optional<Point> position(std::string_view id) const {
        const auto node = find_id(ids, id);
        return node ? facts[*node].position : std::nullopt;
    }
};

[[nodiscard]] inline double read_coordinate(Table& table, Field field) {
    const double value = table.number(field);
    if (std::isinf(value)) table.refuse(field, "it must be finite.");
    return value;
}

/// The first `earlier` nodes are from another file, which may write the same id another way.
[[nodiscard]] inline NodeFacts& facts_for(NodeList& nodes, std::string_view id, std::size_t earlier) {
    const auto known = earlier > 0 ? find_id(nodes.ids, id) : std::nullopt;
    if (known && *known < earlier) return nodes.facts[*known];
    const auto [node, is_new] = nodes.ids.insert(id);
    return is_new ? nodes.facts.emplace_back() : nodes.facts[node];
}

struct ZoneMembers {
    std::vector<std::string_view> nodes;
    std::vector<std::string_view> centroids;
};

/// The first column with one of these keys. It only labels the report, so a second one is no error.
[[nodiscard]] inline Field find_label(const Table& table, std::string_view keys) {
    for (std::size_t field = 0; field < table.header().size(); ++field) {
        if (is_among(header_key(table.header()[field]), keys)) return field;
    }
    return {};
}

inline void NodeList::read(Table& table, bool for_map) {
    const Field id = table.require(column::node_id);
    const bool located = for_map && (table.find(column::x) || table.find(column::y));
    const Field x = located ? table.require(column::x) : Field{};
    const Field y = located ? table.require(column::y) : Field{};
    const Field end_only = table.find(column::end_only);
    const Field zone = table.find(column::zone);
    const Field type = table.find(column::node_type);
    const Field name = find_label(table, "name");
    const Field is_centroid = table.find(column::is_centroid);
    if (crs.empty() && header_key(table.heading(y)).starts_with("lat")) crs = longitude_latitude;

    const std::size_t earlier = ids.size();
    for (Names seen; table.next();) {
        if (!seen.insert(table.text(id)).second && for_map)
            table.refuse(id, "the id " + quote(table.cell(id)) + " is on an earlier row too.");
        NodeFacts& node = facts_for(*this, table.cell(id), earlier);
        if (!node.position && (table.has_value(x) || table.has_value(y)))
            node.position = Point{read_coordinate(table, x), read_coordinate(table, y)};
        if (!node.end_only && table.has_value(end_only)) node.end_only = table.flag(end_only, false);
        if (node.zone.empty() && table.has_value(zone)) node.zone = plain_id(trim(table.cell(zone)));
        if (node.name.empty()) node.name = table.cell(name);
        node.centroid = node.centroid || lower_case(table.cell(type)) == "centroid" ||
                        is_among(lower_case(table.cell(is_centroid)), "1 1.0 true t yes");
    }
}

/// Finds the node at which a zone's trips start and end. Empty if no node has a zone. It refers to its arguments.
[[nodiscard]] inline ZoneNode zone_nodes(const NodeList& nodes, Network& network) {
    std::unordered_map<std::string_view, ZoneMembers> zones;
    std::size_t namesakes = 0;
    for (std::size_t node = 0; node < nodes.facts.size(); ++node) {
        const NodeFacts& facts = nodes.facts[node];
        if (facts.zone.empty()) continue;
        zones[facts.zone].nodes.emplace_back(nodes.ids[node]);
        if (facts.centroid) zones[facts.zone].centroids.emplace_back(nodes.ids[node]);
        if (facts.zone == plain_id(nodes.ids[node])) ++namesakes;
    }
    if (zones.empty()) return {};
    // Travel models give a centroid its zone's id. Where most zones show that custom, it holds for all of them.
    const bool by_id = 2 * namesakes > zones.size();
    return [zones = std::move(zones), by_id, &network](const Table& table, Field field) {
        const std::string name = plain_id(table.text(field));
        const auto zone = zones.find(name);
        const bool has_centroid = zone != zones.end() && !zone->second.centroids.empty();
        if (const auto namesake = network.known_node(name); namesake && by_id && !has_centroid) return *namesake;
        if (zone == zones.end()) table.refuse(field, "no node is in zone " + quote(name) + ".");
        const auto& candidates = has_centroid ? zone->second.centroids : zone->second.nodes;
        if (candidates.size() > 1) {
            table.refuse(field, "zone " + quote(name) + " has " + count_of(candidates.size(), "node") +
                                    ". Give just one of them the node_type centroid.");
        }
        return require_node(table, field, candidates.front(), network);
    };
}

}  // namespace spih::detail
