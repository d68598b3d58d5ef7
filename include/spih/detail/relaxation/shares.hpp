// A split of every project's cost among the pairs, held as weights so that it is a valid split whatever they are:
//
//     share = cost * (variable's weight) * (opposite lane's weight) / (project's weight),
//
// where a lane weighs the sum of its variables, and a project the sum, over its crossings, of their lanes' product.
// Most variables never leave their least weight, so only the raised ones are visited.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/relaxation/share_layout.hpp"

namespace spih::detail {

using VariableId = std::uint32_t;

class Shares {
public:
    /// The raised variables and their weights.
    using Snapshot = std::vector<std::pair<VariableId, float>>;

    explicit Shares(const ShareLayout& layout)
        : layout_(&layout),
          is_raised_(layout.variables.size()),
          lane_weight_(layout.least_lane_weight),
          project_weight_(layout.least_project_weight),
          costs_(project_weight_.size()) {
        weight_.reserve(layout.variables.size());
        for (const ShareLayout::Variable& variable : layout.variables) weight_.push_back(variable.least_weight);
    }

    /// The variable's share, as a fraction of its project's cost.
    [[nodiscard]] double fraction(VariableId id) const {
        const ShareLayout::Variable& variable = layout_->variables[id];
        return weight_[id] * lane_weight_[variable.lane ^ 1] / project_weight_[variable.project];
    }

    /// What is shared out, by project. Infinite for a project that may not be bought.
    std::vector<double>& costs() { return costs_; }

    [[nodiscard]] double cost(VariableId id) const { return costs_[layout_->variables[id].project]; }
    [[nodiscard]] double price(VariableId id) const { return cost(id) * fraction(id); }

    [[nodiscard]] double price(std::span<const VariableId> ids) const {
        double total = 0;
        for (const VariableId id : ids) total += price(id);
        return total;
    }

    /// The slope is against the logarithm of a factor on the variables' weights.
    [[nodiscard]] std::pair<double, double> price_and_slope(std::span<const VariableId> ids) const {
        std::pair<double, double> total;
        for (const VariableId id : ids) {
            total.first += price(id);
            total.second += price(id) * (1 - fraction(id));
        }
        return total;
    }

    [[nodiscard]] std::size_t raised_count() const { return raised_.size(); }

    /// The sums follow, but gather rounding errors until the next `resum`.
    void scale(std::span<const VariableId> ids, double factor) {
        for (const VariableId id : ids) {
            const ShareLayout::Variable& variable = layout_->variables[id];
            mark_raised(id);
            const double gain = weight_[id] * (factor - 1);
            weight_[id] *= factor;
            lane_weight_[variable.lane] += gain;
            project_weight_[variable.project] += gain * lane_weight_[variable.lane ^ 1];
        }
    }

    /// Lifts any variable that has sunk under its least weight, and adds the sums up afresh, from positive terms only.
    void resum() {
        reset_sums();
        std::erase_if(raised_, [&](VariableId id) {
            const ShareLayout::Variable& variable = layout_->variables[id];
            const double gain = weight_[id] - variable.least_weight;
            if (gain <= 0) return lower(id), true;
            lane_weight_[variable.lane] += gain;
            project_weight_[variable.project] += gain * lane_weight_[variable.lane ^ 1];
            return false;
        });
    }

    /// Scales down each project that weighs more than `range` times its least, so that a variable which has fallen far
    /// behind can catch up soon. Shares stay as they are, but for the variables that meet their least weight.
    void confine(double range) {
        const auto growth = [&](std::uint32_t lane) {
            return std::log(lane_weight_[lane] / layout_->least_lane_weight[lane]);
        };
        for (const VariableId id : raised_) {
            const ShareLayout::Variable& variable = layout_->variables[id];
            const double factor =
                range * layout_->least_project_weight[variable.project] / project_weight_[variable.project];
            if (factor >= 1) continue;
            if (lane_weight_[variable.lane ^ 1] <= layout_->least_lane_weight[variable.lane ^ 1]) {
                weight_[id] *= factor;
            } else {
                const double own = (std::max)(growth(variable.lane), 0.0);
                weight_[id] *= std::pow(factor, own / (own + growth(variable.lane ^ 1) + 1e-9));
            }
        }
        resum();
    }

    [[nodiscard]] Snapshot snapshot() const {
        Snapshot weights;
        weights.reserve(raised_.size());
        for (const VariableId id : raised_) weights.emplace_back(id, static_cast<float>((std::min)(weight_[id], 1e38)));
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
    void mark_raised(VariableId id) {
        if (is_raised_[id] != 0) return;
        raised_.push_back(id);
        is_raised_[id] = 1;
    }

    void lower(VariableId id) {
        weight_[id] = layout_->variables[id].least_weight;
        is_raised_[id] = 0;
    }

    void reset_sums() {
        for (const VariableId id : raised_) {
            const ShareLayout::Variable& variable = layout_->variables[id];
            lane_weight_[variable.lane] = layout_->least_lane_weight[variable.lane];
            project_weight_[variable.project] = layout_->least_project_weight[variable.project];
        }
    }

    const ShareLayout* layout_;
    std::vector<double> weight_;
    std::vector<std::uint8_t> is_raised_;
    std::vector<VariableId> raised_;
    std::vector<double> lane_weight_;
    std::vector<double> project_weight_;
    std::vector<double> costs_;
};

}  // namespace spih::detail
