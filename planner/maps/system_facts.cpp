// Coordinate systems through GDAL, for a build with no PROJ module. The wheel's GDAL keeps its PROJ to itself.
#include <cpl_error.h>
#include <ogr_spatialref.h>

#include <cmath>
#include <memory>
#include <stdexcept>

#include "support/systems.hpp"

namespace spih::planner {
namespace {

OGRSpatialReference known_system(const std::string& crs) {
    OGRSpatialReference system;
    if (system.SetFromUserInput(crs.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) ==
        OGRERR_NONE) {
        system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);  // Many put north first. Our x is always east.
        return system;
    }
    constexpr int wgs_84 = 4326;
    refuse_system(crs, system.importFromEPSG(wgs_84) == OGRERR_NONE);
}

Ground ground_of_system(const std::string& crs) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const OGRSpatialReference system = known_system(crs);
    if (system.IsGeographic() != 0) return {.degrees = true};
    return {.metres_per_unit = system.GetLinearUnits(), .mercator = is_mercator(system.GetAttrValue("PROJECTION"))};
}

Projection projection_to_degrees(const std::string& crs) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const OGRSpatialReference from = known_system(crs);
    const OGRSpatialReference to = known_system(longitude_latitude);
    const std::shared_ptr<OGRCoordinateTransformation> transform(OGRCreateCoordinateTransformation(&from, &to));
    if (!transform) throw std::invalid_argument("PROJ cannot convert \"" + crs + "\" to degrees. Check --crs.");
    return [transform](Point point) {
        const CPLErrorHandlerPusher still_quiet(CPLQuietErrorHandler);
        if (!transform->Transform(1, &point.x, &point.y)) return Point{HUGE_VAL, HUGE_VAL};
        return to_a_millimetre(point.x, point.y);
    };
}

}  // namespace
}  // namespace spih::planner

extern "C" [[gnu::visibility("default")]] const spih::planner::Systems spih_systems{
    spih::planner::ground_of_system, spih::planner::projection_to_degrees};
