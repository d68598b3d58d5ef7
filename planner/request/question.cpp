#include "request/question.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>

#include "request/curve.hpp"
#include "spih/questions/check.hpp"
#include "spih/solve.hpp"

namespace spih::planner {

void add_goal_options(Arguments& command, Question& question) {
    command.section("What if");
    command.option("--budget", "B", question.budget, "Meet the greatest weight of pairs for at most B");
}

void add_curve_options(Arguments& command, Question& question) {
    const auto set_points = [&question](const std::string& text) {
        constexpr std::size_t most = 1000;  // Each point keeps its plan and distances, so a slip could fill the memory.
        parse_argument(text, question.curve);
        if (*question.curve < 2 || *question.curve > most)
            throw std::invalid_argument("it takes from 2 to " + std::to_string(most) + " budgets.");
    };
    command.section("What if");
    command.custom("--curve", "N", set_points, "Also find the best plan at N budgets, from nothing to enough");
}

void check_question(const Question& question, const Options& options) {
    if (options.method == Method::automatic) return;
    if (question.budget) throw std::invalid_argument("--budget needs --method auto.");
    if (question.curve) throw std::invalid_argument("--curve needs --method auto.");
}

Answer answer_question(const Dataset& data, const Question& question, Options options) {
    options.route_edges = false;  // The outputs that show routes find them, and store them in far less room.
    Answer answer{.data = data,
                  .budget = question.budget,
                  .forced = options.force,
                  .forbidden = options.forbid,
                  .traced = options.trace};
    if (question.curve) {
        solve_with_curve(answer, *question.curve, options);
    } else if (question.budget) {
        answer.solution = solve_within_budget(data.problem, *question.budget, options);
    } else {
        answer.solution = solve(data.problem, options);
    }
    return answer;
}

Answer score_plan(const Dataset& data, std::vector<ProjectId> plan) {
    std::sort(plan.begin(), plan.end());
    plan.erase(std::unique(plan.begin(), plan.end()), plan.end());
    auto check = check_plan(data.problem, plan);
    return {.data = data,
            .solution = {.status = check.unmet.empty() ? Status::feasible : Status::infeasible,
                         .cost = check.cost,
                         .projects = std::move(plan),
                         .upgrades = std::move(check.upgrades),
                         .routes = std::move(check.routes),
                         .met_weight = check.met_weight},
            .checked = true};
}

}  // namespace spih::planner
