// What the map module offers for reading and writing layers.
#pragma once

#include <string>
#include <variant>
#include <vector>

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

/// A `file` may be `PATH:LAYER`. Where it has several layers, `usual_names` (with spaces between) say which to take.
struct MapModule {
    /// A layer of lines, or else of points, as the text of a GeoJSON file in the layer's own coordinates.
    std::string (*read_geojson)(const std::string& file, bool points, const char* usual_names);
    /// A table or a sheet, as the text of a CSV file.
    std::string (*read_csv)(const std::string& file, const char* usual_names);
    /// The bytes of a GeoPackage. An empty `crs` is unknown.
    std::string (*write_geopackage)(const std::vector<OutputLayer>&, const std::string& crs);
};

[[nodiscard]] inline const MapModule& map_module(const std::string& purpose) {
    return *static_cast<const MapModule*>(map_symbol("spih_map_module", purpose));
}

}  // namespace spih::planner
