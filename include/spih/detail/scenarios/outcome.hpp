// How the pairs fare under a plan in one scenario, or on average.
#pragma once

#include <vector>

#include "spih/detail/problem/trip_time.hpp"
#include "spih/questions/check.hpp"

namespace spih::detail {

struct ScenarioOutcome {
    double weight = 0;  ///< Of all the pairs.
    double met_weight_before = 0;
    double met_weight = 0;
    double cut_off_weight_before = 0;
    double cut_off_weight = 0;
    TotalDistance routed{};  ///< Of the pairs that have a route.
    TotalDistance total{};   ///< Under the goal's penalties.

    /// Over the pairs with a route. Infinite if there are none.
    [[nodiscard]] double mean_distance_before() const { return mean(routed.before, cut_off_weight_before); }
    [[nodiscard]] double mean_distance() const { return mean(routed.after, cut_off_weight); }

    void add(const ScenarioOutcome& other, double probability) {
        weight += probability * other.weight;
        met_weight_before += probability * other.met_weight_before;
        met_weight += probability * other.met_weight;
        cut_off_weight_before += probability * other.cut_off_weight_before;
        cut_off_weight += probability * other.cut_off_weight;
        routed.before += probability * other.routed.before;
        routed.after += probability * other.routed.after;
        total.before += probability * other.total.before;
        total.after += probability * other.total.after;
    }

private:
    [[nodiscard]] double mean(double sum, double cut_off) const {
        return cut_off < weight ? sum / (weight - cut_off) : infinity<double>;
    }
};

/// From plain searches in the whole network.
template <Length L, Cost C>
ScenarioOutcome outcome_of(const Problem<L, C>& problem, const std::vector<ProjectId>& plan, const LeastTime& goal) {
    const PlanCheck<L, C> check = check_plan(problem, plan);
    ScenarioOutcome outcome{.met_weight = check.met_weight,
                            .routed = total_distance_of(problem, check.routes, LeastTime()),
                            .total = total_distance_of(problem, check.routes, goal)};
    const double factor = bound_factor(problem);
    for (PairId id = 0; id < check.routes.size(); ++id) {
        const PairView<L> pair = problem.pair(id);
        const Route<L>& route = check.routes[id];
        outcome.weight += pair.weight;
        if (route.distance == infinity<L>) outcome.cut_off_weight += pair.weight;
        if (route.distance_before == infinity<L>) {
            outcome.cut_off_weight_before += pair.weight;
        } else if (static_cast<double>(route.distance_before) <= static_cast<double>(pair.bound) * factor) {
            outcome.met_weight_before += pair.weight;
        }
    }
    return outcome;
}

}  // namespace spih::detail
