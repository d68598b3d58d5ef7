// From a dataset's coordinates to longitude and latitude.
#pragma once

#include <functional>
#include <string>

#include "support/dataset.hpp"

namespace spih::planner {

/// Throws `std::invalid_argument` at a point that lies nowhere on Earth.
using Projection = std::function<Point(Point)>;

/// Throws `std::invalid_argument` if the system is unknown, or needs a map module that is not there.
[[nodiscard]] Projection to_longitude_latitude(const std::string& crs);

}  // namespace spih::planner
