#include "formats/open_file.hpp"

#include <string>
#include <utility>

#include "maps/module.hpp"
#include "spih/detail/io/encoding.hpp"
#include "support/layer_path.hpp"

namespace spih::planner {

detail::TextFile open_file(const std::filesystem::path& path, const detail::Role& role, detail::Reading& reading) {
    const std::string file = split_layer_path(path.string()).path;
    const std::string extension = detail::lower_case(std::filesystem::path(file).extension().string());
    const bool is_layer = detail::is_among(extension, ".gpkg .shp .fgb");
    if (extension == ".pbf" || extension == ".osm") {
        throw InputError({file}, "this is raw OpenStreetMap. Turn it into tables with spih prepare.");
    }
    if (!is_layer && !detail::is_among(extension, ".xlsx .ods")) return detail::read_text(path, reading.notes);

    const MapModule& module = map_module("Reading " + file);
    const bool is_network = role.name == detail::role::network.name;
    const bool is_nodes = role.name == detail::role::nodes.name;
    std::string names(role.name);
    if (is_network) names += " edges links roads";
    if (role.name == detail::role::pairs.name) names += " trips";
    const auto read = is_layer && (is_network || is_nodes) ? module.read_geojson : module.read_csv;
    const bool with_key = reading.conventions.primary_keys;
    LayerText layer = read({path.string(), names, role, with_key});
    if (with_key) {
        reading.primary_keys[role.name] = layer.key;
    } else if (detail::column::link_id.goes_by(detail::header_key(layer.key))) {
        reading.notes.push_back(detail::note_on(
            path.string(), "this study was begun by spih 1.0, so it goes by the rows' numbers, and not by " +
                               detail::printable(layer.key) + ". A new one goes by that key."));
    }
    return {path.string(), std::move(layer.text)};
}

}  // namespace spih::planner
