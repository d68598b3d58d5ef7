// Reads the two formats that road networks are published in for research. They hold no damage, so each edge is a
// project of its own that cannot change, until `set_lengths` and `set_cost` say otherwise.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "spih/detail/io/dimacs.hpp"
#include "spih/detail/io/links.hpp"
#include "spih/detail/io/pairs.hpp"
#include "spih/detail/io/source.hpp"
#include "spih/detail/io/tntp.hpp"
#include "spih/io/input_error.hpp"
#include "spih/io/names.hpp"

namespace spih {
namespace detail {

/// One-way links between nodes that have numbers, at their travel time if the first link has one.
[[nodiscard]] inline Network read_arcs(Table& table, std::uint64_t node_count, std::uint64_t first_through_node = 0) {
    Network network;
    LinkReader links(table, network, /*directed=*/true);
    Field length;
    while (table.next()) {
        if (!length) length = table.find(column::travel_time);
        if (table.row() == 1 && !table.has(length)) length = table.require(column::length);
        links.add_row(table.amount(length));
    }
    links.finish();
    network.numbered_nodes = node_count;
    for (NodeId node = 0; node < network.nodes.size(); ++node) {
        const std::uint64_t number = parse_count(network.nodes[node]).value_or(0);
        if (number > node_count) network.numbered_nodes = 0;
        if (number > 0 && number < first_through_node) network.end_only.push_back(node);
    }
    return network;
}

[[nodiscard]] inline NamedProblem read_tntp_files(const Source& links, const Source* demand) {
    return read_for_caller([&](Reading& reading) {
        TntpTable table(links.read("network"), role::network, reading);
        Network network = read_arcs(table, table.metadata().nodes, table.metadata().first_through_node);
        Trips trips;
        if (demand != nullptr) {
            TntpTrips trip_table(demand->read("trips"), reading);
            trips = read_trips(trip_table, network, /*require_bounds=*/false);
            for (Trip& trip : trips.list) trip.bound = infinity<double>;
        }
        NamedProblem named = assemble(std::move(network));
        add_trips(named, std::move(trips));
        return named;
    });
}

}  // namespace detail

/// The links of a TNTP network, from a path or a stream. Its zones are end-only. Throws `InputError`.
[[nodiscard]] inline NamedProblem read_tntp(const detail::Source& network) {
    return detail::read_tntp_files(network, nullptr);
}

/// The same, with a pair for each flow between zones. Its weight is the flow, and its bound is infinite.
[[nodiscard]] inline NamedProblem read_tntp(const detail::Source& network, const detail::Source& trips) {
    return detail::read_tntp_files(network, &trips);
}

/// The arcs of a DIMACS .gr file, from a path or a stream. Throws `InputError`.
[[nodiscard]] inline NamedProblem read_dimacs(const detail::Source& graph) {
    return detail::read_for_caller([&](detail::Reading& reading) {
        detail::DimacsTable table(graph.read("graph"), detail::role::network, reading);
        return detail::assemble(detail::read_arcs(table, table.node_count()));
    });
}

}  // namespace spih
