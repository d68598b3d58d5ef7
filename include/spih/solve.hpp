// The front door.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>

#include "spih/detail/driver/answer.hpp"
#include "spih/methods/algorithm_b.hpp"
#include "spih/options.hpp"
#include "spih/problem.hpp"
#include "spih/solution.hpp"

#ifndef SPIH_SEPARATE_COMPILATION
#include "spih/detail/driver/methods.hpp"
#endif

namespace spih {
namespace detail {

/// `run_method`, compiled once by spih/implementation.hpp. A name of its own lets a program mix files of both kinds.
Outcome run_compiled_method(Run& run, const std::optional<Budget>& budget);

template <Length L, Cost C>
Solution<L, C> run_solver(const Problem<L, C>& problem, const Options& options, const std::optional<Budget>& budget) {
    const IeeeArithmetic arithmetic;
#ifdef SPIH_SEPARATE_COMPILATION
    const auto method = [&](Run& run) { return run_compiled_method(run, budget); };
#else
    const auto method = [&](Run& run) { return run_method(run, budget); };
#endif
    return answer(problem, options, method, budget ? InfeasiblePairs::are_left_out : InfeasiblePairs::are_infeasible);
}

#ifdef SPIH_SEPARATE_COMPILATION
// For the usual types, the conversions to and from the solver's model are compiled once too.
extern template Solution<double, double> run_solver(const Problem<double, double>&, const Options&,
                                                    const std::optional<Budget>&);
extern template Solution<int, double> run_solver(const Problem<int, double>&, const Options&,
                                                 const std::optional<Budget>&);
extern template Solution<int, int> run_solver(const Problem<int, int>&, const Options&, const std::optional<Budget>&);
#endif

}  // namespace detail

/// Finds the cheapest upgrades under which every pair is within its bound.
/// Throws `std::invalid_argument` at a bad option, and `std::overflow_error` where a sum would not fit its type.
template <Length L, Cost C>
[[nodiscard]] Solution<L, C> solve(const Problem<L, C>& problem, const Options& options = {}) {
    if constexpr ((std::integral<L> && sizeof(L) == 8) || (std::integral<C> && sizeof(C) == 8)) {
        if (options.method == Method::algorithm_b) return algorithm_b(problem, options);  // Doubles would round these.
    }
    return detail::run_solver(problem, options, std::nullopt);
}

/// Meets the greatest total weight of pairs for at most `budget`, and is cheapest among the plans that do.
/// Pairs that can never be met are left out, and listed in `failing_pairs`. The status is `infeasible` only if the
/// forced projects alone pass the budget. Throws as `solve` does, and also if the method is not `automatic`.
template <Length L, Cost C>
[[nodiscard]] Solution<L, C> solve_within_budget(const Problem<L, C>& problem,
                                                 std::type_identity_t<detail::Amount<C>> budget,
                                                 const Options& options = {}) {
    if (budget.fault() != nullptr) budget = budget.as_length();  // An infinite budget fits an integer type too.
    if (budget.fault() != nullptr) throw std::invalid_argument(std::string("budget") + budget.fault());
    if (options.method != Method::automatic) throw std::invalid_argument("a budget needs the automatic method.");
    return detail::run_solver(problem, options, detail::Budget{static_cast<double>(budget.value()), tolerance<C>});
}

}  // namespace spih
