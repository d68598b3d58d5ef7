// The files that `--out` can write. docs/command.md describes each.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "output/answer.hpp"

namespace spih::cli {

[[nodiscard]] std::string to_json(const Answer& answer);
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
    std::string (*render)(const Answer&);
    void (*require)(const Dataset&) = nullptr;  ///< Refuses a dataset that `render` would fail on.
    bool shows_reasons = false;                 ///< Even without `--why`.
};

/// By the file's extension, in either case. Throws `InputError` at one that we do not write.
[[nodiscard]] const Format& format_of(const std::filesystem::path& file);

}  // namespace spih::cli
