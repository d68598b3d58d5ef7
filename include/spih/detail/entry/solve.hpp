// What stands behind `solve` and `solve_within_budget`.
#pragma once

#include <concepts>
#include <optional>

#include "spih/detail/driver/answer.hpp"
#include "spih/detail/driver/methods.hpp"
#include "spih/options.hpp"
#include "spih/problem.hpp"
#include "spih/solution.hpp"

namespace spih::detail {

template <std::floating_point L>
Solution<L, double> solve_wide(const Problem<L, double>& problem, const Options& options, std::optional<double> budget,
                               double cost_tolerance) {
    const auto method = [&](Run& run) {
        return run_method(run, budget ? std::optional(Budget{*budget, cost_tolerance}) : std::nullopt);
    };
    return answer(problem, options, method, budget ? InfeasiblePairs::are_left_out : InfeasiblePairs::are_infeasible);
}

}  // namespace spih::detail
