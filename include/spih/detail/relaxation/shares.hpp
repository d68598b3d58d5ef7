// A split of every project's cost among the pairs, held as weights so that it is a valid split whatever they are:
//
//     share = cost * (crossing's part of the project's weight) * (variable's part of its lane's weight).
//
// A crossing's weight grows by the same factor as any of its lanes', so a group bears more of a cost the more it uses.
#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/relaxation/share_layout.hpp"

namespace spih::detail {

class Shares {
public:
    /// A crossing is named by its first variable, so that a snapshot can be carried over to another layout.
    struct Snapshot {
        Weights::Snapshot variables{};
        Weights::Snapshot crossings{};

        [[nodiscard]] std::size_t size() const { return variables.size() + crossings.size(); }
    };

    explicit Shares(const ShareLayout& layout)
        : layout_(&layout),
          variables_(layout.in_lanes),
          crossings_(layout.in_projects),
          costs_(layout.project_count()) {}

    /// The variable's share, as a fraction of its project's cost.
    [[nodiscard]] double fraction(VariableId id) const {
        const ShareLayout::Variable& variable = layout_->variables[id];
        return variables_.weight(id) * crossings_.weight(variable.crossing) /
               (variables_.sum(layout_->lane_of(id)) * crossings_.sum(variable.project));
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
            const double part = fraction(id);
            total.first += cost(id) * part;
            total.second += cost(id) * part * (1 - part);
        }
        return total;
    }

    [[nodiscard]] std::size_t raised_count() const { return variables_.raised_count(); }

    void scale(std::span<const VariableId> ids, double factor) {
        for (const VariableId id : ids) crossings_.scale(layout_->variables[id].crossing, variables_.scale(id, factor));
    }

    /// The split is valid only after this, or `confine` or `restore`.
    void resum() {
        variables_.resum();
        crossings_.resum();
    }

    void confine(double range) {
        variables_.confine(range);
        crossings_.confine(range);
    }

    [[nodiscard]] Snapshot snapshot() const {
        Snapshot weights{variables_.snapshot(), crossings_.snapshot()};
        for (auto& [id, weight] : weights.crossings) id = layout_->first_in_crossing[id];
        return weights;
    }

    void restore(const Snapshot& weights) {
        Weights::Snapshot crossings = weights.crossings;
        for (auto& [id, weight] : crossings) id = layout_->variables[id].crossing;
        variables_.restore(weights.variables);
        crossings_.restore(crossings);
    }

private:
    const ShareLayout* layout_;
    Weights variables_;
    Weights crossings_;
    std::vector<double> costs_;
};

}  // namespace spih::detail
