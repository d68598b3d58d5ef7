// "What should be strengthened beforehand?" The cheapest plan that meets every pair in each of many scenarios.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/driver/answer.hpp"
#include "spih/detail/scenarios/constraint_generation.hpp"
#include "spih/detail/scenarios/scenario_set.hpp"
#include "spih/options.hpp"
#include "spih/problem.hpp"
#include "spih/solution.hpp"

namespace spih {

/// The members mean what they do in a `Solution`. For the routes in a scenario, pass `projects` to `check_plan`.
template <Length L, Cost C>
struct OnePlan {
    Status status = Status::infeasible;  ///< Never `unknown`: a search that is stopped still has a plan.
    StopReason stopped_by = StopReason::proof;
    C cost{};
    C lower_bound{};
    std::vector<ProjectId> projects{};
    std::vector<std::vector<FailingPair<L>>> failing_pairs{};  ///< By scenario.
    std::uint64_t work = 0;
    double seconds = 0;

    [[nodiscard]] bool has_plan() const { return status != Status::infeasible; }

    [[nodiscard]] double gap() const {
        if (!has_plan()) return 1;
        return cost > C{} ? 1 - static_cast<double>(lower_bound) / static_cast<double>(cost) : 0;
    }
};

/// The scenarios may differ in everything but their projects, which must have the same ids and costs in all of them.
/// The limits and the gap are for the whole call, but checking a plan against every scenario is never cut short.
/// Throws as `solve` does, and `std::invalid_argument` if the projects differ.
template <Length L, Cost C>
[[nodiscard]] OnePlan<L, C> solve_for_all(const std::vector<Problem<L, C>>& scenarios, const Options& options = {}) {
    const detail::IeeeArithmetic arithmetic;
    const auto seconds = [began = std::chrono::steady_clock::now()] {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
    };
    const detail::ScenarioSet<L, C> set(
        scenarios.size(), [&](std::size_t scenario) { return scenarios[scenario]; }, options);
    OnePlan<L, C> plan;
    plan.failing_pairs.resize(scenarios.size());
    for (const auto& [scenario, pair, distance] : set.infeasible())
        plan.failing_pairs[scenario].push_back({pair, detail::narrow_distance<L>(distance, pair)});

    if (set.infeasible().empty()) {
        const detail::ConstraintGeneration<L, C> search(set, options);
        detail::GenerationState state = search.start();
        state.seconds = seconds();
        while (!state.stopped_by) search.run_round(state);
        const bool proven = search.gap_of(state) == 0;
        plan.status = proven ? Status::optimal : Status::feasible;
        plan.stopped_by = *state.stopped_by;
        plan.cost = detail::narrow_cost<C>(search.cost_of(state.best));
        plan.lower_bound = proven ? plan.cost : detail::narrow_bound(state.lower_bound, plan.cost);
        plan.projects = std::move(state.best);
        plan.work = state.work;
    }
    plan.seconds = seconds();
    return plan;
}

}  // namespace spih
