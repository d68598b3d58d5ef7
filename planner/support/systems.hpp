// What the map module knows of coordinate systems.
#pragma once

#include <string>

#include "support/ground.hpp"
#include "support/map_symbol.hpp"
#include "support/projection.hpp"

namespace spih::planner {

/// Each throws `std::invalid_argument` at a system that PROJ does not know.
struct Systems {
    Ground (*ground)(const std::string& crs);
    Projection (*to_degrees)(const std::string& crs);
};

[[nodiscard]] inline const Systems& systems(const std::string& purpose) {
    return *static_cast<const Systems*>(map_symbol("spih_systems", purpose));
}

}  // namespace spih::planner
