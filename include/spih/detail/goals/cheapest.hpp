// The cheapest plan that meets every pair. Every reduction is valid, and the costs of components add up.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>

#include "spih/detail/driver/solver.hpp"
#include "spih/detail/paper/algorithm_b.hpp"
#include "spih/detail/tasks/dijkstra_steiner.hpp"
#include "spih/detail/tasks/dual_ascent.hpp"
#include "spih/detail/tasks/first_bound.hpp"
#include "spih/detail/tasks/local_search.hpp"
#include "spih/detail/tasks/neighbourhood_search.hpp"
#include "spih/detail/tasks/path_pools.hpp"
#include "spih/detail/tasks/root_fixing.hpp"
#include "spih/detail/tasks/strengthening.hpp"
#include "spih/detail/tasks/tree_search.hpp"

namespace spih::detail {

class CheapestGoal final : public Goal {
public:
    /// Twin pairs are valid, but implied pairs cover them.
    [[nodiscard]] Mechanisms invalid_reductions() const override { return {Mechanism::twin_pairs}; }

    [[nodiscard]] Objective objective_for(const Model& model, double /*spent*/) const override {
        return Objective(model.costs);
    }

    [[nodiscard]] Scored admit(const Component& component, Plan plan, std::uint64_t& /*work*/) const override {
        return component.objective.score(std::move(plan));
    }

    [[nodiscard]] Tasks tasks_for(Component& component, std::uint64_t& work) const override {
        const Model& model = component.model;
        const bool truncates = model.shares_roots() && model.has_lengths();
        auto owned = std::make_unique<BranchAndBoundTask>(
            component, truncates ? CorridorPolicy::truncated_if_large : CorridorPolicy::by_pair, work);
        BranchAndBoundTask& tree = *owned;
        const bool closed = TreeSearchTask::applies(component);
        // Where most edges are closed and no length matters, tree search does better than path pools.
        const bool pools = tree.slow_to_build() && PathPoolTask::fits(component) && (!closed || model.has_lengths());
        Tasks tasks;
        if (closed) add_task<TreeSearchTask>(tasks, component);
        if (closed) add_task<DualAscentTask>(tasks, component);
        if (closed && DijkstraSteiner::applies(model)) add_task<DijkstraSteinerTask>(tasks, component);
        if (pools) add_task<PathPoolTask>(tasks, component, tree, /*goes_first=*/true);
        if (tree.slow_to_build() && !closed) add_task<FirstBoundTask>(tasks, component);
        tasks.push_back(std::move(owned));
        add_task<LocalSearchTask>(tasks, component, tree, /*waits=*/closed);
        add_task<StrengtheningTask>(tasks, component, tree);
        add_task<NeighbourhoodTask>(tasks, component);
        add_task<RootFixingTask>(tasks, component, tree);
        return tasks;
    }
};

/// The driver of the cheapest plan, from `first`, for the pairs that need something and weigh at least `least_weight`.
class CheapestSearch {
public:
    CheapestSearch(Solver& solver, const Plan& first, double least_weight, const Plan& known)
        : driver_(solver.context_for(goal_), solver.model_of([&](PairId id, const Model::Pair& pair) {
              const PairStatus<double>& status = solver.run().survey.pairs[id];
              return status.violated && !status.infeasible && pair.weight >= least_weight;
          }),
                  {first, known}) {}

    [[nodiscard]] Driver& driver() { return driver_; }

private:
    CheapestGoal goal_;
    Driver driver_;
};

/// Tells the costs of a driver that minimises them. Costs that are not whole are summed in many orders, so a margin
/// keeps rounding from showing as a step back.
class CostReport {
public:
    explicit CostReport(const Solver& solver) : solver_(&solver) {}

    /// Also brings the outcome's bound up to date.
    Progress of(const Driver& driver, Outcome& outcome) {
        const GivenModel<double>& model = solver_->run().model;
        const double rounding = model.whole_costs ? 0 : margin::product;
        const double cost = model.forced_cost + driver.value() / solver_->cost_scale();
        outcome.lower_bound = model.forced_cost + driver.bound() / solver_->cost_scale();
        cost_ = (std::min)(cost_, cost * (1 + rounding));
        bound_ = (std::max)(bound_, outcome.lower_bound * (1 - rounding));
        return {.cost = cost_, .lower_bound = bound_, .gap = gap_between(outcome.lower_bound, cost)};
    }

private:
    const Solver* solver_;
    double cost_ = inf;
    double bound_ = 0;
};

/// The weight of the pairs that can be met.
inline double weight_in_reach(const Run& run) {
    double total = 0;
    for (PairId id = 0; id < run.model.pairs.size(); ++id)
        total += run.survey.pairs[id].infeasible ? 0 : run.model.pairs[id].weight;
    return total;
}

/// A run that is content with a wide gap should still do as well as the paper's method.
inline void try_algorithm_b(Run& run, Outcome& outcome) {
    constexpr double wide_gap = 0.05;              // Algorithm B is seldom this near the optimum.
    constexpr std::size_t most_steps = 3'000'000;  // In its routes. It would take seconds on more.
    const double cost = run.model.forced_cost + run.model.cost_of(outcome.plan);
    if (outcome.lower_bound > (1 - wide_gap) * cost || run.survey.route_size() > most_steps) return;
    Plan plan = run_algorithm_b(run).plan;
    if (run.model.cost_of(plan) < run.model.cost_of(outcome.plan)) outcome.plan = std::move(plan);
}

inline Outcome find_cheapest(Run& run, Parameters parameters = {}) {
    Solver solver(run, std::move(parameters));
    Outcome outcome{.plan = solver.first_plan(), .stopped_by = StopReason::memory_limit};
    has_memory_for([&] {
        CheapestSearch search(solver, outcome.plan, 0, solver.parameters().known_optimum);
        CostReport report(solver);
        const double weight = weight_in_reach(run);
        const auto reason = solver.drive(search.driver(), [&](const Driver& driver) {
            Progress progress = report.of(driver, outcome);
            progress.met_weight = progress.weight_bound = weight;
            return Standing{progress};
        });
        solver.conclude(search.driver(), reason.value_or(StopReason::completed), outcome);
        if (reason == StopReason::gap) try_algorithm_b(run, outcome);
    });
    solver.tidy(outcome.plan);
    return outcome;
}

}  // namespace spih::detail
