// Everything that a run has to say. Each output format is a function of this.
#pragma once

#include <optional>
#include <vector>

#include "spih/goals.hpp"
#include "spih/questions/answers.hpp"
#include "spih/solution.hpp"
#include "support/dataset.hpp"

namespace spih::planner {

struct Answer {
    const Dataset& data;
    Solution<double, double> solution{};
    std::optional<double> budget{};
    std::vector<ProjectId> forced{};
    std::vector<ProjectId> forbidden{};
    bool traced = false;
    /// The plan was given, not found. It has no bound, and is `infeasible` if it fails the goal.
    bool checked = false;
    std::optional<std::vector<RepairStep<double>>> order{};
    std::optional<std::vector<Reason<double>>> reasons{};  ///< In the order of `solution.projects`.
    std::vector<CurvePoint<double, double>> curve{};
    std::optional<RepairSchedule> schedule{};
    unsigned crews = 0;                     ///< Of the schedule.
    std::optional<LeastTime> least_time{};  ///< The goal, if that is what was asked.
    std::optional<double> meet{};           ///< The share of the weight, if that is.

    [[nodiscard]] bool has_plan() const { return checked || solution.has_plan(); }

    /// What the saving in time is worth, if the question gives it a value.
    [[nodiscard]] std::optional<double> benefit() const {
        if (!least_time || !least_time->value_of_time || !solution.total_distance) return std::nullopt;
        return *least_time->value_of_time * (solution.total_distance->before - solution.total_distance->after);
    }

    /// What a reason holds a pair's distance against: its bound or, for the least time, its distance under the plan.
    [[nodiscard]] double needed_distance(PairId pair) const {
        return least_time ? solution.routes[pair].distance : data.problem.pair(pair).bound;
    }
};

/// The plan as a table lists it: in the order of repairs or else of the schedule, if there is one.
struct PlanRow {
    ProjectId project{};
    double cost = 0;
    std::vector<EdgeId> edges{};
    const RepairStep<double>* step = nullptr;  ///< Null without an order.
    const Reason<double>* reason = nullptr;    ///< Null without reasons.
    const RepairJob* job = nullptr;            ///< Null without a schedule.
};

[[nodiscard]] inline std::vector<PlanRow> plan_rows(const Answer& answer) {
    const auto& problem = answer.data.problem;
    std::vector<PlanRow> rows;
    std::vector<PlanRow*> row_of(problem.project_costs().size());
    rows.reserve(answer.solution.projects.size());
    for (std::size_t rank = 0; rank < answer.solution.projects.size(); ++rank) {
        const RepairStep<double>* step = answer.order ? &(*answer.order)[rank] : nullptr;
        const ProjectId project = step != nullptr   ? step->project
                                  : answer.schedule ? answer.schedule->jobs[rank].project
                                                    : answer.solution.projects[rank];
        rows.push_back({.project = project, .cost = problem.project_costs()[project], .step = step});
        row_of[project] = &rows.back();
    }
    for (EdgeId edge = 0; edge < problem.edges().size(); ++edge) {
        if (PlanRow* row = row_of[problem.edges()[edge].project]) row->edges.push_back(edge);
    }
    if (answer.reasons) {
        for (const Reason<double>& reason : *answer.reasons) row_of[reason.project]->reason = &reason;
    }
    if (answer.schedule) {
        for (const RepairJob& job : answer.schedule->jobs) row_of[job.project]->job = &job;
    }
    return rows;
}

/// Whether any pair asks for more than a route.
[[nodiscard]] inline bool has_bounds(const Dataset& data) {
    for (PairId id = 0; id < data.problem.pair_count(); ++id) {
        if (data.problem.pair(id).bound != infinity<double>) return true;
    }
    return false;
}

[[nodiscard]] inline double total_weight(const Dataset& data) {
    double total = 0;
    for (PairId id = 0; id < data.problem.pair_count(); ++id) total += data.problem.pair(id).weight;
    return total;
}

}  // namespace spih::planner
