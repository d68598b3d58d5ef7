// What a header says of the numbers under it: a distance or a time, and in which unit.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "spih/detail/io/text.hpp"

namespace spih::detail {

enum class Quantity { unknown, distance, time };

struct Unit {
    Quantity quantity = Quantity::unknown;
    double size = 0;  ///< In metres or seconds. 0 if only the quantity is known.
    std::string_view name{};
    std::string_view spellings{};
};

namespace unit {

inline constexpr Unit metres{Quantity::distance, 1, "metres", "m metre metres meter meters"};
inline constexpr Unit kilometres{Quantity::distance, 1000, "km", "km kms kilometre kilometres kilometer kilometers"};
inline constexpr Unit feet{Quantity::distance, 0.3048, "feet", "ft foot feet"};
inline constexpr Unit yards{Quantity::distance, 0.9144, "yards", "yd yard yards"};
inline constexpr Unit miles{Quantity::distance, 1609.344, "miles", "mi mile miles"};
inline constexpr Unit seconds{Quantity::time, 1, "seconds", "s sec secs second seconds"};
inline constexpr Unit minutes{Quantity::time, 60, "minutes", "min mins minute minutes"};
inline constexpr Unit hours{Quantity::time, 3600, "hours", "h hr hrs hour hours"};
inline constexpr Unit days{Quantity::time, 86400, "days", "day days"};
inline constexpr std::array all{metres, kilometres, feet, yards, miles, seconds, minutes, hours, days};

}  // namespace unit

[[nodiscard]] inline std::optional<Unit> unit_named(std::string_view word) {
    const std::string key = header_key(word);
    for (const Unit& candidate : unit::all) {
        if (is_among(key, candidate.spellings)) return candidate;
    }
    return std::nullopt;
}

/// A header in two parts: `Length (km)`, `length_km`, `LengthKm` and `length in km` all give `length` and km.
struct UnitHeader {
    std::string stem;  ///< As a key.
    Unit unit;
};

[[nodiscard]] inline UnitHeader split_unit(std::string_view header) {
    header = trim(header);
    if (const std::size_t open = header.find_first_of("([", 1); open != std::string_view::npos) {
        std::string_view inside = header.substr(open + 1);
        if (inside.starts_with("in ")) inside.remove_prefix(3);
        return {header_key(header), unit_named(inside).value_or(Unit{})};
    }
    const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
    const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
    std::size_t word = header.size();
    while (word > 0 && (is_lower(header[word - 1]) || is_upper(header[word - 1]))) {
        --word;
        if (word > 0 && is_upper(header[word]) && is_lower(header[word - 1])) break;
    }
    const std::optional<Unit> found = unit_named(header.substr(word));
    // A lone letter is no unit, and neither is the end of a rate, such as km/h.
    const std::string before = lower_case(header.substr(0, word));
    if (!found || header.size() == 1 || before.ends_with('/') || before.ends_with("per_") || before.ends_with("per "))
        return {header_key(header), {}};
    const bool joined_by_in = before.ends_with("_in_") || before.ends_with(" in ");
    return {header_key(before.substr(0, before.size() - (joined_by_in ? 4 : 0))), *found};
}

/// By the unit, and else by the name. In our own columns, such as `upgraded_length`, a length may as well be a time.
[[nodiscard]] inline Unit unit_of_header(std::string_view header, bool length_is_distance) {
    const UnitHeader parts = split_unit(header);
    const auto mentions = [&](std::string_view word) { return parts.stem.find(word) != std::string::npos; };
    const bool timed = mentions("time") || mentions("duration") || mentions("fft");
    if (timed && parts.unit.name == unit::metres.name) return unit::minutes;
    if (parts.unit.size != 0) return parts.unit;
    if (timed) return {Quantity::time};
    const bool distant = mentions("dist") || (length_is_distance && (mentions("length") || parts.stem == "len"));
    return {distant ? Quantity::distance : Quantity::unknown};
}

}  // namespace spih::detail
