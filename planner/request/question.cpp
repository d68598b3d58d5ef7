#include "request/question.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <stdexcept>
#include <string>
#include <utility>

#include "request/curve.hpp"
#include "spih/detail/io/text.hpp"
#include "spih/detail/model/tolerances.hpp"
#include "spih/detail/problem/trip_time.hpp"
#include "spih/questions/check.hpp"
#include "spih/solve.hpp"

namespace spih::planner {
namespace {

constexpr std::size_t most_points = 1000;  // Each keeps its plan and distances, so a slip could fill the memory.

void refuse_if(bool clash, const char* message) {
    if (clash) throw std::invalid_argument(message);
}

std::vector<double> budgets_in(const std::string& text) {
    std::vector<double> budgets;
    std::istringstream list(text + ',');
    for (std::string item; std::getline(list, item, ',');) {
        const std::string amount(detail::trim(item));
        if (amount.size() > 1 && amount.starts_with("00"))
            throw std::invalid_argument("commas part the budgets, so write each without them: 5000,10000.");
        parse_argument(amount, budgets);
    }
    std::sort(budgets.begin(), budgets.end());
    budgets.erase(std::unique(budgets.begin(), budgets.end()), budgets.end());
    if (budgets.size() > most_points)
        throw std::invalid_argument("it takes at most " + std::to_string(most_points) + " budgets.");
    return budgets;
}

/// As the solver judges it: sums that are not whole may differ by rounding.
bool is_within(double cost, double budget) {
    return cost <= (cost == std::floor(cost) ? budget : budget * (1 + tolerance<double>));
}

bool achieves_goal(const Answer& answer, bool meets_all) {
    const auto& plan = answer.solution;
    if (answer.meet) return plan.met_weight >= *answer.meet * total_weight(answer.data) * (1 - detail::margin::product);
    if (answer.budget) return is_within(plan.cost, *answer.budget);
    return answer.least_time || meets_all;
}

}  // namespace

void add_goal_options(Arguments& command, Question& question) {
    const auto set_share = [&question](const std::string& text) {
        parse_argument(text, question.meet);
        if (question.meet > 1) throw std::invalid_argument(text + " is above 1. Give a fraction: 0.95 for 95%.");
    };
    const auto set_objective = [&question](const std::string& text) {
        if (text != "time")
            throw std::invalid_argument("\"" + text + "\" is not time. For the least cost, leave it out.");
        question.least_time = true;
    };
    const auto set_value = [&question](const std::string& text) {
        parse_argument(text, question.value_of_time);
        refuse_if(question.value_of_time == 0, "it must be above 0.");
        question.least_time = true;
    };
    command.section("What if");
    command.option("--budget", "B", question.budget, "Spend at most B: on the greatest weight of pairs, or on time");
    command.custom("--meet", "FRACTION", set_share, "Meet this share of the pairs' weight, at the least cost");
    command.custom("--minimise,--minimize", "time", set_objective,
                   "Find the least sum of weight times distance; the pairs need no bounds");
    command.option("--penalty", "T", question.penalty, "The most that a trip counts for in that sum, cut off or not");
    command.custom("--value-of-time", "V", set_value, "Buy what saves more than it costs, at V for a unit of that sum");
}

void add_curve_options(Arguments& command, Question& question) {
    const auto set_points = [&question](const std::string& text) {
        parse_argument(text, question.curve);
        if (*question.curve < 2 || *question.curve > most_points)
            throw std::invalid_argument("it takes from 2 to " + std::to_string(most_points) + " budgets.");
    };
    const auto set_budgets = [&question](const std::string& text) { question.budgets = budgets_in(text); };
    command.section("What if");
    command.custom("--curve", "N", set_points, "Also find the best plan at N budgets, from nothing to enough");
    command.custom("--budgets", "A,B,...", set_budgets, "The same at these budgets");
}

void check_question(const Question& question, const Options& options) {
    refuse_if(question.meet && question.budget,
              "--meet does not go with --budget: the first finds a cost, and the second gives one.");
    refuse_if(question.meet && question.least_time,
              "--meet is about the pairs' bounds, which the least time does not plan for. Ask for one of the two.");
    refuse_if(question.penalty && !question.least_time, "--penalty needs --minimise time.");
    refuse_if(question.curve && !question.budgets.empty(), "--curve and --budgets both choose the budgets. Give one.");
    refuse_if(question.value_of_time && question.has_curve(),
              "--value-of-time decides what to spend, so it has no curve. For one, use --minimise time alone.");
    if (options.method == Method::automatic) return;
    refuse_if(question.budget.has_value(), "--budget needs --method auto.");
    refuse_if(question.meet.has_value(), "--meet needs --method auto.");
    refuse_if(question.least_time, "--minimise time needs --method auto.");
    refuse_if(question.curve.has_value(), "--curve needs --method auto.");
    refuse_if(question.has_curve(), "--budgets needs --method auto.");
}

InputOptions input_for(const Question& question, InputOptions input) {
    input.least_time = question.least_time;
    return input;
}

Answer pose(const Dataset& data, const Question& question, const OwnPenalties& penalties) {
    Answer answer{.data = data, .budget = question.budget, .meet = question.meet};
    if (!answer.budget && !answer.meet && !question.budgets.empty()) answer.budget = question.budgets.back();
    if (!question.least_time) return answer;
    LeastTime& goal = answer.least_time.emplace(LeastTime{.budget = answer.budget.value_or(infinity<double>),
                                                          .penalty = question.penalty.value_or(infinity<double>),
                                                          .value_of_time = question.value_of_time});
    for (const std::optional<double>& own : penalties) goal.penalties.push_back(own.value_or(goal.penalty));
    return answer;
}

void require_penalties(const Problem<>& problem, const LeastTime& goal, const Names& pairs,
                       const std::vector<ProjectId>& forbidden) {
    if (!goal.value_of_time || (goal.penalties.empty() && std::isfinite(goal.penalty))) return;
    std::vector<bool> allowed(problem.project_costs().size(), true);
    for (const ProjectId project : forbidden) allowed.at(project) = false;
    const auto before = detail::plain_routes(problem, std::vector<bool>(allowed.size()));
    const auto at_best = detail::plain_routes(problem, allowed);
    for (PairId id = 0; id < problem.pair_count(); ++id) {
        if (std::isfinite(std::min(before[id].distance, detail::penalty_of(goal, id))) ||
            std::isinf(at_best[id].distance) || problem.pair(id).weight == 0)
            continue;
        throw std::invalid_argument("pair " + detail::quote(pairs[id]) +
                                    " is cut off, so --value-of-time needs --penalty, or a column penalty, to say "
                                    "what reconnecting it saves.");
    }
}

Answer answer_question(const Dataset& data, const Question& question, Options options) {
    options.route_edges = false;  // The outputs that show routes find them, and store them in far less room.
    Answer answer = pose(data, question, data.penalties);
    answer.forced = options.force;
    answer.forbidden = options.forbid;
    answer.traced = options.trace;
    if (answer.least_time) require_penalties(data.problem, *answer.least_time, data.pairs, options.forbid);
    const auto find_answer = [&](const Options& limits) {
        if (!question.has_goal() && !answer.budget) return solve(data.problem, limits);
        return with_goal(answer, [&](const auto& goal) { return solve(data.problem, goal, limits); });
    };
    answer.solution = find_answer(question.has_curve() ? first_call_on(options) : options);
    if (question.has_curve()) add_curve(answer, question, options);
    return answer;
}

Answer score_plan(const Dataset& data, std::vector<ProjectId> plan, const Question& question) {
    std::sort(plan.begin(), plan.end());
    plan.erase(std::unique(plan.begin(), plan.end()), plan.end());
    auto check = check_plan(data.problem, plan);
    Answer answer = pose(data, question, data.penalties);
    answer.checked = true;
    answer.solution = {.cost = check.cost,
                       .projects = std::move(plan),
                       .upgrades = std::move(check.upgrades),
                       .routes = std::move(check.routes),
                       .met_weight = check.met_weight};
    answer.solution.status = achieves_goal(answer, check.unmet.empty()) ? Status::feasible : Status::infeasible;
    if (answer.least_time) {
        require_penalties(data.problem, *answer.least_time, data.pairs, {});
        answer.solution.total_distance =
            detail::total_distance_of(data.problem, answer.solution.routes, *answer.least_time);
    }
    return answer;
}

}  // namespace spih::planner
