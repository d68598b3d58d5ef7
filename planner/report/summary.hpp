// An answer in plain words and short tables.
#pragma once

#include <string>
#include <vector>

#include "report/verdict.hpp"
#include "request/answer.hpp"
#include "request/question.hpp"
#include "spih/options.hpp"

namespace spih::planner {

[[nodiscard]] std::string summary(const Answer& answer);
/// Only the headline, and the pairs that miss their bound.
[[nodiscard]] std::string failure_summary(const Answer& answer);

[[nodiscard]] std::string upgrades_table(const Answer& answer);
/// A line for each.
[[nodiscard]] std::string warnings_text(const std::vector<Warning>& warnings);
/// "9 nodes, 14 edges and 3 pairs".
[[nodiscard]] std::string size_text(const Dataset& data);
[[nodiscard]] std::string progress_text(const Progress& progress, const Question& question);

}  // namespace spih::planner
