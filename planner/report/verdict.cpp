#include "report/verdict.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "spih/detail/problem/trip_time.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

std::size_t met_count(const Answer& answer) {
    const auto& routes = answer.solution.routes;
    return static_cast<std::size_t>(std::count_if(routes.begin(), routes.end(), [](const auto& r) { return r.met; }));
}

std::string stop_text(StopReason reason) {
    switch (reason) {
        case StopReason::gap:
            return "at the gap that was asked for";
        case StopReason::time_limit:
            return "at the time limit";
        case StopReason::work_limit:
            return "at the work limit";
        case StopReason::memory_limit:
            return "for lack of memory";
        case StopReason::request:
            return "on request";
        default:
            return "at its end";
    }
}

std::string no_plan_headline(const Answer& answer) {
    const auto& solution = answer.solution;
    if (solution.status == Status::unknown) {
        return "No plan: the search stopped " + stop_text(solution.stopped_by) + ", before it found one.";
    }
    if (answer.budget) return "Infeasible: the forced upgrades cost more than the budget.";
    const std::string even =
        std::string("even with every ") + (answer.forbidden.empty() ? "upgrade." : "upgrade that is not forbidden.");
    if (!answer.meet) {
        return "Infeasible: " + std::to_string(solution.failing_pairs.size()) + " of " +
               counted(answer.data.pairs.size(), "pair") + " cannot be met, " + even;
    }
    const double all = total_weight(answer.data);
    double most = all;
    for (const auto& failing : solution.failing_pairs) most -= answer.data.problem.pair(failing.pair).weight;
    return "Infeasible: " + rounded(100 * *answer.meet) + "% of the weight was asked for, but only " +
           rounded(std::max(most, 0.0)) + " out of " + rounded(all) + " can be met, " + even;
}

std::string pairs_met_text(const Answer& answer) {
    const std::size_t pairs = answer.data.pairs.size();
    const std::size_t met = met_count(answer);
    if (met == pairs) return "meets " + (pairs == 1 ? "the one pair." : "all " + counted(pairs, "pair") + ".");
    return "meets " + std::to_string(met) + " of " + counted(pairs, "pair") + ": a weight of " +
           rounded(answer.solution.met_weight) + " out of " + rounded(total_weight(answer.data)) + ".";
}

/// Why a plan that was only checked fails its goal.
std::string shortfall_text(const Answer& answer) {
    if (answer.solution.status != Status::infeasible) return "";
    if (answer.meet) return " That is less than the " + rounded(100 * *answer.meet) + "% that was asked for.";
    return answer.budget ? " It costs more than the budget." : "";
}

/// Whether the least time has pairs to reconnect that have no penalty. A plan for many scenarios has no routes.
bool reconnects_first(const Answer& answer) {
    if (!answer.least_time || answer.least_time->value_of_time) return false;
    const auto& routes = answer.solution.routes;
    for (PairId id = 0; id < routes.size(); ++id) {
        if (std::isinf(std::min(routes[id].distance_before, detail::penalty_of(*answer.least_time, id)))) return true;
    }
    return routes.empty() && std::isinf(answer.least_time->penalty) && answer.least_time->penalties.empty();
}

/// What no plan does, if this one is optimal.
std::string optimum_text(const Answer& answer) {
    if (answer.benefit()) return " has a greater benefit, net of its cost.";
    if (answer.least_time) return answer.budget ? " within the budget takes less time." : " takes less time.";
    if (answer.meet) return " meets " + rounded(100 * *answer.meet) + "% of the weight for less.";
    return answer.budget ? " meets more within the budget, or as much for less." : " costs less.";
}

/// What no plan does, by the bound.
std::string bound_claim(const Answer& answer) {
    const auto& solution = answer.solution;
    if (answer.benefit()) {
        const double net = *answer.least_time->value_of_time * (solution.total_distance->before - solution.bound());
        return " has a benefit above " + rounded(net - solution.cost) + ", net of its cost.";
    }
    if (solution.total_distance)
        return std::string(answer.budget ? " within the budget" : "") + " has a total below " +
               rounded(solution.bound()) + ".";
    if (solution.weight_bound) return " meets a weight above " + rounded(solution.bound()) + " within the budget.";
    return std::string(answer.meet ? " that meets the share" : "") + " costs less than " + rounded(solution.bound()) +
           ".";
}

}  // namespace

std::string plan_text(const Answer& answer) {
    return "A plan of " + counted(answer.solution.projects.size(), "upgrade") + ", at a cost of " +
           rounded(answer.solution.cost) + (answer.budget ? " from a budget of " + rounded(*answer.budget) : "");
}

std::string time_saved_text(const Answer& answer, const std::string& sum) {
    const TotalDistance total = answer.solution.total_distance.value();
    std::string text = "takes " + sum + " from " + rounded(total.before) + " to " + rounded(total.after) + ".";
    if (reconnects_first(answer) && !answer.checked)
        text += " With no penalty, it reconnects the most weight first, and a trip counts only while it has a route.";
    const std::optional<double> benefit = answer.benefit();
    if (!benefit) return text;
    text += " That is worth " + rounded(*benefit);
    if (answer.solution.cost == 0) return text + ".";
    return text + ": a ratio of benefit to cost of " + fixed(*benefit / answer.solution.cost, 2) + ".";
}

std::string headline(const Answer& answer) {
    if (!answer.has_plan()) return no_plan_headline(answer);
    if (answer.least_time) {
        return plan_text(answer) + ", " + time_saved_text(answer, "the total of weight times distance") +
               (has_bounds(answer.data) ? " It " + pairs_met_text(answer) : "") + shortfall_text(answer);
    }
    if (met_count(answer) == answer.data.pairs.size() && answer.solution.projects.empty())
        return "Every pair is within its bound already: no upgrade, cost 0.";
    return plan_text(answer) + ", " + pairs_met_text(answer) + shortfall_text(answer);
}

std::string proof_text(const Answer& answer) {
    const auto& solution = answer.solution;
    if (answer.checked || !answer.has_plan()) return "";
    const bool restricted = !answer.forced.empty() || !answer.forbidden.empty();
    std::string no_plan = restricted ? "no plan with these forced and forbidden upgrades" : "no plan";
    if (reconnects_first(answer)) no_plan += " that reconnects as much";
    if (solution.status == Status::optimal) return "It is proven optimal: " + no_plan + optimum_text(answer);
    const std::string stop = solution.stopped_by == StopReason::completed
                                 ? ""
                                 : " The search stopped " + stop_text(solution.stopped_by) + ".";
    if (solution.weight_bound && *solution.weight_bound <= solution.met_weight) {
        const std::string least =
            solution.lower_bound > 0 ? ", though not for less than " + rounded(solution.lower_bound) : "";
        return "It is proven that " + no_plan +
               " meets more within the budget. Its cost is not proven least: as much may be met for less" + least +
               "." + stop;
    }
    if (!solution.total_distance && !solution.weight_bound && solution.lower_bound == 0)
        return "No lower bound is proven, so a cheaper plan may exist." + stop;
    return "The proven gap is " + gap_percent(solution.gap()) + (solution.total_distance ? " of the saving: " : ": ") +
           no_plan + bound_claim(answer) + stop;
}

}  // namespace spih::planner
