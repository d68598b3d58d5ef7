// Which column of a network holds its lengths, and in what unit.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "spih/detail/io/length_column.hpp"
#include "spih/detail/io/table.hpp"
#include "spih/detail/io/units.hpp"

namespace spih::detail {

/// What bears on the choice, beside the table itself.
struct LengthClues {
    Quantity bounds = Quantity::unknown;  ///< As the header of the bounds has it.
    Unit length_unit{};                   ///< Of the column `length`, where the format states it.
    bool optional_length = false;         ///< The format lets a link go without, to be measured.
};

struct LengthChoice {
    Field field{};  ///< Empty if the lengths are to be measured.
    /// Better columns that the first row leaves empty. They may be passed over only if every row does.
    std::vector<Field> passed_over{};
};

/// A column of this quantity that has none of our names, such as `time_min`, `cost_s`, `km` or `travel_time_ab`.
[[nodiscard]] inline Field column_by_unit(const Table& table, Quantity quantity) {
    for (std::size_t at = 0; at < table.header().size(); ++at) {
        if (unit_of_header(table.heading(at), true).quantity != quantity) continue;
        const std::string stem = split_unit(table.heading(at)).stem;
        const bool alone =
            stem.empty() && is_among(table.key(at), "km kilometers kilometres meters metres miles seconds hours");
        if (alone || column::length.goes_by(stem) || column::travel_time.goes_by(stem) ||
            is_among(stem, "cost duration travel drive drivetime walktime") || reverse_column(table, at)) {
            return at;
        }
    }
    return {};
}

[[nodiscard]] inline Field pgrouting_cost(const Table& table) {
    const Field cost = table.with_key("cost");
    return reverse_column(table, cost) ? cost : Field{};
}

[[nodiscard]] inline Field column_by_name(Table& table, Quantity quantity) {
    if (quantity == Quantity::time) return table.find(column::travel_time);
    // Beside length_m, osm2pgrouting's length is in degrees.
    const Field metres = pgrouting_cost(table) ? table.with_key("lengthm") : Field{};
    return metres ? metres : table.find(column::length);
}

/// Chooses at the table's first row. With `measurable`, that row has a shape or nodes with coordinates.
[[nodiscard]] inline LengthChoice choose_lengths(Table& table, const LengthClues& clues, bool measurable) {
    if (const Field chosen = table.find_chosen(column::length).value_or(std::nullopt))
        return {chosen == table.find(column::geometry) ? Field{} : chosen};

    // A network's own upgraded_length is in the unit of its length, whatever the bounds are.
    const Field upgraded = table.find(column::upgraded_length);
    const Quantity wanted = upgraded ? table.unit(upgraded, false).quantity : clues.bounds;
    const bool time_first = wanted == Quantity::time || (wanted == Quantity::unknown && !upgraded);
    LengthChoice choice;
    for (const Quantity quantity :
         time_first ? std::array{Quantity::time, Quantity::distance} : std::array{Quantity::distance, Quantity::time}) {
        Field field = column_by_name(table, quantity);
        if (!field && quantity == wanted) field = column_by_unit(table, quantity);
        if (!field || field == upgraded) continue;
        if (upgraded || table.has_value(field) || table.has_value(reverse_column(table, field)) ||
            (clues.optional_length && quantity == Quantity::distance)) {
            choice.field = field;
            return choice;
        }
        choice.passed_over.push_back(field);
    }
    choice.field = pgrouting_cost(table);
    for (const Quantity quantity : {Quantity::time, Quantity::distance}) {
        const Field field = column_by_unit(table, quantity);
        if (choice.field || !table.has_value(field)) continue;
        if (measurable) {
            table.warn("columns", "the lengths were measured on the map, though " + table.heading(field) +
                                      " seems to hold them. Pass --column length=" + table.heading(field) +
                                      ", or --column length=geometry.");
            break;
        }
        choice.field = field;
    }
    return choice;
}

/// By the header, and else by the custom of the tool that wrote the table.
[[nodiscard]] inline Unit unit_of_lengths(const Table& table, std::size_t field, const LengthClues& clues) {
    const Unit stated = table.unit(field, true);
    if (stated.size != 0) return stated;
    const std::string& key = table.key(field);
    const bool osmnx = table.with_key("osmid") || (table.with_key("key") && table.with_key("reversed"));
    const bool aequilibrae = table.with_key("anode") && table.with_key("direction");
    if (key == "length" && clues.length_unit.size != 0) return clues.length_unit;
    if ((osmnx && key == "length") || (aequilibrae && key == "distance")) return unit::metres;
    return osmnx && key == "traveltime" ? unit::seconds : stated;
}

}  // namespace spih::detail
