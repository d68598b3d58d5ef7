// The formats of the 9th DIMACS Challenge: a .gr file of one-way arcs, and a .co file of node coordinates.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/line_table.hpp"
#include "spih/detail/io/read_links.hpp"

namespace spih::detail {

/// Arcs in the role of the network, and coordinates in the role of the nodes.
class DimacsTable : public LineTable {
public:
    DimacsTable(TextFile file, const Role& role, Reading& reading)
        : LineTable(std::move(file), role, reading), arcs_(role.name == role::network.name) {
        const std::vector<std::string_view>& words = cells();
        const bool fits =
            read_words() && words.size() == (arcs_ ? 4 : 5) && words[0] == "p" && words[1] == (arcs_ ? "sp" : "aux");
        if (!fits)
            refuse({}, arcs_ ? "a DIMACS graph starts with \"p sp NODES ARCS\"."
                             : "DIMACS coordinates start with \"p aux sp co NODES\".");
        node_count_ = claimed_count(words[arcs_ ? 2 : 4], "the number of nodes");
        row_count_ = arcs_ ? claimed_count(words[3], "the number of arcs") : node_count_;
        set_header(arcs_ ? std::array{"from", "to", "length"} : std::array{"id", "x", "y"});
    }

    [[nodiscard]] std::uint64_t node_count() const { return node_count_; }

private:
    bool read_row() final {
        if (!read_words()) {
            require_rows(row_count_, arcs_ ? "arc" : "node");
            return false;
        }
        if (cells().size() != 4 || cells().front() != (arcs_ ? "a" : "v")) {
            refuse({}, arcs_ ? "the line is not \"a FROM TO LENGTH\"." : "the line is not \"v NODE X Y\".");
        }
        cells().erase(cells().begin());
        require_node(0);
        if (arcs_) require_node(1);
        return true;
    }

    /// Skips comments.
    bool read_words() {
        std::string_view line = next_line();
        while (line.starts_with('c')) line = next_line();
        split_words(line, cells());
        return !line.empty();
    }

    void require_node(std::size_t field) {
        const std::uint64_t node = node_number(field);
        if (node >= 1 && node <= node_count_) return;
        refuse(field, "node " + std::to_string(node) + " is not among the header's nodes, 1 to " +
                          std::to_string(node_count_) + ".");
    }

    bool arcs_;
    std::uint64_t node_count_ = 0;
    std::uint64_t row_count_ = 0;
};

[[nodiscard]] inline LinkSource open_dimacs(TextFile file, Reading& reading) {
    auto table = std::make_unique<DimacsTable>(std::move(file), role::network, reading);
    const std::uint64_t node_count = table->node_count();
    return {.table = std::move(table), .directed = true, .node_count = node_count};
}

}  // namespace spih::detail
