// The frame around every method: survey the problem, run the method, and state its outcome in the problem's own types.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <limits>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "spih/detail/model/run.hpp"
#include "spih/problem.hpp"
#include "spih/solution.hpp"

namespace spih::detail {

template <Length L>
L narrow_distance(double distance, PairId pair) {
    if (distance == inf) return infinity<L>;
    if (distance >= static_cast<double>((std::numeric_limits<L>::max)())) {
        throw std::overflow_error("pair " + std::to_string(pair) + ": its distance does not fit the length type.");
    }
    return static_cast<L>(distance);
}

template <Cost C>
C narrow_cost(double cost) {
    if (cost > static_cast<double>((std::numeric_limits<C>::max)())) {
        throw std::overflow_error("the plan's cost does not fit the cost type.");
    }
    return static_cast<C>(cost);
}

/// Never above `bound`.
template <Cost C>
C narrow_bound(double bound) {
    const C narrowed = narrow_cost<C>(bound);
    if constexpr (std::floating_point<C>) {
        if (static_cast<double>(narrowed) > bound) return std::nextafter(narrowed, C{});
    }
    return narrowed;
}

/// Each pair's shortest route under `plan`, searched afresh: nothing that a method believes is taken on trust.
template <Length L, Cost C>
void add_routes(Solution<L, C>& solution, const Problem<L, C>& problem, Run& run, const Plan& plan) {
    const Model& model = run.model;
    solution.routes.resize(model.pairs.size());
    run.for_each_group([&](const Model::Group& group, Router& router) {
        router.run(group, plan);
        for (const PairId id : group.pairs) {
            const NodeId leaf = router.nearest_leaf(id);
            const double distance = router.distance(id);
            Route<L>& route = solution.routes[id];
            const NodeId root = router.search().walk_back(leaf, [&](EdgeId edge) { route.edges.push_back(edge); });
            if (!model.pairs[id].reversed) std::reverse(route.edges.begin(), route.edges.end());
            route.met = distance <= model.loosened(model.pairs[id].limit) && !run.statuses[id].infeasible;
            route.target = distance == inf ? problem.pairs()[id].targets.front()
                                           : model.original_node[model.pairs[id].reversed ? root : leaf];
            route.distance_before = narrow_distance<L>(run.statuses[id].before, id);
            route.distance = narrow_distance<L>(distance, id);
        }
    });
}

template <Length L, Cost C>
void add_plan(Solution<L, C>& solution, const Problem<L, C>& problem, Run& run, Plan plan) {
    double cost = 0;
    for (ProjectId project = 0; project < plan.size(); ++project) {
        if (run.model.forced[project] != 0) plan[project] = 1;
        if (plan[project] == 0) continue;
        solution.projects.push_back(project);
        cost += static_cast<double>(problem.project_costs()[project]);
    }
    solution.cost = narrow_cost<C>(cost);
    for (const Edge<L>& edge : problem.edges()) {
        const bool upgraded = plan[edge.project] != 0 && edge.upgraded_length < edge.length;
        if (upgraded) solution.upgrades.push_back(count_of(solution.lengths));
        solution.lengths.push_back(upgraded ? edge.upgraded_length : edge.length);
    }
    add_routes(solution, problem, run, plan);
    for (PairId id = 0; id < solution.routes.size(); ++id) {
        if (solution.routes[id].met) solution.met_weight += run.model.pairs[id].weight;
    }
}

template <Length L, Cost C>
void add_outcome(Solution<L, C>& solution, const Problem<L, C>& problem, Run& run, const Outcome& outcome) {
    if (outcome.infeasible) {
        solution.status = Status::infeasible;
        solution.stopped_by = StopReason::proof;
        return add_routes(solution, problem, run, Plan(run.model.costs.size(), 1));
    }
    add_plan(solution, problem, run, outcome.plan);
    const bool proven = outcome.stopped_by == StopReason::proof;
    solution.status = proven ? Status::optimal : Status::feasible;
    solution.stopped_by = outcome.stopped_by;
    solution.lower_bound = proven ? solution.cost : (std::min)(solution.cost, narrow_bound<C>(outcome.lower_bound));
    if (outcome.weight_bound) {
        solution.weight_bound = proven ? solution.met_weight : (std::max)(solution.met_weight, *outcome.weight_bound);
    }
    for (const TraceStep<double>& step : outcome.trace) {
        solution.trace.push_back({step.project, step.dropped, step.pairs, {}});
        for (std::size_t i = 0; i < step.pairs.size(); ++i) {
            solution.trace.back().distances.push_back(narrow_distance<L>(step.distances[i], step.pairs[i]));
        }
    }
}

enum class InfeasiblePairs { are_infeasible, are_left_out };

template <Length L, Cost C, std::invocable<Run&> MethodFunction>
Solution<L, C> answer(const Problem<L, C>& problem, const Options& options, MethodFunction method,
                      InfeasiblePairs infeasible = InfeasiblePairs::are_infeasible) {
    Run run(problem, options);
    Solution<L, C> solution;
    const bool surveyed = run.survey();
    for (PairId id = 0; surveyed && id < run.statuses.size(); ++id) {
        const PairStatus& status = run.statuses[id];
        if (status.infeasible) solution.failing_pairs.push_back({id, narrow_distance<L>(status.best, id)});
    }
    if (!surveyed) {
        solution.stopped_by = run.limits.reason();
    } else if (!solution.failing_pairs.empty() && infeasible == InfeasiblePairs::are_infeasible) {
        add_outcome(solution, problem, run, {.infeasible = true});
    } else {
        add_outcome(solution, problem, run, method(run));
    }
    solution.work = run.limits.work();
    solution.seconds = run.limits.seconds();
    if (solution.has_plan() && options.on_progress) {
        options.on_progress({solution.seconds, static_cast<double>(solution.cost),
                             static_cast<double>(solution.lower_bound), solution.gap(), solution.met_weight,
                             solution.weight_bound.value_or(solution.met_weight)});
    }
    return solution;
}

}  // namespace spih::detail
