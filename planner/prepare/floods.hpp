// What `--hazard` names: one hazard, or several floods with their return periods. Nothing here needs GDAL.
#pragma once

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "prepare/options.hpp"
#include "spih/detail/io/numbers.hpp"
#include "spih/io/input_error.hpp"
#include "support/layer_path.hpp"

namespace spih::planner {

/// With neither a file nor a column, there is no hazard but the structures' own depths.
struct Flood {
    std::string file{};
    std::string road_column{};      ///< Where the roads hold the hazard themselves.
    std::optional<double> years{};  ///< Its return period.

    [[nodiscard]] bool has_map() const { return !file.empty() || !road_column.empty(); }
    /// Of its scenario, and of the option that protects a link against it.
    [[nodiscard]] std::string name() const { return "rp" + detail::number_text(years.value_or(0)); }
};

/// A flag that takes a file may name a column, where no file has that name.
[[nodiscard]] inline bool names_column(const std::string& text) {
    std::error_code ignored;
    return text.find_first_of("./") == std::string::npos &&
           !std::filesystem::exists(split_layer_path(text).path, ignored);
}

[[nodiscard]] inline Flood flood_named(std::string text) {
    Flood flood;
    std::error_code ignored;
    if (const std::size_t at = text.rfind('@'); at != std::string::npos && !std::filesystem::exists(text, ignored)) {
        flood.years = detail::parse_number(std::string_view(text).substr(at + 1));
        if (flood.years && !(*flood.years >= 1 && std::isfinite(*flood.years) && at > 0)) {
            throw InputError({}, "--hazard " + detail::printable(text) +
                                     ": write FILE@YEARS, with a return period of 1 year or more.");
        }
        if (flood.years) text.resize(at);
    }
    (names_column(text) ? flood.road_column : flood.file) = text;
    return flood;
}

inline constexpr const char* scenario_folder = "scenarios";
inline constexpr const char* probabilities_file = "probabilities.csv";

[[nodiscard]] inline std::string scenario_file(const std::string& name) {
    return std::string(scenario_folder) + "/" + name + ".csv";
}

/// At least one, and the commonest first.
[[nodiscard]] inline std::vector<Flood> floods_of(const PrepareOptions& options) {
    if (options.hazards.empty()) return {{.road_column = options.hazard_column}};
    std::vector<Flood> floods;
    for (const std::string& text : options.hazards) {
        floods.push_back(flood_named(text));
        if (floods.back().years || options.hazards.size() == 1) continue;
        throw InputError({}, "--hazard " + detail::printable(text) +
                                 ": each of several floods needs its return period, as in flood.tif@100.");
    }
    std::sort(floods.begin(), floods.end(), [](const Flood& a, const Flood& b) { return a.years < b.years; });
    const auto twice = std::adjacent_find(floods.begin(), floods.end(),
                                          [](const Flood& a, const Flood& b) { return a.years == b.years; });
    if (twice == floods.end()) return floods;
    throw InputError({},
                     "two of the floods have the return period " + detail::number_text(twice->years.value_or(0)) + ".");
}

/// The map layers that are read, each perhaps as `PATH:LAYER`.
[[nodiscard]] inline std::vector<std::string> layer_files(const PrepareOptions& options) {
    std::vector<std::string> files{options.roads.file};
    for (const Flood& flood : floods_of(options)) files.push_back(flood.file);
    files.insert(files.end(), {options.origins.file, options.facilities.file, options.structures});
    if (!names_column(options.groups)) files.push_back(options.groups);
    std::erase(files, "");
    return files;
}

}  // namespace spih::planner
