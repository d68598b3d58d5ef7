// Reads the two formats that road networks are published in for research. They hold no damage, so each edge is a
// project of its own that cannot change, until `set_lengths` and `set_cost` say otherwise.
#pragma once

#include <utility>

#include "spih/detail/io/dimacs.hpp"
#include "spih/detail/io/pairs.hpp"
#include "spih/detail/io/read_links.hpp"
#include "spih/detail/io/source.hpp"
#include "spih/detail/io/tntp.hpp"
#include "spih/io/input_error.hpp"
#include "spih/io/names.hpp"

namespace spih {
namespace detail {

[[nodiscard]] inline NamedProblem read_tntp_files(const Source& links, const Source* demand) {
    return read_for_caller([&](Reading& reading) {
        Network network = read_links(open_tntp(links.read("network"), reading));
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
        return detail::assemble(detail::read_links(detail::open_dimacs(graph.read("graph"), reading)));
    });
}

}  // namespace spih
