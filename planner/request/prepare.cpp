#include "request/prepare.hpp"

#include <array>
#include <list>
#include <stdexcept>

#include "input/about_file.hpp"
#include "input/remarks.hpp"
#include "maps/module.hpp"
#include "request/wording.hpp"
#include "spih/io/input_error.hpp"
#include "support/files.hpp"
#include "support/layer_path.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

constexpr std::array prepared_files{"edges.csv", "pairs.csv", "nodes.csv", "left_out.csv", about_file_name};

void check_hazard_options(const PrepareOptions& options) {
    const bool has_hazard = !options.hazard.file.empty() || !options.hazard_column.empty();
    if (!has_hazard && (options.closed_above || options.slow_above || !options.hazard.where.empty())) {
        throw std::invalid_argument(
            "there is no hazard for the thresholds or the filter. Add --hazard FILE or --hazard-column NAME.");
    }
    if (options.closed_above && options.slow_above && *options.slow_above >= *options.closed_above) {
        throw std::invalid_argument("--slow-above must be less than --closed-above.");
    }
    if (options.slow_speed == 0) throw std::invalid_argument("--slow-speed must be above 0.");
}

/// Refuses, before the long work, a folder that could not be written.
void check_prepared_folder(const std::filesystem::path& folder, const PrepareOptions& options) {
    std::vector<std::filesystem::path> inputs{options.speeds, options.rates};
    for (const LayerChoice* layer : {&options.roads, &options.origins, &options.facilities, &options.hazard}) {
        inputs.emplace_back(split_layer_path(layer->file).path);
    }
    std::error_code ignored;
    if (!std::filesystem::exists(folder, ignored)) return;
    if (!std::filesystem::is_directory(folder, ignored))
        throw InputError({folder.string()}, "this is a file, and --out takes a folder.");
    for (const char* name : prepared_files) require_writable(folder / name, inputs);
}

}  // namespace

void add_prepare_options(Arguments& command, PrepareRequest& request) {
    PrepareOptions& options = request.options;
    command.section("Roads");
    command.positional("ROADS", options.roads.file,
                       "Lines in any format of GDAL's, as FILE or FILE:LAYER, or an OpenStreetMap extract");
    command.option("--roads-where", "FILTER", options.roads.where,
                   "Only these roads: SQL for a layer, KEY=VALUE,... for an extract");
    command.option("--column", "NAME=HEADER", options.columns,
                   "Read class, name, speed, oneway, bridge or place from HEADER; may be repeated");
    command.option("--speeds", "FILE", options.speeds, "A CSV of class,speed in km/h, for the roads that state none");
    command.flag("--two-way", options.two_way, "Ignore the one-way rules");
    command.flag("--keep-crossings", options.keep_crossings, "Lines that cross with no shared point do not meet");
    command.option("--crs", "CODE", options.crs, "The system of ROADS, and of any other layer that names none");

    command.section("Places");
    command.option("--origins", "FILE", options.origins.file,
                   "Where people live; by default, the extract's settlements");
    command.option("--origins-where", "FILTER", options.origins.where, "Only these, such as place=village");
    command.option("--weight", "COLUMN", options.weight,
                   "The origins' weights; by default a layer's population, or else 1");
    command.option("--facilities", "FILE", options.facilities.file,
                   "What they must reach; by default, the extract's hospitals");
    command.option("--facilities-where", "FILTER", options.facilities.where, "Only these, such as category=hospital");
    command.option("--snap", "METRES", options.snap,
                   "How far a place may be from a road; " + rounded(options.snap) + " by default");

    command.section("Hazard");
    command.option("--hazard", "FILE", options.hazard.file,
                   "A raster or polygons; or an extract, for its fords and water");
    command.option("--hazard-where", "FILTER", options.hazard.where, "Only these polygons");
    command.option("--hazard-column", "COLUMN", options.hazard_column,
                   "The polygons' values, or with no --hazard the roads' own");
    command.option("--closed-above", "X", options.closed_above,
                   "Close a road where the hazard is above X; 0 with no threshold at all");
    command.option("--slow-above", "X", options.slow_above, "Slow a road where the hazard is above X");
    command.option("--slow-speed", "KM/H", options.slow_speed,
                   "The speed there; " + rounded(options.slow_speed) + " by default");
    command.flag("--close-bridges", options.close_bridges, "The hazard hits bridges too");
    command.option("--rates", "FILE", options.rates,
                   "A CSV of class,rate: the cost of a damaged km; without it, costs are km");

    add_wording_options(command, request.wording);
    command.section("Output");
    command.option("--out", "DIR", request.folder, "The folder for edges.csv, pairs.csv and nodes.csv").required = true;
    command.flag("--strict", request.strict, "Refuse layers that raise a warning");
}

Prepared prepare_folder(const PrepareRequest& request) {
    const std::filesystem::path& folder = request.folder;
    check_hazard_options(request.options);
    check_prepared_folder(folder, request.options);
    const auto prepare = *static_cast<const PrepareFunction*>(map_symbol("spih_prepare", "spih prepare"));
    Prepared prepared = prepare(request.options);
    overrule_wording(prepared.about.wording, request.wording);
    if (request.strict) refuse_warnings(prepared.about.warnings);

    std::string about = about_text(prepared.about);
    const std::array contents{&prepared.edges, &prepared.pairs, &prepared.nodes, &prepared.left_out, &about};
    std::filesystem::create_directories(folder);
    std::list<StagedFile> staged;
    for (std::size_t i = 0; i < contents.size(); ++i) staged.emplace_back(folder / prepared_files[i], *contents[i]);
    for (StagedFile& file : staged) file.commit();
    return prepared;
}

}  // namespace spih::planner
