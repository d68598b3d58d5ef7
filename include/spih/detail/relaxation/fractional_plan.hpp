// How much of each project the pairs' pools use. It guides the search and the branching, and proves nothing.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <span>
#include <vector>

#include "spih/detail/relaxation/column_pool.hpp"
#include "spih/detail/relaxation/share_layout.hpp"

namespace spih::detail {

class FractionalPlan {
public:
    explicit FractionalPlan(const ShareLayout& layout)
        : layout_(&layout),
          variable_flow_(layout.variables.size()),
          lane_flow_(layout.lane_count()),
          crossing_flow_(layout.crossing_count()),
          use_(layout.project_count()),
          traffic_(use_.size()) {}

    /// By project, from 0 to about 1.
    [[nodiscard]] const std::vector<double>& use() const { return use_; }
    /// By project: the flows of all pairs together.
    [[nodiscard]] const std::vector<double>& traffic() const { return traffic_; }

    /// A lane carries its busiest pair's flow, a crossing all its lanes', and a project its busiest crossing's.
    /// Returns the work done.
    std::uint64_t measure(std::span<const ColumnPool> pools) {
        std::fill(use_.begin(), use_.end(), 0);
        std::fill(traffic_.begin(), traffic_.end(), 0);
        std::uint64_t visits = use_.size();
        for_each_flow(pools, [&](VariableId id, const ShareLayout::Variable& variable, double flow) {
            variable_flow_[id] += flow;
            double& lane_flow = lane_flow_[layout_->lane_of(id)];
            crossing_flow_[variable.crossing] += (std::max)(variable_flow_[id] - lane_flow, 0.0);
            lane_flow = (std::max)(lane_flow, variable_flow_[id]);
            if (id >= layout_->first_of_cuts()) return;
            traffic_[variable.project] += flow;
            use_[variable.project] = (std::max)(use_[variable.project], crossing_flow_[variable.crossing]);
        });
        for (std::uint32_t cut = 0; cut < layout_->cuts.size(); ++cut) {
            const auto [first, second] = layout_->cuts[cut].projects;
            const std::uint32_t crossing = layout_->crossing_of_cut(cut);
            const double short_by =
                crossing_flow_[crossing] + crossing_flow_[crossing + 1] - use_[first] - use_[second];
            for (const ProjectId project : {first, second}) use_[project] += (std::max)(short_by / 2, 0.0);
        }
        for_each_flow(pools, [&](VariableId id, const ShareLayout::Variable& variable, double) {
            variable_flow_[id] = 0;
            lane_flow_[layout_->lane_of(id)] = 0;
            crossing_flow_[variable.crossing] = 0;
            ++visits;
        });
        return visits / 4;
    }

private:
    template <std::invocable<VariableId, const ShareLayout::Variable&, double> Visit>
    void for_each_flow(std::span<const ColumnPool> pools, Visit visit) const {
        for (const ColumnPool& pool : pools) {
            for (const Column& column : pool.columns) {
                if (column.mean_flow == 0) continue;
                for (const VariableId id : column.variables) visit(id, layout_->variables[id], column.mean_flow);
            }
        }
    }

    const ShareLayout* layout_;
    std::vector<double> variable_flow_;  ///< All three are 0 between calls.
    std::vector<double> lane_flow_;
    std::vector<double> crossing_flow_;
    std::vector<double> use_;
    std::vector<double> traffic_;
};

}  // namespace spih::detail
