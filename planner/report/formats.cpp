#include "report/formats.hpp"

#include <array>
#include <cctype>

#include "spih/io/input_error.hpp"

namespace spih::planner {

const Format& format_of(const std::filesystem::path& file) {
    static constexpr std::array formats{
        Format{.extension = ".json", .stream = stream_json, .holds_plan = true},
        Format{.extension = ".csv", .render = to_csv, .holds_plan = true},
        Format{.extension = ".geojson", .render = to_geojson, .require = require_place_on_earth},
        Format{.extension = ".gpkg", .render = to_geopackage, .require = require_geopackage},
        Format{.extension = ".html", .render = to_html, .shows_reasons = true},
    };
    std::string extension = file.extension().string();
    for (char& letter : extension) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    for (const Format& format : formats) {
        if (format.extension == extension) return format;
    }
    throw InputError({.file = file.string()},
                     "--out picks the format by the extension: .gpkg, .json, .csv, .geojson or .html.");
}

}  // namespace spih::planner
