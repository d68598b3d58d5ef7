// Random plans to ask questions about.
#pragma once

#include <cstdint>
#include <vector>

#include "spih/detail/support/random.hpp"
#include "spih/problem.hpp"

namespace spih::test {

/// Most of the projects, so that some pairs are met and some are not.
template <Length L, Cost C>
std::vector<ProjectId> random_plan(const Problem<L, C>& problem, std::uint64_t seed) {
    detail::Random random(seed + 1'000'000);
    std::vector<ProjectId> plan;
    for (ProjectId project = 0; project < problem.project_costs().size(); ++project) {
        if (random.chance(0.8)) plan.push_back(project);
    }
    return plan;
}

}  // namespace spih::test
