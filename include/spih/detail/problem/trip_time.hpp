// What trips count for under the goal of the least time.
#pragma once

#include <algorithm>
#include <vector>

#include "spih/goals.hpp"
#include "spih/problem.hpp"
#include "spih/solution.hpp"

namespace spih::detail {

inline double penalty_of(const LeastTime& goal, PairId pair) {
    return goal.penalties.empty() ? goal.penalty : goal.penalties[pair];
}

/// No more than the penalty, and 0 for a trip that is cut off and has none.
template <Length L>
double counted_time(L distance, double penalty) {
    if (distance != infinity<L>) return (std::min)(static_cast<double>(distance), penalty);
    return penalty == infinity<double> ? 0 : penalty;
}

/// The sums before and after, with no bound.
template <Length L, Cost C>
TotalDistance total_distance_of(const Problem<L, C>& problem, const std::vector<Route<L>>& routes,
                                const LeastTime& goal) {
    TotalDistance total;
    for (PairId id = 0; id < routes.size(); ++id) {
        const double weight = problem.pair(id).weight;
        total.before += weight * counted_time(routes[id].distance_before, penalty_of(goal, id));
        total.after += weight * counted_time(routes[id].distance, penalty_of(goal, id));
    }
    return total;
}

}  // namespace spih::detail
