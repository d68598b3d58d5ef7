// Lines in well-known binary, written in hexadecimal, as PostGIS puts them in a CSV.
#pragma once

#include <bit>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/wkt.hpp"

namespace spih::detail {

/// Reads both the ISO form and PostGIS's extended one.
class WkbReader {
public:
    explicit WkbReader(std::string_view hex) : rest_(hex) {}

    [[nodiscard]] static bool fits(std::string_view text) { return text.starts_with("00") || text.starts_with("01"); }

    [[nodiscard]] std::optional<std::vector<Line>> parts() {
        std::vector<Line> found;
        take_shape(found, 0);
        return sound_ && rest_.empty() ? std::optional(std::move(found)) : std::nullopt;
    }

    [[nodiscard]] std::uint64_t srid() {
        const Heading heading = take_heading();
        return sound_ ? heading.srid : 0;
    }

private:
    enum Kind { line = 2, lines = 5, collection = 7, arcs = 8, compound_curve = 9, curves = 11 };

    struct Heading {
        std::uint64_t kind = 0;
        std::uint64_t further_axes = 0;  ///< A height, a measure, or both.
        std::uint64_t srid = 0;
    };

    std::uint64_t take(std::size_t bytes) {
        std::uint64_t value = 0;
        for (std::size_t at = 0; at < bytes && sound_; ++at) {
            std::uint8_t byte = 0;
            sound_ =
                rest_.size() >= 2 && std::from_chars(rest_.data(), rest_.data() + 2, byte, 16).ptr == rest_.data() + 2;
            if (sound_) rest_.remove_prefix(2);
            value = little_endian_ ? value | std::uint64_t{byte} << (8 * at) : value << 8U | byte;
        }
        return value;
    }

    Heading take_heading() {
        little_endian_ = take(1) == 1;
        const std::uint64_t type = take(4);
        const std::uint64_t iso = type & 0xFFFFU;  // The thousands are 1 for a height, 2 for a measure and 3 for both.
        const bool has_srid = (type >> 29U & 1U) != 0;
        return {iso % 1000, (iso / 1000 + 1) / 2 + (type >> 31U) + (type >> 30U & 1U), has_srid ? take(4) : 0};
    }

    void take_shape(std::vector<Line>& parts, int depth) {
        const Heading heading = take_heading();
        const std::uint64_t kind = heading.kind;
        std::uint64_t count = take(4);
        if (kind != line && kind != arcs) {
            sound_ = sound_ && depth < shape_nesting &&
                     (kind == lines || kind == collection || kind == compound_curve || kind == curves);
            for (; count > 0 && sound_; --count) take_shape(parts, depth + 1);
            return;
        }
        Line points;
        for (; count > 0 && sound_; --count) {
            const Point& point =
                points.emplace_back(Point{std::bit_cast<double>(take(8)), std::bit_cast<double>(take(8))});
            sound_ = sound_ && std::isfinite(point.x) && std::isfinite(point.y);
            for (std::uint64_t axis = 0; axis < heading.further_axes; ++axis) take(8);
        }
        if (points.empty() || !sound_) return;
        if (kind == arcs) points = line_of_arcs(points).value_or(Line{});
        sound_ = points.size() >= 2;
        parts.push_back(std::move(points));
    }

    std::string_view rest_;
    bool little_endian_ = true;
    bool sound_ = true;
};

/// A cell in well-known text or binary. The result is as that of `parse_wkt`.
[[nodiscard]] inline std::optional<std::vector<Line>> parse_shape(std::string_view cell) {
    return WkbReader::fits(cell) ? WkbReader(cell).parts() : parse_wkt(cell);
}

/// The EPSG code that a shape states, or 0.
[[nodiscard]] inline std::uint64_t srid_of(std::string_view cell) {
    if (WkbReader::fits(cell)) return WkbReader(cell).srid();
    if (lower_case(cell.substr(0, 5)) != "srid=") return 0;
    cell.remove_prefix(5);
    return parse_count(take_until(cell, ';')).value_or(0);
}

}  // namespace spih::detail
