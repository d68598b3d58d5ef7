// OSMnx, dodgr and others have a row for each direction of a street. Read as two-way, one row would hide damage to
// the other. The headers tell which tool wrote a table, and the rows whether its streets are listed twice.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "spih/detail/io/direction_column.hpp"
#include "spih/detail/io/link_index.hpp"
#include "spih/detail/io/network.hpp"
#include "spih/detail/io/table.hpp"

namespace spih::detail {

struct ArcClues {
    const Table& table;
    std::string_view from_key;
    bool has_oneway = false;
    bool directed = false;  ///< For the rows that do not say.

    [[nodiscard]] bool has(std::string_view key) const { return table.with_key(key).has_value(); }
    [[nodiscard]] bool keyed() const { return from_key == "u" && has("key"); }
    /// An undirected graph of OSMnx's has from and to beside u and v.
    [[nodiscard]] bool from_osmnx() const {
        return keyed() || ((has("osmid") || has("reversed")) && (from_key == "u" || !has("u")));
    }
    [[nodiscard]] bool from_dodgr() const { return has("dweighted") || has("geomnum"); }
    [[nodiscard]] bool from_tntp() const { return from_key == "initnode"; }

    /// Says which column showed that rows are directions of streets, where `key` did not.
    void record() const {
        for (const char* key : {"osmid", "reversed", "dweighted", "geomnum"}) {
            if (!keyed() && has(key)) return table.mean(table.with_key(key), "a sign that each row is one direction");
        }
    }

    /// `paired` of the `two_way` rows are also listed the other way round.
    [[nodiscard]] bool show_arcs(std::size_t paired, std::size_t two_way) const {
        if (table.conventions().two_way_rows) return false;
        if (from_osmnx() && 2 * paired >= two_way) return true;
        return !has_oneway && (from_dodgr() || (paired > 0 && (keyed() || from_tntp())));
    }
};

inline void warn_of_possible_arcs(const ArcClues& clues, std::size_t paired, std::size_t two_way, std::size_t rows) {
    const auto warn = [&](const std::string& sentence) { clues.table.warn("direction", sentence); };
    const bool settled = clues.table.conventions().two_way_rows;
    if (settled && (2 * paired >= two_way || !clues.has_oneway)) return;
    if (2 * paired >= two_way) {
        warn(std::to_string(paired) + " of its " + count_of(two_way, "two-way link") +
             " are also listed the other way round, so damage to one row leaves the other open. If each row is one "
             "direction, pass --directed" +
             (clues.has_oneway ? " --column directed=" : "."));
    } else if (clues.keyed() && !clues.has_oneway) {
        warn(
            "it has u, v and key, but nothing says which links are one-way, so none is. If it came from a directed "
            "graph, pass --directed.");
    } else if (clues.keyed() && two_way < rows) {
        warn(
            "its two-way streets are listed once, as in an undirected graph, whose u and v need not run the way of a "
            "one-way street. They were taken to. Export the directed graph, or pass --column directed= to make every "
            "link two-way.");
    }
}

/// Makes the rows one-way if they are known to be arcs, and returns whether they are. If they only may be, it warns.
inline bool settle_arcs(const ArcClues& clues, const Network& network, std::vector<Way>& ways) {
    const auto two_way = static_cast<std::size_t>(std::count(ways.begin(), ways.end(), Way::both));
    if (two_way == 0) return false;
    // With no clue in the header, it takes half of the rows in pairs, and so a quarter that repeat an earlier one.
    const bool has_clue = clues.from_osmnx() || clues.from_dodgr() || clues.from_tntp();
    if (!has_clue && 4 * most_repeated_links(network) < two_way) return false;
    const Conventions& conventions = clues.table.conventions();
    const bool all_arcs = clues.keyed() && conventions.keyed_rows_are_arcs && !conventions.two_way_rows;
    const std::vector<bool> twice = LinkIndex(network).mirrored([&](EdgeId link) { return ways[link] == Way::both; });
    const auto paired = static_cast<std::size_t>(std::count(twice.begin(), twice.end(), true));
    if (!clues.show_arcs(paired, two_way)) {
        if (!all_arcs || (clues.has_oneway && !clues.directed)) {
            warn_of_possible_arcs(clues, paired, two_way, ways.size());
            return false;
        }
        if (!clues.directed) {
            clues.table.warn("direction",
                             "it has u, v and key, so each row was read as one-way, though none has a row back. If "
                             "each is a whole street, pass directed=False.");
        }
    }
    for (EdgeId link = 0; link < ways.size(); ++link) {
        if (ways[link] == Way::both && (all_arcs || !clues.has_oneway || twice[link])) ways[link] = Way::forward;
    }
    clues.record();
    clues.table.note("it has a row for each direction of a street, so each such row is one-way.");
    return true;
}

}  // namespace spih::detail
