// Every rounding margin that a proof rests on, and the one rule for whether a distance meets its bound.
// Each margin errs to the safe side: it keeps a path that might fit, or lowers a bound. docs/method/rounding.md has the
// argument.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>

#include "spih/problem.hpp"

namespace spih::detail {

/// Doubles hold whole numbers exactly below this.
inline constexpr double most_exact = 0x1p53;
/// No sum of lengths, costs or weights may pass this, so that a product of two is still finite.
inline constexpr double most_sum = 1e150;
/// On the value of a unit of a budget, and on its inverse. Times any cost, it is still finite.
inline constexpr double most_multiplier = 1e100;

/// Whether every sum of the problem's lengths is an exact whole number, and every bound is whole. It asks about the
/// problem alone, so that `force` and `forbid` cannot change the rule at the bound.
template <Length L, Cost C>
bool has_exact_lengths(const Problem<L, C>& problem) {
    if constexpr (std::floating_point<L>) {
        const auto whole = [](double length) { return length == std::floor(length); };
        double total = 0;
        for (const Edge<L>& edge : problem.edges()) {
            if (!whole(edge.length) || !whole(edge.upgraded_length)) return false;
            const L longest = edge.length == infinity<L> ? edge.upgraded_length : edge.length;
            if (longest != infinity<L>) total += longest;
        }
        for (PairId pair = 0; pair < problem.pair_count(); ++pair) {
            if (!whole(problem.pair(pair).bound)) return false;
        }
        return total < most_exact;
    }
    return true;
}

/// The rule at the bound: a pair is met if its route's lengths, added up from its source, come to at most its bound
/// times this.
template <Length L, Cost C>
double bound_factor(const Problem<L, C>& problem) {
    return has_exact_lengths(problem) ? 1 : 1 + tolerance<L>;
}

/// By what fraction two sums of the same lengths may differ when they are added in other orders, or as differences of
/// distances. That is 16 roundings for each edge, up to a hundredth of `tolerance<double>`.
inline double reordering_margin(std::size_t edge_count) {
    return (std::min)(0x1p-49 * static_cast<double>(edge_count + 4), 1e-11);
}

namespace margin {

/// Where costs are not whole, `optimal` holds to this fraction. It leaves room under the promised 1e-9 for the others.
inline constexpr double optimality = 0.9e-9;
/// Two sums of the same costs or weights, added in other orders, differ by less than this fraction.
inline constexpr double sum = 1e-13;
/// A few multiplications and divisions in doubles move a value by less than this fraction.
inline constexpr double product = 1e-12;
/// The shares of a project, or the duals charged to it, add up to its cost within this fraction.
inline constexpr double shares = 1e-11;
/// The same for dual ascent, which takes from one cost up to a million times.
inline constexpr double ascent = 2e-10;
/// A gap under this fraction may be all rounding, which no better shares or cuts can take away.
inline constexpr double bounds = 3 * shares;
/// Of two labels whose bounds are this close, either may be taken first.
inline constexpr double label_tie = 1e-13;
/// A few multiplications in floats move a value by less than this fraction.
inline constexpr float float_product = 1e-6F;
/// More than a sum of floats below 1 can gain by one rounding.
inline constexpr float float_step = 0x1p-22F;
/// More than a double can gain, as a fraction, by being rounded to a float.
inline constexpr double to_float = 0x1p-23;
/// Added before a count of grid steps is rounded down, so that a slack of exactly n steps is not cut to n - 1.
inline constexpr double grid_step = 1e-9;

}  // namespace margin

}  // namespace spih::detail
