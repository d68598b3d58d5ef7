// The front door.
#pragma once

#include <concepts>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "spih/detail/entry/budgets.hpp"
#include "spih/detail/entry/conversion.hpp"
#include "spih/goals.hpp"
#include "spih/options.hpp"
#include "spih/problem.hpp"
#include "spih/solution.hpp"

#ifndef SPIH_SEPARATE_COMPILATION
#include "spih/detail/entry/solve.hpp"
#include "spih/methods/algorithm_b.hpp"
#endif

namespace spih {
namespace detail {

template <Length L, Cost C>
Solution<L, C> solve_any(const Problem<L, C>& problem, const Options& options) {
    const IeeeArithmetic arithmetic;
    return Conversion<L, C>::narrow(solve_wide(Conversion<L, C>::widen(problem), options));
}

#ifdef SPIH_SEPARATE_COMPILATION
// For the usual types, the conversions are compiled ahead too.
extern template Solution<int, double> solve_any(const Problem<int, double>&, const Options&);
extern template Solution<int, int> solve_any(const Problem<int, int>&, const Options&);
#endif

inline void require_automatic(const Options& options) {
    if (options.method != Method::automatic)
        throw std::invalid_argument("a budget needs the automatic method, as does every goal but the cheapest plan.");
}

}  // namespace detail

/// Finds the cheapest upgrades under which every pair is within its bound.
/// Throws `std::invalid_argument` at a bad option, and `std::overflow_error` where a sum would not fit its type.
template <Length L, Cost C>
[[nodiscard]] Solution<L, C> solve(const Problem<L, C>& problem, const Options& options = {}) {
    if constexpr ((std::integral<L> && sizeof(L) == 8) || (std::integral<C> && sizeof(C) == 8)) {
        if (options.method == Method::algorithm_b) return algorithm_b(problem, options);  // Doubles would round these.
    }
    return detail::solve_any(problem, options);
}

/// Finds the best plan for another goal: `MostWeight`, `Meet` or `LeastTime`. Pairs that can never be met are left out,
/// and listed in `failing_pairs`. The status is `infeasible` only if the forced projects alone pass the budget, or no
/// plan meets the share. Throws as `solve` does, and also if the method is not `automatic`.
template <Length L, Cost C, detail::AnyGoal Kind>
[[nodiscard]] Solution<L, C> solve(const Problem<L, C>& problem, const Kind& goal, const Options& options = {}) {
    using Convert = detail::Conversion<L, C>;
    const detail::IeeeArithmetic arithmetic;
    detail::require_automatic(options);
    if constexpr (std::same_as<Kind, Meet>) {
        return Convert::narrow(detail::meet_wide(Convert::widen(problem), goal, options));
    } else {
        auto curve = detail::curve_wide(Convert::widen(problem), goal, detail::budgets_of<C>({goal.budget}), options);
        return Convert::narrow(std::move(curve.front().solution));
    }
}

/// `solve` for `MostWeight`, with a budget of the problem's own cost type.
template <Length L, Cost C>
[[nodiscard]] Solution<L, C> solve_within_budget(const Problem<L, C>& problem,
                                                 std::type_identity_t<detail::Amount<C>> budget,
                                                 const Options& options = {}) {
    if (budget.fault() != nullptr) budget = budget.as_length();  // An infinite budget fits an integer type too.
    if (budget.fault() != nullptr) throw std::invalid_argument(std::string("budget") + budget.fault());
    return solve(problem, MostWeight{static_cast<double>(budget.value())}, options);
}

#ifdef SPIH_SEPARATE_COMPILATION
/// Stands in for the one in spih/methods/algorithm_b.hpp. That one has constraints, and so wins where both are seen.
/// This one works in doubles, and refuses sums that they would round.
template <class L, class C>
[[nodiscard]] Solution<L, C> algorithm_b(const Problem<L, C>& problem, Options options = {}) {
    options.method = Method::algorithm_b;
    return detail::solve_any(problem, options);
}
#endif

}  // namespace spih
