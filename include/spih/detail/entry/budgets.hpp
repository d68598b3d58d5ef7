// Which budgets a goal is to be solved for, and the functions behind the public ones, which can be compiled ahead.
#pragma once

#include <concepts>
#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

#include "spih/goals.hpp"
#include "spih/options.hpp"
#include "spih/problem.hpp"
#include "spih/questions/answers.hpp"

namespace spih::detail {

struct Budgets {
    std::vector<double> amounts;  ///< In rising order.
    std::size_t points;           ///< Or so many, evenly spaced from nothing to enough, if that is not 0.
    double tolerance;             ///< Of the caller's cost type,
    double (*rounded)(double);    ///< and the nearest amount that it can hold.
};

template <Cost C>
Budgets budgets_of(std::vector<double> amounts, std::size_t points = 0) {
    for (const double amount : amounts) {
        if (!(amount >= 0)) throw std::invalid_argument("budget is negative or not a number.");
    }
    return {std::move(amounts), points, tolerance<C>,
            [](double amount) { return static_cast<double>(static_cast<C>(amount)); }};
}

template <std::floating_point L>
using WideCurve = std::vector<CurvePoint<L, double>>;

template <std::floating_point L>
Solution<L, double> solve_wide(const Problem<L, double>& problem, const Options& options);

template <std::floating_point L>
Solution<L, double> meet_wide(const Problem<L, double>& problem, const Meet& goal, const Options& options);

template <std::floating_point L>
WideCurve<L> curve_wide(const Problem<L, double>& problem, const MostWeight& goal, const Budgets& budgets,
                        const Options& options);

template <std::floating_point L>
WideCurve<L> curve_wide(const Problem<L, double>& problem, const LeastTime& goal, const Budgets& budgets,
                        const Options& options);

}  // namespace spih::detail
