// Reads GeoJSON a feature at a time. As one document, a file would take ten times its size in memory.
#pragma once

#include <functional>
#include <nlohmann/json_fwd.hpp>

#include "spih/detail/io/text.hpp"

namespace spih::planner {

/// Visits each item of the list `features`, and returns the document with that list empty. A whole number too long
/// for 64 bits comes as text, and so do the NaN and Infinity that GDAL and Python write.
[[nodiscard]] nlohmann::json stream_features(detail::TextFile file,
                                             const std::function<void(const nlohmann::json&)>& visit);

}  // namespace spih::planner
