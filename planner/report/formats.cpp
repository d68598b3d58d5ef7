#include "report/formats.hpp"

#include <array>
#include <cctype>

#include "spih/io/input_error.hpp"

namespace spih::planner {
namespace {

template <std::string (*Render)(const Answer&)>
void write_rendered(const Answer& answer, const TextSink& sink, const Watcher& /*watcher*/) {
    sink(Render(answer));
}

}  // namespace

const Format& format_of(const std::filesystem::path& file) {
    static constexpr std::array formats{
        Format{".json", [](const Answer& answer, const TextSink& sink, const Watcher&) { stream_json(answer, sink); }},
        Format{".csv", write_rendered<to_csv>},
        Format{".geojson", write_rendered<to_geojson>, require_place_on_earth, Format::Kind::layer},
        Format{".gpkg", write_rendered<to_geopackage>, require_geopackage, Format::Kind::layer},
        Format{
            ".html",
            [](const Answer& answer, const TextSink& sink, const Watcher& watcher) { sink(to_html(answer, watcher)); },
            nullptr, Format::Kind::report},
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
