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

/// For one crew, by the subset of the plan's projects that is done.
struct SubsetWaits {
    std::vector<double> waiting;     ///< The weight that it leaves unmet, and the whole plan meets.
    std::vector<double> wait_after;  ///< The least wait from then on,
    std::vector<std::size_t> next;   ///< and the place of the project to go on with.

    explicit SubsetWaits(Probe& probe)
        : waiting(std::size_t{1} << probe.projects().size()), wait_after(waiting.size(), inf), next(waiting.size()) {
        const Model& model = probe.model();
        const std::vector<ProjectId> projects = probe.projects();
        const auto all = static_cast<Subset>(waiting.size() - 1);
        probe.for_each_met_pair([&](PairId pair, const Probe::Found& route) {
            if (route.projects.empty()) return;
            const std::vector<bool> meets = subsets_that_meet(probe, pair, projects);
            for (Subset subset = 0; subset < all; ++subset)
                waiting[subset] += meets[subset] ? 0 : model.pairs[pair].weight;
        });

        // While a project is paid for, the weight that the projects before it leave unmet waits.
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
    }
};

inline std::vector<ProjectId> exact_order(Probe& probe) {
    const std::vector<ProjectId> projects = probe.projects();
    const SubsetWaits waits(probe);
    std::vector<ProjectId> order;
    for (Subset done = 0; order.size() < projects.size(); done |= Subset{1} << waits.next[done])
        order.push_back(projects[waits.next[done]]);
    return order;
}

}  // namespace spih::detail
