// What trips count for under the goal of the least time.
#pragma once

#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

#include "spih/detail/model/tolerances.hpp"
#include "spih/goals.hpp"
#include "spih/problem.hpp"
#include "spih/solution.hpp"

namespace spih::detail {

/// By pair. Throws `std::invalid_argument` at a bad one.
inline std::vector<double> penalties_of(const LeastTime& goal, std::size_t pair_count) {
    const auto is_bad = [](double penalty) {
        return !(penalty >= 0) || (penalty > most_sum && penalty != infinity<double>);
    };
    const std::string fault = " is negative, not a number, or finite but above 1e150.";
    if (is_bad(goal.penalty)) throw std::invalid_argument("penalty" + fault);
    if (goal.penalties.empty())
        return std::vector<double>(pair_count, goal.penalty);  // NOLINT(modernize-return-braced-init-list)
    if (goal.penalties.size() != pair_count) {
        throw std::invalid_argument("there are " + std::to_string(goal.penalties.size()) + " penalties for " +
                                    std::to_string(pair_count) + " pairs.");
    }
    const auto bad = std::find_if(goal.penalties.begin(), goal.penalties.end(), is_bad);
    if (bad != goal.penalties.end())
        throw std::invalid_argument("pair " + std::to_string(bad - goal.penalties.begin()) + ": its penalty" + fault);
    return goal.penalties;
}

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
