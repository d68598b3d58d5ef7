#include "support/systems.hpp"

#include <cpl_error.h>
#include <ogr_spatialref.h>

#include <cmath>
#include <memory>
#include <stdexcept>
#include <string_view>

namespace spih::planner {
namespace {

OGRSpatialReference known_system(const std::string& crs) {
    OGRSpatialReference system;
    if (system.SetFromUserInput(crs.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) ==
        OGRERR_NONE) {
        system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);  // Many put north first. Our x is always east.
        return system;
    }
    if (constexpr int wgs_84 = 4326; system.importFromEPSG(wgs_84) != OGRERR_NONE) {
        throw std::runtime_error(
            "PROJ cannot open its database, proj.db. Install it (Debian: proj-data), or set "
            "PROJ_DATA to the folder that holds it.");
    }
    throw std::invalid_argument("PROJ does not know the coordinate system \"" + crs +
                                "\". Name it with --crs, as in --crs EPSG:32610.");
}

Ground ground_of_system(const std::string& crs) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const OGRSpatialReference system = known_system(crs);
    if (system.IsGeographic() != 0) return {.degrees = true};
    const char* const method = system.GetAttrValue("PROJECTION");
    const std::string_view name = method == nullptr ? "" : method;
    return {.metres_per_unit = system.GetLinearUnits(),
            .mercator = name.starts_with("Mercator") || name.ends_with("Pseudo_Mercator")};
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
        const auto to_a_millimetre = [](double degrees) { return std::round(degrees * 1e8) / 1e8; };
        return Point{to_a_millimetre(point.x), to_a_millimetre(point.y)};
    };
}

}  // namespace
}  // namespace spih::planner

extern "C" [[gnu::visibility("default")]] const spih::planner::Systems spih_systems{
    spih::planner::ground_of_system, spih::planner::projection_to_degrees};
