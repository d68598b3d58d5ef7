// A split of every project's cost among the trips, held as weights so that it is a valid split whatever they are:
//
//     share = cost * (claim's weight) * (opposite lane's weight) / (project's weight),
//
// where a lane weighs the sum of its claims, and a project the sum, over its crossings, of their lanes' product.
// Most claims never leave their least weight, so only the raised ones are visited.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/methods/bound/share_layout.hpp"

namespace spih::detail {

using ClaimId = std::uint32_t;

class Shares {
public:
    /// The raised claims and their weights.
    using Snapshot = std::vector<std::pair<ClaimId, float>>;

    explicit Shares(const ShareLayout& layout)
        : layout_(&layout),
          is_raised_(layout.claims.size()),
          lane_weight_(layout.least_lane_weight),
          project_weight_(layout.least_project_weight),
          costs_(project_weight_.size()) {
        weight_.reserve(layout.claims.size());
        for (const ShareLayout::Claim& claim : layout.claims) weight_.push_back(claim.least_weight);
    }

    /// The claim's share, as a fraction of its project's cost.
    [[nodiscard]] double fraction(ClaimId id) const {
        const ShareLayout::Claim& claim = layout_->claims[id];
        return weight_[id] * lane_weight_[claim.lane ^ 1] / project_weight_[claim.project];
    }

    /// What is shared out, by project. Infinite for a project that may not be bought.
    std::vector<double>& costs() { return costs_; }

    [[nodiscard]] double cost(ClaimId id) const { return costs_[layout_->claims[id].project]; }
    [[nodiscard]] double price(ClaimId id) const { return cost(id) * fraction(id); }

    [[nodiscard]] double price(std::span<const ClaimId> ids) const {
        double total = 0;
        for (const ClaimId id : ids) total += price(id);
        return total;
    }

    /// The slope is against the logarithm of a factor on the claims' weights.
    [[nodiscard]] std::pair<double, double> price_and_slope(std::span<const ClaimId> ids) const {
        std::pair<double, double> total;
        for (const ClaimId id : ids) {
            total.first += price(id);
            total.second += price(id) * (1 - fraction(id));
        }
        return total;
    }

    [[nodiscard]] std::size_t raised_count() const { return raised_.size(); }

    /// The sums follow, but gather rounding errors until the next `resum`.
    void scale(std::span<const ClaimId> ids, double factor) {
        for (const ClaimId id : ids) {
            const ShareLayout::Claim& claim = layout_->claims[id];
            mark_raised(id);
            const double gain = weight_[id] * (factor - 1);
            weight_[id] *= factor;
            lane_weight_[claim.lane] += gain;
            project_weight_[claim.project] += gain * lane_weight_[claim.lane ^ 1];
        }
    }

    /// Lifts any claim that has sunk under its least weight, and adds the sums up afresh, from positive terms only.
    void resum() {
        reset_sums();
        std::erase_if(raised_, [&](ClaimId id) {
            const ShareLayout::Claim& claim = layout_->claims[id];
            const double gain = weight_[id] - claim.least_weight;
            if (gain <= 0) return lower(id), true;
            lane_weight_[claim.lane] += gain;
            project_weight_[claim.project] += gain * lane_weight_[claim.lane ^ 1];
            return false;
        });
    }

    /// Scales down each project that weighs more than `range` times its least, so that a claim which has fallen far
    /// behind can catch up soon. Shares stay as they are, but for the claims that meet their least weight.
    void confine(double range) {
        const auto growth = [&](std::uint32_t lane) {
            return std::log(lane_weight_[lane] / layout_->least_lane_weight[lane]);
        };
        for (const ClaimId id : raised_) {
            const ShareLayout::Claim& claim = layout_->claims[id];
            const double factor = range * layout_->least_project_weight[claim.project] / project_weight_[claim.project];
            if (factor >= 1) continue;
            if (lane_weight_[claim.lane ^ 1] <= layout_->least_lane_weight[claim.lane ^ 1]) {
                weight_[id] *= factor;
            } else {
                const double own = (std::max)(growth(claim.lane), 0.0);
                weight_[id] *= std::pow(factor, own / (own + growth(claim.lane ^ 1) + 1e-9));
            }
        }
        resum();
    }

    [[nodiscard]] Snapshot snapshot() const {
        Snapshot weights;
        weights.reserve(raised_.size());
        for (const ClaimId id : raised_) weights.emplace_back(id, static_cast<float>((std::min)(weight_[id], 1e38)));
        return weights;
    }

    void restore(const Snapshot& weights) {
        reset_sums();
        for (; !raised_.empty(); raised_.pop_back()) lower(raised_.back());
        for (const auto& [id, weight] : weights) {
            mark_raised(id);
            weight_[id] = weight;
        }
        resum();
    }

private:
    void mark_raised(ClaimId id) {
        if (is_raised_[id] != 0) return;
        raised_.push_back(id);
        is_raised_[id] = 1;
    }

    void lower(ClaimId id) {
        weight_[id] = layout_->claims[id].least_weight;
        is_raised_[id] = 0;
    }

    void reset_sums() {
        for (const ClaimId id : raised_) {
            const ShareLayout::Claim& claim = layout_->claims[id];
            lane_weight_[claim.lane] = layout_->least_lane_weight[claim.lane];
            project_weight_[claim.project] = layout_->least_project_weight[claim.project];
        }
    }

    const ShareLayout* layout_;
    std::vector<double> weight_;
    std::vector<std::uint8_t> is_raised_;
    std::vector<ClaimId> raised_;
    std::vector<double> lane_weight_;
    std::vector<double> project_weight_;
    std::vector<double> costs_;
};

}  // namespace spih::detail
