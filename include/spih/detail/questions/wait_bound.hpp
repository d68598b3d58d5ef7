// A lower bound on the wait of any schedule. A pair is met no sooner than the end of each project that it cannot do
// without. So if its weight is split among those in any way, the wait is at least the projects' weighted sum of ends,
// and that has the bound of Eastman, Even and Isaacs (1964). The split is improved by Frank-Wolfe steps.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "spih/detail/model/tolerances.hpp"
#include "spih/detail/questions/crews.hpp"
#include "spih/detail/questions/detours.hpp"
#include "spih/detail/questions/probe.hpp"
#include "spih/detail/questions/queue.hpp"

namespace spih::detail {

/// By pair: the projects without any one of which the plan would not meet it.
inline std::vector<Need> essential_needs(Probe& probe) {
    std::vector<Need> needs;
    for (const Model::Pair& pair : probe.model().pairs) needs.push_back({count_of(needs), pair.weight});
    Detours detours(probe, [&](ProjectId project, PairId pair, double) { needs[pair].projects.push_back(project); });
    for (const Group& group : probe.model().groups) detours.visit_misses(group);
    return needs;
}

/// Each pair as if the crews worked for it alone. It is the better bound where crews are many.
inline double wait_alone(const std::vector<Need>& needs, const std::vector<double>& work, unsigned crews) {
    double wait = 0;
    for (const Need& need : needs) {
        double total = 0;
        double longest = 0;
        for (const ProjectId project : need.projects) {
            total += work[project];
            longest = (std::max)(longest, work[project]);
        }
        wait += need.weight * (std::max)(longest, total / crews);
    }
    return wait;
}

/// Sorts the projects by Smith's rule, and returns the bound on their weighted sum of ends. `end_of` gets each one's
/// part in it, which is the bound's slope in that project's weight.
inline double weighted_ends(std::vector<ProjectId>& projects, const std::vector<double>& weight_on,
                            const std::vector<double>& work, unsigned crews, std::vector<double>& end_of) {
    std::vector<double>& urgency = end_of;
    for (const ProjectId project : projects)
        urgency[project] = work[project] > 0 ? weight_on[project] / work[project] : inf;
    std::stable_sort(projects.begin(), projects.end(),
                     [&](ProjectId a, ProjectId b) { return urgency[a] > urgency[b]; });
    double done = 0;
    double sum = 0;
    for (const ProjectId project : projects) {
        end_of[project] = (done + work[project] / 2) / crews + work[project] / 2;
        done += work[project];
        sum += weight_on[project] * end_of[project];
    }
    return sum;
}

inline double wait_bound(Probe& probe, unsigned crews) {
    // The bound's shortfall falls as one over the steps. The work is about half a second.
    constexpr std::size_t most_steps = 2000;
    constexpr std::uint64_t most_work = 50'000'000;
    const std::vector<double>& work = probe.model().costs;
    const std::vector<Need> needs = essential_needs(probe);
    std::vector<ProjectId> projects = probe.projects();
    NeedTree tree(needs, work.size());
    std::vector<double> weight_on(work.size());
    std::vector<double> end_of = work;
    double bound = wait_alone(needs, work, crews);
    const std::uint64_t work_limit = probe.work() + most_work;
    for (std::size_t step = 0; step < most_steps && probe.work() < work_limit; ++step) {
        const double share = 2 / static_cast<double>(step + 2);
        for (const ProjectId project : projects) weight_on[project] *= 1 - share;
        tree.wait(end_of);
        tree.charge_last(weight_on, share);
        bound = (std::max)(bound, weighted_ends(projects, weight_on, work, crews, end_of));
        probe.spend(tree.size() + work_per_node * projects.size());
    }
    return bound * (1 - margin::ascent);
}

}  // namespace spih::detail
