// A problem and a question in, an answer out. The command, its studies and Python all ask through here.
//
// A new question is a member of `Question`, a line of `add_goal_options`, and a branch of `with_goal`. That gives it a
// flag in `solve`, `check` and `study`, and a keyword in Python. What it adds to the JSON becomes a member of Python's
// result.
#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <vector>

#include "input/load.hpp"
#include "request/answer.hpp"
#include "spih/options.hpp"
#include "support/arguments.hpp"

namespace spih::planner {

/// With nothing set, it asks for the cheapest plan that meets every pair.
struct Question {
    std::optional<double> budget{};
    std::optional<double> meet{};
    bool least_time = false;
    std::optional<double> penalty{};
    std::optional<double> value_of_time{};
    std::optional<std::size_t> curve{};
    std::vector<double> budgets{};  ///< Of the curve, in rising order.

    [[nodiscard]] bool has_goal() const { return budget || meet || least_time; }
    [[nodiscard]] bool has_curve() const { return curve || !budgets.empty(); }
};

/// What a plan is to achieve. A study asks this of each scenario.
void add_goal_options(Arguments& command, Question& question);
/// The further budgets to solve for.
void add_curve_options(Arguments& command, Question& question);

/// Throws `std::invalid_argument` at options that do not go together. It needs no problem, so call it before reading.
void check_question(const Question& question, const Options& options = {});

/// The least time needs no bounds, and reads the pairs' penalties.
[[nodiscard]] InputOptions input_for(const Question& question, InputOptions input);

/// An answer that states the question, and has no plan yet. `penalties` are the pairs' own, as in `Dataset`.
[[nodiscard]] Answer pose(const Dataset& data, const Question& question, const OwnPenalties& penalties);

/// Calls `ask` with the library's goal for a posed answer that has one.
template <std::invocable<const MostWeight&> Ask>
auto with_goal(const Answer& posed, Ask ask) {
    if (posed.least_time) return ask(*posed.least_time);
    return posed.meet ? ask(Meet{*posed.meet}) : ask(MostWeight{posed.budget.value_or(infinity<double>)});
}

/// Throws `std::invalid_argument` if there is a value of time, and a plan could reconnect a pair that has no penalty.
void require_penalties(const Problem<>& problem, const LeastTime& goal, const Names& pairs,
                       const std::vector<ProjectId>& forbidden);

[[nodiscard]] Answer answer_question(const Dataset& data, const Question& question, Options options);

/// Scores a plan that came from anywhere. It is `infeasible` if it passes the budget, or misses what must be met.
[[nodiscard]] Answer score_plan(const Dataset& data, std::vector<ProjectId> plan, const Question& question = {});

}  // namespace spih::planner
