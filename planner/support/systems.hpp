// What is known of coordinate systems: by the PROJ module or, where that was not built, by the map module.
#pragma once

#include <cmath>
#include <stdexcept>
#include <string>
#include <string_view>

#include "support/ground.hpp"
#include "support/map_symbol.hpp"
#include "support/projection.hpp"

namespace spih::planner {

/// Each throws as `refuse_system` does.
struct Systems {
    Ground (*ground)(const std::string& crs);
    Projection (*to_degrees)(const std::string& crs);
};

[[nodiscard]] inline const Systems& systems(const std::string& purpose) {
    return *static_cast<const Systems*>(systems_symbol("spih_systems", purpose));
}

// The rest is what the two modules share.

[[noreturn]] inline void refuse_system(const std::string& crs, bool has_database) {
    if (!has_database) {
        throw std::runtime_error(
            "PROJ cannot open its database, proj.db. Install it (Debian: proj-data), or set "
            "PROJ_DATA to the folder that holds it.");
    }
    throw std::invalid_argument("PROJ does not know the coordinate system \"" + crs +
                                "\". Name it with --crs, as in --crs EPSG:32610.");
}

/// By the name of a projection's method, which PROJ writes with spaces and GDAL with underscores.
[[nodiscard]] inline bool is_mercator(const char* method) {
    const std::string_view name = method == nullptr ? "" : method;
    return name.starts_with("Mercator") || name.ends_with("Pseudo Mercator") || name.ends_with("Pseudo_Mercator");
}

[[nodiscard]] inline Point to_a_millimetre(double longitude, double latitude) {
    constexpr double steps_per_degree = 1e8;
    const auto rounded = [](double degrees) { return std::round(degrees * steps_per_degree) / steps_per_degree; };
    return {rounded(longitude), rounded(latitude)};
}

}  // namespace spih::planner
