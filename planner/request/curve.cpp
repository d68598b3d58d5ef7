#include "request/curve.hpp"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <utility>

#include "spih/questions/curve.hpp"

namespace spih::planner {
namespace {

/// The answer's own budget gets one part in so many of the limits, and the curve has the rest.
constexpr unsigned limit_parts = 4;

/// Takes what it used out of the limits in `options`.
CurvePoint<double, double> solve_own_budget(const Problem<double, double>& problem, double budget, Options& options) {
    Options share = options;
    if (share.time_limit) *share.time_limit /= limit_parts;
    if (share.work_limit) *share.work_limit /= limit_parts;
    CurvePoint<double, double> own{budget, solve_within_budget(problem, budget, share)};
    if (options.time_limit)
        *options.time_limit -= std::min(*options.time_limit, std::chrono::duration<double>(own.solution.seconds));
    if (options.work_limit) *options.work_limit -= std::min(*options.work_limit, own.solution.work);
    return own;
}

/// Takes another point's plan if it fits this budget and is better. The bound stays this point's own.
void adopt_if_better(CurvePoint<double, double>& point, Solution<double, double> other) {
    const Solution<double, double>& own = point.solution;
    const bool better =
        other.met_weight > own.met_weight || (other.met_weight == own.met_weight && other.cost < own.cost);
    if (!better || other.cost > point.budget) return;
    other.status = own.status;
    other.stopped_by = own.stopped_by;
    other.weight_bound = std::max(own.weight_bound.value_or(0), other.met_weight);
    point.solution = std::move(other);
}

/// A plan that meets every pair is judged as a cheapest plan, by its cost. Any other is the best within its budget.
void take_last_plan(Answer& answer) {
    answer.solution = answer.curve.back().solution;
    const auto& routes = answer.solution.routes;
    if (std::all_of(routes.begin(), routes.end(), [](const auto& route) { return route.met; })) {
        answer.solution.weight_bound.reset();
    } else {
        answer.budget = answer.curve.back().budget;
    }
}

}  // namespace

void solve_with_curve(Answer& answer, std::size_t points, Options options) {
    const auto began = std::chrono::steady_clock::now();
    CurvePoint<double, double> own;
    if (answer.budget) own = solve_own_budget(answer.data.problem, *answer.budget, options);
    answer.curve = budget_curve(answer.data.problem, points, options);
    std::uint64_t work = own.solution.work;
    for (const auto& point : answer.curve) {
        work += point.solution.work;
        if (own.solution.has_plan()) adopt_if_better(own, point.solution);
    }
    if (answer.budget) {
        answer.solution = std::move(own.solution);
    } else if (!answer.curve.empty()) {
        take_last_plan(answer);
    } else {
        answer.solution.stopped_by = options.stop_token.stop_requested() ? StopReason::request : StopReason::time_limit;
    }
    answer.solution.work = work;
    answer.solution.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

}  // namespace spih::planner
