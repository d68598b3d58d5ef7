// Reads a problem from the two CSV files that the command takes. docs/input.md describes them.
#pragma once

#include <cstddef>
#include <filesystem>
#include <istream>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "spih/detail/io/csv.hpp"
#include "spih/detail/io/pieces.hpp"
#include "spih/detail/io/read_links.hpp"
#include "spih/detail/io/read_pairs.hpp"
#include "spih/detail/io/source.hpp"
#include "spih/io/input_error.hpp"
#include "spih/io/names.hpp"

namespace spih {

struct CsvOptions {
    bool directed = false;  ///< Edges are one-way, unless their `directed` cell says otherwise.
    /// Headers for columns that have other names, as in `{{"length", "minutes"}}`. An empty one says there is none.
    /// To name a column of one table only, write `network.id`, `pairs.id` or `nodes.id`.
    std::vector<std::pair<std::string, std::string>> columns{};
    /// A table with `id,end_only`. It may also list nodes that no edge touches.
    std::istream* nodes = nullptr;
};

namespace detail {

[[nodiscard]] inline std::vector<ColumnChoice> choices_of(const CsvOptions& options) {
    std::vector<ColumnChoice> choices;
    for (const auto& [name, header] : options.columns) {
        const std::size_t dot = name.find('.');
        choices.push_back({dot == std::string::npos ? "" : name.substr(0, dot), name.substr(dot + 1), header});
    }
    return choices;
}

[[nodiscard]] inline NamedProblem parse_csv(TextFile edges, TextFile pairs, const CsvOptions& options = {}) {
    return read_for_caller([&](Reading& reading) {
        reading.choices = choices_of(options);
        auto pair_table = std::make_unique<CsvTable>(std::move(pairs), role::pairs, reading);
        NodeList nodes;
        if (options.nodes != nullptr) {
            CsvTable node_table(Source(*options.nodes).read("nodes"), role::nodes, reading);
            nodes.read(node_table, /*for_map=*/false);
        }
        const LinkSource links{.table = std::make_unique<CsvTable>(std::move(edges), role::network, reading),
                               .directed = options.directed,
                               .lengths = {.bounds = quantity_of_bounds(*pair_table)}};
        Network network = read_links(links, nodes);
        Trips trips = read_pairs(std::move(pair_table), network, nodes, /*require_bounds=*/true, reading);
        check_pieces(network, trips, links.table->name(), reading);
        for (const ColumnChoice& choice : reading.choices) {
            if (choice.used || choice.header.empty()) continue;
            throw InputError({"CsvOptions::columns"}, "no table that " + quote(choice.name) +
                                                          " is read from has a column " + quote(choice.header) + ".");
        }
        NamedProblem named = assemble(std::move(network));
        add_trips(named, std::move(trips));
        return named;
    });
}

}  // namespace detail

/// `edges` has `from,to,length,upgraded_length,cost`, and `pairs` has `source,target,bound`. Throws `InputError`.
[[nodiscard]] inline NamedProblem read_csv(const std::filesystem::path& edges, const std::filesystem::path& pairs,
                                           const CsvOptions& options = {}) {
    detail::TextFile edge_file = detail::Source(edges).read("edges");
    return detail::parse_csv(std::move(edge_file), detail::Source(pairs).read("pairs"), options);
}

/// The same from streams, which errors call `edges` and `pairs`.
[[nodiscard]] inline NamedProblem read_csv(std::istream& edges, std::istream& pairs, const CsvOptions& options = {}) {
    detail::TextFile edge_file = detail::Source(edges).read("edges");
    return detail::parse_csv(std::move(edge_file), detail::Source(pairs).read("pairs"), options);
}

}  // namespace spih
