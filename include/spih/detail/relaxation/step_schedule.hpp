// Sets how the rounds on one subproblem are run, and judges when more are no longer worth their work. It affects
// speed, never validity.
#pragma once

#include <algorithm>
#include <cmath>

#include "spih/detail/relaxation/relaxation.hpp"

namespace spih::detail {

class StepSchedule {
public:
    /// The root starts cold, and every subproblem inherits from it, so it is given more rounds. They can take long
    /// strides, since it is judged by their mean.
    void start(bool root, double inherited) {
        inherited_ = inherited;
        root_ = root;
        style_ = root ? Style{9, 0.05, 0.3} : Style{4.5, 0.04, 0.5};
        rounds_ = 0;
        next_checkpoint_ = 1;
        bound_ = -inf;
        checkpoint_ = -inf;
        stuck_ = false;
    }

    /// Notes what a round proved. `target` is the price of the best plan.
    void note(double bound, double target, const Relaxation& relaxation) {
        bound_ = (std::max)(bound_, bound);
        if (++rounds_ < next_checkpoint_) return;
        slowness_ = 1 + std::pow(relaxation.path_size() / 12, 1.5);
        next_checkpoint_ = rounds_ + static_cast<int>(style_.span * slowness_);
        stuck_ = bound_ - checkpoint_ <= style_.least_gain * (target - bound_);
        checkpoint_ = bound_;
    }

    /// The bound has stopped rising; or the fractional plan shows that no shares can lift it to the cutoff; or it is
    /// unlikely to get there, and far enough ahead of the other subproblems.
    [[nodiscard]] bool stalled(const Relaxation& relaxation, double cutoff) const {
        if (stuck_ || rounds_ < 3) return stuck_;
        const double estimate = relaxation.estimate();
        if (estimate - bound_ < style_.patience * (cutoff - estimate)) return true;
        return !root_ && bound_ - inherited_ > 0.1 * (cutoff - inherited_) && relaxation.value() < cutoff;
    }

    [[nodiscard]] int rounds() const { return rounds_; }

    [[nodiscard]] StepParameters step() const {
        const double rounds = rounds_;
        if (root_) return {12 / slowness_, 2, 0.01, 3, (std::min)(0.9, rounds / (rounds + 6))};
        return {6 / slowness_, 1, 0.015, 20, (std::min)(0.6, (rounds + 1) / (rounds + 3))};
    }

    /// The mean proves most, once the bound's first steep rise is over. A blend finds more useful columns. With short
    /// paths a subproblem is done before its mean has caught up.
    [[nodiscard]] double smoothing() const {
        if (!root_ && slowness_ < 2) return 0;
        return rounds_ > (root_ ? 24 : 6) && rounds_ % 6 == 0 ? 1 : 0.5;
    }

private:
    struct Style {
        double span;        ///< Rounds between checkpoints.
        double least_gain;  ///< Between checkpoints, as a fraction of what is missing.
        double patience;
    };

    bool root_ = false;
    Style style_{};
    double slowness_ = 1;  ///< Long paths need many columns, so their shares must move slowly.
    int rounds_ = 0;
    int next_checkpoint_ = 0;
    double bound_ = 0;      ///< The best since the start, whatever the parent proved.
    double inherited_ = 0;  ///< What the parent proved.
    double checkpoint_ = 0;
    bool stuck_ = false;
};

}  // namespace spih::detail
