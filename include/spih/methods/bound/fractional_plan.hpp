// How much of each project the trips' mixes use. It guides the search and the branching, and proves nothing.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <span>
#include <vector>

#include "spih/methods/bound/mix.hpp"
#include "spih/methods/bound/share_layout.hpp"

namespace spih::detail {

class FractionalPlan {
public:
    explicit FractionalPlan(const ShareLayout& layout)
        : layout_(&layout),
          claim_flow_(layout.claims.size()),
          lane_flow_(layout.least_lane_weight.size()),
          use_(layout.least_project_weight.size()),
          traffic_(use_.size()) {}

    /// By project, from 0 to about 1.
    [[nodiscard]] const std::vector<double>& use() const { return use_; }
    /// By project: the flows of all trips together.
    [[nodiscard]] const std::vector<double>& traffic() const { return traffic_; }

    /// A lane carries its busiest trip's flow, a crossing both its lanes', and a project its busiest crossing's.
    /// Returns the work done.
    std::uint64_t measure(std::span<const Mix> mixes) {
        std::fill(use_.begin(), use_.end(), 0);
        std::fill(traffic_.begin(), traffic_.end(), 0);
        std::uint64_t visits = use_.size();
        for_each_flow(mixes, [&](ClaimId id, const ShareLayout::Claim& claim, double flow) {
            traffic_[claim.project] += flow;
            claim_flow_[id] += flow;
            lane_flow_[claim.lane] = (std::max)(lane_flow_[claim.lane], claim_flow_[id]);
            use_[claim.project] = (std::max)(use_[claim.project], lane_flow_[claim.lane] + lane_flow_[claim.lane ^ 1]);
        });
        for_each_flow(mixes, [&](ClaimId id, const ShareLayout::Claim& claim, double) {
            claim_flow_[id] = 0;
            lane_flow_[claim.lane] = 0;
            ++visits;
        });
        return visits / 4;
    }

private:
    template <std::invocable<ClaimId, const ShareLayout::Claim&, double> Visit>
    void for_each_flow(std::span<const Mix> mixes, Visit visit) const {
        for (const Mix& mix : mixes) {
            for (const Column& column : mix.columns) {
                if (column.mean_flow == 0) continue;
                for (const ClaimId id : column.claims) visit(id, layout_->claims[id], column.mean_flow);
            }
        }
    }

    const ShareLayout* layout_;
    std::vector<double> claim_flow_;  ///< Both are 0 between calls.
    std::vector<double> lane_flow_;
    std::vector<double> use_;
    std::vector<double> traffic_;
};

}  // namespace spih::detail
