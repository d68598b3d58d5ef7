// What stands behind `solve` and `budget_curve`. There is one function for each goal, so that a program compiles only
// the goals that it asks for.
#pragma once

#include <algorithm>
#include <concepts>
#include <stdexcept>
#include <string>
#include <vector>

#include "spih/detail/entry/curve.hpp"
#include "spih/detail/goals/time_solver.hpp"
#include "spih/detail/goals/weight_solver.hpp"
#include "spih/detail/paper/enumeration.hpp"
#include "spih/detail/problem/trip_time.hpp"

namespace spih::detail {

template <std::floating_point L>
Solution<L, double> solve_wide(const Problem<L, double>& problem, const Options& options) {
    return answer(problem, options, [](Run& run) {
        if (run.options.method == Method::algorithm_b) return run_algorithm_b(run);
        return run.options.method == Method::enumeration ? run_enumeration(run) : find_cheapest(run);
    });
}

template <std::floating_point L>
Solution<L, double> meet_wide(const Problem<L, double>& problem, const Meet& goal, const Options& options) {
    if (!(goal.share >= 0 && goal.share <= 1)) throw std::invalid_argument("the share to meet is not from 0 to 1.");
    const auto method = [&](Run& run) { return WeightSolver(run).meeting(goal.share); };
    return answer(problem, options, method, InfeasiblePairs::are_left_out);
}

template <std::floating_point L>
WideCurve<L> curve_wide(const Problem<L, double>& problem, const MostWeight& /*goal*/, const Budgets& budgets,
                        const Options& options) {
    const auto method = [](Run& run, const Budget& budget, const Precedent& precedent) {
        return WeightSolver(run).within(budget, precedent);
    };
    return CurveTracer<L>(problem, budgets, options, method).trace();
}

/// Adds the totals up from the fresh routes, and throws unless they bear out what the solver claims. Returns the weight
/// that is cut off with no penalty.
template <std::floating_point L>
double add_total_distance(Solution<L, double>& solution, const Problem<L, double>& problem,
                          const std::vector<double>& penalties) {
    TotalDistance total{.bound = solution.total_distance->bound, .gap = solution.total_distance->gap};
    double cut_off = 0;
    for (PairId id = 0; id < penalties.size(); ++id) {
        const double weight = problem.pair(id).weight;
        const double before = (std::min)(widen(solution.routes[id].distance_before), penalties[id]);
        const double after = (std::min)(widen(solution.routes[id].distance), penalties[id]);
        total.before += before == inf ? 0 : weight * before;
        total.after += after == inf ? 0 : weight * after;
        cut_off += after == inf ? weight : 0;
    }
    const double slack = 2 * tolerance<L> * (std::max)(total.before, total.after);
    if (total.after - slack > solution.total_distance->after)
        fail_self_check("the plan takes more time than it should");
    if (total.after + slack < total.bound) fail_self_check("the plan takes less time than the bound");
    total.bound = solution.status == Status::optimal ? total.after : (std::min)(total.bound, total.after);
    solution.total_distance = total;
    return cut_off;
}

template <std::floating_point L>
WideCurve<L> curve_wide(const Problem<L, double>& problem, const LeastTime& goal, const Budgets& budgets,
                        const Options& options) {
    const std::vector<double> penalties = penalties_of(goal, problem.pair_count());
    if (goal.value_of_time && !(*goal.value_of_time > 1 / most_sum && *goal.value_of_time < most_sum))
        throw std::invalid_argument("value_of_time is not a positive, finite number.");
    const double price = goal.value_of_time ? 1 / *goal.value_of_time : 0;
    const auto method = [&](Run& run, const Budget& budget, const Precedent& precedent) {
        return TimeSolver(run, penalties, price).within(budget, precedent);
    };
    const auto finish = [&](Solution<L, double>& solution) { return add_total_distance(solution, problem, penalties); };
    return CurveTracer<L>(problem, budgets, options, method, finish, price).trace();
}

}  // namespace spih::detail
