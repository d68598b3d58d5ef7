// Sets how the rounds on one subproblem are run, and judges when more are no longer worth their work. It affects
// speed, never validity.
#pragma once

#include <algorithm>
#include <cmath>

#include "spih/detail/relaxation/relaxation.hpp"

namespace spih::detail {

/// How many times more rounds paths of so many upgrades take. They need many columns, so their shares must move slowly.
inline double slowness_of(double path_size) {
    constexpr double long_path = 12;
    constexpr double exponent = 1.5;  // Fitted to the cities, whose paths have from 3 to 60 upgrades.
    return 1 + std::pow(path_size / long_path, exponent);
}

struct ScheduleParameters {
    StepParameters step;  ///< For short paths, once the fractional plan has its full memory.
    double memory_delay;  ///< In rounds: the memory starts at nothing, as the first flows say little.
    double span;          ///< Rounds between checkpoints, for short paths.
    double least_gain;    ///< Between checkpoints, as a fraction of what is missing.
    double patience;      ///< It stops once what the shares could gain is this fraction of what they could not.
    int warm_up;          ///< The rounds of the bound's first steep rise, in which the mean only lags.
    int settling = 0;     ///< The rounds in which a flat bound does not count as stuck.
};

class StepSchedule {
public:
    /// With `trades`, a pair can trade its upgrades against a loss, where it would otherwise have to be met.
    explicit StepSchedule(bool trades = false) : trades_(trades) {}

    void start(bool root, double inherited) {
        inherited_ = inherited;
        root_ = root;
        rough_ = root && inherited <= 0;
        new_columns_ = {};
        rounds_ = 0;
        next_checkpoint_ = 1;
        bound_ = -inf;
        checkpoint_ = -inf;
        stuck_ = false;
    }

    /// Notes what a round proved. `target` is the value of the best plan.
    void note(double bound, double target, const Relaxation& relaxation) {
        bound_ = (std::max)(bound_, bound);
        new_columns_ = relaxation.new_columns();
        const bool fruitful = new_columns_.count >= least_rough_columns || rounds_ % proving_interval == 0;
        rough_ = rough_ && fruitful && has_long_paths();
        if (++rounds_ < next_checkpoint_) return;
        slowness_ = slowness_of(relaxation.path_size());
        next_checkpoint_ = rounds_ + static_cast<int>(parameters().span * slowness_);
        const bool promising = root_ && relaxation.value() - bound_ > foretold * (target - bound_);
        const double enough = promising ? least_promising_gain : parameters().least_gain;
        stuck_ = bound_ - checkpoint_ <= enough * (target - bound_) && rounds_ >= parameters().settling;
        checkpoint_ = bound_;
    }

    /// The bound has stopped rising; or the fractional plan shows that no shares can lift it to the cutoff; or it is
    /// unlikely to get there, and far enough ahead of the other subproblems.
    [[nodiscard]] bool stalled(const Relaxation& relaxation, double cutoff) const {
        const bool misfits = relaxation.misfit() > most_misfit * (cutoff - (std::max)(bound_, inherited_));
        if (root_ && misfits && rounds_ < most_settling) return false;
        if (stuck_ || rounds_ < least_rounds) return stuck_;
        const double estimate = relaxation.estimate();
        if (estimate - bound_ < parameters().patience * (cutoff - estimate)) return true;
        return !root_ && bound_ - inherited_ > far_ahead * (cutoff - inherited_) && relaxation.value() < cutoff;
    }

    [[nodiscard]] int rounds() const { return rounds_; }

    [[nodiscard]] StepParameters step() const {
        StepParameters step = parameters().step;
        const double rounds = rounds_ + (root_ ? 0 : 1);
        // A pair that is skipped has no path to speak of, but those that it is offered are as long as any.
        step.stride /= trades_ && root_ ? (std::max)(slowness_ * slowness_, slowness_of(new_columns_.size)) : slowness_;
        // The flow spreads over the new columns.
        step.stride *= (std::min)(new_columns_.count, most_boost * slowness_);
        if (root_ && slowness_ > slow) step.tolerance *= rough_ ? rough_tolerance : slow_tolerance;
        step.stride = (std::max)(step.stride, trades_ ? least_stride : 0);
        step.memory = (std::min)(step.memory, rounds / (rounds + parameters().memory_delay));
        return step;
    }

