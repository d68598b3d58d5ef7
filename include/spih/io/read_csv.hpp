// Reads a problem from the two CSV files that the command takes. docs/input.md describes them.
#pragma once

#include <cstddef>
#include <filesystem>
#include <istream>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "spih/detail/io/csv.hpp"
#include "spih/detail/io/links.hpp"
#include "spih/detail/io/pairs.hpp"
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

inline void read_end_only(TextFile file, Network& network, Reading& reading) {
    CsvTable table(std::move(file), role::nodes, reading);
    const Field id = table.require(column::node_id);
    const Field end_only = table.find(column::end_only);
    while (table.next()) {
        const std::optional<NodeId> known = network.find_node(table.text(id));
        const NodeId node = known ? *known : network.nodes.insert(table.text(id)).first;
        if (table.flag(end_only, false)) network.end_only.push_back(node);
    }
}

[[nodiscard]] inline NamedProblem parse_csv(TextFile edges, TextFile pairs, const CsvOptions& options = {}) {
    return read_for_caller([&](Reading& reading) {
        reading.choices = choices_of(options);
        Network network;
        CsvTable edge_table(std::move(edges), role::network, reading);
        LinkReader links(edge_table, network, options.directed);
        if (!network.priced) edge_table.refuse_missing("upgraded_length");
        read_links(edge_table, links, network);
        if (options.nodes != nullptr) read_end_only(Source(*options.nodes).read("nodes"), network, reading);

        CsvTable pair_table(std::move(pairs), role::pairs, reading);
        Trips trips = read_trips(pair_table, network, /*require_bounds=*/true);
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
