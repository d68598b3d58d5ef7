// The value of a unit of the budget: the Lagrange multiplier that folds an objective's side constraint into its values.
// Any multiplier gives a valid bound, and the best is the one at which the fractional plan just uses the budget up.
#pragma once

#include <algorithm>
#include <cmath>

#include "spih/detail/model/tolerances.hpp"

namespace spih::detail {

class BudgetMultiplier {
public:
    explicit BudgetMultiplier(double rate = 0) : rate_(rate) {}

    [[nodiscard]] double rate() const { return rate_; }

    /// Rises while the use is over the room and falls while under, in steps that shrink each time it overshoots.
    void adjust(double use, double room) {
        const double excess = use + room > 0 ? (use - room) / (use + room) : 0;
        step_ = std::clamp(step_ * (excess * excess_ < 0 ? shrinking : growth), least_step, most_step);
        excess_ = excess;
        rate_ = std::clamp(rate_ * std::exp(step_ * std::clamp(excess / full_excess, -1.0, 1.0)), 1 / most_multiplier,
                           most_multiplier);
    }

private:
    /// Steps are logarithms. They shrink faster than they grow, as in Rprop, so the rate settles despite noise.
    static constexpr double first_step = 0.02;  ///< The shares take many rounds to follow, and say little until then.
    static constexpr double most_step = 0.3;
    static constexpr double shrinking = 0.6;
    static constexpr double growth = 1.1;
    static constexpr double least_step = 1e-4;  ///< From here it can grow back in a hundred rounds.
    static constexpr double full_excess = 0.1;  ///< A smaller excess takes only part of a step.

    double rate_;
    double step_ = first_step;
    double excess_ = 0;
};

}  // namespace spih::detail
