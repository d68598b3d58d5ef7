// For each project, the pairs whose corridors hold it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"

namespace spih::detail {

struct CorridorIndex {
    std::vector<ProjectId> projects;                ///< Those that some corridor holds.
    std::vector<std::vector<std::uint32_t>> pairs;  ///< By project.
    /// By project: about how many of its edges one route could cross.
    std::vector<float> breadth;

    CorridorIndex(std::span<const Corridor> corridors, std::size_t project_count)
        : pairs(project_count), breadth(project_count, 1) {
        std::vector<float> upgrades(project_count);
        for (std::uint32_t pair = 0; pair < corridors.size(); ++pair) {
            for (const Corridor::UpgradeArc& upgrade : corridors[pair].upgrades) {
                std::vector<std::uint32_t>& list = pairs[upgrade.project];
                if (list.empty()) projects.push_back(upgrade.project);
                if (list.empty() || list.back() != pair) {
                    list.push_back(pair);
                    upgrades[upgrade.project] = 0;
                }
                if (!is_run(upgrade.passage)) upgrades[upgrade.project] += 0.5F;  // Most are offered both ways.
                breadth[upgrade.project] = (std::max)(breadth[upgrade.project], upgrades[upgrade.project]);
            }
        }
    }
};

}  // namespace spih::detail
