// Between GDAL's formats and the command's own. `MapModule` describes each function.
#pragma once

#include <string>
#include <vector>

#include "maps/module.hpp"

namespace spih::planner {

[[nodiscard]] std::string layer_as_geojson(const std::string& file, bool points, const char* usual_names);
[[nodiscard]] std::string layer_as_csv(const std::string& file, const char* usual_names);
[[nodiscard]] std::string geopackage_bytes(const std::vector<OutputLayer>& layers, const std::string& crs);

}  // namespace spih::planner
