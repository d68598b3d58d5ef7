#include "maps/geometry.hpp"

#include <cpl_conv.h>
#include <cpl_quad_tree.h>
#include <geodesic.h>
#include <geos_c.h>
#include <ogr_srs_api.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

#include "support/text.hpp"

namespace spih::planner {
namespace {

/// A degree of latitude is at least this long.
constexpr double least_metres_per_degree = 110'500;

/// How much shorter a degree east is than a degree north. Never 0, even at a pole.
double east_scale(Point point) { return std::max(std::cos(point.y * std::numbers::pi / 180), 1e-3); }

CPLRectObj rectangle_of(const Box& box) { return {box.low.x, box.low.y, box.high.x, box.high.y}; }

}  // namespace

Box::Box(const Line& line) {
    for (const Point& point : line) include(point);
}

Box::Box(Point centre, double reach) {
    const double north = reach / least_metres_per_degree;
    const double east = north / east_scale(centre);
    low = {centre.x - east, centre.y - north};
    high = {centre.x + east, centre.y + north};
}

Box::Box(Point a, Point b) : low(a), high(a) { include(b); }

Box Box::widened(double margin) const { return {Box(low, margin).low, Box(high, margin).high}; }

void Box::include(Point point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
}

std::string Box::text() const {
    return rounded(low.x) + ", " + rounded(low.y) + " to " + rounded(high.x) + ", " + rounded(high.y);
}

BoxIndex::BoxIndex(const Box& whole) {
    // A margin gives an area even to a network along one meridian.
    const CPLRectObj bounds{whole.low.x - 1e-3, whole.low.y - 1e-3, whole.high.x + 1e-3, whole.high.y + 1e-3};
    tree_.reset(CPLQuadTreeCreate(&bounds, nullptr), CPLQuadTreeDestroy);
}

void BoxIndex::insert(const Box& box, std::size_t number) {
    const CPLRectObj bounds = rectangle_of(box);
    CPLQuadTreeInsertWithBounds(static_cast<CPLQuadTree*>(tree_.get()), std::bit_cast<void*>(number), &bounds);
}

std::vector<std::size_t> BoxIndex::overlapping(const Box& box) const {
    const CPLRectObj bounds = rectangle_of(box);
    int count = 0;
    void** const found = CPLQuadTreeSearch(static_cast<CPLQuadTree*>(tree_.get()), &bounds, &count);
    std::vector<std::size_t> numbers(static_cast<std::size_t>(count));
    std::transform(found, found + count, numbers.begin(), [](void* item) { return std::bit_cast<std::size_t>(item); });
    CPLFree(found);
    std::sort(numbers.begin(), numbers.end());
    return numbers;
}

std::int64_t position_key(Point point) {
    return std::llround(point.y * 1e7) * (std::int64_t{1} << 33) + std::llround(point.x * 1e7);
}

double metres(Point a, Point b) {
    static const geod_geodesic earth = [] {
        geod_geodesic ellipsoid{};
        geod_init(&ellipsoid, SRS_WGS84_SEMIMAJOR, 1 / SRS_WGS84_INVFLATTENING);
        return ellipsoid;
    }();
    double distance = 0;
    geod_inverse(&earth, a.y, a.x, b.y, b.x, &distance, nullptr, nullptr);
    return distance;
}

double metres(const Line& line) {
    double total = 0;
    for (std::size_t i = 1; i < line.size(); ++i) total += metres(line[i - 1], line[i]);
    return total;
}

std::optional<Point> crossing(Point a, Point b, Point c, Point d) {
    Point point;
    const int found = GEOSSegmentIntersection(a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y, &point.x, &point.y);
    return found == 1 ? std::optional(point) : std::nullopt;
}

Foot foot_on_segment(Point point, Point a, Point b) {
    constexpr double flattening = 1 / SRS_WGS84_INVFLATTENING;
    constexpr double eccentricity_squared = flattening * (2 - flattening);
    const double cosine = east_scale(point);
    const double bulge = 1 - eccentricity_squared * (1 - cosine * cosine);
    const double across = SRS_WGS84_SEMIMAJOR * std::numbers::pi / 180 / std::sqrt(bulge);
    const Point scale{across * cosine, across * (1 - eccentricity_squared) / bulge};
    const Point start{(a.x - point.x) * scale.x, (a.y - point.y) * scale.y};
    const Point step{(b.x - a.x) * scale.x, (b.y - a.y) * scale.y};
    const double squared = step.x * step.x + step.y * step.y;
    const double share = squared == 0 ? 0 : std::clamp(-(start.x * step.x + start.y * step.y) / squared, 0.0, 1.0);
    const Point foot{start.x + share * step.x, start.y + share * step.y};
    return {share, std::sqrt(foot.x * foot.x + foot.y * foot.y)};
}

Point between(Point a, Point b, double share) { return {std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share)}; }

void start_geos() { initGEOS(nullptr, nullptr); }

}  // namespace spih::planner
