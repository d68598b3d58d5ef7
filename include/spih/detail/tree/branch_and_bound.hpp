// Local search and branch and bound, side by side, on a fixed set of corridors.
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

#include "spih/detail/heuristics/local_search.hpp"
#include "spih/detail/model/parameters.hpp"
#include "spih/detail/relaxation/warm_start.hpp"
#include "spih/detail/tree/brancher.hpp"

namespace spih::detail {

struct TreeSetup {
    double multiplier = 0;  ///< A guess at the value of a unit of the budget.
    std::uint64_t seed = 0;
    std::size_t large_corridor = CorridorParameters().large_corridor;
    const Scored* known = nullptr;     ///< An optimal plan, which no node may cut off.
    const Charges* charges = nullptr;  ///< From a dual ascent, to start the shares.
};

/// How the work is split between local search and the bound.
struct SearchShare {
    double least = 0.1;
    double most = 0.4;
    double fresh = 0.6;       ///< Times the square of the part of its work that came before its last gain.
    double guided = 0.33;     ///< While the root's fractional plan, which guides it, is still improving.
    double per_gap = 12;      ///< No more than this times the relative gap, since that is all there is left to find.
    double real_gain = 0.02;  ///< A plan counts as a gain if it closes this fraction of the gap.
    double earned = 0.7;      ///< But at least this times its part of what the two have closed of late, for their work.
    double memory = 0.1;      ///< "Of late" is about this fraction of all the work so far.
    double favoured = 0.5;    ///< While the bound is being raised elsewhere.
};

class BranchAndBound {
public:
    /// `first` meets every corridor, within the objective's budget.
    BranchAndBound(const Model& model, std::span<const Corridor> corridors, const Objective& objective, Scored first,
                   const TreeSetup& setup, Workspaces& workspaces)
        : corridors_(corridors),
          objective_(&objective),
          workspaces_(&workspaces),
          setup_(setup),
          layout_(model, corridors, objective.values.size()),
          index_(corridors, objective.values.size()),
          best_(std::move(first)),
          guide_{{}, setup.multiplier} {
        Random seeds(setup.seed);
        for (unsigned i = 0; i < workspaces.pool().size(); ++i) {
            workers_.push_back(std::make_unique<Worker>(objective, seeds.next()));
        }
        RelaxationState start{.multiplier = setup.multiplier};
        if (setup.charges != nullptr) {
            start.weights = weights_from(*setup.charges, model, corridors, layout_);
            start.pools = columns_from(best_.plan, corridors, layout_, workspaces.solver());
        }
        open_root(std::move(start));
    }

    /// Starts again from `state`, after the objective's prices have changed. It keeps its plan and its pseudocosts.
    void restart(RelaxationState state, double bound = 0) {
        best_ = objective_->score(best_.plan);
        for (const auto& worker : workers_) {
            worker->brancher.reset();
            worker->local_search.reset();
            worker->best = best_;
        }
        open_root(std::move(state), bound);
    }

    [[nodiscard]] std::span<const Corridor> corridors() const { return corridors_; }
    [[nodiscard]] const ShareLayout& layout() const { return layout_; }
    [[nodiscard]] const Guide& guide() const { return guide_; }
    [[nodiscard]] const Scored& best() const { return best_; }

    void offer(const Scored& plan) {
        if (!objective_->beats(plan.value, plan.budget_use, best_)) return;
        best_ = plan;
        if (value_at_gain_ - plan.value <= split.real_gain * (plan.value - open_bound())) return;
        value_at_gain_ = plan.value;
        searched_at_gain_ = searched_;
    }

    [[nodiscard]] bool finished() const { return open_bound() > objective_->cutoff(best_.value); }
    [[nodiscard]] double bound() const {
        return finished() ? best_.value : (std::min)(objective_->round_up(open_bound()), best_.value);
    }

    [[nodiscard]] std::size_t open_bytes() const { return open_.bytes(); }

    /// Null until the first branch.
    [[nodiscard]] const Root* root() const {
        const std::optional<Brancher>& first = workers_.front()->brancher;
        return first ? first->root() : nullptr;
    }

    /// While the bound is being raised elsewhere, the search keeps half of the work.
    void favour_search(bool favour) { favours_search_ = favour; }

    [[nodiscard]] std::uint64_t work_to_root() const { return work_to_root_; }
    [[nodiscard]] std::uint64_t work_since_root() const { return work_since_root_; }

    /// One epoch, of about `quota` in all. Open nodes may take `most_bytes`. Returns the work done.
    std::uint64_t advance(std::uint64_t quota, double most_bytes) {
        last_branched_ = (std::min)(last_branched_, most_overshoot * quota);
        for (const auto& worker : workers_) worker->open.ration(open_.size(), most_bytes);
        plan_epoch(static_cast<double>(quota) / static_cast<double>(workers_.size()) + 1);
        workspaces_->pool().for_each(workers_.size(), quota + 2 * layout_.variables.size(),
                                     [&](std::size_t index) { work(*workers_[index]); });
        return merge();
    }

private:
    static constexpr SearchShare split{};
    /// A round of the bound can be far longer than an epoch's quota. The search matches it, up to this many quotas.
    static constexpr std::uint64_t most_overshoot = 20;
    static constexpr std::size_t nodes_dealt = 8;  ///< To each worker: enough that it seldom runs dry in an epoch.

    /// How much of the gap one side has closed of late, and for how much work.
    struct Yield {
        double gain = 0;
        double work = 1;

        void note(double memory, double new_gain, std::uint64_t new_work) {
            gain = memory * gain + new_gain;
            work = memory * work + static_cast<double>(new_work) + 1;
        }
        [[nodiscard]] double rate() const { return gain / work; }
    };

