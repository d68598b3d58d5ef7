// The first sentences on a plan: what it achieves for the goal that was asked, and what is proven about that.
#pragma once

#include <string>

#include "request/answer.hpp"

namespace spih::planner {

/// One sentence on what the plan does, or why there is none.
[[nodiscard]] std::string headline(const Answer& answer);
/// What is proven about the plan. Empty if there is nothing to say.
[[nodiscard]] std::string proof_text(const Answer& answer);

/// "A plan of 3 upgrades, at a cost of 5 from a budget of 6".
[[nodiscard]] std::string plan_text(const Answer& answer);
/// What follows that, for the least time. `sum` is what to call the sum of weight times distance.
[[nodiscard]] std::string time_saved_text(const Answer& answer, const std::string& sum);

}  // namespace spih::planner
