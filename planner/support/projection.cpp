#include "support/projection.hpp"

#include <cmath>
#include <stdexcept>

#include "support/systems.hpp"
#include "support/text.hpp"

namespace spih::planner {

Projection to_longitude_latitude(const std::string& crs) {
    if (crs.empty()) {
        throw std::invalid_argument(
            "GeoJSON is in longitude and latitude, and the input does not say what its coordinates are. Name their "
            "system with --crs: EPSG:4326 if they are longitude and latitude already.");
    }
    const Projection convert =
        crs == longitude_latitude
            ? [](Point point) { return point; }
            : systems("GeoJSON is in longitude and latitude, and converting from \"" + crs + "\"").to_degrees(crs);
    return [convert, crs](Point point) {
        const Point place = convert(point);
        if (std::abs(place.x) <= 180 && std::abs(place.y) <= 90) return place;
        throw std::invalid_argument("the point x " + exact(point.x) + ", y " + exact(point.y) + " is not on Earth in " +
                                    crs + ". Are x and y swapped, or is --crs wrong?");
    };
}

}  // namespace spih::planner
