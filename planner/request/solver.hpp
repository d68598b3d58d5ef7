// The library's solver, with or without a budget.
#pragma once

#include <optional>

#include "spih/options.hpp"
#include "spih/problem.hpp"
#include "spih/solution.hpp"
#include "spih/solve.hpp"

namespace spih::planner {

/// `solve`, or with a budget `solve_within_budget`.
[[nodiscard]] inline Solution<double, double> run_solver(const Problem<double, double>& problem, const Options& options,
                                                         std::optional<double> budget = std::nullopt) {
    return budget ? solve_within_budget(problem, *budget, options) : solve(problem, options);
}

}  // namespace spih::planner
