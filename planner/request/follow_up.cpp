#include "request/follow_up.hpp"

#include <stdexcept>
#include <utility>

#include "spih/questions/explain.hpp"
#include "spih/questions/order.hpp"
#include "spih/questions/schedule.hpp"

namespace spih::planner {

void add_follow_up_options(Arguments& command, FollowUps& wanted) {
    command.flag("--order", wanted.order, "Rank the upgrades, so that the most weight is served soonest");
    const auto store_crews = [&wanted](const std::string& text) {
        parse_argument(text, wanted.crews);
        if (wanted.crews == 0U) throw std::invalid_argument("there must be at least one crew.");
    };
    command.custom("--crews", "N", store_crews, "Share the upgrades among N crews, so that the weighted wait is least");
    command.flag("--why", wanted.why, "For each upgrade, list the pairs that would miss their bound without it");
}

std::function<bool(double)> watching(const Watcher& watcher, std::string_view task) {
    return [watcher, task](double share) { return !watcher || watcher(task, share); };
}

void ask_follow_ups(Answer& answer, const FollowUps& wanted, const Watcher& watcher) {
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
        auto reasons = explain_plan(problem, plan, watching(watcher, "Explaining"));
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
