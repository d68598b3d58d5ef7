// "How long may a trip take?" Bounds that are a multiple of the best that each pair could ever have.
#pragma once

#include <cmath>
#include <concepts>
#include <limits>
#include <stdexcept>
#include <vector>

#include "spih/detail/model/builder.hpp"
#include "spih/detail/model/router.hpp"
#include "spih/problem.hpp"

namespace spih {
namespace detail {

/// A bound of type `L` that admits the distances that `bound` does.
template <Length L>
L bound_as(double bound) {
    if (bound >= static_cast<double>((std::numeric_limits<L>::max)())) return infinity<L>;
    if constexpr (std::integral<L>) {
        // 1.15 * 100 is a hair below 115, since both the factor and the product are rounded.
        const double whole = std::round(bound);
        return static_cast<L>(whole - bound <= bound * std::numeric_limits<double>::epsilon() ? whole : whole - 1);
    } else {
        const auto nearest = static_cast<L>(bound);
        return static_cast<double>(nearest) < bound ? std::nextafter(nearest, infinity<L>) : nearest;
    }
}

}  // namespace detail

/// For each pair, `stretch` times its distance with every upgrade made: 1.25 allows a quarter more. The pairs' own
/// bounds are not looked at. Integers are rounded down, and a pair with no route gets `infinity<L>`.
/// One search serves all the pairs that share a source, or share their targets.
/// Throws `std::invalid_argument` unless `stretch` is finite and at least 1.
template <Length L, Cost C>
[[nodiscard]] std::vector<L> stretch_bounds(const Problem<L, C>& problem, double stretch) {
    if (!(stretch >= 1 && stretch < infinity<double>)) {
        throw std::invalid_argument("stretch must be a finite number, 1 or more: 1.25 allows 25% over the best.");
    }
    const detail::IeeeArithmetic arithmetic;
    const auto model = detail::make_model(problem);
    detail::Router router(model);
    std::vector<L> bounds(model.pairs.size());
    for (const detail::Model::Group& group : model.groups) {
        router.run(group, detail::fast_length);
        for (const PairId pair : group.pairs) bounds[pair] = detail::bound_as<L>(stretch * router.distance(pair));
    }
    return bounds;
}

}  // namespace spih
