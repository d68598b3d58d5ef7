// `--curve` and `--budgets`: what each budget buys. The answer is found first, and the curve starts from its plan.
#pragma once

#include "request/answer.hpp"
#include "request/question.hpp"
#include "spih/options.hpp"

namespace spih::planner {

/// What the answer may take of limits that it shares with a curve.
[[nodiscard]] Options first_call_on(Options options);

/// Adds the curve, within what the answer has left of the limits. If a point does better, the answer takes its plan.
void add_curve(Answer& answer, const Question& question, Options options);

}  // namespace spih::planner
