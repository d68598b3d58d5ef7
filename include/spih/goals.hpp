// What `solve` can be asked for, other than the cheapest plan that meets every pair.
#pragma once

#include <concepts>
#include <optional>
#include <vector>

#include "spih/types.hpp"

namespace spih {

/// The greatest total weight of pairs for at most `budget`, and the cheapest of the plans that meet it.
struct MostWeight {
    double budget = infinity<double>;
};

/// The cheapest plan that meets at least this share of the weight of all the pairs, from 0 to 1.
struct Meet {
    double share = 1;
};

/// The least sum of weight times distance, for at most `budget`. The pairs' bounds are only reported on.
struct LeastTime {
    double budget = infinity<double>;
    /// The most that a trip counts for, cut off or not. Where that is infinite, the least weight is left cut off
    /// first, and only the time of the rest counts.
    double penalty = infinity<double>;
    /// By pair, in place of `penalty`, unless it is empty.
    std::vector<double> penalties{};
    /// What one unit of weight times distance is worth, in cost. With it, a plan buys only what saves more than it
    /// costs.
    std::optional<double> value_of_time{};
};

namespace detail {

template <class T>
concept AnyGoal = std::same_as<T, MostWeight> || std::same_as<T, Meet> || std::same_as<T, LeastTime>;

}  // namespace detail

}  // namespace spih
