// A second lower bound, for many unrelated pairs. Divide the pairs into blocks, and each project's cost among them: the
// blocks' bounds add up to a bound on the whole (Guignard and Kim, 1987). Each part branches alone, so their gains add,
// where one tree would need the product of their sizes to gain as much.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <list>
#include <vector>

#include "spih/detail/decomposition/block.hpp"
#include "spih/detail/decomposition/partitioner.hpp"

namespace spih::detail {

/// When to divide, and how.
struct Division {
    std::size_t least_groups = 32;
    std::size_t most_arcs = 3'000'000;  ///< The blocks take as much memory as the whole.
    double least_gap = 0.03;
    double head_start = 1.6e8;         ///< The work that the whole's own tree has first.
    std::size_t most_blocks = 3;       ///< Then one fewer each time that the blocks have little left to give.
    double least_cohesion = 0.75;      ///< Parts that share more are not tried.
    std::uint64_t trial = 20'000'000;  ///< A part's work on a split of the costs that is then improved,
    int trials = 6;                    ///< and how often.
};

class LagrangianDecomposition {
public:
    /// `whole` must have its root, and an objective with no load.
    LagrangianDecomposition(const Model& model, const BranchAndBound& whole, const Objective& objective,
                            std::uint64_t seed, Workspaces& workspaces, const Division& division)
        : model_(&model),
          whole_(&whole),
          objective_(&objective),
          workspaces_(&workspaces),
          division_(division),
          random_(seed),
          partitioner_(model, whole),
          next_count_(division.most_blocks) {}

    [[nodiscard]] bool finished() const { return blocks_.empty() && next_count_ < 2; }
    [[nodiscard]] double bound() const { return bound_; }

    [[nodiscard]] std::size_t open_bytes() const {
        std::size_t total = 0;
        for (const Block& part : blocks_) total += part.engine().open_bytes();
        return total;
    }

    /// One step, of about `most_work` at most. Returns the work done.
    std::uint64_t advance(std::uint64_t most_work) {
        if (blocks_.empty()) return divide();
        Block* const part = neediest();
        if (part == nullptr) {
            end_trial();
            return model_->costs.size();
        }
        const std::uint64_t work = part->advance(on_trial() ? (std::min)(most_work, division_.trial / 50) : most_work);
        take_stock();
        return work;
    }

private:
    [[nodiscard]] bool on_trial() const { return trial_ < division_.trials; }

    std::uint64_t divide() {
        const Partition partition = partitioner_.divide(next_count_--, random_);
        if (partition.blocks.size() < 2 || partition.cohesion < division_.least_cohesion)
            return partitioner_.take_work();
        for (const auto& members : partition.blocks)
            blocks_.emplace_back(*model_, *whole_, members, random_.next(), *workspaces_);
        trial_ = 0;
        split_costs();
        return partitioner_.take_work() + 10 * whole_->layout().variables.size();
    }

    /// In proportion to the cost_weights. The margin is more than rounding can add.
    void split_costs() {
        std::vector<double> rates = objective_->prices;
        for (ProjectId project = 0; project < rates.size(); ++project) {
            double cost_weights = 0;
            for (const Block& part : blocks_) cost_weights += part.cost_weights()[project];
            rates[project] *= cost_weights > 0 ? (1 - 1e-12) / cost_weights : 0;
        }
        for (Block& part : blocks_) part.start(rates);
    }

    /// The part that has had the least work for its size, if any is due more.
    Block* neediest() {
        const auto need = [&](const Block& part) {
            if (part.engine().finished() || (on_trial() && part.work() >= division_.trial)) return 0.0;
            return part.engine().best().price / static_cast<double>(part.work() + 1);
        };
        Block& part = *std::max_element(blocks_.begin(), blocks_.end(),
                                        [&](const Block& a, const Block& b) { return need(a) < need(b); });
        return need(part) > 0 ? &part : nullptr;
    }

    /// A trial in which some part has not come to branch says nothing new of the split, which then stays.
    void end_trial() {
        if (!on_trial()) return blocks_.clear();
        const auto branched = [](const Block& part) { return part.engine().root() || part.engine().finished(); };
        if (!std::all_of(blocks_.begin(), blocks_.end(), branched)) {
            trial_ = division_.trials;
            return;
        }
        for (Block& part : blocks_) part.raise_cost_weights(1.2 / (1 + 0.3 * trial_));
        ++trial_;
        split_costs();
    }

    /// The blocks are given up once their own best plans show that they could close little of the gap.
    void take_stock() {
        double proven = 0;
        double reach = 0;
        for (const Block& part : blocks_) {
            proven += part.engine().bound();
            reach += part.engine().best().price;
        }
        // A part counts as solved within a relative 1e-9.
        bound_ = (std::max)(bound_, objective_->round_up(proven * (1 - 2e-9)));
        const double known = (std::max)(bound_, whole_->bound());
        if (reach - known <= 0.03 * (whole_->best().price - known)) blocks_.clear();
    }

    const Model* model_;
    const BranchAndBound* whole_;
    const Objective* objective_;
    Workspaces* workspaces_;
    Division division_;
    Random random_;
    Partitioner partitioner_;
    std::size_t next_count_;
    std::list<Block> blocks_;
    int trial_ = 0;
    double bound_ = 0;
};

}  // namespace spih::detail
