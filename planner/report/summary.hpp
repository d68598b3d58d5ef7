// An answer in plain words and short tables.
#pragma once

#include <string>
#include <vector>

#include "request/answer.hpp"
#include "spih/options.hpp"

namespace spih::planner {

[[nodiscard]] std::string summary(const Answer& answer);
/// Only the headline, and the pairs that miss their bound.
[[nodiscard]] std::string failure_summary(const Answer& answer);

/// One sentence on what the plan does, or why there is none.
[[nodiscard]] std::string headline(const Answer& answer);
/// What is proven about the plan. Empty if there is nothing to say.
[[nodiscard]] std::string proof_text(const Answer& answer);
/// A line for each.
[[nodiscard]] std::string warnings_text(const std::vector<Warning>& warnings);
/// "9 nodes, 14 edges and 3 pairs".
[[nodiscard]] std::string size_text(const Dataset& data);
[[nodiscard]] std::string progress_text(const Progress& progress, bool within_budget);

}  // namespace spih::planner
