// "What does each budget buy?" The best plan at several budgets, in one run.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "spih/goals.hpp"
#include "spih/options.hpp"
#include "spih/problem.hpp"
#include "spih/questions/answers.hpp"
#include "spih/solve.hpp"

namespace spih {
namespace detail {

template <class T>
concept BudgetGoal = std::same_as<T, MostWeight> || std::same_as<T, LeastTime>;

template <Length L, Cost C, BudgetGoal Kind>
std::vector<CurvePoint<L, C>> curve_any(const Problem<L, C>& problem, const Kind& goal, const Budgets& budgets,
                                        const Options& options) {
    using Convert = Conversion<L, C>;
    const IeeeArithmetic arithmetic;
    require_automatic(options);
    std::vector<CurvePoint<L, C>> curve;
    for (auto& [budget, solution] : curve_wide(Convert::widen(problem), goal, budgets, options)) {
        const bool endless = budget >= static_cast<double>(infinity<C>);
        if (solution.has_plan())
            curve.push_back({endless ? infinity<C> : static_cast<C>(budget), Convert::narrow(std::move(solution))});
    }
    return curve;
}

}  // namespace detail

/// The best plan for a goal, `MostWeight` or `LeastTime`, at `points` evenly spaced budgets in place of the goal's own,
/// in rising order. The first pays for the forced projects alone, and the last for the plan found with no budget.
/// The points share their plans and bounds, so more money never buys less.
/// The time limit and the work limit, even the default one, cover the whole call. The gap holds for each point.
/// If time runs out, some budgets between the first and the last are left out.
/// Throws as `solve` does, and at fewer than two points.
template <Length L, Cost C, detail::BudgetGoal Kind>
[[nodiscard]] std::vector<CurvePoint<L, C>> budget_curve(const Problem<L, C>& problem, std::size_t points,
                                                         const Kind& goal, const Options& options = {}) {
    if (points < 2) throw std::invalid_argument("a budget curve needs at least 2 points.");
    return detail::curve_any(problem, goal, detail::budgets_of<C>({}, points), options);
}

/// The same at the given budgets. One that the forced projects pass is left out.
template <Length L, Cost C, detail::BudgetGoal Kind>
[[nodiscard]] std::vector<CurvePoint<L, C>> budget_curve(const Problem<L, C>& problem,
                                                         const std::vector<std::type_identity_t<C>>& budgets,
                                                         const Kind& goal, const Options& options = {}) {
    detail::Budgets wide = detail::budgets_of<C>({budgets.begin(), budgets.end()});
    std::sort(wide.amounts.begin(), wide.amounts.end());
    wide.amounts.erase(std::unique(wide.amounts.begin(), wide.amounts.end()), wide.amounts.end());
    return detail::curve_any(problem, goal, wide, options);
}

/// The same for the most weight.
template <Length L, Cost C>
[[nodiscard]] std::vector<CurvePoint<L, C>> budget_curve(const Problem<L, C>& problem, std::size_t points,
                                                         const Options& options = {}) {
    return budget_curve(problem, points, MostWeight(), options);
}

template <Length L, Cost C>
[[nodiscard]] std::vector<CurvePoint<L, C>> budget_curve(const Problem<L, C>& problem,
                                                         const std::vector<std::type_identity_t<C>>& budgets,
                                                         const Options& options = {}) {
    return budget_curve(problem, budgets, MostWeight(), options);
}

}  // namespace spih
