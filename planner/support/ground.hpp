// What a network's coordinates mean on the ground.
#pragma once

#include <string>

#include "support/dataset.hpp"

namespace spih::planner {

struct Ground {
    bool degrees = false;
    double metres_per_unit = 0;  ///< Of a plane. 0 if it is not known.
    bool mercator = false;       ///< Such a plane stretches lengths, the more the further from the equator.
    std::string doubt{};         ///< Why the system's unit had to be guessed. Empty if it did not.

    /// Roughly how many units of the coordinates make a metre, near a point of the network.
    [[nodiscard]] double units_per_metre(Point point) const;
};

/// Asks the map module about a canonical name. Where it cannot say, `sample`, a point of the network, decides.
[[nodiscard]] Ground ground_of(const std::string& crs, Point sample);

}  // namespace spih::planner
