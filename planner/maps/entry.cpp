// What the module exports for reading and writing layers.
#include "maps/convert.hpp"
#include "maps/module.hpp"

extern "C" [[gnu::visibility("default")]] const spih::planner::MapModule spih_map_module{
    spih::planner::layer_as_geojson, spih::planner::layer_as_csv, spih::planner::geopackage_bytes};
