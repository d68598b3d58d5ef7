#include "request/curve.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <tuple>
#include <utility>

#include "spih/detail/problem/trip_time.hpp"
#include "spih/questions/curve.hpp"

namespace spih::planner {
namespace {

using Found = Solution<double, double>;

/// The answer may take all of a work limit, since a curve with no work left still has a quick plan at each budget.
/// With no time left it has no points, so the answer may take only this part of a time limit.
constexpr double answer_part_of_time = 0.5;

/// The default work limit is not the user's, so the curve has one of its own.
void deduct(Options& options, const Found& found) {
    if (options.time_limit)
        *options.time_limit -= std::min(*options.time_limit, std::chrono::duration<double>(found.seconds));
    if (options.work_limit) *options.work_limit -= std::min(*options.work_limit, found.work);
}

/// Where not every pair can be met, the curve ends at the cheapest plan for all that can. That is then the answer.
void settle_for_most(Answer& answer, const Options& options) {
    const Found failed = std::move(answer.solution);
    answer.solution = solve(answer.data.problem, MostWeight(), options);
    answer.solution.work += failed.work;
    answer.solution.seconds += failed.seconds;
    answer.budget = answer.solution.cost;
}

/// Lower is better, for the answer's goal. A plan that does not answer the question has an infinite rank.
std::tuple<double, double, double> rank_for(const Answer& answer, const Found& plan) {
    const auto& problem = answer.data.problem;
    if (plan.cost > answer.budget.value_or(infinity<double>)) return {infinity<double>, 0, 0};
    if (answer.least_time && plan.total_distance) {
        double cut_off = 0;
        for (PairId id = 0; id < plan.routes.size(); ++id) {
            if (std::isinf(std::min(plan.routes[id].distance, detail::penalty_of(*answer.least_time, id))))
                cut_off += problem.pair(id).weight;
        }
        return {cut_off, plan.total_distance->after, plan.cost};
    }
    if (answer.budget) return {0, -plan.met_weight, plan.cost};
    const auto is_met = [](const Route<double>& route) { return route.met; };
    const bool enough = answer.meet ? plan.met_weight >= *answer.meet * total_weight(answer.data)
                                    : std::all_of(plan.routes.begin(), plan.routes.end(), is_met);
    return {enough ? 0 : infinity<double>, 0, plan.cost};
}

/// The answer keeps its own bound, which a better plan only comes nearer to.
void take_if_better(Answer& answer, const Found& other) {
    Found& own = answer.solution;
    if (own.status != Status::feasible || rank_for(answer, own) <= rank_for(answer, other)) return;
    own.cost = other.cost;
    own.projects = other.projects;
    own.upgrades = other.upgrades;
    own.lengths = other.lengths;
    own.routes = other.routes;
    own.met_weight = other.met_weight;
    own.lower_bound = std::min(own.lower_bound, own.cost);
    if (own.weight_bound) own.weight_bound = std::max(*own.weight_bound, own.met_weight);
    if (own.total_distance && other.total_distance) {
        own.total_distance->after = other.total_distance->after;
        own.total_distance->bound = std::min(own.total_distance->bound, own.total_distance->after);
    }
}

/// What no plan passes within one budget, none passes within a smaller one.
void share_weight_bounds(Answer& answer) {
    Found& own = answer.solution;
    if (!answer.budget) return;
    const auto tighten = [](Found& smaller, const Found& larger) {
        if (smaller.weight_bound && larger.weight_bound)
            smaller.weight_bound = std::max(smaller.met_weight, std::min(*smaller.weight_bound, *larger.weight_bound));
    };
    for (auto& point : answer.curve) {
        if (point.budget <= *answer.budget) tighten(point.solution, own);
        if (point.budget >= *answer.budget) tighten(own, point.solution);
    }
}

/// Whether the answer is the best plan for any budget that it fits, and so is where an even curve ends.
bool ends_the_curve(const Answer& answer, const Question& question) {
    return question.curve && !question.budget && !question.meet && answer.has_plan();
}

/// Empty if the library must first find out what is enough.
std::vector<double> budgets_for(const Answer& answer, const Question& question) {
    if (!question.curve || !ends_the_curve(answer, question)) return question.budgets;
    double least = 0;
    for (const ProjectId project : answer.forced) least += answer.data.problem.project_costs()[project];
    if (answer.solution.cost <= least) return {};
    std::vector<double> budgets;
    for (std::size_t point = 0; point + 1 < *question.curve; ++point) {
        const double part = static_cast<double>(point) / static_cast<double>(*question.curve - 1);
        budgets.push_back(least + (answer.solution.cost - least) * part);
    }
    budgets.push_back(answer.solution.cost);
    return budgets;
}

}  // namespace

Options first_call_on(Options options) {
    if (options.time_limit) *options.time_limit *= answer_part_of_time;
    return options;
}

void add_curve(Answer& answer, const Question& question, Options options) {
    const auto began = std::chrono::steady_clock::now() - std::chrono::duration<double>(answer.solution.seconds);
    const auto& problem = answer.data.problem;
    if (!answer.has_plan() && !answer.budget && !answer.meet) settle_for_most(answer, first_call_on(options));
    deduct(options, answer.solution);
    if (answer.has_plan()) options.start = answer.solution.projects;

    // The last point, if it is the answer, is not solved again.
    std::vector<double> budgets = budgets_for(answer, question);
    const bool spaced_by_library = budgets.empty();
    std::optional<double> last;
    if (!spaced_by_library && answer.has_plan() && (question.curve || answer.budget == budgets.back())) {
        last = budgets.back();
        budgets.pop_back();
    }
    const auto trace = [&](const auto& goal) {
        return spaced_by_library ? budget_curve(problem, question.curve.value(), goal, options)
                                 : budget_curve(problem, budgets, goal, options);
    };
    answer.curve = answer.least_time ? trace(*answer.least_time) : trace(MostWeight());
    for (const auto& point : answer.curve) take_if_better(answer, point.solution);
    share_weight_bounds(answer);
    const std::size_t solved = answer.curve.size();
    if (last) {
        Found& point = answer.curve.emplace_back(CurvePoint<double, double>{*last, answer.solution}).solution;
        if (!point.total_distance && !point.weight_bound) point.weight_bound = point.met_weight;
    }
    for (std::size_t point = 0; point < solved; ++point) answer.solution.work += answer.curve[point].solution.work;
    answer.solution.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

}  // namespace spih::planner
