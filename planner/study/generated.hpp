// A generated problem as the tables that `spih solve` and `spih study` read.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "spih/theory/road_generator.hpp"

namespace spih::planner {

/// What the other questions need, beyond the cheapest plan.
struct GeneratedExtras {
    std::optional<std::uint32_t> weights{};  ///< The greatest.
    std::optional<double> penalties{};       ///< As a multiple of the bound.
    std::optional<std::size_t> scenarios{};
};

struct GeneratedFile {
    std::string name;
    std::string text;
};

/// With scenarios, the edges are undamaged, and each scenario has a part of the problem's damage.
[[nodiscard]] std::vector<GeneratedFile> generated_files(const RoadNetwork& network, const GeneratedExtras& extras,
                                                         std::uint64_t seed);

}  // namespace spih::planner
