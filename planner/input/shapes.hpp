// The shapes of a network's links, row by row: for the map, for lengths, and for where lines meet.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/formats.hpp"
#include "support/ground.hpp"

namespace spih::planner {

class ShapeReader {
public:
    /// A shape may state the system of `geography`, unless the user has named one. The arguments must outlive this.
    ShapeReader(const LinkSource& source, const NodeList& nodes, Geography& geography, bool crs_is_given);

    [[nodiscard]] bool has_column() const { return field_.has_value(); }

    /// Reads the current row's shape and keeps it. The columns, if there are any, name its ends.
    void read_row(const detail::Field& from, const detail::Field& to);

    /// The current row's line, which must be unbroken.
    [[nodiscard]] const Line& unbroken_line() const;
    /// Whether the row has a shape, readable or not, or else nodes with coordinates.
    [[nodiscard]] bool measurable() const { return !fault_.empty() || !line_.empty() || !straight_line().empty(); }
    /// In `unit()`. A shape that cannot be read is an error, and never a straight line.
    [[nodiscard]] double measure();
    [[nodiscard]] detail::Unit unit() const;
    [[nodiscard]] const Ground& ground(Point sample);

    /// Warns where the measuring is in doubt.
    void finish() const;

private:
    void read_srid(std::string_view text);
    [[nodiscard]] Line straight_line() const;

    const LinkSource* source_;
    const detail::Table* table_;
    const NodeList* nodes_;
    Geography* geography_;
    bool crs_is_given_;
    detail::Field field_;
    std::optional<Ground> ground_;  ///< Asked for only when it is needed, since GDAL takes time to load.

    detail::Field from_, to_;
    Line line_;
    std::vector<Line> parts_;  ///< Only of a line with gaps.
    std::string fault_;        ///< Why the row's shape cannot be read.

    std::size_t unreadable_ = 0;
    std::size_t measured_ = 0;
    double measured_length_ = 0;
    bool could_be_degrees_ = true;
};

}  // namespace spih::planner
