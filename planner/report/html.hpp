// The parts of a plan's report, for one that shows other outcomes than those of `to_html`.
#pragma once

#include <string>

#include "report/json.hpp"
#include "request/answer.hpp"

namespace spih::planner {

/// A plan's projects and stretches, and what is proven of it.
[[nodiscard]] OrderedJson plan_object(const Answer& answer);

/// Adds the input to `data`, which has the `plans`, their `outcomes` and the one to open at, `own_outcome`.
[[nodiscard]] std::string plan_page(OrderedJson data, const Answer& answer);

}  // namespace spih::planner
