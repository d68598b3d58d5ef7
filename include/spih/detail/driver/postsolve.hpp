// States a plan in the problem's own types. Each pair's route is searched afresh in the whole network, so nothing that
// presolve or a method believes is taken on trust.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#include "spih/detail/model/run.hpp"
#include "spih/problem.hpp"
#include "spih/solution.hpp"

namespace spih::detail {

/// A type in which any number of `T`s that are not negative can be added up with no more rounding than they had.
template <Number T>
using Sum = std::conditional_t<std::integral<T>, std::uint64_t, double>;

template <Length L, Length W>
L narrow_distance(W distance, PairId pair) {
    if (distance == infinity<W>) return infinity<L>;
    if (distance >= static_cast<W>((std::numeric_limits<L>::max)())) {
        throw std::overflow_error("pair " + std::to_string(pair) + ": its distance does not fit the length type.");
    }
    return static_cast<L>(distance);
}

[[noreturn]] inline void refuse_cost() { throw std::overflow_error("the plan's cost does not fit the cost type."); }

template <Cost C>
C narrow_cost(double cost) {
    if (cost > static_cast<double>((std::numeric_limits<C>::max)())) refuse_cost();
    return static_cast<C>(cost);
}

template <Length L, Cost C>
C total_cost(const Problem<L, C>& problem, const std::vector<ProjectId>& projects) {
    constexpr auto most = static_cast<Sum<C>>((std::numeric_limits<C>::max)());
    Sum<C> total = 0;
    for (const ProjectId project : projects) {
        const auto cost = static_cast<Sum<C>>(problem.project_costs()[project]);
        if (cost > most - total) refuse_cost();
        total += cost;
    }
    return static_cast<C>(total);
}

/// Never above `bound`, nor above `cost`.
template <Cost C>
C narrow_bound(double bound, C cost) {
    if (bound >= static_cast<double>(cost)) return cost;
    const auto narrowed = static_cast<C>(bound);
    if constexpr (std::floating_point<C>) {
        if (static_cast<double>(narrowed) > bound) return std::nextafter(narrowed, C{});
    }
    return narrowed;
}

/// Gives each pair its shortest route under `plan`. Returns the pairs that miss their bounds by rounding alone.
template <Length L, Cost C, Length W>
std::vector<PairId> add_routes(Solution<L, C>& solution, const Problem<L, C>& problem, BasicRun<W>& run,
                               const Plan& plan) {
    const GivenModel<W>& model = run.model;
    solution.routes.resize(model.pairs.size());
    std::vector<std::uint8_t> borderline(model.pairs.size());
    const auto add_route = [&](PairId id, const BasicRouter<W>& router) {
        const auto& pair = model.pairs[id];
        Route<L>& route = solution.routes[id];
        const NodeId leaf = router.nearest_leaf(id);
        const NodeId root = router.search().walk_back(leaf, [&](EdgeId edge) { route.edges.push_back(edge); });
        if (!pair.reversed) std::reverse(route.edges.begin(), route.edges.end());
        W distance = router.distance(id);
        if (pair.reversed && model.length_margin > 0 && distance != infinity<W>) {
            distance = 0;  // The rule at the bound adds lengths up from the source.
            for (const EdgeId edge : route.edges) distance += model.length(edge, plan);
        }
        if (!run.options.route_edges) route.edges = std::vector<EdgeId>();
        route.met = distance <= pair.limit;
        borderline[id] = !route.met && distance <= model.loosened(model.loosened(pair.limit));
        route.target = distance == infinity<W> ? problem.pair(id).targets.front()
                                               : model.original_node[pair.reversed ? root : leaf];
        route.distance = narrow_distance<L>(distance, id);
        route.distance_before = narrow_distance<L>(run.survey.pairs[id].present, id);
    };
    for_each_group<BasicRouter<W>>(model, run.pool, [&](std::uint32_t id, BasicRouter<W>& router) {
        const Group& group = model.groups[id];
        router.run(group, plan);
        for (const PairId pair : group.pairs) add_route(pair, router);
        if (run.options.force.empty()) return std::uint64_t{0};
        router.run(group, [&](const auto& arc) { return model.lengths_before[arc.edge]; });
        for (const PairId pair : group.pairs) {
            solution.routes[pair].distance_before = narrow_distance<L>(router.distance(pair), pair);
        }
        return std::uint64_t{0};
    });
    std::vector<PairId> pairs;
    for (PairId id = 0; id < borderline.size(); ++id) {
        if (borderline[id] != 0) pairs.push_back(id);
    }
    return pairs;
}

/// Fills in the projects, their cost and the lengths. `plan` gains the forced projects.
template <Length L, Cost C>
void add_plan(Solution<L, C>& solution, const Problem<L, C>& problem, const Plan& forced, Plan& plan) {
    for (ProjectId project = 0; project < plan.size(); ++project) {
        if (forced[project] != 0) plan[project] = 1;
        if (plan[project] != 0) solution.projects.push_back(project);
    }
    solution.cost = total_cost(problem, solution.projects);
    solution.lengths.reserve(problem.edges().size());
    for (const Edge<L>& edge : problem.edges()) {
        const bool upgraded = plan[edge.project] != 0 && edge.upgraded_length < edge.length;
        if (upgraded) solution.upgrades.push_back(count_of(solution.lengths));
        solution.lengths.push_back(upgraded ? edge.upgraded_length : edge.length);
    }
}

}  // namespace spih::detail
