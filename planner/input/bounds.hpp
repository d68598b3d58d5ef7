// --bound and --stretch: bounds for the pairs that come without one.
#pragma once

#include "input/load.hpp"
#include "spih/detail/io/network.hpp"
#include "spih/detail/io/pairs.hpp"

namespace spih::planner {

void check_bound_options(const InputOptions& options);

/// With both, the looser holds. Under --stretch, a pair with no route gets an infinite bound, which it still cannot
/// meet.
void fill_bounds(detail::Trips& trips, const detail::Network& network, const InputOptions& options);

}  // namespace spih::planner
