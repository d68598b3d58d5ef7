// The report of one plan within a budget against many scenarios: what to expect, and a map of each that matters most.
#pragma once

#include <string>
#include <vector>

#include "request/answer.hpp"
#include "study/ensemble.hpp"
#include "study/study.hpp"

namespace spih::planner {

/// `answer` is on `ensemble.whole()`, and its figures are expectations. `probabilities` is by scenario, and what they
/// leave of 1 is a year with no damage.
[[nodiscard]] std::string scenario_report(const Study& study, const Ensemble& ensemble, const Answer& answer,
                                          const std::vector<double>& probabilities);

}  // namespace spih::planner
