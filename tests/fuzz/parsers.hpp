// Runs any bytes through a parser that we wrote. An input error is a right answer; any other exception is a fault.
#pragma once

#include <cmath>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/dimacs.hpp"
#include "spih/detail/io/tntp.hpp"
#include "spih/detail/io/wkb.hpp"
#include "spih/io/read_csv.hpp"

namespace spih::fuzz {

using namespace detail;

inline void require(bool holds, const char* claim) {
    if (!holds) throw std::logic_error(claim);
}

/// One input holds several files, with a form feed between them.
inline TextFile take_file(std::string_view& bytes, Reading& reading) {
    TextFile file = decode("file", std::string(take_until(bytes, '\f')), reading.notes);
    require(valid_utf8_size(file.text) == file.text.size(), "decoded text is UTF-8");
    return file;
}

inline void read_coordinates(Table& table) {
    while (table.next()) {
        for (const KnownColumn& axis : {column::x, column::y}) {
            const double value = table.number(table.require(axis));
            require(parse_number(number_text(value)) == value, "a number reads back as itself");
        }
    }
}

/// Edges, then pairs.
inline void csv(std::string_view bytes) {
    Reading reading;
    TextFile edges = take_file(bytes, reading);
    if (edges.text.size() < limits::line_bytes / 4) {
        const std::string row = escape_csv_cell(edges.text) + ",next";
        std::vector<std::string_view> cells;
        CsvSplitter splitter(row, ',');
        require(splitter.split(cells) == nullptr && cells.size() == 2 && trim(cells[0]) == trim(edges.text),
                "an escaped cell reads back as itself");
    }
    const NamedProblem named = parse_csv(std::move(edges), take_file(bytes, reading));
    require(named.edges.size() == named.problem.edges().size(), "each edge has a name");
    require(named.projects.size() == named.problem.project_costs().size(), "each project has a name");
    require(named.pairs.size() == named.problem.pairs().size(), "each pair has a name");
}

/// Links, then trips, then nodes.
inline void tntp(std::string_view bytes) {
    Reading reading;
    Network network = read_links(open_tntp(take_file(bytes, reading), reading));
    TntpTrips trips(take_file(bytes, reading), reading);
    require(read_trips(trips, network, false).list.size() <= trips.row(), "an entry gives at most one pair");
    TntpTable nodes(take_file(bytes, reading), role::nodes, reading);
    read_coordinates(nodes);
}

/// Arcs, then coordinates.
inline void dimacs(std::string_view bytes) {
    Reading reading;
    const LinkSource arcs = open_dimacs(take_file(bytes, reading), reading);
    require(assemble(read_links(arcs)).nodes.size() <= arcs.node_count, "the nodes are among those claimed");
    DimacsTable nodes(take_file(bytes, reading), role::nodes, reading);
    read_coordinates(nodes);
}

inline void wkt(std::string_view bytes) {
    (void)srid_of(bytes);
    for (const Line& part : parse_shape(bytes).value_or(std::vector<Line>{})) {
        require(part.size() >= 2, "a line has two points");
        for (const Point& point : part) require(std::isfinite(point.x) && std::isfinite(point.y), "a point is finite");
    }
}

using Parser = void (*)(std::string_view);

inline Parser parser_named(std::string_view name) {
    if (name == "csv") return csv;
    if (name == "tntp") return tntp;
    if (name == "dimacs") return dimacs;
    if (name == "wkt") return wkt;
    throw std::invalid_argument("set SPIH_PARSER to csv, tntp, dimacs, wkt or cells.");
}

/// Whether the parser accepted the input.
inline bool run(Parser parser, std::string_view bytes) {
    try {
        parser(bytes);
        return true;
    } catch (const InputError& error) {
        const std::string_view message = error.what();
        require(message.starts_with("file") && valid_utf8_size(message) == message.size(),
                "a message names its file, in UTF-8");
        return false;
    }
}

}  // namespace spih::fuzz
