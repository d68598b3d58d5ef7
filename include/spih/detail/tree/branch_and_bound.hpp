// Branch and bound on a fixed set of corridors, on every thread.
// Work goes in epochs. In each, every worker spends a fixed quota on its own copy of what is known, and afterwards
// their findings are merged in order, so the result does not depend on how the threads were scheduled.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/heuristics/prices.hpp"
#include "spih/detail/relaxation/separation.hpp"
#include "spih/detail/relaxation/warm_start.hpp"
#include "spih/detail/tree/brancher.hpp"

namespace spih::detail {

struct TreeSetup {
    double multiplier = 0;             ///< A guess at the value of a unit of the budget.
    const Scored* known = nullptr;     ///< An optimal plan, which no node may cut off.
    const Charges* charges = nullptr;  ///< From a dual ascent, to start the shares.
    const SavedRoot* saved = nullptr;  ///< A better start, if it fits.
};

class BranchAndBound {
public:
    /// `first` meets every corridor, within the objective's budget.
    BranchAndBound(const Model& model, std::span<const Corridor> corridors, const Objective& objective, Scored first,
                   const TreeSetup& setup, Workspaces& workspaces)
        : model_(&model),
          corridors_(corridors),
          objective_(&objective),
          workspaces_(&workspaces),
          known_(setup.known),
          layout_(model, corridors, objective.values.size()),
          best_(std::move(first)) {
        for (unsigned i = 0; i < workspaces.pool().size(); ++i) workers_.push_back(std::make_unique<Worker>(objective));
        RelaxationState start{.multiplier = setup.multiplier};
        if (setup.saved != nullptr && setup.saved->fits(layout_)) {
            start = setup.saved->state;
            // The budget has changed, which only the guess knows.
            start.multiplier =
                start.multiplier > 0 ? std::sqrt(start.multiplier) * std::sqrt(setup.multiplier) : setup.multiplier;
        } else if (setup.charges != nullptr) {
            start.weights = weights_from(*setup.charges, model, corridors, layout_);
            start.pools = columns_from(best_.plan, corridors, layout_, workspaces.solver());
        }
        open_root(std::move(start));
    }

    /// Starts again from `state`, with a bound that is proven. It keeps its plan and its pseudocosts.
    void restart(RelaxationState state, double bound) {
        for (const auto& worker : workers_) worker->brancher.reset();
        open_root(std::move(state), bound);
    }

    /// Starts again from the root with new cuts, if its fractional plan breaks them by more than `least_violation`.
    /// There is a root, and no budget. Returns whether it did.
    bool add_cuts(double least_violation) {
        const Separation separation(*model_, corridors_, layout_, root()->state, root()->use, objective_->values);
        if (separation.violation() <= least_violation) return false;
        ShareLayout next(*model_, corridors_, objective_->values.size(), separation.cuts());
        restart(separation.carry_over(next, objective_->values), root()->bound);
        layout_ = std::move(next);
        return true;
    }

    [[nodiscard]] std::span<const Corridor> corridors() const { return corridors_; }
    [[nodiscard]] const ShareLayout& layout() const { return layout_; }
    [[nodiscard]] const Scored& best() const { return best_; }

    void offer(const Scored& plan) {
        if (objective_->beats(plan.value, plan.budget_use, best_)) best_ = plan;
    }

    /// Brings a guide up to date with the fractional plan, once that has settled a little.
    void advise(Guide& guide) const {
        const std::optional<Brancher>& first = workers_.front()->brancher;
        if (!first || !first->informative()) return;
        guide.use = first->relaxation().plan().use();
        const double bound = open_bound();
        guide.settled = guide.settled || !first->at_root() ||
                        first->relaxation().value() - bound < settled_part * (best_.value - bound);
        if (first->at_root()) guide.multiplier = first->relaxation().multiplier();
    }

    /// Keeps the root as it stands, while it is still improving.
    void save_root(SavedRoot& saved) const {
        if (!guide_improves()) return;
        saved = {workers_.front()->brancher->relaxation().state(), layout_.first_variable, layout_.variables.size()};
    }

    /// Whether the fractional plan is the root's, and so still on its way to the best.
    [[nodiscard]] bool guide_improves() const {
        const std::optional<Brancher>& first = workers_.front()->brancher;
        return first && first->at_root() && first->informative();
    }

