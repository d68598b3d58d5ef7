// Measures on the ellipsoid, and a spatial index, from PROJ, GEOS and GDAL. Points are longitude and latitude.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "spih/detail/io/wkt.hpp"

namespace spih::planner {

using detail::Line;
using detail::Point;

/// A polygon: its outline, and then its holes.
using Rings = std::vector<Line>;

struct Box {
    Point low{infinity<double>, infinity<double>};
    Point high{-infinity<double>, -infinity<double>};

    Box() = default;
    explicit Box(const Line& line);
    /// Holds every point within that many metres of the centre.
    Box(Point centre, double reach);

    Box(Point a, Point b);

    void include(Point point);
    /// With a margin on each side, in metres.
    [[nodiscard]] Box widened(double margin) const;
    [[nodiscard]] bool holds(Point point) const { return overlaps(Box(point, point)); }
    [[nodiscard]] bool overlaps(const Box& other) const {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
    }
    /// "36.84, -17.9 to 36.97, -17.8".
    [[nodiscard]] std::string text() const;
};

/// Finds numbered boxes by where they are.
class BoxIndex {
public:
    /// Every box to come must overlap `whole`.
    explicit BoxIndex(const Box& whole);
    void insert(const Box& box, std::size_t number);
    /// In rising order.
    [[nodiscard]] std::vector<std::size_t> overlapping(const Box& box) const;

private:
    std::shared_ptr<void> tree_;
};

/// Equal for points that agree to the seven decimals of OpenStreetMap, which is about a centimetre.
[[nodiscard]] std::int64_t position_key(Point point);

[[nodiscard]] double metres(Point a, Point b);
[[nodiscard]] double metres(const Line& line);

/// Where the segments a-b and c-d meet.
[[nodiscard]] std::optional<Point> crossing(Point a, Point b, Point c, Point d);

/// The nearest point of a segment, as if the Earth were flat around the point that it is near.
struct Foot {
    double share = 0;  ///< Of the way along the segment.
    double metres = 0;
};

[[nodiscard]] Foot foot_on_segment(Point point, Point a, Point b);
[[nodiscard]] Point between(Point a, Point b, double share);

/// Call it before any other use of GEOS.
void start_geos();

}  // namespace spih::planner
