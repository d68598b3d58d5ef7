// `spih solve --curve`: what each budget buys, and which of those plans is the answer.
#pragma once

#include <cstddef>

#include "request/answer.hpp"
#include "spih/options.hpp"

namespace spih::planner {

/// Fills in the curve and the solution. That is the best within `answer.budget`, or with none the curve's last plan.
void solve_with_curve(Answer& answer, std::size_t points, Options options);

}  // namespace spih::planner
