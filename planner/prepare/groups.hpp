// The district or other group of each origin: from polygons, or from a column of the origins themselves.
#pragma once

#include <optional>
#include <string>

#include "prepare/places.hpp"

namespace spih::planner {

/// The origins' column, or the empty text for none. Nothing if the user has not said.
[[nodiscard]] std::optional<std::string> group_column(const PrepareOptions& options);

/// Does nothing unless `--groups` names a file.
void group_by_polygons(Origins& origins, const PrepareOptions& options, Reading& reading);

}  // namespace spih::planner
