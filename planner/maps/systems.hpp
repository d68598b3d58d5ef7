// Coordinate systems: which one a layer is truly in, and the way from there to degrees.
#pragma once

#include <ogr_spatialref.h>

#include <memory>
#include <string>

#include "maps/geometry.hpp"
#include "spih/detail/io/columns.hpp"

namespace spih::planner {

/// GDAL's last message after a space, or nothing.
[[nodiscard]] std::string gdal_reason();

/// From an EPSG code or any text that GDAL takes, with east first. Throws `InputError` at an unknown one.
[[nodiscard]] OGRSpatialReference system_named(const std::string& name);

/// False for the stand-ins that a file gets when it has no system.
[[nodiscard]] bool is_on_earth(const OGRSpatialReference& system);

[[nodiscard]] bool fits_degrees(const Box& box);

using Transform = std::unique_ptr<OGRCoordinateTransformation>;

/// Throws `InputError` about `file` if PROJ knows no way between the two.
[[nodiscard]] Transform transform_between(OGRSpatialReference from, OGRSpatialReference to, const std::string& file);

/// What the user says of one layer's system.
struct SystemChoice {
    enum class Force {
        fallback,  ///< For a layer that names none.
        shared,    ///< It overrules the layer's own, but may have been meant for other layers.
        own        ///< It was given for this layer alone.
    };

    std::string name{};  ///< Empty if nothing is said.
    Force force = Force::fallback;
};

/// The system that coordinates are truly in, given what the file claims (or null) and their extent.
[[nodiscard]] OGRSpatialReference settle_system(const std::string& file, const OGRSpatialReference* claimed,
                                                const SystemChoice& choice, const Box& extent,
                                                detail::Reading& reading);

}  // namespace spih::planner
