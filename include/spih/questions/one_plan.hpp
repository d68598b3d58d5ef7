// "What should be strengthened beforehand?" One plan for many scenarios: the cheapest that meets every pair in each, or
// the best on average.
#pragma once

#include <algorithm>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "spih/detail/driver/answer.hpp"
#include "spih/detail/scenarios/constraint_generation.hpp"
#include "spih/detail/scenarios/expectation.hpp"
#include "spih/detail/scenarios/probabilities.hpp"
#include "spih/detail/scenarios/scenario_set.hpp"
#include "spih/goals.hpp"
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

    [[nodiscard]] double value() const { return static_cast<double>(cost); }
    [[nodiscard]] double bound() const { return static_cast<double>(lower_bound); }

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

/// The best plan on average, for `MostWeight`, `Meet` or `LeastTime`: each scenario counts by its probability, and with
/// none given they are equally likely. What is left of 1 counts for nothing, so add the undamaged network as a
/// scenario. The weight, the totals and the bounds are expectations. `upgrades`, `lengths`, `routes` and
/// `failing_pairs` are empty, since they differ by scenario: for those, pass `projects` to `check_plan`. Throws as the
/// other does, and at probabilities that are negative or add up to more than 1.
template <Length L, Cost C, detail::AnyGoal Kind>
[[nodiscard]] Solution<L, C> solve_for_all(const std::vector<Problem<L, C>>& scenarios,
                                           const std::vector<double>& probabilities, const Kind& goal,
                                           Options options = {}) {
    const detail::IeeeArithmetic arithmetic;
    const auto began = std::chrono::steady_clock::now();
    std::optional<LeastTime> time;
    if constexpr (std::same_as<Kind, LeastTime>) time = goal;
    const detail::Expectation<L, C> expectation([&](std::size_t scenario) { return scenarios[scenario]; },
                                                detail::probabilities_of(probabilities, scenarios.size()), time,
                                                options.threads);
    if (options.time_limit && options.time_limit->count() >= 0)  // Any other is left for the solver to refuse.
        options.time_limit.emplace(expectation.seconds_to_search(options.time_limit->count()));
    Solution<double, double> found = expectation.search(goal, std::move(options));
    if (found.has_plan())
        detail::Expectation<L, C>::confirm(found, expectation.mean_of(expectation.outcomes(found.projects)));
    const C cost = detail::narrow_cost<C>(found.cost);
    return {.status = found.status,
            .stopped_by = found.stopped_by,
            .cost = cost,
            .lower_bound = found.lower_bound == found.cost ? cost : detail::narrow_bound(found.lower_bound, cost),
            .projects = std::move(found.projects),
            .met_weight = found.met_weight,
            .weight_bound = found.weight_bound,
            .work = found.work,
            .seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count(),
            .presolve = found.presolve,
            .total_distance = found.total_distance};
}

}  // namespace spih
