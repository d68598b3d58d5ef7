// The oracle: every subset of projects, each judged by Bellman-Ford. It shares no code with the library's methods.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "spih/goals.hpp"
#include "spih/options.hpp"
#include "spih/problem.hpp"

namespace spih::test {

inline constexpr double unreachable = std::numeric_limits<double>::infinity();

template <Length L>
double as_double(L length) {
    return length == infinity<L> ? unreachable : static_cast<double>(length);
}

/// The pair's distance when the given projects are upgraded.
template <Length L, Cost C>
double distance_under(const Problem<L, C>& problem, const Pair<L>& pair, const std::vector<ProjectId>& projects) {
    std::vector<char> bought(problem.project_costs().size());
    for (const ProjectId project : projects) bought[project] = 1;
    std::vector<double> distance(problem.node_count(), unreachable);
    distance[pair.source] = 0;
    bool changed = true;
    const auto relax = [&](NodeId from, NodeId to, double length) {
        if (distance[from] + length >= distance[to] || (from != pair.source && problem.is_end_only(from))) return;
        distance[to] = distance[from] + length;
        changed = true;
    };
    while (changed) {
        changed = false;
        for (const Edge<L>& edge : problem.edges()) {
            const double length = as_double(bought[edge.project] != 0 ? edge.upgraded_length : edge.length);
            relax(edge.from, edge.to, length);
            if (!edge.directed) relax(edge.to, edge.from, length);
        }
    }
    double nearest = unreachable;
    for (const NodeId target : pair.targets) nearest = (std::min)(nearest, distance[target]);
    return nearest;
}

template <Length L>
bool within_bound(double distance, const Pair<L>& pair) {
    return distance != unreachable && distance <= as_double(pair.bound) * (1 + tolerance<L>);
}

template <Length L, Cost C>
bool meets_all(const Problem<L, C>& problem, const std::vector<ProjectId>& projects) {
    return std::all_of(problem.pairs().begin(), problem.pairs().end(), [&](const Pair<L>& pair) {
        return within_bound(distance_under(problem, pair, projects), pair);
    });
}

template <Length L, Cost C>
double weight_met(const Problem<L, C>& problem, const std::vector<ProjectId>& projects) {
    double weight = 0;
    for (const Pair<L>& pair : problem.pairs()) {
        if (within_bound(distance_under(problem, pair, projects), pair)) weight += pair.weight;
    }
    return weight;
}

template <Length L, Cost C>
double cost_of(const Problem<L, C>& problem, const std::vector<ProjectId>& projects) {
    double cost = 0;
    for (const ProjectId project : projects) cost += static_cast<double>(problem.project_costs()[project]);
    return cost;
}

/// Visits every plan that the options' `force` and `forbid` allow.
template <std::invocable<const std::vector<ProjectId>&> Visit>
void for_each_plan(std::size_t project_count, const Options& options, Visit visit) {
    std::uint64_t forced = 0;
    std::uint64_t forbidden = 0;
    for (const ProjectId project : options.force) forced |= std::uint64_t{1} << project;
    for (const ProjectId project : options.forbid) forbidden |= std::uint64_t{1} << project;
    std::vector<ProjectId> projects;
    for (std::uint64_t subset = std::uint64_t{1} << project_count; subset-- > 0;) {
        if ((subset & forced) != forced || (subset & forbidden) != 0) continue;
        projects.clear();
        for (ProjectId project = 0; project < project_count; ++project) {
            if (((subset >> project) & 1) != 0) projects.push_back(project);
        }
        visit(projects);
    }
}

/// The cheapest plan, or nothing if the problem is infeasible.
template <Length L, Cost C>
std::optional<std::vector<ProjectId>> brute_force_plan(const Problem<L, C>& problem, const Options& options = {}) {
    std::optional<std::vector<ProjectId>> best;
    double least = unreachable;
    for_each_plan(problem.project_costs().size(), options, [&](const std::vector<ProjectId>& projects) {
        const double cost = cost_of(problem, projects);
        if (cost >= least || !meets_all(problem, projects)) return;
        least = cost;
        best = projects;
    });
    return best;
}

template <Length L, Cost C>
std::optional<double> brute_force_cost(const Problem<L, C>& problem, const Options& options = {}) {
    const auto plan = brute_force_plan(problem, options);
    return plan ? std::optional(cost_of(problem, *plan)) : std::nullopt;
}

struct BestWithinBudget {
    double weight = -1;  ///< Stays negative if the forced projects alone pass the budget.
    double cost = 0;
    std::vector<ProjectId> projects{};
};

template <Length L, Cost C>
BestWithinBudget brute_force_budget(const Problem<L, C>& problem, C budget, const Options& options = {}) {
    BestWithinBudget best;
    for_each_plan(problem.project_costs().size(), options, [&](const std::vector<ProjectId>& projects) {
        const double cost = cost_of(problem, projects);
        if (cost > static_cast<double>(budget) * (1 + tolerance<C>)) return;
        const double weight = weight_met(problem, projects);
        const bool tied = std::abs(weight - best.weight) <= 1e-12 * weight;
        if (tied ? cost < best.cost : weight > best.weight) best = {weight, cost, projects};
    });
    return best;
}

/// The cheapest plan that meets a share of all the weight, or nothing.
template <Length L, Cost C>
std::optional<std::vector<ProjectId>> brute_force_share(const Problem<L, C>& problem, double share,
                                                        const Options& options = {}) {
    double total = 0;
    for (const Pair<L>& pair : problem.pairs()) total += pair.weight;
    std::optional<std::vector<ProjectId>> best;
    for_each_plan(problem.project_costs().size(), options, [&](const std::vector<ProjectId>& projects) {
        if (best && cost_of(problem, projects) >= cost_of(problem, *best)) return;
        if (weight_met(problem, projects) >= share * total * (1 - 1e-12)) best = projects;
    });
    return best;
}

/// What a plan does for the time of the trips.
struct TimeTaken {
    double cut_off = unreachable;  ///< The weight that has no route and no penalty.
    double time = 0;               ///< Of the rest.
    double value = 0;              ///< That, and the plan's cost at the value of time.
    std::vector<ProjectId> projects{};
};

template <Length L, Cost C>
TimeTaken time_taken(const Problem<L, C>& problem, const LeastTime& goal, const std::vector<ProjectId>& projects) {
    TimeTaken taken{0, 0, 0, projects};
    std::size_t id = 0;
    for (const Pair<L>& pair : problem.pairs()) {
        const double penalty = goal.penalties.empty() ? goal.penalty : goal.penalties[id++];
        const double counted = (std::min)(distance_under(problem, pair, projects), penalty);
        (counted == unreachable ? taken.cut_off : taken.time) += pair.weight * (counted == unreachable ? 1 : counted);
    }
    taken.value = taken.time + (goal.value_of_time ? cost_of(problem, projects) / *goal.value_of_time : 0);
    return taken;
}

/// Its `cut_off` stays infinite if the forced projects alone pass the budget.
template <Length L, Cost C>
TimeTaken brute_force_time(const Problem<L, C>& problem, const LeastTime& goal, const Options& options = {}) {
    TimeTaken best;
    for_each_plan(problem.project_costs().size(), options, [&](const std::vector<ProjectId>& projects) {
        if (cost_of(problem, projects) > goal.budget * (1 + tolerance<C>)) return;
        const TimeTaken taken = time_taken(problem, goal, projects);
        const bool tied = std::abs(taken.cut_off - best.cut_off) <= 1e-12 * taken.cut_off;
        if (tied ? taken.value < best.value : taken.cut_off < best.cut_off) best = taken;
    });
    return best;
}

}  // namespace spih::test
