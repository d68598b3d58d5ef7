// The front door of the command's input: files in any of the formats that it reads, and a dataset out.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "formats/formats.hpp"
#include "spih/io/input_error.hpp"
#include "support/dataset.hpp"

namespace spih::planner {

/// The arguments that say what the problem is. An empty path or text was not given.
struct InputOptions {
    std::filesystem::path network{};
    std::filesystem::path pairs{};
    std::filesystem::path nodes{};
    std::filesystem::path upgrades{};
    bool directed = false;
    std::optional<double> bound{};
    std::optional<double> stretch{};
    std::vector<std::string> columns{};  ///< Each as typed: `NAME=HEADER`.
    std::string crs{};
    bool strict = false;      ///< A warning is an error.
    bool work = false;        ///< Read the column `work`, for a schedule.
    bool least_time = false;  ///< Read the column `penalty`, and let a pair have no bound.

    // The rest have no flags, and are for Python.
    HeldTables tables{};  ///< The paths above then only name them. Held nodes with no path are the network's own.
    detail::Conventions conventions{};
    std::vector<std::string> end_only{};
    bool bound_is_duration = false;  ///< `bound` is in seconds, whatever the lengths are in.
    bool with_labels = true;         ///< The names and classes of roads, which only a report needs.

    /// Null unless that table is held.
    [[nodiscard]] std::unique_ptr<detail::Table> held(const detail::Role& role, detail::Reading& reading) const {
        return tables ? tables(role, reading) : nullptr;
    }
};

/// Throws `InputError` for a bad file, and for a bad option among those above.
[[nodiscard]] Dataset load(const InputOptions& options);

/// The projects of a plan, in rising order. The file is our JSON result, or a CSV of project or edge ids.
[[nodiscard]] std::vector<ProjectId> read_plan(const std::filesystem::path& file, const Dataset& names);

}  // namespace spih::planner
