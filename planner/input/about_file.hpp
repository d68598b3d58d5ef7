// about.json, which `spih prepare` leaves beside its tables for `spih solve` to find.
#pragma once

#include <filesystem>
#include <string>

#include "support/about.hpp"

namespace spih::planner {

inline constexpr const char* about_file_name = "about.json";

[[nodiscard]] std::string about_text(const About& about);

/// What is said of this network in the folder that holds it. Nothing, unless `spih prepare` wrote it.
[[nodiscard]] About read_about(const std::filesystem::path& network);

}  // namespace spih::planner
