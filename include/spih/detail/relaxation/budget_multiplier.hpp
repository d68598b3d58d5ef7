// The price of a unit of load: the Lagrange multiplier that folds an objective's capacity into its prices. Any
// multiplier gives a valid bound, and the best is the one at which the fractional plan just fills the capacity.
#pragma once

#include <algorithm>
#include <cmath>

namespace spih::detail {

class BudgetMultiplier {
public:
    explicit BudgetMultiplier(double rate = 0) : rate_(rate) {}

    [[nodiscard]] double rate() const { return rate_; }

    /// Rises while the load is over the room and falls while under, in steps that shrink each time it overshoots.
    void adjust(double load, double room) {
        const double overload = (load - room) / (load + room + 1e-300);
        step_ = std::clamp(step_ * (overload * overload_ < 0 ? 0.6 : 1.1), 1e-4, 1.0);
        overload_ = overload;
        rate_ = std::clamp(rate_ * std::exp(step_ * std::clamp(10 * overload, -1.0, 1.0)), 1e-100, 1e100);
    }

private:
    double rate_;
    double step_ = 0.3;
    double overload_ = 0;
};

}  // namespace spih::detail
