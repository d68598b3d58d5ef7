#include "formats/length_choice.hpp"

#include <array>

#include "spih/detail/io/length_column.hpp"

namespace spih::planner {
namespace {

using detail::Quantity;

/// A column of this quantity that has none of our names, such as `time_min`, `cost_s`, `km` or `travel_time_ab`.
detail::Field column_by_unit(const detail::Table& table, Quantity quantity) {
    for (std::size_t at = 0; at < table.header().size(); ++at) {
        if (detail::unit_of_header(table.heading(at), true).quantity != quantity) continue;
        const std::string stem = detail::split_unit(table.heading(at)).stem;
        const bool alone =
            stem.empty() &&
            detail::is_among(table.key(at), "km kilometers kilometres meters metres miles seconds hours");
        if (alone || detail::column::length.goes_by(stem) || detail::column::travel_time.goes_by(stem) ||
            detail::is_among(stem, "cost duration travel drive drivetime walktime") ||
            detail::reverse_column(table, at)) {
            return at;
        }
    }
    return {};
}

detail::Field pgrouting_cost(const detail::Table& table) {
    const detail::Field cost = table.with_key("cost");
    return detail::reverse_column(table, cost) ? cost : detail::Field{};
}

detail::Field column_by_name(detail::Table& table, Quantity quantity) {
    if (quantity == Quantity::time) return table.find(detail::column::travel_time);
    // Beside length_m, osm2pgrouting's length is in degrees.
    const detail::Field metres = pgrouting_cost(table) ? table.with_key("lengthm") : detail::Field{};
    return metres ? metres : table.find(detail::column::length);
}

}  // namespace

LengthChoice choose_lengths(detail::Table& table, const LengthClues& clues, bool measurable) {
    namespace column = detail::column;
    if (const detail::Field chosen = table.find_chosen(column::length).value_or(std::nullopt))
        return {chosen == table.find(column::geometry) ? detail::Field{} : chosen};

    // A network's own upgraded_length is in the unit of its length, whatever the bounds are.
    const detail::Field upgraded = table.find(column::upgraded_length);
    const Quantity wanted = upgraded ? detail::unit_of_header(table.heading(upgraded), false).quantity : clues.bounds;
    const bool time_first = wanted == Quantity::time || (wanted == Quantity::unknown && !upgraded);
    LengthChoice choice;
    for (const Quantity quantity :
         time_first ? std::array{Quantity::time, Quantity::distance} : std::array{Quantity::distance, Quantity::time}) {
        detail::Field field = column_by_name(table, quantity);
        if (!field && quantity == wanted) field = column_by_unit(table, quantity);
        if (!field || field == upgraded) continue;
        if (upgraded || table.has_value(field) || table.has_value(detail::reverse_column(table, field)) ||
            (clues.optional_length && quantity == Quantity::distance)) {
            choice.field = field;
            return choice;
        }
        choice.passed_over.push_back(field);
    }
    choice.field = pgrouting_cost(table);
    for (const Quantity quantity : {Quantity::time, Quantity::distance}) {
        const detail::Field field = column_by_unit(table, quantity);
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

detail::Unit unit_of_lengths(const detail::Table& table, std::size_t field, const LengthClues& clues) {
    const detail::Unit stated = detail::unit_of_header(table.heading(field), true);
    if (stated.size != 0) return stated;
    const std::string& key = table.key(field);
    const bool osmnx = table.with_key("osmid") || (table.with_key("key") && table.with_key("reversed"));
    const bool aequilibrae = table.with_key("anode") && table.with_key("direction");
    if (key == "length" && clues.length_unit.size != 0) return clues.length_unit;
    if ((osmnx && key == "length") || (aequilibrae && key == "distance")) return detail::unit::metres;
    return osmnx && key == "traveltime" ? detail::unit::seconds : stated;
}

}  // namespace spih::planner
