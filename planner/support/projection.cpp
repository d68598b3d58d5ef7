#include "support/projection.hpp"

#include <cmath>
#include <memory>
#include <stdexcept>

#include "support/proj.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

#ifdef SPIH_PROJ_LIBRARY
Projection conversion_from(const std::string& crs) {
    const ProjContext context;
    const auto owned = [&](PJ* object) {
        if (std::shared_ptr<PJ> known = context.own(object)) return known;
        throw std::invalid_argument("PROJ does not know the coordinate system \"" + crs +
                                    "\". Name it with --crs, as in --crs EPSG:32610.");
    };
    const auto official =
        owned(SPIH_PROJ(proj_create_crs_to_crs)(context.get(), crs.c_str(), longitude_latitude, nullptr));
    // Many systems officially put north first. Our x is always east.
    const auto east_first = owned(SPIH_PROJ(proj_normalize_for_visualization)(context.get(), official.get()));
    return [east_first, transform = SPIH_PROJ(proj_trans)](Point point) {
        const PJ_COORD result = transform(east_first.get(), PJ_FWD, {{point.x, point.y, 0, HUGE_VAL}});
        const auto to_a_millimetre = [](double degrees) { return std::round(degrees * 1e8) / 1e8; };
        return Point{to_a_millimetre(result.xy.x), to_a_millimetre(result.xy.y)};
    };
}
#else
Projection conversion_from(const std::string& crs) {
    throw std::invalid_argument("GeoJSON is in longitude and latitude, and converting from \"" + crs +
                                "\" needs PROJ. Install it (Debian: libproj-dev) and build spih again.");
}
#endif

}  // namespace

Projection to_longitude_latitude(const std::string& crs) {
    if (crs.empty()) {
        throw std::invalid_argument(
            "GeoJSON is in longitude and latitude, and the input does not say what its coordinates are. Name their "
            "system with --crs: EPSG:4326 if they are longitude and latitude already.");
    }
    const Projection convert = crs == longitude_latitude ? [](Point point) { return point; } : conversion_from(crs);
    return [convert, crs](Point point) {
        const Point place = convert(point);
        if (std::abs(place.x) <= 180 && std::abs(place.y) <= 90) return place;
        throw std::invalid_argument("the point x " + exact(point.x) + ", y " + exact(point.y) + " is not on Earth in " +
                                    crs + ". Are x and y swapped, or is --crs wrong?");
    };
}

}  // namespace spih::planner
