// What the map module offers for reading and writing layers.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "spih/detail/io/columns.hpp"
#include "spih/detail/io/wkt.hpp"
#include "support/map_symbol.hpp"

namespace spih::planner {

/// A layer to write.
struct OutputLayer {
    enum class Type { text, number, whole };
    using Value = std::variant<std::string, double>;  ///< An infinite number is written as null.

    struct Column {
        std::string name;
        Type type = Type::text;
    };

    struct Feature {
        std::vector<detail::Line> parts;  ///< A point is one part of one point.
        std::vector<Value> values;
    };

    std::string name;
    bool of_points = false;
    std::vector<Column> columns{};
    std::vector<Feature> features{};
};

struct LayerRequest {
    std::string file;           ///< May be `PATH:LAYER`.
    std::string usual_names{};  ///< With spaces between. They say which to take of several layers.
    detail::Role role{};
    bool with_key = true;
};

struct LayerText {
    std::string text;
    std::string key;  ///< The header of the primary key, if that has something to add to the other columns.
};

struct MapModule {
    /// A layer of lines, or for nodes of points, as the text of a GeoJSON file in the layer's own coordinates.
    LayerText (*read_geojson)(const LayerRequest&);
    /// A table or a sheet, as the text of a CSV file.
    LayerText (*read_csv)(const LayerRequest&);
    /// The bytes of a GeoPackage. An empty `crs` is unknown.
    std::string (*write_geopackage)(const std::vector<OutputLayer>&, const std::string& crs);
};

[[nodiscard]] inline const MapModule& map_module(const std::string& purpose) {
    return *static_cast<const MapModule*>(map_symbol("spih_map_module", purpose));
}

}  // namespace spih::planner
