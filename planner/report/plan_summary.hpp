// The parts of the summary that a planner reads first: who is cut off, what each budget buys, and the stretches.
#pragma once

#include <string>

#include "request/answer.hpp"

namespace spih::planner {

/// Each is empty if there is nothing to say.
[[nodiscard]] std::string cut_off_text(const Answer& answer);
[[nodiscard]] std::string curve_table(const Answer& answer);
[[nodiscard]] std::string stretches_table(const Answer& answer, std::size_t most_rows);

}  // namespace spih::planner
