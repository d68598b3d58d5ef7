// Dijkstra and branch and bound, side by side, on a fixed set of corridors.
// Work goes in epochs. In each, every worker spends a fixed quota on its own copy of what is known, and afterwards
// their findings are merged in order, so the result does not depend on how the threads were scheduled.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "spih/detail/heuristics/local_search.hpp"
#include "spih/detail/tree/brancher.hpp"

namespace spih::detail {

class BranchAndBound {
public:
    /// `first` meets every corridor, within the objective's capacity. `multiplier` is a guess at the price of a unit of
    /// load.
    BranchAndBound(const Model& model, std::span<const Corridor> corridors, const Objective& objective, Scored first,
                   double multiplier, std::uint64_t seed, Workspaces& workspaces)
        : corridors_(corridors),
          objective_(&objective),
          workspaces_(&workspaces),
          layout_(model, corridors, objective.prices.size()),
          index_(corridors, objective.prices.size()),
          best_(std::move(first)),
          guide_{{}, multiplier} {
        Random seeds(seed);
        for (unsigned i = 0; i < workspaces.pool().size(); ++i)
            workers_.push_back(std::make_unique<Worker>(objective, seeds.next()));
        open_root({.multiplier = multiplier});
    }

    /// Starts again from `state`, after the objective's prices have changed. It keeps its plan and its pseudocosts.
    void restart(RelaxationState state) {
        best_ = objective_->score(best_.plan);
        for (const auto& worker : workers_) {
            worker->brancher.reset();
            worker->local_search.reset();
            worker->best = best_;
        }
        open_root(std::move(state));
    }

    [[nodiscard]] std::span<const Corridor> corridors() const { return corridors_; }
    [[nodiscard]] const ShareLayout& layout() const { return layout_; }
    [[nodiscard]] const Guide& guide() const { return guide_; }
    [[nodiscard]] const Scored& best() const { return best_; }

    void offer(const Scored& plan) {
        if (!objective_->beats(plan.price, plan.load, best_)) return;
        best_ = plan;
        if (price_at_gain_ - plan.price <= 0.02 * (plan.price - open_bound())) return;
        price_at_gain_ = plan.price;
        searched_at_gain_ = searched_;
    }

    [[nodiscard]] bool finished() const { return open_bound() > objective_->cutoff(best_.price); }
    [[nodiscard]] double bound() const {
        return finished() ? best_.price : (std::min)(objective_->round_up(open_bound()), best_.price);
    }

    [[nodiscard]] std::size_t open_bytes() const { return open_.bytes(); }

    /// Null until the first branch.
    [[nodiscard]] const Root* root() const {
        const std::optional<Brancher>& first = workers_.front()->brancher;
        return first ? first->root() : nullptr;
    }

    /// While the bound is being raised elsewhere, the search keeps half of the work.
    void favour_search(bool favour) { favours_search_ = favour; }

    /// The same plan, less the free projects that no pair needs.
    [[nodiscard]] Scored without_spares(const Scored& plan) const {
        const auto free = [&](ProjectId project) {
            return plan.plan[project] != 0 && objective_->prices[project] == 0;
        };
        std::vector<ProjectId> spares;
        for (ProjectId project = 0; project < plan.plan.size(); ++project) {
            if (free(project)) spares.push_back(project);
        }
        if (spares.empty()) return plan;
        PlanState state(corridors_, *objective_);
        Pruner pruner(corridors_, index_);
        for (ProjectId project = 0; project < plan.plan.size(); ++project) state.set(project, plan.plan[project] != 0);
        for (std::uint32_t pair = 0; pair < corridors_.size(); ++pair) {
            if (!pruner.reroute(state, pair, workspaces_->solver(0))) return plan;
        }
        for (const ProjectId project : spares) {
            if (!workspaces_->interrupted()) pruner.try_drop(state, project, workspaces_->solver(0));
        }
        return objective_->score(state.plan());
    }