    /// The mean proves most, and an even blend finds more useful columns. With short paths a subproblem is done before
    /// its mean has caught up.
    [[nodiscard]] PricingStep pricing() const {
        using Method = PairSolver::Method;
        if (!root_ && slowness_ < 2) return {};
        const bool proving = rounds_ > 0 && rounds_ % proving_interval == 0;
        const double smoothing = proving && rounds_ > parameters().warm_up ? 1 : 0.5;
        if (rough_ && !proving) return {smoothing, Method::rough};
        return {smoothing, root_ && has_long_paths() ? Method::both : Method::exact};
    }

private:
    /// The root starts cold, and every subproblem inherits from it, so it is given more rounds. They can take long
    /// strides, since it is judged by their mean.
    static constexpr ScheduleParameters at_root{
        .step = {.stride = 12, .quickening = 2, .tolerance = 0.01, .range = 3, .memory = 0.9},
        .memory_delay = 6,
        .span = 9,
        .least_gain = 0.1,
        .patience = 0.8,
        .warm_up = 24};
    /// Flows swing far more where a pair can give up, so on long paths these strides shrink twice over. The bound is
    /// flat until the multiplier has settled, and then rises for longer.
    static constexpr ScheduleParameters at_trading_root{
        .step = {.stride = 12, .quickening = 1, .tolerance = 0.04, .range = 3, .memory = 0.9},
        .memory_delay = 6,
        .span = 9,
        .least_gain = 0.02,
        .patience = 0.3,
        .warm_up = 10,
        .settling = 40};
    /// A subproblem starts near its best shares, so it takes short strides and keeps their fine differences.
    static constexpr ScheduleParameters in_tree{
        .step = {.stride = 6, .quickening = 1, .tolerance = 0.015, .range = 20, .memory = 0.6},
        .memory_delay = 2,
        .span = 4.5,
        .least_gain = 0.04,
        .patience = 0.5,
        .warm_up = 6};
    static constexpr double least_stride = 0.5;
    /// Every subproblem starts from the root's multiplier, so the root goes on while that misfits by this part of the
    /// gap,
    static constexpr double most_misfit = 0.25;
    static constexpr int most_settling = 120;  ///< for up to so many rounds, in which it can move by a factor of 1e10.
    /// While a root's pools foretell this part of the gap more, it goes on for less gain.
    static constexpr double foretold = 0.15;
    static constexpr double least_promising_gain = 0.005;
    static constexpr int least_rounds = 3;      ///< Before that, the fractional plan is still the parent's.
    static constexpr double far_ahead = 0.1;    ///< Of the gap. The node will not be the lowest again for a while.
    static constexpr int proving_interval = 6;  ///< One round in so many is at the mean alone.
    /// For a pair. With fewer, rough paths have found what they can, and the rest needs exact pricing.
    static constexpr double least_rough_columns = 3;
    static constexpr double least_for_rough = 3;  ///< Upgrades on a path.
    static constexpr double most_boost = 1.5;     ///< With many new columns, against the stride for short paths.
    /// With paths of eight upgrades or more, new columns gain the root more than balancing does, so that is less exact.
    static constexpr double slow = 1.5;
    static constexpr double slow_tolerance = 8;
    static constexpr double rough_tolerance = 20;

    /// On shorter paths, labels are quick, and there are few others to find.
    [[nodiscard]] bool has_long_paths() const { return new_columns_.size >= least_for_rough; }

    [[nodiscard]] const ScheduleParameters& parameters() const {
        if (!root_) return in_tree;
        return trades_ ? at_trading_root : at_root;
    }

    bool trades_;
    bool root_ = false;
    bool rough_ = false;  ///< Rough paths are so many that exact pricing is only for a bound.
    NewColumns new_columns_;
    double slowness_ = 1;
    int rounds_ = 0;
    int next_checkpoint_ = 0;
    double bound_ = 0;      ///< The best since the start, whatever the parent proved.
    double inherited_ = 0;  ///< What the parent proved.
    double checkpoint_ = 0;
    bool stuck_ = false;
};

}  // namespace spih::detail
