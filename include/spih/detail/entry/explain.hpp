// What stands behind `explain_plan`.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <vector>

#include "spih/detail/driver/answer.hpp"
#include "spih/detail/model/builder.hpp"
#include "spih/detail/questions/probe.hpp"
#include "spih/problem.hpp"
#include "spih/questions/answers.hpp"

namespace spih::detail {

template <Length L>
std::vector<Reason<L>> reasons_of(Probe& probe) {
    const std::vector<ProjectId> projects = probe.projects();
    std::vector<Reason<L>> reasons(projects.size());
    probe.for_each_met_pair(/*unbounded=*/true, [&](PairId pair, const Probe::Found& route) {
        for (const ProjectId project : route.projects) {
            const auto detour = probe.find(
                pair, [&](ProjectId other) { return other != project; }, /*unbounded=*/true);
            if (probe.meets(pair, detour)) continue;
            Reason<L>& reason = reasons[place_in(projects, project)];
            reason.pairs.push_back({pair, narrow_distance<L>(detour.distance, pair)});
        }
    });
    for (std::size_t place = 0; place < projects.size(); ++place) {
        std::vector<Miss<L>>& misses = reasons[place].pairs;
        std::sort(misses.begin(), misses.end(), [](const Miss<L>& a, const Miss<L>& b) { return a.pair < b.pair; });
        reasons[place].project = projects[place];
    }
    return reasons;
}

template <std::floating_point L>
std::vector<Reason<L>> explain_wide(const Problem<L, double>& problem, const std::vector<ProjectId>& plan,
                                    const std::function<bool(double)>& keep_going) {
    const auto model = make_model(problem);
    Probe probe(model, plan_of(plan, model.costs.size(), "plan"), [&](const Probe& busy) {
        return !keep_going ||
               keep_going(static_cast<double>(busy.pairs_seen()) / static_cast<double>(model.pairs.size()));
    });
    try {
        return reasons_of<L>(probe);
    } catch (const CalledOff&) {
        return {};
    }
}

}  // namespace spih::detail
