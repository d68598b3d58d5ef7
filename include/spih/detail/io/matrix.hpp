// A square table of trips, with origins down the side and destinations across the top, read as a list.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "spih/detail/io/network.hpp"
#include "spih/detail/io/nodes.hpp"

namespace spih::detail {

/// The heading of a pivot table's last row and column.
[[nodiscard]] inline bool is_total(std::string_view label, const Network& network) {
    return is_among(header_key(label), "total totals grandtotal sum all") && !network.known_node(label);
}

/// Each cell that holds a volume is a row.
class MatrixTable : public Table {
public:
    MatrixTable(std::unique_ptr<Table> square, const Network& network, Reading& reading)
        : Table(square->name(), role::pairs, reading),
          square_(std::move(square)),
          network_(&network),
          column_(square_->header().size()) {
        set_header(std::array{"origin zone", "destination zone", "weight"});
        note("it is a square table: rows are origins, columns are destinations, and cells are weights.");
    }

    [[nodiscard]] InputPlace place(Field field) const override {
        if (row() == 0) return {name()};
        return square_->place(field == std::size_t{0} ? 0 : column_);
    }

private:
    bool read_row() override {
        for (;;) {
            if (++column_ >= square_->header().size()) {
                if (!square_->next()) return false;
                column_ = 1;
            }
            const std::string& destination = square_->header()[column_];
            if (!square_->has_value(column_) || square_->cell(column_) == "-") continue;
            if (is_total(square_->cell(0), *network_) || is_total(destination, *network_)) continue;
            volume_ = number_text(square_->finite_amount(column_));
            cells() = {square_->text(0), destination, volume_};
            return true;
        }
    }

    std::unique_ptr<Table> square_;
    const Network* network_;
    std::size_t column_;
    std::string volume_;
};

[[nodiscard]] inline bool is_square(const Table& table, Network& network, const NodeList& nodes) {
    Names zones;
    for (const NodeFacts& node : nodes.facts) zones.insert(node.zone);
    std::size_t places = 0;
    std::size_t others = 0;
    for (std::size_t at = 1; at < table.header().size(); ++at) {
        const std::string& label = table.header()[at];
        if (label.empty() || is_total(label, network)) continue;
        ++(zones.find(plain_id(label)) || network.find_node(label) ? places : others);
    }
    // A node may be called d or v, which are names of the column target too.
    const bool has_target = table.offers(column::target) || table.offers(column::target_zone);
    return has_target ? places >= 2 && others == 0 : places > others;
}

/// The table itself, unless its headers are the network's nodes or zones.
[[nodiscard]] inline std::unique_ptr<Table> as_list_of_trips(std::unique_ptr<Table> table, Network& network,
                                                             const NodeList& nodes, Reading& reading) {
    if (!is_square(*table, network, nodes)) return table;
    return std::make_unique<MatrixTable>(std::move(table), network, reading);
}

}  // namespace spih::detail
