#include "input/matrix.hpp"

#include <array>
#include <string>
#include <utility>

namespace spih::planner {
namespace {

/// The heading of a pivot table's last row and column.
bool is_total(std::string_view label, const detail::Network& network) {
    return detail::is_among(detail::header_key(label), "total totals grandtotal sum all") && !network.known_node(label);
}

/// Each cell that holds a volume is a row.
class MatrixTable : public detail::Table {
public:
    MatrixTable(std::unique_ptr<detail::Table> square, const detail::Network& network, detail::Reading& reading)
        : Table(square->name(), detail::role::pairs, reading),
          square_(std::move(square)),
          network_(&network),
          column_(square_->header().size()) {
        set_header(std::array{"origin zone", "destination zone", "weight"});
        note("it is a square table: rows are origins, columns are destinations, and cells are weights.");
    }

    [[nodiscard]] InputPlace place(detail::Field field) const override {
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
            volume_ = detail::number_text(square_->finite_amount(column_));
            cells() = {square_->text(0), destination, volume_};
            return true;
        }
    }

    std::unique_ptr<detail::Table> square_;
    const detail::Network* network_;
    std::size_t column_;
    std::string volume_;
};

bool is_square(const detail::Table& table, Roads& roads) {
    Names zones;
    for (const NodeFacts& node : roads.nodes.facts) zones.insert(node.zone);
    std::size_t places = 0;
    std::size_t others = 0;
    for (std::size_t at = 1; at < table.header().size(); ++at) {
        const std::string& label = table.header()[at];
        if (label.empty() || is_total(label, roads.network)) continue;
        ++(zones.find(detail::plain_id(label)) || roads.network.find_node(label) ? places : others);
    }
    // A node may be called d or v, which are names of the column target too.
    const bool has_target = table.offers(detail::column::target) || table.offers(detail::column::target_zone);
    return has_target ? places >= 2 && others == 0 : places > others;
}

}  // namespace

std::unique_ptr<detail::Table> as_list_of_trips(std::unique_ptr<detail::Table> table, Roads& roads,
                                                detail::Reading& reading) {
    if (!is_square(*table, roads)) return table;
    return std::make_unique<MatrixTable>(std::move(table), roads.network, reading);
}

}  // namespace spih::planner
