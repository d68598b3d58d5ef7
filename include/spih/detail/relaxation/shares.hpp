// A split of every project's cost among the pairs, held as weights so that it is a valid split whatever they are:
//
//     share = cost * (crossing's part of the project's weight) * (variable's part of its lane's weight).
//
// A crossing's weight grows by the same factor as any of its lanes', so a group bears more of a cost the more it uses.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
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
          costs_(layout.project_count() + layout.cuts.size()),
          ratios_(layout.cuts.size()) {}

    /// The variable's share, as a fraction of its project's cost, or for a cut, of the cheaper project's.
    [[nodiscard]] double fraction(VariableId id) const {
        const ShareLayout::Variable& variable = layout_->variables[id];
        if (id >= layout_->first_of_cuts()) [[unlikely]]
            return fraction_of_cut(id);
        if (layout_->alone[id]) return crossings_.weight(variable.crossing) / crossings_.sum(variable.project);
        return variables_.weight(id) * crossings_.weight(variable.crossing) /
               (variables_.sum(layout_->lane_of(id)) * crossings_.sum(variable.project));
    }

    /// What the cut takes off each of its projects, as a fraction of the cheaper one's cost.
    [[nodiscard]] double part_of_cut(std::uint32_t cut) const {
        const auto [first, second] = parts_of_cut(cut);
        return (std::min)(first, second);
    }

    /// What is shared out, by project. Where there are cuts, these must be the same at every call, and theirs
    /// positive.
    void set_costs(const std::vector<double>& costs) {
        std::copy(costs.begin(), costs.end(), costs_.begin());
        for (std::uint32_t cut = 0; cut < ratios_.size(); ++cut) {
            const auto [first, second] = layout_->cuts[cut].projects;
            const double least = costs_[costs.size() + cut] = (std::min)(costs[first], costs[second]);
            ratios_[cut] = {costs[first] / least, costs[second] / least};
        }
    }

    /// Until the next `set_costs`, the project costs nothing if it is bought, and else may not be.
    void decide(ProjectId project, bool bought) { costs_[project] = bought ? 0 : inf; }

    /// A cut on a project that is decided says nothing more, so it costs nothing.
    void close_cuts() {
        const auto decided = [&](ProjectId project) { return costs_[project] == 0 || costs_[project] == inf; };
        for (std::uint32_t cut = 0; cut < ratios_.size(); ++cut) {
            const auto [first, second] = layout_->cuts[cut].projects;
            if (!decided(first) && !decided(second)) continue;
            cost_of_cut(cut) = 0;
            for (const std::uint32_t side : {0U, 1U}) crossings_.scale(layout_->crossing_of_cut(cut) + side, 0);
        }
        if (!ratios_.empty()) crossings_.resum();
    }

    /// Gives every cut at least about this part.
    void open_cuts(double part) {
        for (std::uint32_t cut = 0; cut < ratios_.size(); ++cut) {
            const std::array<double, 2> parts = parts_of_cut(cut);
            for (const std::uint32_t side : {0U, 1U}) {
                if (parts[side] < part) crossings_.scale(layout_->crossing_of_cut(cut) + side, part / parts[side]);
            }
        }
    }

    /// A cut is worth the lesser of its two parts, so weight moves to that side until they are equal.
    void level_cuts() {
        for (std::uint32_t cut = 0; cut < ratios_.size(); ++cut) {
            if (cost_of_cut(cut) == 0) continue;
            const std::uint32_t crossing = layout_->crossing_of_cut(cut);
            const auto [first, second] = parts_of_cut(cut);
            const double slope = (std::max)(2 - crossings_.part(crossing) - crossings_.part(crossing + 1), 1.0);
            const double factor = std::pow(second / first, 1 / slope);
            crossings_.scale(crossing, factor);
            crossings_.scale(crossing + 1, 1 / factor);
        }
    }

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

    [[nodiscard]] std::size_t raised_count() const {
        return (std::max)(variables_.raised_count(), crossings_.raised_count());
    }

    void scale(std::span<const VariableId> ids, double factor) {
        for (const VariableId id : ids) {
            const ShareLayout::Variable& variable = layout_->variables[id];
            const double growth = layout_->alone[id] ? factor : variables_.scale(id, factor);
            if (id < layout_->first_of_cuts()) [[likely]] {
                crossings_.scale(variable.crossing, growth);
            } else {
                scale_cut(cut_of(id), growth);
            }
        }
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
    [[nodiscard]] std::uint32_t cut_of(VariableId id) const {
        return layout_->variables[id].project - layout_->project_count();
    }

    [[nodiscard]] double fraction_of_cut(VariableId id) const { return variables_.part(id) * part_of_cut(cut_of(id)); }

    /// Each of its two projects bears half of the growth.
    void scale_cut(std::uint32_t cut, double growth) {
        if (cost_of_cut(cut) == 0) return;
        for (const std::uint32_t side : {0U, 1U})
            crossings_.scale(layout_->crossing_of_cut(cut) + side, std::sqrt(growth));
    }

    double& cost_of_cut(std::uint32_t cut) { return costs_[layout_->project_count() + cut]; }

    [[nodiscard]] std::array<double, 2> parts_of_cut(std::uint32_t cut) const {
        const std::uint32_t crossing = layout_->crossing_of_cut(cut);
        return {crossings_.part(crossing) * ratios_[cut][0], crossings_.part(crossing + 1) * ratios_[cut][1]};
    }

    const ShareLayout* layout_;
    Weights variables_;
    Weights crossings_;
    std::vector<double> costs_;                  ///< By project, and then by cut.
    std::vector<std::array<double, 2>> ratios_;  ///< By cut: each project's cost against the cheaper one's.
};

}  // namespace spih::detail
