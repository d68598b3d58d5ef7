#include "request/follow_up.hpp"

#include <stdexcept>
#include <utility>

#include "spih/detail/problem/trip_time.hpp"
#include "spih/questions/explain.hpp"
#include "spih/questions/order.hpp"
#include "spih/questions/schedule.hpp"

namespace spih::planner {
namespace {

/// The problem with each pair bounded at its distance under the plan. Then a pair needs a project if its trip would be
/// longer without it. A trip that counts for its penalty anyway is given a bound that it misses.
Problem<> bounded_at_plan(const Answer& answer, const LeastTime& goal) {
    Problem<> problem = answer.data.problem;
    for (PairId id = 0; id < problem.pair_count(); ++id) {
        const double distance = answer.needed_distance(id);
        problem.set_bound(id, distance < detail::penalty_of(goal, id) ? distance : 0);
    }
    return problem;
}

}  // namespace

void add_follow_up_options(Arguments& command, FollowUps& wanted) {
    command.flag("--order", wanted.order, "Rank the upgrades, so that the most weight is served soonest");
    const auto store_crews = [&wanted](const std::string& text) {
        parse_argument(text, wanted.crews);
        if (wanted.crews == 0U) throw std::invalid_argument("there must be at least one crew.");
    };
    command.custom("--crews", "N", store_crews, "Share the upgrades among N crews, so that the weighted wait is least");
    command.flag("--why", wanted.why,
                 "For each upgrade, list the pairs that would miss their bound, or lose time, without it");
}

std::function<bool(double)> watching(const Watcher& watcher, std::string_view task) {
    return [watcher, task](double share) { return !watcher || watcher(task, share); };
}

void check_follow_ups(const Dataset& data, bool least_time, const FollowUps& wanted) {
    if (!least_time || (!wanted.order && !wanted.crews) || has_bounds(data)) return;
    throw std::invalid_argument(std::string(wanted.order ? "--order" : "--crews") +
                                " ranks the upgrades by when pairs come within their bounds, and no pair has one. "
                                "Give --bound or --stretch, which do not change the plan of least time.");
}

std::vector<Reason<double>> find_reasons(const Answer& answer, const Watcher& watcher) {
    const auto& plan = answer.solution.projects;
    if (plan.empty()) return {};
    const auto keep_going = watching(watcher, "Explaining");
    return answer.least_time ? explain_plan(bounded_at_plan(answer, *answer.least_time), plan, keep_going)
                             : explain_plan(answer.data.problem, plan, keep_going);
}

void ask_follow_ups(Answer& answer, const FollowUps& wanted, const Watcher& watcher) {
    check_follow_ups(answer.data, answer.least_time.has_value(), wanted);
    if (!answer.has_plan()) return;
    const auto& problem = answer.data.problem;
    const auto& plan = answer.solution.projects;
    if (wanted.order) {
        auto order = order_repairs(problem, plan, watching(watcher, "Ordering"));
        if (order.size() == plan.size()) answer.order = std::move(order);
    }
    if (wanted.crews) {
        auto schedule =
            schedule_repairs(problem, plan, *wanted.crews, answer.data.work, watching(watcher, "Scheduling"));
        if (schedule.jobs.size() == plan.size() && schedule.met_at.size() == problem.pair_count()) {
            answer.schedule = std::move(schedule);
            answer.crews = *wanted.crews;
        }
    }
    if (wanted.why) {
        auto reasons = find_reasons(answer, watcher);
        if (reasons.size() == plan.size()) answer.reasons = std::move(reasons);
    }
}

std::vector<std::string> unanswered(const Answer& answer, const FollowUps& wanted) {
    std::vector<std::string> flags;
    if (!answer.has_plan()) return flags;
    if (wanted.order && !answer.order) flags.emplace_back("--order");
    if (wanted.crews && !answer.schedule) flags.emplace_back("--crews");
    if (wanted.why && !answer.reasons) flags.emplace_back("--why");
    return flags;
}

}  // namespace spih::planner
