// What stands behind `schedule_repairs`. It starts from the best order for one crew, and takes the same turns, each of
// which now ends by fitting the order to the crews. In its model, a project's cost is its work.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "spih/detail/entry/order.hpp"
#include "spih/detail/questions/crews.hpp"
#include "spih/detail/questions/exact_schedule.hpp"
#include "spih/detail/questions/wait_bound.hpp"

namespace spih::detail {

inline Schedule schedule_for_crews(Probe& probe, const std::vector<ProjectId>& order, unsigned crews) {
    std::vector<double> end_of(probe.plan().size());
    hand_out(order, probe.model().costs, crews, [&](const RepairJob& job) { end_of[job.project] = job.end; });
    std::vector<ProjectId> by_end = order;
    std::stable_sort(by_end.begin(), by_end.end(), [&](ProjectId a, ProjectId b) { return end_of[a] < end_of[b]; });
    return schedule_of(probe, order, by_end, end_of);
}

/// Improves the best of several starts: the present order, and the pairs' queue with more or less of a head start.
inline std::vector<ProjectId> next_order_for_crews(Probe& probe, const Schedule& schedule, unsigned crews,
                                                   Random& random) {
    constexpr std::size_t steps_per_unit_of_work = 5;
    CrewSearch search(schedule.needs, probe.model().costs, crews);
    const std::vector<ProjectId> queued = whole_order(probe, next_order(probe, schedule));
    std::vector<ProjectId> best = schedule.order;
    for (const double lead : {0.0, 0.5, 0.75, 1.0}) {
        std::vector<ProjectId> order = search.with_head_starts(queued, lead);
        if (search.wait(order) < search.wait(best)) best = std::move(order);
    }
    search.improve(best, random, [&](std::size_t steps) { probe.spend(steps / steps_per_unit_of_work); });
    return best;
}

/// A schedule, and whether it is proven best.
inline std::pair<Schedule, bool> best_for_crews(Probe& probe, unsigned crews) {
    const std::size_t projects = probe.projects().size();
    if (crews >= projects) return {schedule_for_crews(probe, probe.projects(), crews), true};
    if (crews == 1) return {best_for_one_crew(probe), projects <= most_projects_ordered_exactly};
    if (projects <= most_projects_ordered_exactly) {
        if (const auto order = ExactSchedule(probe, crews).best_order())
            return {schedule_for_crews(probe, *order, crews), true};
    }
    Schedule first = schedule_for_crews(probe, best_for_one_crew(probe).order, crews);
    Random random(0);
    const auto turn = [&](const Schedule& best) {
        return schedule_for_crews(probe, next_order_for_crews(probe, best, crews, random), crews);
    };
    return {descend(probe, std::move(first), probe.work() + enough_ordering_work / 2, turn), false};
}

inline void require_work(const std::vector<double>& work, std::size_t project_count) {
    if (work.size() != project_count) {
        throw std::invalid_argument("work: it has " + std::to_string(work.size()) + " entries, and the problem has " +
                                    std::to_string(project_count) + " projects. Give one for each, or none.");
    }
    WholeSum total;
    for (std::size_t project = 0; project < work.size(); ++project) {
        if (!(work[project] >= 0 && work[project] < inf))
            throw std::invalid_argument("project " + std::to_string(project) +
                                        ": its work must be finite, and 0 or more.");
        total.add(work[project]);
        total.require_fit<double>("project", project, "amounts of work");
    }
}

template <std::floating_point L>
RepairSchedule schedule_wide(const Problem<L, double>& problem, const std::vector<ProjectId>& plan, unsigned crews,
                             const std::vector<double>& work, const std::function<bool(double)>& keep_going) {
    if (crews == 0) throw std::invalid_argument("crews: there must be at least one.");
    auto model = make_model(problem);
    if (!work.empty()) {
        require_work(work, model.costs.size());
        model.costs = work;
    }
    // The order for one crew is about half of the work, and the rest has no fixed end.
    Probe probe(model, plan_of(plan, model.costs.size(), "plan"), [&](const Probe& busy) {
        const auto spent = static_cast<double>(busy.work());
        return !keep_going || keep_going(share_ordered(busy) * spent / (spent + double{enough_ordering_work} / 2));
    });
    try {
        const auto [best, proven] = best_for_crews(probe, crews);
        RepairSchedule schedule{.met_at = std::vector<double>(model.pairs.size(), inf),
                                .wait = best.wait,
                                .wait_bound = proven ? best.wait : (std::min)(best.wait, wait_bound(probe, crews))};
        hand_out(best.order, model.costs, crews, [&](const RepairJob& job) { schedule.jobs.push_back(job); });
        for (std::size_t need = 0; need < best.needs.size(); ++need)
            schedule.met_at[best.needs[need].pair] = best.served_at[need];
        return schedule;
    } catch (const CalledOff&) {
        return {};
    }
}

}  // namespace spih::detail
