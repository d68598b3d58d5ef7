// What stands behind `explain_plan`.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <vector>

#include "spih/detail/driver/postsolve.hpp"
#include "spih/detail/model/builder.hpp"
#include "spih/detail/questions/detours.hpp"
#include "spih/detail/questions/probe.hpp"
#include "spih/problem.hpp"
#include "spih/questions/answers.hpp"

namespace spih::detail {

template <std::floating_point L>
std::vector<Reason<L>> explain_wide(const Problem<L, double>& problem, const std::vector<ProjectId>& plan,
                                    const std::function<bool(double)>& keep_going) {
    const auto model = make_model(problem);
    double share_done = 0;
    Probe probe(model, plan_of(plan, model.costs.size(), "plan"),
                [&](const Probe&) { return !keep_going || keep_going(share_done); });
    std::vector<Reason<L>> reasons;
    std::vector<std::size_t> place_of(model.costs.size());
    for (const ProjectId project : probe.projects()) {
        place_of[project] = reasons.size();
        reasons.push_back({project});
    }
    std::size_t groups_done = 0;
    const auto advance = [&](std::size_t place) {
        const std::size_t projects = reasons.size() + 1;
        share_done =
            static_cast<double>(groups_done * projects + place) / static_cast<double>(model.groups.size() * projects);
    };
    Detours detours(probe, [&](ProjectId project, PairId pair, double distance) {
        advance(place_of[project]);
        reasons[place_of[project]].pairs.push_back({pair, narrow_distance<L>(distance, pair)});
    });
    try {
        for (; groups_done < model.groups.size(); ++groups_done) {
            advance(0);
            detours.visit_misses(model.groups[groups_done]);
        }
    } catch (const CalledOff&) {
        return {};
    }
    const auto by_pair = [](const Miss<L>& a, const Miss<L>& b) { return a.pair < b.pair; };
    for (Reason<L>& reason : reasons) {
        if (model.groups.size() > 1) std::sort(reason.pairs.begin(), reason.pairs.end(), by_pair);
    }
    return reasons;
}

}  // namespace spih::detail
