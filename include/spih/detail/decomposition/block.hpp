// Some whole groups of pairs, as a problem of their own, at their own share of each project's cost.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/heuristics/local_search.hpp"
#include "spih/detail/tree/branch_and_bound.hpp"

namespace spih::detail {

/// Its tree points into it, so it must not move.
class Block {
public:
    /// `members` are corridors of `whole`, in order. It takes over their shares and pools from the root.
    Block(const Model& model, const BranchAndBound& whole, std::span<const std::uint32_t> members, const Scored& best,
          std::uint64_t seed, const Parameters& parameters, Workspaces& workspaces)
        : parameters_(&parameters),
          workspaces_(&workspaces),
          seeds_(seed),
          cost_weights_(model.costs.size()),
          objective_(model.costs) {
        const Root& root = *whole.root();
        std::vector<VariableId> renumbered(whole.layout().variables.size(), none);
        VariableId next = 0;
        for (const std::uint32_t index : members) {
            const Corridor& corridor = corridors_.emplace_back(whole.corridors()[index]);
            for (UpgradeId id = 0; id < corridor.upgrades.size(); ++id)
                renumbered[whole.layout().first_variable[index] + id] = next++;
            for (Column& column : start_.pools.emplace_back(root.state.pools[index]).columns) {
                for (VariableId& id : column.variables) id = renumbered[id];
            }
        }
        for (const auto list : {&Shares::Snapshot::variables, &Shares::Snapshot::crossings}) {
            for (const auto& [id, weight] : root.state.weights.*list) {
                if (renumbered[id] != none) (start_.weights.*list).emplace_back(renumbered[id], weight);
            }
        }
        start_.steps = root.state.steps;
        find_cost_weights(whole, renumbered);
        tree_.emplace(model, corridors_, objective_, best, TreeSetup{}, workspaces);
    }

    /// By project: its claim on the cost, against the other blocks'.
    [[nodiscard]] const std::vector<double>& cost_weights() const { return cost_weights_; }
    [[nodiscard]] const BranchAndBound& tree() const { return *tree_; }
    /// Since the last start.
    [[nodiscard]] std::uint64_t work() const { return work_; }

    /// Starts afresh, and pays `rates`, by project, for each unit of its cost weights.
    void start(std::vector<double> rates) {
        for (ProjectId project = 0; project < rates.size(); ++project) rates[project] *= cost_weights_[project];
        objective_ = Objective(std::move(rates));
        tree_->restart(start_);
        search_.emplace(corridors_, objective_, guide_, seeds_.next(), *parameters_);
        use_.assign(cost_weights_.size(), 0);
        work_ = 0;
    }

    /// One epoch. Returns the work done.
    std::uint64_t advance(std::uint64_t quota, double most_bytes) {
        std::uint64_t work = tree_->advance(quota, most_bytes);
        tree_->advise(guide_);
        Scored best = tree_->best();
        work += search_->run(best, work / search_part, workspaces_->pool().size(), *workspaces_);
        tree_->offer(best);
        work_ += work;
        const std::vector<double>& use = guide_.use;
        const double novelty = (std::min)(2 * static_cast<double>(work) / static_cast<double>(work_), 1.0);
        for (ProjectId project = 0; project < use.size(); ++project)
            use_[project] += novelty * ((std::min)(use[project], 1.0) - use_[project]);
        return work;
    }

    /// A block's bound grows with the price of what it uses, so it should bear more of that.
    void raise_cost_weights(double stride) {
        for (ProjectId project = 0; project < cost_weights_.size(); ++project)
            cost_weights_[project] *=
                std::exp(stride * (tree_->finished() ? tree_->best().plan[project] : use_[project]));
    }

private:
    /// Its own plans only show how far its bound could rise, so their search has one part to so many of the tree's.
    static constexpr std::uint64_t search_part = 6;

    /// A crossing counts as much as the shares of its busiest lane.
    void find_cost_weights(const BranchAndBound& whole, const std::vector<VariableId>& renumbered) {
        constexpr double least_share = 1e-9;  // So that a block bears something of all that it could use.
        std::vector<double> lanes(whole.layout().lane_count());
        std::vector<double> crossings(whole.layout().crossing_count());
        for (VariableId id = 0; id < renumbered.size(); ++id) {
            if (renumbered[id] == none) continue;
            const ShareLayout::Variable& variable = whole.layout().variables[id];
            const double lane = lanes[whole.layout().lane_of(id)] += whole.root()->state.means[id] + least_share;
            cost_weights_[variable.project] += (std::max)(lane - crossings[variable.crossing], 0.0);
            crossings[variable.crossing] = (std::max)(crossings[variable.crossing], lane);
        }
    }

    const Parameters* parameters_;
    Workspaces* workspaces_;
    Random seeds_;
    std::vector<Corridor> corridors_;
    RelaxationState start_;
    std::vector<double> cost_weights_;
    Objective objective_;
    std::optional<BranchAndBound> tree_;
    Guide guide_;
    std::optional<ParallelSearch> search_;
    std::vector<double> use_;  ///< By project: the mean over its fractional plans, with later ones weighing more.
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
