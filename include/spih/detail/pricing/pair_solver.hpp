// One pair's cheapest upgrades at given prices: a resource-constrained shortest path, in which each arc has a free
// slow option and a priced fast one. Label setting solves it exactly; where that would take too many labels, the
// grid comes close. Where the pair pays for its length instead, it is a plain shortest path.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"
#include "spih/detail/pricing/completion_bounds.hpp"
#include "spih/detail/pricing/grid.hpp"
#include "spih/detail/pricing/labels.hpp"
#include "spih/detail/pricing/rough_paths.hpp"
#include "spih/detail/pricing/shortest_path.hpp"

namespace spih::detail {

/// What one call leaves for the next on the same pair. It affects speed, never validity.
struct PairHint {
    float rate = 0;             ///< The price of the whole slack, as a fraction of the cutoff.
    float surprise = 0;         ///< By what fraction the answer passed the completion bound.
    std::uint8_t failures = 0;  ///< Grows each time the labels run out.
    std::uint8_t rest = 0;      ///< For how many calls labels are not tried again.
};

/// Prices are in fractions of the cutoff.
struct PricingParameters {
    double least_cutoff = 1e-300;  ///< Its inverse is finite.
    double dearest = 1e30;         ///< A float can hold sums of these.
    float first_rate = 0.7F;       ///< The whole slack is usually worth a little less than the path's price.
    float least_rate = 0.05F;      ///< Outside these, the eight rates would all say the same.
    float most_rate = 50;
    int longest_rest = 31;  ///< In calls, one less than a power of two. Labels are tried again, as prices change.
    /// The grid's first ceiling is the completion bound, times the headroom plus a factor on the last surprise.
    float headroom = 1.02F;
    float surprise_factor = 1.3F;
    float lowest_guess = 1e-3F;   ///< Below, the guess says nothing,
    float highest_guess = 0.97F;  ///< and above, it saves nothing.
};

/// A workspace for one thread, which serves any corridor.
class PairSolver {
public:
    enum class Method : std::uint8_t {
        exact,
        rough,  ///< Only `rough_paths()` are found, and the bound is the completion bound. A small
                ///< corridor is always priced exactly.
        both,
    };

    struct Effort {
        std::size_t labels;  ///< How many to try.
        int steps;           ///< Into which the grid cuts the slack.
        Method method = Method::exact;
    };

    struct Result {
        bool found = false;  ///< `path()` is under the cutoff. If the grid found it, it may be slightly too long.
        double bound = 0;    ///< No path is cheaper.
    };

    /// `price_of(upgrade)` is not negative, and infinite for an upgrade that may not be taken. `cutoff` is finite and
    /// positive.
    template <std::invocable<UpgradeId> PriceOf>
    Result cheapest(const Corridor& corridor, PriceOf price_of, double cutoff, const Effort& effort, PairHint& hint) {
        prices_.resize(corridor.upgrades.size() + 1);
        fractions_.resize(prices_.size());
        const double scale = 1 / (std::max)(cutoff, parameters.least_cutoff);
        for (UpgradeId upgrade = 0; upgrade < corridor.upgrades.size(); ++upgrade) {
            prices_[upgrade] = price_of(upgrade) * scale;
            fractions_[upgrade] = static_cast<float>((std::min)(prices_[upgrade], parameters.dearest));
        }
        prices_.back() = 0;
        fractions_.back() = 0;
        work_ += prices_.size() / 4;
        Result result;
        rough_.clear();
        if (corridor.rate > 0) {
            result.bound = shortest_.cheapest(corridor, prices_, corridor.rate * scale, path_);
            result.found = result.bound < 1;
        } else {
            result = solve(corridor, effort, hint);
        }
        result.bound *= cutoff;
        return result;
    }

    /// Whether the plan meets the pair. If so, `path()` is its shortest.
    bool shortest(const Corridor& corridor, const Plan& plan) { return shortest_.find(corridor, plan, path_); }

    [[nodiscard]] Path& path() { return path_; }
    /// Others that the last call of `cheapest` found under the cutoff.
    [[nodiscard]] std::span<const Path> rough_paths() const { return rough_.paths(); }

    /// The work done since the last call.
    std::uint64_t take_work() {
        return std::exchange(work_, 0) + labels_.take_work() + grid_.take_work() + shortest_.take_work() +
               rough_.take_work();
    }

private:
    static constexpr PricingParameters parameters{};

    /// In fractions of the cutoff.
    Result solve(const Corridor& corridor, const Effort& effort, PairHint& hint) {
        const float rate =
            hint.rate > 0 ? std::clamp(hint.rate, parameters.least_rate, parameters.most_rate) : parameters.first_rate;
        work_ += bounds_.compute(corridor, fractions_, rate);
        const float least = (std::max)(bounds_.at(corridor.source(), 1), 0.0F);
        if (least >= 1) return {false, 1};
        hint.rate = std::sqrt(rate * bounds_.best_rate(corridor.source()));
        if (effort.method != Method::exact && !corridor.is_small()) {
            rough_.find(corridor, prices_, bounds_);
            if (effort.method == Method::rough) return {false, least};
        }
        if (hint.rest == 0) {
            const auto price = labels_.cheapest(corridor, prices_, bounds_, effort.labels, path_);
            hint.failures = static_cast<std::uint8_t>(price ? hint.failures / 2
                                                            : (2 * hint.failures + 1) & parameters.longest_rest);
            if (price) return {*price < rough_.least_price() * (1 - margin::product), *price * (1 - margin::label_tie)};
            hint.rest = hint.failures;
        }
        --hint.rest;
        // The grid is much quicker under a low ceiling, so first try just above where the answer is likely to be.
        const float guess = least * (parameters.headroom + parameters.surprise_factor * hint.surprise);
        const float known = (std::max)(static_cast<float>(rough_.least_price()), parameters.lowest_guess);
        Result result = guess > parameters.lowest_guess && guess < parameters.highest_guess * known
                            ? use_grid(corridor, guess, effort.steps)
                            : Result{};
        if (!result.found) result = use_grid(corridor, known, effort.steps);
        result.bound = (std::max)(result.bound, double{least});
        hint.surprise = least > 0 ? static_cast<float>(result.bound) / least - 1 : 0;
        return result;
    }

    Result use_grid(const Corridor& corridor, float ceiling, int steps) {
        const double bound = grid_.fill(corridor, fractions_, bounds_, ceiling, steps);
        if (!grid_.trace(path_)) return {false, bound};
        double price = 0;
        for (const UpgradeId upgrade : path_.taken) price += prices_[upgrade];
        return {price < rough_.least_price() * (1 - margin::product), bound};
    }

    std::vector<double> prices_;  ///< By upgrade, in fractions of the cutoff; then 0, for arcs with no upgrade.
    std::vector<float> fractions_;
    CompletionBounds bounds_;
    Labels labels_;
    Grid grid_;
    RoughPaths rough_;
    ShortestPath shortest_;
    Path path_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
