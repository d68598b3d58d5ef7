// Lines in well-known text, as GMNS, OSMnx and GIS exports hold them in a cell.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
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

/// Adds the arc from the line's last point through `via` to `to`, as chords of at most a degree.
inline void add_arc(Line& line, Point via, Point to) {
    constexpr double turn = 2 * std::numbers::pi;
    const Point from = line.back();
    const Point b{via.x - from.x, via.y - from.y};
    const Point c{to.x - from.x, to.y - from.y};
    const double cross = b.x * c.y - b.y * c.x;
    const double b2 = b.x * b.x + b.y * b.y;
    const double c2 = c.x * c.x + c.y * c.y;
    const Point centre = from == to ? Point{b.x / 2, b.y / 2}
                                    : Point{(c.y * b2 - b.y * c2) / (2 * cross), (b.x * c2 - c.x * b2) / (2 * cross)};
    const double radius = std::hypot(centre.x, centre.y);
    if (!(radius < 1e6 * std::sqrt(b2 + c2) && radius < 1e100)) {  // As good as straight.
        line.insert(line.end(), {via, to});
        return;
    }
    const double start = std::atan2(-centre.y, -centre.x);
    double sweep = std::atan2(c.y - centre.y, c.x - centre.x) - start;
    if (cross >= 0 && sweep <= 0) sweep += turn;
    if (cross < 0 && sweep >= 0) sweep -= turn;
    const int chords = static_cast<int>(std::ceil(std::abs(sweep) / turn * 360));
    for (int chord = 1; chord < chords; ++chord) {
        const double angle = start + sweep * chord / chords;
        line.push_back({from.x + centre.x + radius * std::cos(angle), from.y + centre.y + radius * std::sin(angle)});
    }
    line.push_back(to);
}

/// The points of a CIRCULARSTRING, as a line. Each arc ends where the next begins, so they are odd in number.
[[nodiscard]] inline std::optional<Line> line_of_arcs(const Line& points) {
    if (points.size() % 2 == 0) return std::nullopt;
    Line line{points.front()};
    for (std::size_t at = 1; at < points.size(); at += 2) add_arc(line, points[at], points[at + 1]);
    return line;
}

/// Collections hold curves, and compound curves hold lines. Nothing real goes deeper.
inline constexpr int shape_nesting = 4;

/// Takes one shape off the front, and adds its lines. Inside another shape, a plain line goes without a name.
[[nodiscard]] inline bool take_wkt(std::string_view& text, std::vector<Line>& parts, int depth) {
    const std::size_t open = (std::min)(text.find_first_of("(,)"), text.size());
    const std::string kind = lower_case(trim(text.substr(0, open)));
    text.remove_prefix(open);
    if (kind.ends_with("empty")) return true;
    if (!text.starts_with('(') || depth > shape_nesting) return false;
    text.remove_prefix(1);
    const bool arcs = kind.starts_with("circularstring");
    if (arcs || kind.starts_with("linestring") || (kind.empty() && depth > 0)) {
        if (text.find(')') == std::string_view::npos) return false;
        std::optional<Line> line = parse_wkt_points(take_until(text, ')'));
        if (line && arcs) line = line_of_arcs(*line);
        if (line) parts.push_back(std::move(*line));
        return line.has_value();
    }
    if (!kind.starts_with("multilinestring") && !kind.starts_with("multicurve") && !kind.starts_with("compoundcurve") &&
        !kind.starts_with("geometrycollection")) {
        return false;
    }
    for (;;) {
        if (!take_wkt(text, parts, depth + 1)) return false;
        text = trim(text);
        const bool closes = text.starts_with(')');
        if (!closes && !text.starts_with(',')) return false;
        text.remove_prefix(1);
        if (closes) return true;
    }
}

/// The lines of a shape, with arcs as chords. No parts if it is EMPTY; nothing if it is broken, or is not made of
/// lines.
[[nodiscard]] inline std::optional<std::vector<Line>> parse_wkt(std::string_view text) {
    text = trim(text);
    if (lower_case(text.substr(0, 5)) == "srid=") take_until(text, ';');
    std::vector<Line> parts;
    return take_wkt(text, parts, 0) && text.empty() ? std::optional(std::move(parts)) : std::nullopt;
}

}  // namespace spih::detail
