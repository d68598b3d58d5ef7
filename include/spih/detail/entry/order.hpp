// What stands behind `order_repairs`, and the search that `schedule_repairs` shares: an order is one crew's schedule.
// A large plan takes turns: each pair picks the projects that meet it earliest in the present order, and then the
// pairs queue for those projects, which gives the next order. Neither turn makes the wait longer.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "spih/detail/model/builder.hpp"
#include "spih/detail/questions/exact_order.hpp"
#include "spih/detail/questions/probe.hpp"
#include "spih/detail/questions/queue.hpp"
#include "spih/problem.hpp"
#include "spih/questions/answers.hpp"

namespace spih::detail {

/// Past this, no further turn or start is begun. In the unit of `Options::work_limit`.
inline constexpr std::uint64_t enough_ordering_work = 200'000'000;
/// What one turn may spend, over all its pairs, on finding smaller needs than their routes. It leaves room for several.
inline constexpr std::uint64_t refining_work = enough_ordering_work / 8;

/// An order of a plan's projects, and what it does for each pair that the plan meets.
struct Schedule {
    std::vector<ProjectId> order{};
    std::vector<Need> needs{};        ///< Each one's projects are listed from the last to end to the first.
    std::vector<double> served_at{};  ///< By need: when it is met. For one crew, that is what has been spent.
    double wait = 0;
};

/// Gives up projects from the last to the first, and keeps those without which the pair is not met. So the first
/// that it keeps is the very step at which the pair comes within its bound. After that one, it tries only for
/// as long as the pair's share of the work lasts, and then keeps the rest of its route. `kept` is scratch, all 0.
inline Need earliest_need(Probe& probe, PairId pair, Probe::Found route, const std::vector<std::size_t>& step_of,
                          Plan& kept) {
    Need need{.pair = pair, .weight = probe.model().pairs[pair].weight};
    const auto earlier = [&](ProjectId a, ProjectId b) { return step_of[a] < step_of[b]; };
    std::uint64_t work_limit = 0;
    while (need.projects.empty() || probe.work() < work_limit) {
        std::erase_if(route.projects, [&](ProjectId project) { return kept[project] != 0; });
        if (route.projects.empty()) break;
        const ProjectId last = *std::max_element(route.projects.begin(), route.projects.end(), earlier);
        auto detour = probe.find(pair, [&](ProjectId project) { return earlier(project, last) || kept[project] != 0; });
        if (probe.meets(pair, detour)) {
            route = std::move(detour);
        } else {
            if (need.projects.empty()) work_limit = probe.work() + refining_work / probe.model().pairs.size();
            kept[last] = 1;
            need.projects.push_back(last);
        }
    }
    std::sort(route.projects.rbegin(), route.projects.rend(), earlier);
    for (const ProjectId project : route.projects) {
        if (kept[project] == 0) need.projects.push_back(project);
    }
    for (const ProjectId project : need.projects) kept[project] = 0;
    return need;
}

/// The projects of `wanted`, without repeats, and then the rest of the plan.
inline std::vector<ProjectId> whole_order(const Probe& probe, std::vector<ProjectId> wanted) {
    for (const ProjectId project : probe.projects()) wanted.push_back(project);
    Plan listed(probe.plan().size());
    std::vector<ProjectId> order;
    for (const ProjectId project : wanted) {
        if (std::exchange(listed[project], std::uint8_t{1}) == 0) order.push_back(project);
    }
    return order;
}

/// What a whole order does, if the projects end in the sequence `by_end`, at the times `end_of` gives by project.
inline Schedule schedule_of(Probe& probe, std::vector<ProjectId> order, const std::vector<ProjectId>& by_end,
                            const std::vector<double>& end_of) {
    Schedule schedule{.order = std::move(order)};
    std::vector<std::size_t> step_of(end_of.size());
    for (std::size_t step = 0; step < by_end.size(); ++step) step_of[by_end[step]] = step;
    Plan kept(end_of.size());
    probe.for_each_met_pair([&](PairId pair, Probe::Found route) {
        const Need& need = schedule.needs.emplace_back(earliest_need(probe, pair, std::move(route), step_of, kept));
        schedule.served_at.push_back(need.projects.empty() ? 0 : end_of[need.projects.front()]);
        schedule.wait += need.weight * schedule.served_at.back();
    });
    return schedule;
}

/// The same for one crew, which begins with the projects of `wanted`.
inline Schedule schedule_of(Probe& probe, std::vector<ProjectId> wanted) {
    const std::vector<ProjectId> order = whole_order(probe, std::move(wanted));
    std::vector<double> end_of(probe.plan().size());
    double spent = 0;
    for (const ProjectId project : order) end_of[project] = spent += probe.model().costs[project];
    return schedule_of(probe, order, order, end_of);
}

/// For each need, what a unit of its weight pays if every project's cost is shared by the weight that needs it.
inline std::vector<double> fares_of(const std::vector<Need>& needs, const std::vector<double>& costs) {
    std::vector<double> weight_on(costs.size());
    for (const Need& need : needs) {
        for (const ProjectId project : need.projects) weight_on[project] += need.weight;
    }
    std::vector<double> fares;
    for (const Need& need : needs) {
        double& fare = fares.emplace_back();
        for (const ProjectId project : need.projects) {
            fare += weight_on[project] > 0 ? costs[project] / weight_on[project] : inf;
        }
    }
    return fares;
}

/// Pairs with the same need are served together, so each such set queues as one, at the `key` of its first.
inline std::pair<std::vector<Need>, std::vector<double>> merged_needs(const std::vector<Need>& needs,
                                                                      const std::vector<double>& key) {
    std::vector<std::size_t> sorted(needs.size());
    std::iota(sorted.begin(), sorted.end(), 0);
    std::stable_sort(sorted.begin(), sorted.end(),
                     [&](std::size_t a, std::size_t b) { return needs[a].projects < needs[b].projects; });
    std::vector<Need> merged;
    std::vector<double> merged_key;
    for (const std::size_t need : sorted) {
        if (!merged.empty() && merged.back().projects == needs[need].projects) {
            merged.back().weight += needs[need].weight;
        } else {
            merged.push_back(needs[need]);
            merged_key.push_back(key[need]);
        }
    }
    return {std::move(merged), std::move(merged_key)};
}

/// A good order for the needs, from a start in rising order of `key`, after its wait.
inline std::pair<double, std::vector<ProjectId>> queued_order(Probe& probe, const std::vector<Need>& needs,
                                                              const std::vector<double>& key) {
    constexpr std::size_t steps_per_unit_of_work = 4;
    const auto [merged, merged_key] = merged_needs(needs, key);
    Queue queue(merged, probe.model().costs, merged_key);
    queue.improve([&](std::size_t steps) { probe.spend(steps / steps_per_unit_of_work); });
    return {queue.wait(), queue.projects()};
}

/// The first order: the pairs, on their shortest routes, queue by their fares.
inline std::vector<ProjectId> first_order(Probe& probe) {
    std::vector<Need> needs;
    probe.for_each_met_pair([&](PairId pair, Probe::Found route) {
        needs.push_back({pair, probe.model().pairs[pair].weight, std::move(route.projects)});
    });
    return queued_order(probe, needs, fares_of(needs, probe.model().costs)).second;
}

/// The better of two queues: one starts from the present order, and the other afresh.
inline std::vector<ProjectId> next_order(Probe& probe, const Schedule& schedule) {
    const auto present = queued_order(probe, schedule.needs, schedule.served_at);
    const auto fresh = queued_order(probe, schedule.needs, fares_of(schedule.needs, probe.model().costs));
    return (fresh.first < present.first ? fresh : present).second;
}

/// Takes turns for as long as they gain, and begins none past `work_limit`.
template <std::invocable<const Schedule&> Turn>
Schedule descend(const Probe& probe, Schedule best, std::uint64_t work_limit, Turn turn) {
    do {
        Schedule next = turn(best);
        if (next.wait >= best.wait * (1 - least_gain)) break;
        best = std::move(next);
    } while (probe.work() < work_limit);
    return best;
}

inline Schedule descend_from(Probe& probe, std::vector<ProjectId> order) {
    return descend(probe, schedule_of(probe, std::move(order)), enough_ordering_work,
                   [&](const Schedule& best) { return schedule_of(probe, next_order(probe, best)); });
}

/// Two starts: in one the pairs begin on their shortest routes, and in the other they shun the dearest projects.
inline Schedule searched_schedule(Probe& probe) {
    Schedule first = descend_from(probe, first_order(probe));
    if (probe.work() >= enough_ordering_work) return first;
    const std::vector<double>& costs = probe.model().costs;
    std::vector<ProjectId> by_cost = probe.projects();
    std::stable_sort(by_cost.begin(), by_cost.end(), [&](ProjectId a, ProjectId b) { return costs[a] < costs[b]; });
    Schedule second = descend_from(probe, std::move(by_cost));
    return std::move(second.wait < first.wait ? second : first);
}

inline Schedule best_for_one_crew(Probe& probe) {
    const bool exact = probe.projects().size() <= most_projects_ordered_exactly;
    return exact ? schedule_of(probe, exact_order(probe)) : searched_schedule(probe);
}

/// The search ends once it has done enough work, but never before its third pass over the pairs has.
inline double share_ordered(const Probe& probe) {
    const auto least_pairs = static_cast<double>(3 * probe.model().pairs.size());
    return (std::min)({1.0, static_cast<double>(probe.work()) / static_cast<double>(enough_ordering_work),
                       static_cast<double>(probe.pairs_seen()) / least_pairs});
}

inline std::vector<RepairStep<double>> steps_of(Schedule schedule, const std::vector<double>& costs) {
    std::sort(schedule.needs.begin(), schedule.needs.end(),
              [](const Need& a, const Need& b) { return a.pair < b.pair; });
    double met_weight = 0;
    std::vector<std::vector<const Need*>> served_by(costs.size());
    for (const Need& need : schedule.needs) {
        if (need.projects.empty()) {
            met_weight += need.weight;
        } else {
            served_by[need.projects.front()].push_back(&need);
        }
    }
    double spent = 0;
    std::vector<RepairStep<double>> steps;
    for (const ProjectId project : schedule.order) {
        spent += costs[project];
        std::vector<PairId> pairs;
        for (const Need* need : served_by[project]) {
            pairs.push_back(need->pair);
            met_weight += need->weight;
        }
        steps.push_back({project, spent, met_weight, std::move(pairs)});
    }
    return steps;
}

template <std::floating_point L>
std::vector<RepairStep<double>> order_wide(const Problem<L, double>& problem, const std::vector<ProjectId>& plan,
                                           const std::function<bool(double)>& keep_going) {
    const auto model = make_model(problem);
    Probe probe(model, plan_of(plan, model.costs.size(), "plan"),
                [&](const Probe& busy) { return !keep_going || keep_going(share_ordered(busy)); });
    try {
        return steps_of(best_for_one_crew(probe), model.costs);
    } catch (const CalledOff&) {
        return {};
    }
}

}  // namespace spih::detail