    [[nodiscard]] bool finished() const { return open_bound() > objective_->cutoff(best_.value); }
    /// Lifted to a value that a plan could have.
    [[nodiscard]] double bound() const {
        return finished() ? best_.value : (std::min)(objective_->round_up(open_bound()), best_.value);
    }
    [[nodiscard]] double exact_bound() const { return (std::min)(open_bound(), best_.value); }

    [[nodiscard]] std::size_t open_bytes() const { return open_.bytes(); }

    /// Null until the first branch.
    [[nodiscard]] const Root* root() const {
        const std::optional<Brancher>& first = workers_.front()->brancher;
        return first ? first->root() : nullptr;
    }

    [[nodiscard]] std::uint64_t work_to_root() const { return work_to_root_; }
    [[nodiscard]] std::uint64_t work_since_root() const { return work_since_root_; }

    /// One epoch, of about `quota` in all. Open nodes may take `most_bytes`. Returns the work done.
    std::uint64_t advance(std::uint64_t quota, double most_bytes) {
        for (const auto& worker : workers_) worker->open.ration(open_.size(), most_bytes);
        const std::vector<Worker*> busy = deal();
        workspaces_->pool().for_each(busy.size(), quota + 2 * layout_.variables.size(),
                                     [&](std::size_t index) { work(*busy[index], quota / busy.size() + 1); });
        return merge();
    }

private:
    static constexpr std::size_t nodes_dealt = 8;  ///< To each worker: enough that it seldom runs dry in an epoch.

    /// The root has settled once what its rounds can still prove is less than this fraction of the gap.
    static constexpr double settled_part = 0.4;

    struct Worker {
        explicit Worker(const Objective& objective) : pseudocosts(objective) {}

        std::optional<Brancher> brancher;
        NodeQueue open;
        Pseudocosts pseudocosts;
        Scored best;
        std::uint64_t work = 0;

        [[nodiscard]] bool can_branch() const { return !open.empty() || (brancher && brancher->bound() != inf); }
    };

    void open_root(RelaxationState state, double bound = 0) {
        open_ = {};
        open_.push({bound, 0, {}, std::make_shared<const Start>(Start{std::move(state)})});
    }

    [[nodiscard]] double open_bound() const {
        double least = open_.bound();
        for (const auto& worker : workers_)
            least = (std::min)(least, worker->brancher ? worker->brancher->bound() : inf);
        return least;
    }

    /// Deals out the best open subproblems, and returns the workers that have any. Other threads help with pricing.
    std::vector<Worker*> deal() {
        for (const auto& worker : workers_) {
            if (!worker->can_branch() && !open_.empty()) worker->open.push(open_.pop());
        }
        for (std::size_t dealt = 0; dealt < nodes_dealt * workers_.size() && !open_.empty(); ++dealt) {
            workers_[dealt % workers_.size()]->open.push(open_.pop());
        }
        std::vector<Worker*> busy;
        for (const auto& worker : workers_) {
            if (worker->can_branch()) busy.push_back(worker.get());
        }
        return busy;
    }

    void work(Worker& worker, std::uint64_t quota) {
        if (worker.best.value != best_.value || worker.best.budget_use != best_.budget_use) worker.best = best_;
        if (!worker.brancher) worker.brancher.emplace(corridors_, layout_, *objective_, known_);
        worker.work = worker.brancher->run(worker.open, worker.best, worker.pseudocosts, quota, *workspaces_);
    }

    std::uint64_t merge() {
        std::uint64_t work = 0;
        for (const auto& worker : workers_) {
            work += std::exchange(worker->work, 0);
            offer(worker->best);
            worker->open.hand_over(open_);
            for (const auto& other : workers_) {
                if (other != worker) other->pseudocosts.learn_from(worker->pseudocosts);
            }
            worker->pseudocosts.clear_news();
        }
        (root() != nullptr ? work_since_root_ : work_to_root_) += work;
        return work + objective_->values.size() / 8;
    }

    const Model* model_;
    std::span<const Corridor> corridors_;
    const Objective* objective_;
    Workspaces* workspaces_;
    const Scored* known_;
    ShareLayout layout_;
    Scored best_;
    NodeQueue open_;
    std::vector<std::unique_ptr<Worker>> workers_;
    std::uint64_t work_to_root_ = 0;
    std::uint64_t work_since_root_ = 0;
};

}  // namespace spih::detail
