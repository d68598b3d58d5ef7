#include "maps/systems.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "spih/io/input_error.hpp"

namespace spih::planner {
namespace {

/// No network is this small in metres or feet, so such an extent near the origin is in degrees.
constexpr double widest_in_degrees = 30;

bool can_only_be_degrees(const Box& box) {
    const auto is_whole = [](Point point) { return point == Point{std::floor(point.x), std::floor(point.y)}; };
    const bool whole = is_whole(box.low) && is_whole(box.high);
    return fits_degrees(box) && !whole && std::max(box.high.x - box.low.x, box.high.y - box.low.y) < widest_in_degrees;
}

std::string name_of_system(const OGRSpatialReference& system) {
    return system.GetName() != nullptr ? system.GetName() : "a nameless system";
}

OGRSpatialReference judge_system(const std::string& file, const OGRSpatialReference* claimed,
                                 const std::string& fallback, const Box& extent, detail::Reading& reading) {
    const std::string span = "its coordinates run from " + extent.text();
    if (claimed != nullptr && !is_on_earth(*claimed)) claimed = nullptr;
    if (claimed == nullptr && fits_degrees(extent) && (fallback.empty() || can_only_be_degrees(extent))) {
        reading.notes.push_back(detail::note_on(file, "it names no coordinate system, and is read as degrees."));
        return system_named("EPSG:4326");
    }
    if (claimed == nullptr && fallback.empty()) {
        throw InputError({file}, "its coordinate system is unknown, and " + span +
                                     ", which are not degrees. Name the system with --crs, as in --crs EPSG:32736.");
    }
    OGRSpatialReference system = claimed != nullptr ? *claimed : system_named(fallback);
    const std::string name = name_of_system(system);
    if (system.IsGeographic() != 0 && !fits_degrees(extent)) {
        if (!fallback.empty() && claimed != nullptr) return judge_system(file, nullptr, fallback, extent, reading);
        throw InputError({file}, "its coordinate system is said to be " + name + ", but " + span +
                                     ", which as degrees lie nowhere on Earth. Name the true system with --crs.");
    }
    if (system.IsProjected() == 0 || !can_only_be_degrees(extent)) return system;
    reading.warnings.push_back({"coordinates", detail::note_on(file, "it claims to be in " + name + ", but " + span +
                                                                         ". They are read as degrees.")});
    return system_named("EPSG:4326");
}

}  // namespace

std::string gdal_reason() {
    const std::string message = CPLGetLastErrorMsg();
    return message.empty() ? "" : " GDAL says: " + message;
}

OGRSpatialReference system_named(const std::string& name) {
    OGRSpatialReference system;
    const std::string text = detail::parse_count(name) ? "EPSG:" + name : name;
    if (system.SetFromUserInput(text.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) !=
        OGRERR_NONE) {
        throw InputError({}, "the coordinate system " + detail::quote(name) +
                                 " is unknown. Name it with --crs, as in --crs EPSG:32736.");
    }
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

bool is_on_earth(const OGRSpatialReference& system) {
    const char* const name = system.GetName();
    return !system.IsEmpty() && system.IsLocal() == 0 && (name == nullptr || !STARTS_WITH_CI(name, "undefined"));
}

Transform transform_between(OGRSpatialReference from, OGRSpatialReference to, const std::string& file) {
    from.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    to.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    CPLErrorReset();
    Transform transform(OGRCreateCoordinateTransformation(&from, &to));
    if (!transform) throw InputError({file}, "its coordinate system cannot be converted to degrees." + gdal_reason());
    return transform;
}

bool fits_degrees(const Box& box) {
    constexpr double rounding = 1e-6;
    return box.low.x >= -180 - rounding && box.high.x <= 360 + rounding && box.low.y >= -90 - rounding &&
           box.high.y <= 90 + rounding;
}

OGRSpatialReference settle_system(const std::string& file, const OGRSpatialReference* claimed,
                                  const SystemChoice& choice, const Box& extent, detail::Reading& reading) {
    if (choice.name.empty() || choice.force == SystemChoice::Force::fallback)
        return judge_system(file, claimed, choice.name, extent, reading);
    OGRSpatialReference system = system_named(choice.name);
    if (claimed == nullptr || !is_on_earth(*claimed)) return system;
    OGRSpatialReference own = *claimed;
    own.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    const std::array<const char*, 3> loosely{"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
                                             "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS", nullptr};
    if (own.IsSame(&system, loosely.data()) != 0) return system;
    const std::string change = "its own system, " + name_of_system(own) + ", is overruled by " + name_of_system(system);
    const bool could_be_true = own.IsGeographic() != 0 ? fits_degrees(extent) : !can_only_be_degrees(extent);
    if (could_be_true && choice.force == SystemChoice::Force::shared) {
        reading.warn("coordinates", file,
                     change + ", which moves it. If --crs was meant for another layer, pass --crs-of LAYER=CODE.");
    } else {
        reading.notes.push_back(detail::note_on(file, change + "."));
    }
    return system;
}

}  // namespace spih::planner
