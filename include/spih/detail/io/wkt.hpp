// Lines in well-known text, as GMNS, OSMnx and GIS exports hold them in a cell.
#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/numbers.hpp"
#include "spih/detail/io/text.hpp"

namespace spih::detail {

/// East and north: longitude comes first.
struct Point {
    double x = 0;
    double y = 0;

    friend bool operator==(const Point&, const Point&) = default;
};

using Line = std::vector<Point>;

/// `x y, x y, ...`, of at least two points. Heights and measures are dropped.
[[nodiscard]] inline std::optional<Line> parse_wkt_points(std::string_view text) {
    Line line;
    while (!text.empty()) {
        std::string_view point = take_until(text, ',');
        const std::optional<double> x = parse_number(take_word(point));
        const std::optional<double> y = parse_number(take_word(point));
        if (!x || !y || std::isinf(*x) || std::isinf(*y)) return std::nullopt;
        line.push_back({*x, *y});
    }
    return line.size() >= 2 ? std::optional(std::move(line)) : std::nullopt;
}

/// The parts of a LINESTRING or a MULTILINESTRING. No parts if the text is something else; nothing if it is broken.
[[nodiscard]] inline std::optional<std::vector<Line>> parse_wkt(std::string_view text) {
    text = trim(text);
    if (text.starts_with("SRID=")) take_until(text, ';');
    const std::string kind = lower_case(trim(take_until(text, '(')));
    const bool multi = kind.starts_with("multilinestring");
    std::vector<Line> parts;
    if (!(multi || kind.starts_with("linestring")) || kind.ends_with("empty")) return parts;
    if (!text.ends_with(')')) return std::nullopt;
    if (multi) text = trim(text.substr(0, text.size() - 1));
    if (!text.ends_with(')')) return std::nullopt;
    while (!text.empty()) {
        const bool opens = multi ? trim(take_until(text, '(')) == (parts.empty() ? "" : ",") : parts.empty();
        std::optional<Line> part = parse_wkt_points(take_until(text, ')'));
        if (!opens || !part) return std::nullopt;
        parts.push_back(std::move(*part));
    }
    return parts;
}

}  // namespace spih::detail
