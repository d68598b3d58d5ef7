// From a table of links to a network. Every reader comes through here, whatever held the table.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "spih/detail/io/lengths.hpp"
#include "spih/detail/io/link_map.hpp"
#include "spih/detail/io/link_uses.hpp"
#include "spih/detail/io/links.hpp"
#include "spih/detail/io/nodes.hpp"

namespace spih::detail {

/// A network's links, and what its format says of all of them.
struct LinkSource {
    std::unique_ptr<Table> table{};
    bool directed = false;  ///< For the rows that do not say.
    std::string crs{};
    std::uint64_t node_count = 0;  ///< As a header claims it.
    std::uint64_t first_through_node = 0;
    bool ids_by_position = false;  ///< The column `id` only counts the rows, from 0.
    LengthClues lengths{};
    /// The current row's well-known text, where another file holds it. If that one is missing, it fills in why.
    std::function<std::string_view(std::string& fault)> outside_geometry{};
    /// Called once the links are read, if nothing in the table said which of them are one-way.
    std::function<void(const Network&)> if_no_directions{};
    bool upgrades_follow = false;  ///< Another table will say which links can change.
};

/// A cost with nothing to buy is more likely a misnamed column than a network that cannot change.
inline void check_something_can_change(Table& table, const Network& network) {
    if (network.priced) return;
    if (table.find(column::upgraded_length)) return;
    if (!reverse_column(table, table.with_key("cost")) && table.find(column::cost))
        table.refuse_missing("upgraded_length", "Or list the links that can change with --upgrades. ");
    table.note("no link can change: it has no upgraded_length and cost, and there is no --upgrades.");
}

inline void apply_node_numbers(const LinkSource& source, const NodeList& nodes, Network& network) {
    if (source.node_count == 0 && source.first_through_node == 0) return;
    network.numbered_nodes = source.node_count;
    for (NodeId node = 0; node < network.nodes.size(); ++node) {
        const std::uint64_t number = parse_count(network.nodes[node]).value_or(0);
        if (number > source.node_count) network.numbered_nodes = 0;
        const auto listed = nodes.ids.find(network.nodes[node]);
        const bool overruled = listed && nodes.facts[*listed].end_only.has_value();
        if (number < source.first_through_node && number > 0 && !overruled) network.end_only.push_back(node);
    }
}

inline void add_listed_nodes(const NodeList& nodes, Network& network) {
    for (std::size_t listed = 0; listed < nodes.facts.size(); ++listed) {
        const std::optional<NodeId> known = network.known_node(nodes.ids[listed]);
        const NodeId node = known ? *known : network.nodes.insert(nodes.ids[listed]).first;
        if (nodes.facts[listed].end_only.value_or(false)) network.end_only.push_back(node);
    }
}

/// Fills an empty network. The listed nodes that no link touches come last.
inline void read_links(const LinkSource& source, const NodeList& nodes, LinkMap& map, Network& network) {
    Table& table = *source.table;
    const bool named_ends = !map.gives_ends();
    LinkUses uses(table);
    LinkReader links(table, network, source.directed, named_ends, source.upgrades_follow);
    if (source.ids_by_position) network.positional_ids = "features' own ids, which count from 0";
    std::optional<LengthReader> lengths;
    while (table.next()) {
        if (named_ends) links.read_ends();
        map.read_row(links.from_column(), links.to_column());
        if (!named_ends) links.set_ends(map.ends());
        if (!lengths) lengths.emplace(table, network, map, source.lengths);
        const auto [length, back_length] = lengths->read();
        links.add_row(length, back_length);
        uses.read_row();
    }
    if (lengths) lengths->finish();
    map.finish(links.finish());
    if (source.if_no_directions && !links.states_directions()) source.if_no_directions(network);
    if (!source.upgrades_follow) check_something_can_change(table, network);
    apply_node_numbers(source, nodes, network);
    add_listed_nodes(nodes, network);
    uses.finish(network, nodes);
}

/// With no map.
[[nodiscard]] inline Network read_links(const LinkSource& source, const NodeList& nodes = {}) {
    Network network;
    LinkMap no_map;
    read_links(source, nodes, no_map, network);
    return network;
}

}  // namespace spih::detail
