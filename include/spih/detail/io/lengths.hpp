// A network's lengths, row by row: from the column that was chosen, or else measured on the map.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "spih/detail/io/length_choice.hpp"
#include "spih/detail/io/length_column.hpp"
#include "spih/detail/io/link_map.hpp"
#include "spih/detail/io/network.hpp"

namespace spih::detail {

class LengthReader {
public:
    /// Chooses at the table's first row, whose shape has been read.
    LengthReader(Table& table, Network& network, LinkMap& map, const LengthClues& clues);

    /// The current row's length from `from` to `to`, and back.
    [[nodiscard]] std::pair<double, double> read();

    /// Says where the lengths came from, and warns of those that cannot be meant.
    void finish();

private:
    [[nodiscard]] std::optional<double> read_open(LengthColumn& column);
    [[nodiscard]] double measure();
    void fit_measured_to_column();
    void check_times() const;

    Table* table_;
    Network* network_;
    LinkMap* map_;
    bool optional_;
    std::optional<LengthColumn> column_;
    std::optional<LengthColumn> back_column_;
    std::vector<std::pair<Field, InputPlace>> passed_over_;  ///< With the first row, which leaves each empty.
    std::vector<EdgeId> measured_;
    Field distance_;  ///< Beside a column of times.
    std::string first_distance_;
    bool distances_vary_ = false;
};

inline constexpr const char* empty_length =
    "the cell is empty. Fill it, or choose another column with --column length=HEADER.";

inline LengthReader::LengthReader(Table& table, Network& network, LinkMap& map, const LengthClues& clues)
    : table_(&table), network_(&network), map_(&map), optional_(clues.optional_length) {
    const LengthChoice choice = choose_lengths(table, clues, map.measurable());
    for (const Field field : choice.passed_over) passed_over_.emplace_back(field, table.place(field));
    if (!choice.field) return;
    const Unit unit = unit_of_lengths(table, *choice.field, clues);
    column_ = LengthColumn::defining(table, choice.field, unit, network.scale);
    if (const Field back = reverse_column(table, choice.field)) {
        back_column_ = LengthColumn::defining(table, back, unit, network.scale);
        table.mean(back, "the length of the way back");
    }
    table.mean(choice.field, "length");
    network.scale.source = table.heading(choice.field);
    if (unit.quantity != Quantity::time) return;
    optional_ = false;
    distance_ = table.with_key(table.with_key("length") ? "length" : "distance");
    first_distance_ = table.cell(distance_);
}

inline std::pair<double, double> LengthReader::read() {
    for (const auto& [field, first_row] : passed_over_) {
        if (table_->has_value(field)) throw InputError(first_row, empty_length);
    }
    if (distance_ && !distances_vary_) distances_vary_ = table_->cell(distance_) != first_distance_;
    if (column_ && back_column_) {
        // The reader of directions closes a way whose cost is negative. Here it takes the length of the other.
        const std::optional<double> there = read_open(*column_);
        const std::optional<double> back = read_open(*back_column_);
        if (!there && !back && !column_->has_value()) table_->refuse(column_->field(), empty_length);
        const double either = there.value_or(back.value_or(infinity<double>));
        return {either, back.value_or(either)};
    }
    const bool measures = !column_ || (optional_ && !column_->has_value());
    if (!measures && !table_->has(column_->field())) table_->refuse(column_->field(), empty_length);
    const double length = measures ? measure() : column_->read();
    return {length, length};
}

inline void LengthReader::finish() {
    if (measured_.size() == network_->links.size()) {
        network_->scale.unit = map_->unit();
        network_->scale.source = "the geometry";
        const std::string unit(network_->scale.unit.name);
        table_->note(unit.empty()
                         ? "lengths are measured along the geometry, as on a plane. If it is in degrees, pass --crs."
                         : "lengths are measured along the geometry, in " + unit + ".");
        return;
    }
    if (!network_->priced || network_->scale.source != "length")
        table_->note("lengths are from the column " + network_->scale.source + ".");
    if (!measured_.empty()) fit_measured_to_column();
    if (network_->scale.unit.quantity == Quantity::time) check_times();
}

inline std::optional<double> LengthReader::read_open(LengthColumn& column) {
    if (!column.has_value() || table_->cell(column.field()).starts_with('-')) return std::nullopt;
    return column.read();
}

inline double LengthReader::measure() {
    if (!map_->measurable()) {
        if (column_) table_->refuse(column_->field(), empty_length);
        if (!passed_over_.empty()) throw InputError(passed_over_.back().second, "the cell is empty.");
        if (table_->row() == 1)
            table_->refuse_missing("length", "Nor is there a travel time, a geometry, or coordinates from --nodes. ");
        table_->refuse({}, "the link has no length, and no geometry to measure.");
    }
    const double length = map_->measure();
    if (!column_ && measured_.empty()) network_->scale = {map_->unit(), "the geometry"};
    measured_.push_back(static_cast<EdgeId>(network_->links.size()));
    return length;
}

inline void LengthReader::fit_measured_to_column() {
    const Unit from = map_->unit();
    const Unit& to = network_->scale.unit;
    const bool known = from.size != 0 && to.size != 0;
    for (const EdgeId id : measured_) {
        Link& link = network_->links[id];
        const double length = known ? link.length * from.size / to.size : link.length;
        link.upgraded_length = link.can_change() ? (std::min)(link.upgraded_length, length) : length;
        link.length = length;
    }
    const std::string sentence = network_->scale.source + " is missing for " + count_of(measured_.size(), "link") +
                                 ", measured along the geometry instead";
    if (known) return table_->note(sentence + ", in " + std::string(to.name) + ".");
    table_->warn("units",
                 sentence + ". The two may differ in unit. Fill the cells, or give crs and long_length in config.csv.");
}

inline void LengthReader::check_times() const {
    constexpr std::size_t too_many_for_chance = 10;
    const std::vector<Link>& links = network_->links;
    const auto count = [&](double length) {
        return static_cast<std::size_t>(
            std::count_if(links.begin(), links.end(), [&](const auto& link) { return link.length == length; }));
    };
    const std::string advice = ". If these are not real times, choose other lengths with --column length=HEADER.";
    if (const std::size_t zeros = count(0); 2 * zeros >= links.size()) {
        table_->warn("units", network_->scale.source + " is 0 for " + std::to_string(zeros) + " of " +
                                  count_of(links.size(), "link") + advice);
    } else if (count(links.front().length) == links.size() &&
               (distances_vary_ || links.size() >= too_many_for_chance)) {
        table_->warn("units",
                     network_->scale.source + " is " + number_text(links.front().length) + " for every link" + advice);
    }
}

}  // namespace spih::detail
