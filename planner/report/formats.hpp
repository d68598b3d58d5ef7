// The files that `--out` can write. docs/command.md describes each.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "request/answer.hpp"
#include "support/files.hpp"

namespace spih::planner {

/// A piece at a time: the routes of many pairs would take gigabytes as one JSON value.
void stream_json(const Answer& answer, const TextSink& sink);
[[nodiscard]] std::string to_csv(const Answer& answer);
[[nodiscard]] std::string to_geojson(const Answer& answer);
[[nodiscard]] std::string to_geopackage(const Answer& answer);
[[nodiscard]] std::string to_html(const Answer& answer);

/// Throws `std::invalid_argument` unless the network can be given in longitude and latitude.
void require_place_on_earth(const Dataset& data);
/// Throws unless the network has coordinates in a known system or in none, and the map module is there.
void require_geopackage(const Dataset& data);

struct Format {
    std::string_view extension;
    std::string (*render)(const Answer&) = nullptr;
    void (*stream)(const Answer&, const TextSink&) = nullptr;  ///< In place of `render`.
    void (*require)(const Dataset&) = nullptr;                 ///< Refuses a dataset that `render` would fail on.
    bool shows_reasons = false;                                ///< Even without `--why`.
    bool holds_plan = false;                                   ///< `--start` and `spih check` can read it.
};

/// By the file's extension, in either case. Throws `InputError` at one that we do not write.
[[nodiscard]] const Format& format_of(const std::filesystem::path& file);

}  // namespace spih::planner
