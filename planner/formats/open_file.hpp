// The text of an input file. A GIS layer or a spreadsheet is first turned into GeoJSON or CSV by the map module.
#pragma once

#include <filesystem>

#include "spih/detail/io/columns.hpp"
#include "spih/detail/io/text.hpp"

namespace spih::planner {

/// `path` may be `FILE:LAYER` or `FILE:SHEET`. Of several, the one that is named for its role is taken.
[[nodiscard]] detail::TextFile open_file(const std::filesystem::path& path, const detail::Role& role,
                                         detail::Reading& reading);

}  // namespace spih::planner
