// What is known of nodes apart from their links: where they are, which are end-only, and their zones.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "spih/detail/io/network.hpp"
#include "spih/detail/io/pairs.hpp"
#include "spih/detail/io/table.hpp"
#include "support/dataset.hpp"

namespace spih::planner {

struct NodeFacts {
    std::optional<Point> position;
    std::optional<bool> end_only;
    std::string zone;
    std::string name;
    bool centroid = false;
};

/// The first column with one of these keys. It only labels the report, so a second one is no error.
[[nodiscard]] detail::Field find_label(const detail::Table& table, std::string_view keys);

struct NodeList {
    Names ids;
    std::vector<NodeFacts> facts;
    std::string crs;               ///< Empty if the nodes' file does not say.
    bool zones_are_apart = false;  ///< The format numbers zones apart from nodes, as GMNS does.

    /// Adds a table's rows. What the list knows already stands, so that `--nodes` overrules the network's own file.
    void read(detail::Table& table);

    [[nodiscard]] std::optional<Point> position(std::string_view id) const {
        const auto node = detail::find_id(ids, id);
        return node ? facts[*node].position : std::nullopt;
    }
};

/// Finds the node at which a zone's trips start and end. Empty if no node has a zone. It refers to its arguments.
[[nodiscard]] detail::ZoneNode zone_nodes(const NodeList& nodes, detail::Network& network);

}  // namespace spih::planner
