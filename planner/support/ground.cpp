#include "support/ground.hpp"

#include <stdexcept>

#include "spih/detail/io/text.hpp"
#include "support/geometry.hpp"
#include "support/systems.hpp"

namespace spih::planner {

double Ground::units_per_metre(Point point) const {
    constexpr double metres_per_degree = 111'195;
    if (metres_per_unit > 0) return 1 / metres_per_unit;
    return degrees || could_be_degrees(point) ? 1 / metres_per_degree : 1;
}

Ground ground_of(const std::string& crs, Point sample) {
    if (crs.empty() || crs == longitude_latitude) return {.degrees = !crs.empty()};
    try {
        return systems("Looking it up").ground(crs);
    } catch (const std::exception& error) {
        if (!could_be_degrees(sample)) return {};
        return {.degrees = true,
                .doubt = "the system " + detail::quote(crs) + " was taken to be in degrees, as its numbers suggest. " +
                         error.what() + " If it is not, name another with --crs."};
    }
}

}  // namespace spih::planner
