// What the questions about a plan return.
#pragma once

#include <vector>

#include "spih/solution.hpp"
#include "spih/types.hpp"

namespace spih {

/// From `check_plan`: what a plan costs, and how each pair fares under it.
template <Length L, Cost C>
struct PlanCheck {
    C cost{};
    double met_weight = 0;
    std::vector<EdgeId> upgrades{};  ///< Every edge that the plan shortens, in rising order.
    std::vector<Route<L>> routes{};  ///< One for each pair.
    std::vector<PairId> unmet{};     ///< In rising order.
};

/// From `order_repairs`: one project, and where things stand once it is done.
template <Cost C>
struct RepairStep {
    ProjectId project{};
    C spent{};                    ///< On this step and those before it.
    double met_weight = 0;        ///< Of every pair met by now, those that needed no upgrade included.
    std::vector<PairId> pairs{};  ///< The pairs that this step brings within their bound, in rising order.
};

/// One project's place in a schedule.
struct RepairJob {
    ProjectId project{};
    unsigned crew = 0;  ///< From 0.
    double start = 0;
    double end = 0;
};

/// From `schedule_repairs`. Times are in the unit of the work, from when the crews set out.
struct RepairSchedule {
    std::vector<RepairJob> jobs{};  ///< In the order they begin.
    /// By pair: when it comes within its bound. 0 if it needs no upgrade, and infinite if the plan does not meet it.
    std::vector<double> met_at{};
    double wait = 0;        ///< The sum of weight times `met_at`, over the pairs that the plan meets.
    double wait_bound = 0;  ///< No schedule of this plan, for as many crews, waits less.
};

/// A pair, and its distance without some project. It misses its bound by `distance - bound`.
template <Length L>
struct Miss {
    PairId pair{};
    L distance = infinity<L>;
};

/// From `explain_plan`: the pairs that the plan meets, and would not meet without this project.
template <Length L>
struct Reason {
    ProjectId project{};
    std::vector<Miss<L>> pairs{};  ///< In rising order. Empty if the plan does as well without the project.
};

/// From `budget_curve`: a budget, and the best plan found within it. The plan's `weight_bound` holds for this budget.
template <Length L, Cost C>
struct CurvePoint {
    C budget{};
    Solution<L, C> solution{};
};

}  // namespace spih