    /// One epoch, of about `most_work` at most, with `errand` run beside it. Returns the work done.
    std::uint64_t advance(std::uint64_t most_work, const Errand& errand = {}) {
        quota_ = (std::min)(quota_ + quota_ / 4, std::clamp(spent_ / 100, long_epoch, 5 * long_epoch));
        last_branched_ = (std::min)(last_branched_, most_work / 2);
        plan_epoch(static_cast<double>((std::min)(quota_, most_work / workers_.size() + 1)));
        const std::size_t tasks = workers_.size() + (errand ? 1 : 0);
        const auto task = [&](std::size_t index, unsigned thread) {
            index < workers_.size() ? work(*workers_[index], thread) : errand();
        };
        if (quota_ + layout_.variables.size() > shortest_parallel_epoch) {
            workspaces_->pool().for_each(tasks, task);
        } else {
            for (std::size_t index = 0; index < tasks; ++index) task(index, 0);
        }
        return merge();
    }

private:
    static constexpr std::uint64_t long_epoch = 1'000'000;
    static constexpr std::uint64_t shortest_parallel_epoch = 5'000;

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

    void open_root(RelaxationState state) {
        open_ = {};
        open_.push({0, 0, {}, std::make_shared<const Start>(Start{std::move(state)})});
    }

    [[nodiscard]] double open_bound() const {
        double least = open_.bound();
        for (const auto& worker : workers_)
            least = (std::min)(least, worker->brancher ? worker->brancher->bound() : inf);
        return least;
    }

    /// The search gets two fifths of the work while it is finding better plans, and less the longer it has not, or the
    /// less there is left to find. It keeps more while its guide is still improving.
    [[nodiscard]] double search_share() const {
        if (favours_search_) return 0.5;
        const double fresh = static_cast<double>(searched_at_gain_ + 1) / static_cast<double>(searched_ + 1);
        const double hope = (std::max)(0.6 * fresh * fresh, guide_improves_ ? 0.33 : 0);
        const double gap = 1 - open_bound() / best_.price;
        return std::clamp((std::min)(hope, 4 * gap), 0.1, 0.4);
    }

    /// Deals out the best open subproblems. Workers who get none do the searching, and then help with the others'
    /// bounds.
    void plan_epoch(double quota) {
        const auto count = static_cast<double>(workers_.size());
        for (const auto& worker : workers_) worker->open.ration(open_.size());
        for (const auto& worker : workers_) {
            if (!worker->can_branch() && !open_.empty()) worker->open.push(open_.pop());
        }
        for (std::size_t dealt = 0; dealt < 8 * workers_.size() && !open_.empty(); ++dealt) {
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

    void work(Worker& worker, unsigned thread) {
        if (worker.best.price != best_.price || worker.best.load != best_.load) worker.best = best_;
        if (worker.search_credit > 0) {
            if (!worker.local_search) worker.local_search.emplace(corridors_, index_, *objective_, guide_, worker.seed);
            const auto quota = static_cast<std::uint64_t>(worker.search_credit) + 1;
            worker.searched = worker.local_search->run(worker.best, quota, *workspaces_, thread);
            worker.search_credit -= static_cast<double>(worker.searched);
        }
        if (worker.branch_credit > 0) {
            if (!worker.brancher) worker.brancher.emplace(corridors_, layout_, *objective_);
            const auto quota = static_cast<std::uint64_t>(std::exchange(worker.branch_credit, 0)) + 1;
            worker.branched =
                worker.brancher->run(worker.open, worker.best, worker.pseudocosts, quota, *workspaces_, thread);
        }
    }

    std::uint64_t merge() {
        std::uint64_t work = 0;
        last_branched_ = 0;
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
        spent_ += work;
        return work + 100;
    }

    std::span<const Corridor> corridors_;
    const Objective* objective_;
    Workspaces* workspaces_;
    ShareLayout layout_;
    CorridorIndex index_;
    Scored best_;
    Guide guide_;
    bool guide_improves_ = false;
    bool favours_search_ = false;
    NodeQueue open_;
    std::vector<std::unique_ptr<Worker>> workers_;
    std::uint64_t quota_ = 1000;
    std::uint64_t spent_ = 0;
    std::uint64_t last_branched_ = 0;  ///< The most that one worker spent on bounds in the last epoch.
    std::uint64_t searched_ = 0;
    std::uint64_t searched_at_gain_ = 0;  ///< When the best plan last closed a fiftieth of the gap,
    double price_at_gain_ = inf;          ///< and its price then.
};

}  // namespace spih::detail
