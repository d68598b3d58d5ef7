// Between GDAL's formats and the command's own. `MapModule` describes each function.
#pragma once

#include <string>
#include <vector>

#include "maps/module.hpp"

namespace spih::planner {

[[nodiscard]] LayerText layer_as_geojson(const LayerRequest& request);
[[nodiscard]] LayerText layer_as_csv(const LayerRequest& request);
[[nodiscard]] std::string geopackage_bytes(const std::vector<OutputLayer>& layers, const std::string& crs);

}  // namespace spih::planner
