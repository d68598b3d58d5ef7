// --bound and --stretch: bounds for the pairs that come without one.
#pragma once

#include "input/load.hpp"
#include "spih/detail/io/network.hpp"
#include "spih/detail/io/pairs.hpp"

namespace spih::planner {

void check_bound_options(const InputOptions& options);

/// Warns if the bound is a duration, and the lengths are not known to be times.
void check_bound_unit(const detail::Scale& scale, const InputOptions& options, detail::Reading& reading);

/// With both, the looser holds. Under --stretch, a pair with no route gets an infinite bound, which it still cannot
/// meet. With neither, any route will do.
void fill_bounds(detail::Trips& trips, const detail::Network& network, const InputOptions& options);

[[nodiscard]] OwnPenalties own_penalties(const detail::Trips& trips);

}  // namespace spih::planner
