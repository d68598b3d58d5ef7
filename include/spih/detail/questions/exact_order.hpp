// The best order of a small plan, by dynamic programming over its subsets.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "spih/detail/questions/probe.hpp"

namespace spih::detail {

inline constexpr std::size_t most_projects_ordered_exactly = 14;

/// Bit i stands for the plan's i-th project.
using Subset = std::uint32_t;

/// For each subset of the projects, whether it meets the pair. Few need a search: a subset fails if a larger one
/// does, and succeeds if it holds the projects of a route that was found before.
inline std::vector<bool> subsets_that_meet(Probe& probe, PairId pair, const std::vector<ProjectId>& projects) {
    const auto bit = [&](ProjectId project) { return Subset{1} << place_in(projects, project); };
    const Subset all = (Subset{1} << projects.size()) - 1;
    std::vector<bool> meets(all + 1, true);
    std::vector<Subset> routes;
    for (Subset subset = all + 1; subset-- > 0;) {
        if (std::any_of(routes.begin(), routes.end(), [&](Subset route) { return (route & ~subset) == 0; })) continue;
        for (Subset missing = all & ~subset; missing != 0 && meets[subset]; missing &= missing - 1) {
            meets[subset] = meets[subset | (missing & ~(missing - 1))];
        }
        if (!meets[subset]) continue;
        const Probe::Found route = probe.find(pair, [&](ProjectId project) { return (subset & bit(project)) != 0; });
        meets[subset] = probe.meets(pair, route);
        if (!meets[subset]) continue;
        routes.push_back(0);
        for (const ProjectId project : route.projects) routes.back() |= bit(project);
    }
    return meets;
}

/// For each subset of the plan's projects, the weight that it leaves unmet and the whole plan meets.
inline std::vector<double> waiting_by_subset(Probe& probe) {
    const Model& model = probe.model();
    const std::vector<ProjectId> projects = probe.projects();
    const Subset all = (Subset{1} << projects.size()) - 1;
    std::vector<double> waiting(all + 1);
    probe.for_each_met_pair([&](PairId pair, const Probe::Found& route) {
        if (route.projects.empty()) return;
        const std::vector<bool> meets = subsets_that_meet(probe, pair, projects);
        for (Subset subset = 0; subset < all; ++subset) waiting[subset] += meets[subset] ? 0 : model.pairs[pair].weight;
    });
    return waiting;
}

inline std::vector<ProjectId> exact_order(Probe& probe) {
    const Model& model = probe.model();
    const std::vector<ProjectId> projects = probe.projects();
    const Subset all = (Subset{1} << projects.size()) - 1;
    const std::vector<double> waiting = waiting_by_subset(probe);

    // While a project is paid for, the weight that the projects before it leave unmet waits.
    std::vector<double> wait_after(all + 1, inf);
    std::vector<std::size_t> next(all + 1);
    wait_after[all] = 0;
    for (Subset done = all; done-- > 0;) {
        for (std::size_t place = 0; place < projects.size(); ++place) {
            const Subset then = done | Subset{1} << place;
            const double wait = waiting[done] * model.costs[projects[place]] + wait_after[then];
            if (then == done || wait >= wait_after[done]) continue;
            wait_after[done] = wait;
            next[done] = place;
        }
    }
    std::vector<ProjectId> order;
    for (Subset done = 0; done != all; done |= Subset{1} << next[done]) order.push_back(projects[next[done]]);
    return order;
}

}  // namespace spih::detail
