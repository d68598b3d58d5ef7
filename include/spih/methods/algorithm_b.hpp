// The paper's greedy method, on its own.
#pragma once

#include "spih/detail/driver/answer.hpp"
#include "spih/detail/paper/algorithm_b.hpp"

namespace spih {

/// Algorithm B alone, without compiling the default solver. It ignores the options' method, gap, seed and start.
/// Integer lengths and costs are added up as integers, so they may use their type's whole range.
template <Length L, Cost C>
[[nodiscard]] Solution<L, C> algorithm_b(const Problem<L, C>& problem, Options options = {}) {
    options.method = Method::algorithm_b;
    return detail::answer<detail::Sum<L>>(problem, options, detail::run_algorithm_b<detail::Sum<L>>);
}

}  // namespace spih
