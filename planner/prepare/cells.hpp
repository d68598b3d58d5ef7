// What the cells of map layers hold beside plain numbers: angles, lists, tags, speeds and durations.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/numbers.hpp"
#include "spih/detail/io/text.hpp"

namespace spih::planner {

/// Takes digits off the front, with a decimal point or comma.
[[nodiscard]] inline std::optional<double> take_decimal(std::string_view& text) {
    std::string number(text.substr(0, text.find_first_not_of("0123456789.,")));
    text.remove_prefix(number.size());
    std::replace(number.begin(), number.end(), ',', '.');
    return detail::parse_number(number);
}

/// Takes a minus, or a hemisphere's letter at either end. `letters` are the positive one and the negative one.
[[nodiscard]] inline double take_sign(std::string_view& text, std::string_view letters) {
    bool negative = false;
    const bool has_second_mark = text.ends_with('s') && text.find('m') != std::string_view::npos;
    if (const std::size_t at = letters.find(detail::lower_case(text.substr(0, 1))); at != std::string_view::npos) {
        negative = at == 1;
        text.remove_prefix(1);
    } else if (const std::size_t last = letters.find(detail::lower_case(text.substr(text.size() - 1)));
               last != std::string_view::npos && !has_second_mark) {
        negative = last == 1;
        text.remove_suffix(1);
    }
    text = detail::trim(text);
    for (const std::string_view minus : {"-", "\xE2\x88\x92", "\xE2\x80\x93"}) {
        if (!text.starts_with(minus)) continue;
        negative = true;
        text.remove_prefix(minus.size());
    }
    return negative ? -1 : 1;
}

enum class Axis { east, north };

/// `34.8`, `34,8`, `19.5S`, `S 19° 30' 00"` or `-19:30:00`. Always finite.
[[nodiscard]] inline std::optional<double> parse_coordinate(std::string_view text, Axis axis) {
    text = detail::trim(text);
    if (text.empty()) return std::nullopt;
    if (const auto plain = detail::parse_number(text)) return std::isfinite(*plain) ? plain : std::nullopt;
    const double sign = take_sign(text, axis == Axis::east ? "ew" : "ns");
    constexpr std::array part_sizes{1.0, 60.0, 3600.0};
    double value = 0;
    std::size_t parts = 0;
    for (; !text.empty() && parts < part_sizes.size(); ++parts) {
        const bool follows_whole = parts == 0 || std::abs(std::remainder(value * part_sizes[parts - 1], 1)) < 1e-9;
        const std::optional<double> part = take_decimal(text);
        if (!part || (parts > 0 && (*part >= 60 || value > 360 || !follows_whole))) return std::nullopt;
        value += *part / part_sizes[parts];
        // The marks for degrees, minutes and seconds, in ASCII or not.
        while (!text.empty() && (static_cast<unsigned char>(text.front()) >= 0x80 ||
                                 std::string_view(" :'\"*dms").find(text.front()) != std::string_view::npos)) {
            if (text.front() == 's' && parts != 2) return std::nullopt;
            text.remove_prefix(1);
        }
    }
    return parts > 0 && text.empty() && std::isfinite(value) ? std::optional(sign * value) : std::nullopt;
}

/// The inside of a list, as Python and JSON, PostgreSQL, R or GDAL write one: `[a, b]`, `{a,b}`, `c(a, b)` or
/// `(2:a,b)`.
[[nodiscard]] inline std::optional<std::string_view> inside_of_list(std::string_view text) {
    if (text.size() < 2) return std::nullopt;
    const std::string_view inside = text.substr(1, text.size() - 2);
    if ((text.front() == '[' && text.back() == ']') || (text.front() == '{' && text.back() == '}')) return inside;
    if (text.back() != ')') return std::nullopt;
    if (text.starts_with("c(")) return inside.substr(1);
    const std::size_t colon = inside.find(':');
    if (text.front() != '(' || colon == std::string_view::npos || !detail::parse_count(inside.substr(0, colon)))
        return std::nullopt;
    return inside.substr(colon + 1);
}

/// OSMnx gives a link that it merged from several ways a list of their values. Any other text is one item.
[[nodiscard]] inline std::vector<std::string> list_items(std::string_view text) {
    const std::optional<std::string_view> inside = inside_of_list(text);
    if (!inside) return {std::string(text)};
    std::vector<std::string> items;
    for (text = *inside; !(text = detail::trim(text)).empty();) {
        const char mark = text.front();
        const bool quoted = mark == '\'' || mark == '"';
        text.remove_prefix(quoted ? 1 : 0);
        const std::string_view item = detail::trim(detail::take_until(text, quoted ? mark : ','));
        items.emplace_back(detail::is_missing(item) ? "" : item);
        if (quoted) text = detail::trim(text);
        if (quoted && text.starts_with(',')) text.remove_prefix(1);
    }
    if (items.empty()) items.emplace_back();
    return items;
}

/// `"bridge"=>"yes","layer"=>"1"`, as GDAL and PostgreSQL keep the tags that have no column, or the same in JSON.
[[nodiscard]] inline std::vector<std::pair<std::string, std::string>> parse_other_tags(std::string_view text) {
    const auto take_quoted = [&text] {
        std::string word;
        for (detail::take_until(text, '"'); !text.empty() && text.front() != '"'; text.remove_prefix(1)) {
            if (text.front() == '\\' && text.size() > 1) text.remove_prefix(1);
            word += text.front();
        }
        text.remove_prefix(text.empty() ? 0 : 1);
        return word;
    };
    std::vector<std::pair<std::string, std::string>> tags;
    while (text.find('"') != std::string_view::npos) {
        std::string key = take_quoted();
        text.remove_prefix(std::min(text.find_first_not_of("=>: "), text.size()));
        if (text.starts_with('"')) {
            tags.emplace_back(std::move(key), take_quoted());
        } else if (const std::string_view bare = text.substr(0, text.find_first_of(",}")); !detail::is_missing(bare)) {
            tags.emplace_back(std::move(key), detail::trim(bare));
        }
    }
    return tags;
}

inline constexpr double km_per_mile = 1.609344;

/// In km/h, from text in lower case: `50`, `30 mph`, `walk`, `de:zone30` or `fr:urban`. 0 if it gives no speed.
[[nodiscard]] inline double parse_speed(std::string_view text) {
    constexpr double km_per_knot = 1.852;
    // The limits that most countries share. Those of country roads differ, and say little of the speed.
    constexpr std::array<std::pair<std::string_view, double>, 4> named{
        {{"walk", 5}, {"living_street", 10}, {"bicycle_road", 30}, {"urban", 50}}};
    const bool in_miles = text.find("mph") != std::string_view::npos || text.starts_with("gb:zone") ||
                          text.starts_with("uk:zone") || text.starts_with("us:zone");
    for (const auto& [word, speed] : named) {
        if (text.ends_with(word)) return speed;
    }
    if (text.find("zone") != std::string_view::npos)
        text.remove_prefix(std::min(text.find_first_of("0123456789"), text.size()));
    const double number = take_decimal(text).value_or(0);
    constexpr double fastest = 1000;
    return number > fastest ? 0 : number * (in_miles ? km_per_mile : text.ends_with("knots") ? km_per_knot : 1);
}

/// In minutes, from text in lower case: `10`, `00:10`, `0:10:00`, `1 h 30 min` or `pt1h30m`. 0 if it gives no time.
[[nodiscard]] inline double parse_duration(std::string_view text) {
    double minutes = 0;
    if (const auto clock = detail::parse_clock(text, false)) {
        minutes = clock->seconds / 60;
        text = {};
    }
    if (text.starts_with("pt")) text.remove_prefix(2);
    while (!text.empty()) {
        const std::optional<double> number = take_decimal(text);
        if (!number) return 0;
        text = detail::trim(text);
        minutes += *number * (text.starts_with('h') ? 60 : text.starts_with('s') ? 1.0 / 60 : 1);
        text.remove_prefix(std::min(text.find_first_not_of("abcdefghijklmnopqrstuvwxyz "), text.size()));
    }
    return std::isfinite(minutes) ? minutes : 0;
}

/// A tag such as `12 500`, `12.500` or `~300`. People are whole, so three digits after a mark are thousands.
[[nodiscard]] inline std::optional<double> parse_people(std::string_view text) {
    text = detail::trim(text.substr(text.starts_with('~') ? 1 : 0));
    const std::optional<detail::GroupedNumber> grouped = detail::parse_grouped(text);
    const std::optional<double> count = detail::parse_number(grouped ? std::string_view(grouped->plain) : text);
    return count && *count >= 0 && std::isfinite(*count) ? count : std::nullopt;
}

/// Yes or no, in the languages that `solve` knows and a few more, from a word in lower case.
[[nodiscard]] inline std::optional<bool> parse_yes_or_no(std::string_view word) {
    if (detail::is_among(word, "yes y true t 1 1.0 wahr vrai verdadero ja oui si s\xC3\xAD s\xC3\xAC sim")) return true;
    if (detail::is_among(word, "no n false f 0 0.0 falsch faux falso nein non nao n\xC3\xA3o n\xC3\x83o nee none -"))
        return false;
    return std::nullopt;
}

/// A number such as a depth. A no is 0, and a yes is above any threshold. Nothing for other text.
[[nodiscard]] inline std::optional<double> parse_hazard(std::string_view cell) {
    std::string word = detail::lower_case(cell);
    std::replace(word.begin(), word.end(), ',', '.');
    if (const auto number = detail::parse_number(word)) return number;
    if (const auto said = parse_yes_or_no(word)) return *said ? infinity<double> : 0;
    const std::string key = detail::header_key(word);
    if (detail::is_among(key, "wet flooded flood inundated closed")) return infinity<double>;
    return detail::is_among(key, "dry notflooded unflooded nonflooded noflood open") ? std::optional(0.0)
                                                                                     : std::nullopt;
}

}  // namespace spih::planner
