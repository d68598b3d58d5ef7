// The default solver for the main job: keeps the best plan that meets every pair, and decides when to stop.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor_set.hpp"
#include "spih/detail/decomposition/lagrangian.hpp"
#include "spih/detail/driver/path_pool_heuristic.hpp"
#include "spih/detail/heuristics/completion.hpp"
#include "spih/detail/tree/branch_and_bound.hpp"
#include "spih/methods/algorithm_b.hpp"

namespace spih::detail {

class CheapestPlan {
public:
    explicit CheapestPlan(Run& run, const CorridorAllowance& allowance = {}, const Division& division = {})
        : run_(&run),
          objective_(run.model.costs),
          workspaces_(run.pool, run.limits),
          corridors_(run, false, allowance),
          baseline_(run),
          division_(division) {
        for (PairId pair = 0; pair < run.statuses.size(); ++pair) {
            if (!run.statuses[pair].infeasible) weight_ += run.model.pairs[pair].weight;
        }
        if (corridors_.slow_to_build() && PathPoolHeuristic::affordable(run))
            sketcher_.emplace(run, objective_, workspaces_);
    }

    /// `trusted` says that `start` is known to meet every pair.
    Outcome solve(const Plan& start, bool trusted = false) {
        complete(Plan(start.size()));
        if (trusted) offer(start);
        if (!trusted && start != Plan(start.size())) complete(start);
        while (!proven() && !close_enough() && !run_->limits.reached()) {
            report();
            step();
        }
        while (!proven() && !baseline_.finished() && !run_->limits.reached()) advance_baseline(1'000'000);
        offer(baseline_.plan());
        if (proven() && engine_ && corridors_.complete()) best_ = engine_->without_spares(best_);
        const StopReason reason = close_enough() ? StopReason::gap : run_->limits.reason();
        return {best_.plan, proven() ? StopReason::proof : reason, run_->model.forced_cost + bound_};
    }

private:
    static constexpr double divider_appetite = 2.5;  ///< Its work, against the engine's.

    [[nodiscard]] bool proven() const { return bound_ > objective_.cutoff(best_.price); }
    [[nodiscard]] double gap() const {
        return (std::max)(best_.price - bound_, 0.0) / (run_->model.forced_cost + best_.price);
    }
    [[nodiscard]] bool close_enough() const { return run_->options.gap && gap() <= *run_->options.gap; }

    void report() {
        const double forced = run_->model.forced_cost;
        run_->report({0, forced + best_.price, forced + bound_, gap(), weight_, weight_});
    }

    /// The sketcher opens, and then takes turns with the engine for as long as that lacks some corridors.
    [[nodiscard]] bool sketchers_turn() const {
        if (!sketcher_) return false;
        return sketcher_->busy() || (engine_ ? sketch_credit_ > 0 && epoch_work_ > 0 : sketcher_->opening());
    }

