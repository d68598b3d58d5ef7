// The files that `--out` can write. docs/command.md describes each.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "request/answer.hpp"
#include "request/follow_up.hpp"
#include "support/files.hpp"

namespace spih::planner {

/// A piece at a time: the routes of many pairs would take gigabytes as one JSON value.
void stream_json(const Answer& answer, const TextSink& sink);
[[nodiscard]] std::string to_csv(const Answer& answer);
[[nodiscard]] std::string to_geojson(const Answer& answer);
[[nodiscard]] std::string to_geopackage(const Answer& answer);
/// It works out the reasons if the answer has none. If the watcher gives up, the page says what it comes without.
[[nodiscard]] std::string to_html(const Answer& answer, const Watcher& watcher = {});

/// Throws `std::invalid_argument` unless the network can be given in longitude and latitude.
void require_place_on_earth(const Dataset& data);
/// Throws unless the network has coordinates in a known system or in none, and the map module is there.
void require_geopackage(const Dataset& data);

struct Format {
    std::string_view extension;
    void (*write)(const Answer&, const TextSink&, const Watcher&) = nullptr;
    void (*require)(const Dataset&) = nullptr;  ///< Refuses a dataset that `write` would fail on.
    /// Files are written in rising order of this: those that `--start` can read, the map layers, and the report.
    enum class Kind { plan, layer, report } kind = Kind::plan;
};

/// By the file's extension, in either case. Throws `InputError` at one that we do not write.
[[nodiscard]] const Format& format_of(const std::filesystem::path& file);

}  // namespace spih::planner
