// From a table of pairs to trips. Every reader comes through here, whatever held the table.
#pragma once

#include <memory>
#include <utility>

#include "spih/detail/io/matrix.hpp"
#include "spih/detail/io/nodes.hpp"
#include "spih/detail/io/pairs.hpp"

namespace spih::detail {

/// What the bounds measure. That bears on the choice of lengths, so the pairs are opened before the links are read.
[[nodiscard]] inline Quantity quantity_of_bounds(Table& pairs) {
    return pairs.unit(pairs.find(column::bound), true).quantity;
}

[[nodiscard]] inline Trips read_pairs(std::unique_ptr<Table> pairs, Network& network, const NodeList& nodes,
                                      bool require_bounds, Reading& reading) {
    const std::unique_ptr<Table> table = as_list_of_trips(std::move(pairs), network, nodes, reading);
    const ZoneNode zone_node = zone_nodes(nodes, network);
    Trips trips = read_trips(*table, network, require_bounds, zone_node, reading.wants_penalties);
    if (nodes.zones_are_apart && !zone_node && !table->offers(column::source)) {
        table->warn("zones",
                    "no node has a zone_id, so each zone was taken for the node with the same id. If that is not "
                    "its place, give each zone a node in the column zone_id of node.csv.");
    }
    return trips;
}

}  // namespace spih::detail
