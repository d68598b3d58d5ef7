// Coordinate systems by name, and lengths on the ground.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/dataset.hpp"

namespace spih::planner {

/// One spelling for the many that files use: `3735` and `urn:ogc:def:crs:EPSG::3735` both give `EPSG:3735`.
[[nodiscard]] std::string canonical_crs(std::string_view name);

[[nodiscard]] bool could_be_degrees(Point point);

/// In metres along great circles if the points are in degrees, and else in the plane's own unit.
[[nodiscard]] double line_length(const Line& line, bool degrees);

/// The one line that the parts make end to end, in whatever order they are listed. It runs the way of the first part.
/// Nothing if they leave a gap. There must be a part.
[[nodiscard]] std::optional<Line> join_parts(std::vector<Line> parts);

/// Turns the line round if it runs from `to` to `from`, as far as they are known.
void orient(Line& line, std::optional<Point> from, std::optional<Point> to);

}  // namespace spih::planner