    struct Worker {
        Worker(const Objective& objective, std::uint64_t search_seed) : pseudocosts(objective), seed(search_seed) {}

        std::optional<Brancher> brancher;
        std::optional<LocalSearch> local_search;
        NodeQueue open;
        Pseudocosts pseudocosts;
        Scored best;
        std::uint64_t seed;
        /// What is left to spend. A step that overshoots is paid for in later epochs.
        double branch_credit = 0;
        double search_credit = 0;
        std::uint64_t branched = 0;
        std::uint64_t searched = 0;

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

    [[nodiscard]] double search_share() const {
        if (favours_search_) return split.favoured;
        const double fresh = static_cast<double>(searched_at_gain_ + 1) / static_cast<double>(searched_ + 1);
        const double hope = (std::max)(split.fresh * fresh * fresh, guide_improves_ ? split.guided : 0);
        const double gap = 1 - open_bound() / best_.value;
        const double expected = std::clamp((std::min)(hope, split.per_gap * gap), split.least, split.most);
        const double rates = plan_yield_.rate() + bound_yield_.rate();
        return rates > 0 && root() != nullptr ? (std::max)(expected, split.earned * plan_yield_.rate() / rates)
                                              : expected;
    }

    /// Deals out the best open subproblems. Workers who get none do the searching, and then help with the others'
    /// bounds.
    void plan_epoch(double quota) {
        const auto count = static_cast<double>(workers_.size());
        for (const auto& worker : workers_) {
            if (!worker->can_branch() && !open_.empty()) worker->open.push(open_.pop());
        }
        for (std::size_t dealt = 0; dealt < nodes_dealt * workers_.size() && !open_.empty(); ++dealt) {
            workers_[dealt % workers_.size()]->open.push(open_.pop());
        }
        const auto busy = static_cast<double>(
            std::count_if(workers_.begin(), workers_.end(), [](const auto& worker) { return worker->can_branch(); }));
        const double share = search_share();
        const double least_branching = (std::max)(quota * (1 - share), static_cast<double>(last_branched_));
        const double searching = busy * least_branching * share / (1 - share);
        for (const auto& worker : workers_) {
            if (worker->can_branch()) worker->branch_credit = quota * (1 - share);
            if (busy == count) worker->search_credit += searching / count;
            if (!worker->can_branch()) worker->search_credit += searching / (count - busy);
        }
    }

    void work(Worker& worker) {
        if (worker.best.value != best_.value || worker.best.budget_use != best_.budget_use) worker.best = best_;
        if (worker.search_credit > 0) {
            if (!worker.local_search)
                worker.local_search.emplace(corridors_, index_, *objective_, guide_, worker.seed,
                                            setup_.large_corridor);
            const auto quota = static_cast<std::uint64_t>(worker.search_credit) + 1;
            worker.searched = worker.local_search->run(worker.best, quota, *workspaces_);
            worker.search_credit -= static_cast<double>(worker.searched);
        }
        if (worker.branch_credit > 0) {
            if (!worker.brancher) worker.brancher.emplace(corridors_, layout_, *objective_, setup_.known);
            const auto quota = static_cast<std::uint64_t>(std::exchange(worker.branch_credit, 0)) + 1;
            worker.branched = worker.brancher->run(worker.open, worker.best, worker.pseudocosts, quota, *workspaces_);
        }
    }

    std::uint64_t merge() {
        std::uint64_t work = 0;
        last_branched_ = 0;
        const double value = best_.value;
        const std::uint64_t searched = searched_;
        for (const auto& worker : workers_) {
            last_branched_ = (std::max)(last_branched_, worker->branched);
            searched_ += worker->searched;
            work += std::exchange(worker->searched, 0) + std::exchange(worker->branched, 0);
            offer(worker->best);
            worker->open.hand_over(open_);
            for (const auto& other : workers_) {
                if (other != worker) other->pseudocosts.learn_from(worker->pseudocosts);
            }
            worker->pseudocosts.clear_news();
        }
        const std::optional<Brancher>& first = workers_.front()->brancher;
        if (first && first->at_root()) guide_.multiplier = first->relaxation().multiplier();
        guide_improves_ = first && first->at_root() && first->informative();
        if (first && first->informative()) guide_.use = first->relaxation().plan().use();
        const double memory =
            std::exp(-static_cast<double>(work) /
                     (split.memory * static_cast<double>(work_to_root_ + work_since_root_ + work + 1)));
        const double bound = (std::min)(open_bound(), best_.value);
        plan_yield_.note(memory, value - best_.value, searched_ - searched);
        bound_yield_.note(memory, (std::max)(bound - std::exchange(last_bound_, bound), 0.0),
                          work - (searched_ - searched));
        (root() != nullptr ? work_since_root_ : work_to_root_) += work;
        return work + objective_->values.size() / 8;
    }

    std::span<const Corridor> corridors_;
    const Objective* objective_;
    Workspaces* workspaces_;
    TreeSetup setup_;
    ShareLayout layout_;
    CorridorIndex index_;
    Scored best_;
    Guide guide_;
    bool guide_improves_ = false;
    bool favours_search_ = false;
    NodeQueue open_;
    std::vector<std::unique_ptr<Worker>> workers_;
    Yield plan_yield_;
    Yield bound_yield_;
    double last_bound_ = 0;
    std::uint64_t work_to_root_ = 0;
    std::uint64_t work_since_root_ = 0;
    std::uint64_t last_branched_ = 0;  ///< The most that one worker spent on bounds in the last epoch.
    std::uint64_t searched_ = 0;
    std::uint64_t searched_at_gain_ = 0;  ///< When the best plan last made a real gain,
    double value_at_gain_ = inf;          ///< and its value then.
};

}  // namespace spih::detail
