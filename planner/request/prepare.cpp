#include "request/prepare.hpp"

#include <algorithm>
#include <list>
#include <stdexcept>

#include "input/about_file.hpp"
#include "input/remarks.hpp"
#include "maps/module.hpp"
#include "prepare/floods.hpp"
#include "request/wording.hpp"
#include "spih/io/input_error.hpp"
#include "support/files.hpp"
#include "support/layer_path.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

void check_hazard_options(const PrepareOptions& options) {
    const bool has_hazard = !options.hazards.empty() || !options.hazard_column.empty() || !options.structures.empty();
    if (!has_hazard && (options.closed_above || options.slow_above || !options.hazard_where.empty())) {
        throw std::invalid_argument(
            "there is no hazard for the thresholds or the filter. Add --hazard FILE or --hazard-column NAME.");
    }
    if (options.closed_above && options.slow_above && *options.slow_above >= *options.closed_above) {
        throw std::invalid_argument("--slow-above must be less than --closed-above.");
    }
    if (options.slow_speed == 0) throw std::invalid_argument("--slow-speed must be above 0.");
    if (!options.improvements.empty() && floods_of(options).front().years) {
        throw std::invalid_argument(
            "--options cannot go with --hazard FILE@YEARS, whose options are the levels of protection.");
    }
}

/// Refuses, before the long work, a folder that could not be written.
void check_prepared_folder(const std::filesystem::path& folder, const PrepareOptions& options) {
    std::vector<std::filesystem::path> inputs{options.speeds, options.rates, options.improvements};
    for (const std::string& file : layer_files(options)) inputs.emplace_back(split_layer_path(file).path);
    std::error_code ignored;
    const auto require_folder = [&](const std::filesystem::path& path, const std::string& cause) {
        if (std::filesystem::exists(path, ignored) && !std::filesystem::is_directory(path, ignored))
            throw InputError({path.string()}, "this is a file, and " + cause);
        return std::filesystem::exists(path, ignored);
    };
    if (!require_folder(folder, "--out takes a folder.")) return;
    for (const char* name : {"edges.csv", "pairs.csv", "nodes.csv", "left_out.csv", "gaps.csv", about_file_name})
        require_writable(folder / name, inputs);
    const std::vector<Flood> floods = floods_of(options);
    if (!floods.front().years) return;
    require_writable(folder / probabilities_file, inputs);
    if (!require_folder(folder / scenario_folder, "the scenarios need a folder of that name.")) return;
    for (const Flood& flood : floods) require_writable(folder / scenario_file(flood.name()), inputs);
}

/// Those that an earlier run wrote in the folder, and that this one does not replace. They number another network's
/// links.
std::vector<std::string> stale_files(const std::filesystem::path& folder, const About& about) {
    std::vector<std::string> earlier;
    try {
        earlier = read_about(folder / "edges.csv").scenarios;
    } catch (const InputError&) {
        return {};  // It is about to be replaced.
    }
    std::vector<std::string> files;
    for (const std::string& name : earlier) {
        const bool is_ours = name.starts_with("rp") && detail::parse_number(name.substr(2));
        if (is_ours && std::find(about.scenarios.begin(), about.scenarios.end(), name) == about.scenarios.end())
            files.push_back(scenario_file(name));
    }
    if (!earlier.empty() && about.scenarios.empty()) files.insert(files.end(), {probabilities_file, scenario_folder});
    return files;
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
                   "Read class, speed, bridge, project, place, group or the like from HEADER; may be repeated");
    command.option("--speeds", "FILE", options.speeds, "A CSV of class,speed in km/h, for the roads that state none");
    command.flag("--two-way", options.two_way, "Ignore the one-way rules");
    command.flag("--keep-crossings", options.keep_crossings, "Lines that cross with no shared point do not meet");
    command.option("--join", "METRES", options.join, "Close the gaps in the roads that are at most this wide");
    command.option("--options", "FILE", options.improvements,
                   "A CSV of class,option,speed,rate: ways to improve a road, such as paving");
    command.option("--crs", "CODE", options.crs, "The system of ROADS, and of any other layer that names none");
    command.option("--crs-of", "LAYER=CODE", options.crs_of,
                   "The system of one layer, as in origins=EPSG:32736; may be repeated");

    command.section("Places");
    command.option("--origins", "FILE", options.origins.file,
                   "Where people live, as places or a raster; by default, the extract's settlements");
    command.option("--origins-where", "FILTER", options.origins.where, "Only these, such as place=village");
    command.option("--weight", "COLUMN", options.weight,
                   "The origins' weights; by default a layer's population, or else 1");
    command.option("--facilities", "FILE", options.facilities.file,
                   "What they must reach; by default, the extract's hospitals");
    command.option("--facilities-where", "FILTER", options.facilities.where, "Only these, such as category=hospital");
    command.option("--groups", "FILE", options.groups, "Polygons such as districts, or a column of the origins");
    command.option("--snap", "METRES", options.snap,
                   "How far a place may be from a road; " + rounded(usual_reach) + " by default, or " +
                       rounded(walking_reach) + " with a walk");
    command.option("--walk-speed", "KM/H", options.walk_speed,
                   "Count the walk to the road; " + rounded(usual_walk_speed) + " by default for a raster");

    command.section("Hazard");
    command.option(
        "--hazard", "FILE", options.hazards,
        "A raster, polygons, or an extract for its fords and water; or FILE@YEARS for each of several floods");
    command.option("--hazard-where", "FILTER", options.hazard_where, "Only these polygons");
    command.option("--hazard-column", "COLUMN", options.hazard_column,
                   "The polygons' values, or with no --hazard the roads' own");
    command.option("--structures", "FILE", options.structures,
                   "Bridges and culverts as points, each with a cost, and perhaps a depth");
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

    const std::vector<std::string> stale = stale_files(folder, prepared.about);
    std::filesystem::create_directories(prepared.about.scenarios.empty() ? folder : folder / scenario_folder);
    std::list<StagedFile> staged;
    for (const auto& [name, text] : prepared.tables) staged.emplace_back(folder / name, text);
    staged.emplace_back(folder / about_file_name, about_text(prepared.about));
    for (StagedFile& file : staged) file.commit();
    std::error_code ignored;  // A folder that holds other files stays.
    for (const std::string& name : stale) std::filesystem::remove(folder / name, ignored);
    return prepared;
}

}  // namespace spih::planner
