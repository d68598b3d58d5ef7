// Reads a problem from the two CSV files that the command takes. docs/input.md describes them.
#pragma once

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "spih/detail/io/csv.hpp"
#include "spih/detail/io/encoding.hpp"
#include "spih/detail/io/links.hpp"
#include "spih/detail/io/pairs.hpp"
#include "spih/io/input_error.hpp"
#include "spih/io/names.hpp"

namespace spih {

struct CsvOptions {
    bool directed = false;  ///< Edges are one-way, unless their `directed` cell says otherwise.
};

namespace detail {

[[nodiscard]] inline NamedProblem parse_csv(TextFile edges, TextFile pairs, const CsvOptions& options = {}) {
    Reading reading;
    Network network;
    CsvTable edge_table(std::move(edges), role::network, reading);
    LinkReader links(edge_table, network, options.directed);
    const Field length = edge_table.require(column::length);
    if (!network.priced) edge_table.refuse_missing("upgraded_length");
    while (edge_table.next()) links.add_row(edge_table.amount(length));
    links.finish();

    CsvTable pair_table(std::move(pairs), role::pairs, reading);
    Trips trips = read_trips(pair_table, network, /*require_bounds=*/true);
    NamedProblem named = assemble(std::move(network));
    add_trips(named, std::move(trips));
    return named;
}

}  // namespace detail

/// `edges` has `from,to,length,upgraded_length,cost`, and `pairs` has `source,target,bound`. Throws `InputError`.
[[nodiscard]] inline NamedProblem read_csv(const std::filesystem::path& edges, const std::filesystem::path& pairs,
                                           const CsvOptions& options = {}) {
    std::vector<std::string> notes;
    detail::TextFile edge_file = detail::read_text(edges, notes);
    return detail::parse_csv(std::move(edge_file), detail::read_text(pairs, notes), options);
}

}  // namespace spih
