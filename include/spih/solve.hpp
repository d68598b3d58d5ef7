// The front door.
#pragma once

#include <stdexcept>
#include <type_traits>

#include "spih/detail/driver/answer.hpp"
#include "spih/detail/driver/methods.hpp"
#include "spih/methods/algorithm_b.hpp"
#include "spih/options.hpp"
#include "spih/problem.hpp"
#include "spih/solution.hpp"

namespace spih {

/// Finds the cheapest upgrades under which every pair is within its bound.
/// Throws `std::invalid_argument` at a bad option, and `std::overflow_error` where a sum would not fit its type.
template <Length L, Cost C>
[[nodiscard]] Solution<L, C> solve(const Problem<L, C>& problem, const Options& options = {}) {
    return detail::answer(problem, options, [](detail::Run& run) { return detail::run_method(run, {}); });
}

/// Meets the greatest total weight of pairs for at most `budget`, and is cheapest among the plans that do.
/// Pairs that can never be met are left out, and listed in `failing_pairs`. The status is `infeasible` only if the
/// forced projects alone pass the budget. Throws as `solve` does, and also if the method is not `automatic`.
template <Length L, Cost C>
[[nodiscard]] Solution<L, C> solve_within_budget(const Problem<L, C>& problem, std::type_identity_t<C> budget,
                                                 const Options& options = {}) {
    if (!(budget > C{} || budget == C{})) throw std::invalid_argument("budget is negative or not a number.");
    if (options.method != Method::automatic) throw std::invalid_argument("a budget needs the automatic method.");
    const auto method = [&](detail::Run& run) {
        return detail::run_method(run, detail::Budget{static_cast<double>(budget), tolerance<C>});
    };
    return detail::answer(problem, options, method, detail::InfeasiblePairs::are_left_out);
}

}  // namespace spih
