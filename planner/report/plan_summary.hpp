// The parts of the summary that a planner reads first: who gains and when, what each budget buys, and the stretches.
#pragma once

#include <string>
#include <vector>

#include "report/tally.hpp"
#include "request/answer.hpp"

namespace spih::planner {

/// Each is empty if there is nothing to say.
[[nodiscard]] std::string mean_trip_text(const Answer& answer, const Tally& all);
[[nodiscard]] std::string cut_off_text(const Answer& answer, const Tally& all);
[[nodiscard]] std::string schedule_text(const Answer& answer, const Tally& all);
[[nodiscard]] std::string groups_table(const Answer& answer, const std::vector<Tally>& groups);
[[nodiscard]] std::string schedule_table(const Answer& answer);
[[nodiscard]] std::string curve_table(const Answer& answer);
[[nodiscard]] std::string stretches_table(const Answer& answer, std::size_t most_rows);

}  // namespace spih::planner
