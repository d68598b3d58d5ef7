// Where the relaxation starts from, if something better is known than an even split and the fastest paths.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "spih/detail/relaxation/dual_ascent.hpp"
#include "spih/detail/relaxation/relaxation.hpp"

namespace spih::detail {

/// Where a root stood, for another on the same corridors to start from, at another budget. Any weights give a valid
/// split, and a wrong column can only lower a bound, so it is enough that it fits their layout.
struct SavedRoot {
    RelaxationState state;                   ///< With no means, which are only valid for its own corridors.
    std::vector<VariableId> first_variable;  ///< As in its layout,
    std::size_t variable_count = 0;          ///< which had so many.

    [[nodiscard]] bool fits(const ShareLayout& layout) const {
        return first_variable == layout.first_variable && variable_count == layout.variables.size();
    }
};

/// Weights under which each pair's shares are about its charges in a dual ascent, and what is left is split evenly.
inline Shares::Snapshot weights_from(const Charges& charges, const Model& model, std::span<const Corridor> corridors,
                                     const ShareLayout& layout) {
    constexpr double least_left = 0.01;  // Of a cost, so that a pair that had no charge can soon gain a share.
    const ArcVariables variables(model);
    std::vector<double> left(2 * model.costs.size(), 1);
    for (const auto& list : charges) {
        for (const auto& [variable, amount] : list) left[variable] -= amount;
    }
    Shares::Snapshot weights;
    std::vector<double> own(left.size());
    for (std::size_t index = 0; index < corridors.size(); ++index) {
        const Corridor& corridor = corridors[index];
        for (const auto& [variable, amount] : charges[corridor.pair]) own[variable] += amount;
        for (UpgradeId upgrade = 0; upgrade < corridor.upgrades.size(); ++upgrade) {
            const std::uint32_t passage = corridor.upgrades[upgrade].passage;
            if (is_run(passage)) continue;
            const Model::Edge& edge = model.edges[passage / 2];
            const std::uint32_t variable =
                variables.of(edge, (passage % 2 == 1) == (edge.from < edge.to) ? edge.from : edge.to);
            if (own[variable] == 0) continue;
            const VariableId id = layout.first_variable[index] + upgrade;
            const double gain =
                layout.in_lanes.least_sums[layout.lane_of(id)] * own[variable] / (std::max)(left[variable], least_left);
            weights.variables.emplace_back(id, static_cast<float>(layout.in_lanes.members[id].least + gain));
        }
        for (const auto& [variable, amount] : charges[corridor.pair]) own[variable] = 0;
    }
    return weights;
}

/// Each pair's shortest path under a plan, as its first column.
inline std::vector<ColumnPool> columns_from(const Plan& plan, std::span<const Corridor> corridors,
                                            const ShareLayout& layout, PairSolver& solver) {
    std::vector<ColumnPool> pools(corridors.size());
    for (std::size_t index = 0; index < corridors.size(); ++index) {
        if (!solver.shortest(corridors[index], plan)) continue;
        pools[index].columns.push_back(column_of(solver.path(), corridors[index], layout.first_variable[index], true));
    }
    solver.take_work();
    return pools;
}

}  // namespace spih::detail
