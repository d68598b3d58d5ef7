// A problem and a question in, an answer out. The command, its studies and Python all ask through here.
//
// A new question is a member of `Question`, a line of `add_goal_options`, and a branch of `answer_question`. That gives
// it a flag in `solve` and `study`, and a keyword in Python. What it adds to the JSON becomes a member of Python's
// result.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "request/answer.hpp"
#include "spih/options.hpp"
#include "support/arguments.hpp"

namespace spih::planner {

/// With nothing set, it asks for the cheapest plan that meets every pair.
struct Question {
    std::optional<double> budget{};
    std::optional<std::size_t> curve{};
};

/// What a plan is to achieve. A study asks this of each scenario.
void add_goal_options(Arguments& command, Question& question);
/// The further budgets to solve for.
void add_curve_options(Arguments& command, Question& question);

/// Throws `std::invalid_argument` at options that do not go together. It needs no problem, so call it before reading.
void check_question(const Question& question, const Options& options);

[[nodiscard]] Answer answer_question(const Dataset& data, const Question& question, Options options);

/// Scores a plan that came from anywhere.
[[nodiscard]] Answer score_plan(const Dataset& data, std::vector<ProjectId> plan);

}  // namespace spih::planner
