// A second lower bound, for many unrelated pairs. Divide the pairs into blocks, and each project's cost among them: the
// blocks' bounds add up to a bound on the whole (Guignard and Kim, 1987). Each block branches alone, so their gains
// add, where one tree would need the product of their sizes to gain as much.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <list>
#include <vector>

#include "spih/detail/decomposition/block.hpp"
#include "spih/detail/decomposition/partitioner.hpp"

namespace spih::detail {

class LagrangianDecomposition {
public:
    /// `whole` must have its root, and an objective with no budget.
    LagrangianDecomposition(const Model& model, const BranchAndBound& whole, const Objective& objective,
                            std::uint64_t seed, Workspaces& workspaces, const Parameters& parameters)
        : model_(&model),
          whole_(&whole),
          objective_(&objective),
          workspaces_(&workspaces),
          solver_(&parameters),
          parameters_(parameters.blocks),
          random_(seed),
          partitioner_(model, whole),
          next_count_(parameters.blocks.most_blocks) {}

    [[nodiscard]] bool finished() const { return blocks_.empty() && next_count_ < 2; }
    [[nodiscard]] double bound() const { return bound_; }

    /// One step, of about `quota`, given the best plan and bound of the whole. Returns the work done.
    std::uint64_t advance(const Scored& best, double known_bound, std::uint64_t quota, double most_bytes) {
        if (blocks_.empty()) return divide(best);
        Block* const block = furthest_behind();
        if (block == nullptr) {
            end_trial();
            return model_->costs.size();
        }
        const std::uint64_t work =
            block->advance(on_trial() ? (std::min)(quota, parameters_.trial / epochs_in_a_trial) : quota,
                           most_bytes / static_cast<double>(blocks_.size()));
        take_stock(best.value, known_bound);
        return work;
    }

private:
    static constexpr std::uint64_t epochs_in_a_trial = 50;  ///< So that a block's use of projects is a fair mean.
    /// The cost weights move by a factor of up to e to the `first_stride`, and by less after each trial.
    static constexpr double first_stride = 1.2;
    static constexpr double stride_decay = 0.3;
    static constexpr double least_reach = 0.03;  ///< The fraction of the gap that the blocks must be able to close.

    [[nodiscard]] bool on_trial() const { return trial_ < parameters_.trials; }

    std::uint64_t divide(const Scored& best) {
        const Partition partition = partitioner_.divide(next_count_--, random_);
        if (partition.blocks.size() < 2 || partition.cohesion < parameters_.least_cohesion)
            return partitioner_.take_work();
        for (const auto& members : partition.blocks)
            blocks_.emplace_back(*model_, *whole_, members, best, random_.next(), *solver_, *workspaces_);
        trial_ = 0;
        split_costs();
        return partitioner_.take_work() + 10 * whole_->layout().variables.size();
    }

    /// In proportion to the cost weights. The margin is more than rounding can add.
    void split_costs() {
        std::vector<double> rates = objective_->values;
        for (ProjectId project = 0; project < rates.size(); ++project) {
            double cost_weights = 0;
            for (const Block& block : blocks_) cost_weights += block.cost_weights()[project];
            rates[project] *= cost_weights > 0 ? (1 - margin::product) / cost_weights : 0;
        }
        for (Block& block : blocks_) block.start(rates);
    }

    /// The block that has had the least work for its size, if any is due more.
    Block* furthest_behind() {
        const auto need = [&](const Block& block) {
            if (block.tree().finished() || (on_trial() && block.work() >= parameters_.trial)) return 0.0;
            return block.tree().best().value / static_cast<double>(block.work() + 1);
        };
        Block& block = *std::max_element(blocks_.begin(), blocks_.end(),
                                         [&](const Block& a, const Block& b) { return need(a) < need(b); });
        return need(block) > 0 ? &block : nullptr;
    }

    /// A trial in which some block has not come to branch says nothing new of the split, which then stays.
    void end_trial() {
        if (!on_trial()) return blocks_.clear();
        const auto branched = [](const Block& block) { return block.tree().root() || block.tree().finished(); };
        if (!std::all_of(blocks_.begin(), blocks_.end(), branched)) {
            trial_ = parameters_.trials;
            return;
        }
        for (Block& block : blocks_) block.raise_cost_weights(first_stride / (1 + stride_decay * trial_));
        ++trial_;
        split_costs();
    }

    /// The blocks are given up once their own best plans show that they could close little of the gap.
    void take_stock(double best_value, double known_bound) {
        double proven = 0;
        double reach = 0;
        for (const Block& block : blocks_) {
            proven += block.tree().bound();
            reach += block.tree().best().value;
        }
        // A solved block reports its best plan as its bound.
        bound_ = (std::max)(bound_, objective_->round_up(proven * (1 - 2 * margin::optimality)));
        const double known = (std::max)(bound_, known_bound);
        if (reach - known <= least_reach * (best_value - known)) blocks_.clear();
    }

    const Model* model_;
    const BranchAndBound* whole_;
    const Objective* objective_;
    Workspaces* workspaces_;
    const Parameters* solver_;
    BlockParameters parameters_;
    Random random_;
    Partitioner partitioner_;
    std::size_t next_count_;
    std::list<Block> blocks_;
    int trial_ = 0;
    double bound_ = 0;
};

}  // namespace spih::detail
