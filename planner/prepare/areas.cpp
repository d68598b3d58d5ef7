#include "prepare/areas.hpp"

#include <algorithm>

namespace spih::planner {

void Areas::add(const OGRGeometry& shape, std::size_t owner) {
    const OGRwkbGeometryType type = wkbFlatten(shape.getGeometryType());
    if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
        for (const OGRGeometry* part : *shape.toGeometryCollection()) add(*part, owner);
    } else if (type == wkbPolygon && shape.IsEmpty() == 0) {
        add_polygon(*shape.toPolygon(), owner);
    } else if (type == wkbCurvePolygon) {
        add(*std::unique_ptr<OGRGeometry>(shape.getLinearGeometry()), owner);
    }
}

void Areas::add_polygon(OGRPolygon polygon, std::size_t owner) {
    OGREnvelope envelope;
    polygon.getEnvelope(&envelope);
    const Box box(Point{envelope.MinX, envelope.MinY}, Point{envelope.MaxX, envelope.MaxY});
    extent_.include(box.low);
    extent_.include(box.high);
    if (!box.overlaps(near_)) return;
    polygon.closeRings();
    polygon.flattenTo2D();
    std::vector<unsigned char> bytes(polygon.WkbSize());
    OGR_G_ExportToWkb(OGRGeometry::ToHandle(&polygon), wkbNDR, bytes.data());
    Area area{{GEOSGeomFromWKB_buf(bytes.data(), bytes.size()), GEOSGeom_destroy},
              {nullptr, GEOSPreparedGeom_destroy},
              owner};
    if (!area.shape) return;  // A ring of fewer than three points has no inside.
    area.prepared.reset(GEOSPrepare(area.shape.get()));
    boxes_.insert(box, areas_.size());
    areas_.push_back(std::move(area));
    for (const OGRLinearRing* ring : polygon) {
        for (int end = 1; end < ring->getNumPoints(); ++end) {
            const Point a{ring->getX(end - 1), ring->getY(end - 1)};
            const Point b{ring->getX(end), ring->getY(end)};
            if (a == b || !Box(a, b).overlaps(near_)) continue;
            side_boxes_.insert({a, b}, sides_.size());
            sides_.emplace_back(a, b);
        }
    }
}

std::vector<std::size_t> Areas::owners_at(Point point, Outline outline) const {
    std::vector<std::size_t> owners = boxes_.overlapping({point, point});
    if (owners.empty()) return owners;
    const std::unique_ptr<GEOSGeometry, decltype(&GEOSGeom_destroy)> place(GEOSGeom_createPointFromXY(point.x, point.y),
                                                                           GEOSGeom_destroy);
    const auto holds = outline == Outline::inside ? GEOSPreparedIntersects : GEOSPreparedContains;
    std::erase_if(owners, [&](std::size_t id) { return holds(areas_[id].prepared.get(), place.get()) != 1; });
    for (std::size_t& id : owners) id = areas_[id].owner;
    return owners;
}

std::vector<double> Areas::crossings(Point a, Point b) const {
    std::vector<double> shares{1};
    for (const std::size_t id : side_boxes_.overlapping({a, b})) {
        if (const auto point = crossing(a, b, sides_[id].first, sides_[id].second))
            shares.push_back(foot_on_segment(*point, a, b).share);
    }
    std::sort(shares.begin(), shares.end());
    return shares;
}

}  // namespace spih::planner
