#include "input/about_file.hpp"

#include <nlohmann/json.hpp>
#include <system_error>

#include "formats/json.hpp"
#include "spih/detail/io/encoding.hpp"

namespace spih::detail {
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Point, x, y)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Warning, kind, message)
}  // namespace spih::detail

namespace spih::planner {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(HazardPicture, south_west, north_east, columns, rows, runs, scenario)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(LeftOut, name, position, weight, group)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE_WITH_DEFAULT(Wording, title, length_unit, cost_unit, weight_unit, credit)

/// Version 1 had no groups, walks, options, scenarios or node for all the facilities, and had a single `hazard`.
constexpr int about_version = 2;

std::string about_text(const About& about) {
    // A member a line, with those that a planner may want to change at the top.
    std::string text = "{\n  \"made_by\": \"spih prepare\",\n  \"format_version\": " + std::to_string(about_version);
    const auto add = [&](const std::string& name, const nlohmann::json& value) {
        text += ",\n  \"" + name + "\": " + value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
    };
    add("wording", about.wording);
    if (!about.any_facility.empty()) add("any_facility", about.any_facility);
    if (!about.scenarios.empty()) add("scenarios", about.scenarios);
    add("notes", about.notes);
    add("warnings", about.warnings);
    add("left_out", about.left_out);
    add("hazards", about.hazards);
    return text + "\n}\n";
}

About read_about(const std::filesystem::path& network) {
    const std::filesystem::path path = network.parent_path() / about_file_name;
    std::error_code ignored;
    if (network.filename() != "edges.csv" || !std::filesystem::is_regular_file(path, ignored)) return {};
    std::vector<std::string> notes;
    const detail::TextFile file = detail::read_text(path, notes);
    if (file.text.find("\"spih prepare\"") == std::string::npos) return {};  // Another tool's file of that name.
    const nlohmann::json json = parse_json(file);
    About about{.prepared = true};
    try {
        if (json.value("format_version", 1) > about_version)
            throw InputError({file.name}, "a later spih wrote this folder. Use that one, or run spih prepare again.");
        about.any_facility = json.value("any_facility", about.any_facility);
        about.scenarios = json.value("scenarios", about.scenarios);
        about.wording = json.value("wording", about.wording);
        about.notes = json.value("notes", about.notes);
        about.warnings = json.value("warnings", about.warnings);
        about.left_out = json.value("left_out", about.left_out);
        about.hazards = json.value("hazards", about.hazards);
        if (json.contains("hazard")) about.hazards = {json["hazard"].get<HazardPicture>()};
    } catch (const nlohmann::json::exception& error) {
        throw InputError({file.name}, std::string("it is not as spih prepare wrote it: ") + error.what());
    }
    return about;
}

}  // namespace spih::planner
