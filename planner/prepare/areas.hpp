// Polygons, by where they are. Each stands alone, so that overlapping ones need no mending.
#pragma once

#include <geos_c.h>
#include <ogr_geometry.h>

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "maps/geometry.hpp"

namespace spih::planner {

class Areas {
public:
    enum class Outline { outside, inside };

    /// It answers only for points within `near`.
    explicit Areas(const Box& near) : near_(near), boxes_(near), side_boxes_(near) {}

    /// Adds the polygons in a shape, under a number of the caller's.
    void add(const OGRGeometry& shape, std::size_t owner);

    /// Of all that were added, near or not.
    [[nodiscard]] const Box& extent() const { return extent_; }
    [[nodiscard]] bool any_near(const Box& box) const { return !boxes_.overlapping(box).empty(); }
    /// The owners of the polygons that hold the point, in the order of their adding.
    [[nodiscard]] std::vector<std::size_t> owners_at(Point point, Outline outline) const;
    /// Where the way from `a` to `b` meets an outline, as rising shares of it, and then 1.
    [[nodiscard]] std::vector<double> crossings(Point a, Point b) const;

private:
    struct Area {
        std::unique_ptr<GEOSGeometry, decltype(&GEOSGeom_destroy)> shape;
        std::unique_ptr<const GEOSPreparedGeometry, decltype(&GEOSPreparedGeom_destroy)> prepared;
        std::size_t owner;
    };

    void add_polygon(OGRPolygon polygon, std::size_t owner);

    Box near_;
    Box extent_;
    BoxIndex boxes_;
    BoxIndex side_boxes_;
    std::vector<Area> areas_;
    std::vector<std::pair<Point, Point>> sides_;
};

}  // namespace spih::planner
