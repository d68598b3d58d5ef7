// The default solver within a budget. Each pair may be waived at the price of its weight, and the engine runs twice:
// for the least waived weight at no more than the budget, then for the least cost at no more than that weight.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "spih/detail/driver/cheapest.hpp"

namespace spih::detail {

class BudgetedPlan {
public:
    /// `margin` is the tolerance of the cost type.
    BudgetedPlan(Run& run, double budget, double margin)
        : run_(&run),
          workspaces_(run.pool, run.limits),
          corridors_(run, true),
          room_((run.model.whole_costs ? std::floor(budget) : budget * (1 + margin)) - run.model.forced_cost),
          costs_(run.model.costs),
          weights_(costs_.size()) {
        for (PairId pair = 0; pair < run.statuses.size(); ++pair) {
            PairStatus& status = run.statuses[pair];
            const double weight = status.infeasible ? 0 : run.model.pairs[pair].weight;
            if (weight == 0) status.best_route.clear();
            status.violated = status.violated && weight > 0;
            weights_.push_back(status.violated ? weight : 0);
            reachable_weight_ += weight;
        }
        costs_.resize(weights_.size());
    }

    Outcome solve() {
        if (room_ < 0) return {.infeasible = true};
        Objective by_weight(weights_, costs_, room_);
        by_weight.total = reachable_weight_;
        const Patched full = patch(*run_, run_->model.start);
        const Scored all_met = by_weight.score(full.plan);
        best_ = all_met.load <= room_ ? all_met : by_weight.score(waive_all());
        bool settled = best_.price == 0;
        if (!settled && build_corridors(full.critical)) settled = run_engine(by_weight, best_.price / all_met.load);
        if (settled && best_.price == 0) return meet_all_for_least();
        if (settled && corridors_.complete()) {
            const Objective by_cost(costs_, weights_, by_weight.as_much_as(best_.price));
            best_ = by_cost.score(best_.plan);
            weight_settled_ = true;
            settled = run_engine(by_cost, 1 / multiplier_);
        }
        const StopReason reason = run_->limits.reached() ? run_->limits.reason() : StopReason::gap;
        best_.plan.resize(run_->model.costs.size());
        return {best_.plan, !settled ? reason : (corridors_.complete() ? StopReason::proof : StopReason::completed),
                run_->model.forced_cost + least_cost_, reachable_weight_ - least_waived_};
    }

private:
    [[nodiscard]] Plan waive_all() const {
        Plan plan;
        for (const double weight : weights_) plan.push_back(weight > 0 ? 1 : 0);
        return plan;
    }

    /// A pair that is left without a corridor counts as met in the bound, and as waived in the plan.
    bool build_corridors(const std::vector<PairId>& critical) {
        bool usable = !run_->limits.reached() && corridors_.grow(critical);
        while (usable && !corridors_.complete() && !corridors_.full()) usable = corridors_.grow(corridors_.missing());
        for (const PairId pair : corridors_.missing()) ignored_weight_ += run_->model.pairs[pair].weight;
        return usable;
    }

    /// Returns whether it proved its best plan optimal.
    bool run_engine(const Objective& objective, double multiplier) {
        BranchAndBound engine(run_->model, corridors_.corridors(), objective, best_, multiplier, run_->options.seed,
                              workspaces_);
        for (;;) {
            best_ = engine.best();
            (weight_settled_ ? least_cost_ : least_waived_) = engine.bound();
            if (engine.finished() || close_enough() || run_->limits.reached()) break;
            run_->report(progress());
            run_->limits.spend(engine.advance(run_->limits.work_left()));
            run_->limits.reserve_for_freeing(engine.open_bytes());
        }
        multiplier_ = engine.guide().multiplier;
        if (engine.finished() && weight_settled_) best_ = engine.without_spares(best_);
        return engine.finished();
    }

    Outcome meet_all_for_least() {
        best_.plan.resize(run_->model.costs.size());
        if (ignored_weight_ > 0) return {best_.plan, StopReason::completed, run_->model.forced_cost, reachable_weight_};
        Outcome outcome = CheapestPlan(*run_).solve(best_.plan, true);
        outcome.weight_bound = reachable_weight_;
        return outcome;
    }

    [[nodiscard]] Progress progress() const {
        const double forced = run_->model.forced_cost;
        const double met = reachable_weight_ - ignored_weight_ - (weight_settled_ ? best_.load : best_.price);
        const double bound = reachable_weight_ - least_waived_;
        const double cost = forced + (weight_settled_ ? best_.price : best_.load);
        return {0, cost, forced + least_cost_, bound > 0 ? (std::max)(1 - met / bound, 0.0) : 0, met, bound};
    }

    [[nodiscard]] bool close_enough() const {
        const std::optional<double>& gap = run_->options.gap;
        if (!gap || *gap == 0) return false;
        const Progress now = progress();
        return weight_settled_ ? now.cost - now.lower_bound <= *gap * now.cost : now.gap <= *gap;
    }

    Run* run_;
    Workspaces workspaces_;
    CorridorSet corridors_;
    double room_;
    std::vector<double> costs_;    ///< By project, the skips last.
    std::vector<double> weights_;  ///< The same.
    double reachable_weight_ = 0;
    double ignored_weight_ = 0;
    Scored best_;
    bool weight_settled_ = false;
    double least_waived_ = 0;
    double least_cost_ = 0;
    double multiplier_ = 1;
};

}  // namespace spih::detail
