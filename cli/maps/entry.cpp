// The one name that the module exports.
#include "maps/convert.hpp"
#include "maps/module.hpp"
#include "prepare/prepare.hpp"

extern "C" [[gnu::visibility("default")]] const spih::cli::MapModule spih_map_module{
    spih::cli::prepare, spih::cli::layer_as_geojson, spih::cli::layer_as_csv, spih::cli::geopackage_bytes};
