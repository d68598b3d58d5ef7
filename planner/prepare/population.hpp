// People as a raster of counts. Each cell that has any is a place, at its centre.
#pragma once

#include <optional>

#include "prepare/places.hpp"

namespace spih::planner {

/// Nothing if the origins are not a raster.
[[nodiscard]] std::optional<Origins> read_population(const PrepareOptions& options, const Box& roads, Reading& reading);

}  // namespace spih::planner