    void step() {
        const std::uint64_t before = run_->limits.work();
        const bool sketching = sketchers_turn();
        if (sketching) {
            offer(sketcher_->advance(best_, baseline_errand(300'000)).plan);
        } else if (needs_more_corridors()) {
            restart_engine();
        } else if (dividers_turn()) {
            advance_divider();
        } else {
            advance();
        }
        if (corridors_.complete()) sketcher_.reset();
        if (baseline_.finished() && !std::exchange(baseline_offered_, true)) offer(baseline_.plan());
        if (!sketcher_ || !engine_) return;
        sketch_credit_ += static_cast<double>(run_->limits.work() - before) * (sketching ? -1 : sketcher_->appetite());
    }

    void offer(Plan plan) {
        Scored scored = objective_.score(std::move(plan));
        if (scored.price < best_.price) best_ = std::move(scored);
        if (engine_) engine_->offer(best_);
    }

    /// Offers a plan that may miss pairs, and notes which.
    void complete(const Plan& plan) {
        const std::uint64_t before = run_->limits.work();
        Patched patched = patch(*run_, plan);
        offer(std::move(patched.plan));
        critical_ = std::move(patched.critical);
        next_completion_ = run_->limits.work() + 10 * (run_->limits.work() - before);
    }

    /// A new engine starts its bound afresh, so the old one is first given time to get somewhere.
    [[nodiscard]] bool needs_more_corridors() const {
        if (!engine_ || engine_->finished()) return true;
        return !critical_.empty() && !corridors_.full() && run_->limits.work() >= next_restart_;
    }

    void restart_engine() {
        const bool slow_start = !engine_ && corridors_.slow_to_build();
        const Errand errand = slow_start ? baseline_errand(50'000'000) : Errand();
        divider_.reset();
        engine_.reset();
        if (!corridors_.grow(critical_.empty() ? corridors_.missing() : critical_, errand)) return;
        engine_.emplace(run_->model, corridors_.corridors(), objective_, best_, 0, run_->options.seed, workspaces_);
        critical_.clear();
        completed_price_ = best_.price;
        next_restart_ = run_->limits.work() + 300 * corridors_.arc_count();
    }

    void advance() {
        epoch_work_ = engine_->advance(run_->limits.work_left(), baseline_errand(epoch_work_ / 8));
        run_->limits.spend(epoch_work_);
        run_->limits.reserve_for_freeing(engine_->open_bytes());
        if (engine_->root() != nullptr) divider_credit_ += static_cast<double>(epoch_work_);
        bound_ = (std::max)(bound_, engine_->bound());
        const Scored& found = engine_->best();
        if (found.price >= (std::min)(completed_price_, best_.price)) return;
        if (corridors_.complete()) {
            best_ = found;
        } else if (engine_->finished() || run_->limits.work() >= next_completion_) {
            completed_price_ = found.price;
            complete(found.plan);
        }
    }

    /// The divider is for many unrelated pairs, with a wide gap that the engine's own tree is slow to close.
    [[nodiscard]] bool dividers_turn() const {
        if (divider_credit_ <= 0 || engine_->root() == nullptr) return false;
        if (divider_) return !divider_->finished();
        return gap() > division_.least_gap && run_->model.groups.size() >= division_.least_groups &&
               corridors_.complete() && corridors_.arc_count() <= division_.most_arcs;
    }

    void advance_divider() {
        if (!divider_) divider_.emplace(run_->model, *engine_, objective_, run_->options.seed, workspaces_, division_);
        const std::uint64_t work = divider_->advance(run_->limits.work_left());
        run_->limits.spend(work);
        run_->limits.reserve_for_freeing(engine_->open_bytes() + divider_->open_bytes());
        divider_credit_ -= static_cast<double>(work) / divider_appetite;
        bound_ = (std::max)(bound_, divider_->bound());
        engine_->favour_search(!divider_->finished());
    }

    /// Algorithm B runs on the side, so that the result is never dearer than its.
    Errand baseline_errand(std::uint64_t quota) {
        if (baseline_.finished()) return {};
        return [this, most = (std::min)(quota, run_->limits.work_left())] { advance_baseline(most); };
    }

    void advance_baseline(std::uint64_t quota) {
        std::uint64_t work = 0;
        while (work < quota && !baseline_.finished() && !run_->limits.interrupted()) work += baseline_.step();
        run_->limits.spend(work);
    }

    Run* run_;
    Objective objective_;
    Workspaces workspaces_;
    CorridorSet corridors_;
    AlgorithmB baseline_;
    std::optional<BranchAndBound> engine_;
    std::optional<PathPoolHeuristic> sketcher_;
    double sketch_credit_ = 0;  ///< The work that it is owed.
    Division division_;
    std::optional<LagrangianDecomposition> divider_;
    double divider_credit_ = -division_.head_start;  ///< The engine's work that it has yet to match.
    bool baseline_offered_ = false;
    Scored best_;
    double weight_ = 0;  ///< Of the pairs that can be met.
    double bound_ = 0;
    std::uint64_t epoch_work_ = 0;

    std::vector<PairId> critical_;  ///< Pairs that the engine's best plan misses, having no corridor for them.
    double completed_price_ = inf;  ///< Of the last plan that was checked for those.
    std::uint64_t next_completion_ = 0;
    std::uint64_t next_restart_ = 0;
};

inline Outcome find_cheapest(Run& run) { return CheapestPlan(run).solve(run.model.start); }

}  // namespace spih::detail
