// The shares of recent rounds, averaged. A round's shares suit only the columns that are known, so they leave cheap
// holes elsewhere, and other holes in the next round. Their mean has few. A mean of valid splits is a valid split.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "spih/detail/model/tolerances.hpp"
#include "spih/detail/relaxation/column_pool.hpp"
#include "spih/detail/relaxation/shares.hpp"

namespace spih::detail {

/// A pair that is not noted in a round counts as having had no share in it.
class MeanShares {
public:
    /// One pair's prices in the present round. Pairs may be served on different threads.
    class Blend {
    public:
        [[nodiscard]] double least_price(const ColumnPool& pool) const {
            double least = inf;
            for (const Column& column : pool.columns) {
                double total = column.toll;
                for (const VariableId id : column.variables) total += price(id, shares_->fraction(id));
                least = (std::min)(least, total);
            }
            return least;
        }

        /// The price, after which the variable's present share joins its mean. To be called once for each variable.
        double take(VariableId id) {
            const double fraction = shares_->fraction(id);
            const double blended = price(id, fraction);
            const double mean = decay_ * means_[id] + novelty_ * fraction;
            means_[id] =
                mean > least_mean ? static_cast<float>(mean * (1 - margin::to_float)) : 0;  // Never rounded up.
            return blended;
        }

    private:
        friend MeanShares;

        [[nodiscard]] double price(VariableId id, double fraction) const {
            return shares_->cost(id) * (present_ * fraction + past_ * means_[id]);
        }

        const Shares* shares_ = nullptr;
        std::span<float> means_;
        double decay_ = 0;
        double novelty_ = 1;
        double present_ = 1;
        double past_ = 0;
    };

    MeanShares(std::size_t variable_count, std::size_t pair_count) : means_(variable_count), noted_at_(pair_count) {}

    /// The shares are about to change, so the mean must follow them more quickly.
    void hasten() { rounds_ = (std::min)(rounds_, young); }

    /// Goes on from the means of a valid split, by variable.
    void restore(const std::vector<float>& means) {
        means_ = means;
        std::fill(noted_at_.begin(), noted_at_.end(), total_ = 1);
        rounds_ = after_refinement;
    }

    /// In the round's prices, the mean has the weight `smoothing`, and the present shares the rest.
    void start_round(double smoothing) {
        constexpr double recency = 8;  // The mean is mostly of the last eighth of the rounds.
        novelty_ = recency / (recency + rounds_);
        total_ = rounds_++ == 0 ? 1 : total_ / (1 - novelty_);
        if (total_ > heaviest) rescale();
        smoothing_ = smoothing;
    }

    [[nodiscard]] bool smoothing() const { return smoothing_ > 0; }

    [[nodiscard]] Blend blend(std::size_t pair, const Shares& shares) {
        Blend blend;
        blend.shares_ = &shares;
        blend.means_ = means_;
        blend.decay_ = noted_at_[pair] / total_;
        blend.novelty_ = novelty_;
        blend.present_ = 1 - smoothing_ * (1 - novelty_);
        blend.past_ = smoothing_ * blend.decay_;
        return blend;
    }

    /// The mean share of one of the pair's variables, as a fraction of its project's cost.
    [[nodiscard]] double mean(std::size_t pair, VariableId id) const { return means_[id] * noted_at_[pair] / total_; }

    /// Says that the pair's variables have all been taken in this round.
    void note(std::size_t pair) { noted_at_[pair] = total_; }

private:
    static constexpr double young = 24;            ///< In rounds: a mean of this age mostly follows the last three.
    static constexpr double after_refinement = 4;  ///< The old mean then only covers the first rounds.
    static constexpr double least_mean = 1e-30;    ///< Less would be slow, as a subnormal float.
    static constexpr double heaviest = 1e100;      ///< The total is then scaled down, by an exact power of two.
    static constexpr double scale_down = 0x1p-300;

    void rescale() {
        for (double& noted : noted_at_) noted = noted > 1 ? noted * scale_down : 0;
        total_ *= scale_down;
    }

    std::vector<float> means_;      ///< By variable, as fractions of the project's cost.
    std::vector<double> noted_at_;  ///< By pair: the total when its means were last brought up to date.
    double total_ = 1;              ///< The weight of all rounds so far. Later ones weigh more.
    double rounds_ = 0;
    double novelty_ = 1;  ///< The present round's part of the total.
    double smoothing_ = 0;
};

}  // namespace spih::detail
