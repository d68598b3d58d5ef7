// The two questions about weight. The cheapest plan for a share of the weight takes one driver. A budget takes two: for
// the least skipped weight within the budget, and then for the least cost at no more than that weight.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "spih/detail/goals/cheapest.hpp"
#include "spih/detail/goals/weight.hpp"

namespace spih::detail {

class WeightSolver {
public:
    explicit WeightSolver(Run& run, Parameters parameters = {})
        : run_(&run), solver_(run, for_tradeoffs(std::move(parameters))), total_(weight_in_reach(run)) {
        std::vector<double> weights;
        for (PairId id = 0; id < run.model.pairs.size(); ++id)
            weights.push_back(run.survey.pairs[id].infeasible ? 0 : run.model.pairs[id].weight);
        margin_ = Grain(weights).exact ? 0 : margin::sum;
        scale_ = scale_for(weights);
    }

    /// The most weight within a budget, and then the least cost.
    Outcome within(const Budget& budget, const Precedent& precedent = {}) && {
        const double room = solver_.room_in(budget);
        if (room < 0) return {.infeasible = true};
        outcome_.plan.resize(run_->model.costs.size());
        outcome_.weight_bound = (std::min)(total_, precedent.bound.value_or(total_));
        outcome_.lower_bound = run_->model.forced_cost;
        has_memory_for([&] {
            std::vector<Plan> starts = precedent.plans;
            starts.push_back(solver_.first_plan());
            if (try_all_pairs(room, starts)) return;
            if (buys_anything(run_->model.start)) starts.push_back(run_->model.start);
            const double skipped = skip_least(room, starts, precedent.root);
            if (outcome_.stopped_by != StopReason::proof) return;
            outcome_.stopped_by = StopReason::memory_limit;
            pay_least(skipped * (1 + margin_));
        });
        return finish();
    }

    /// The least cost of meeting a share of the weight of all the pairs.
    Outcome meeting(double share) && {
        double all = 0;
        for (const Model::Pair& pair : run_->model.pairs) all += pair.weight;
        const double spare = total_ - share * all * (1 - margin::product);
        if (spare < 0) return {.infeasible = true};
        outcome_.plan = marked_ = solver_.first_plan();
        outcome_.lower_bound = run_->model.forced_cost;
        has_memory_for([&] {
            if (buys_anything(run_->model.start)) try_start(spare * scale_);
            pay_least(spare * scale_);
        });
        return finish();
    }

private:
    /// A budget may be enough for every pair if a quick plan for them costs no more than this many times as much.
    static constexpr double near_enough = 2.5;
    static constexpr double all_pairs_part = 0.4;  ///< Of the limits, until that has been shown.
    static constexpr double least_weight = std::numeric_limits<double>::denorm_min();

    [[nodiscard]] double cost_of(const Plan& plan) const { return run_->model.cost_of(plan) * solver_.cost_scale(); }

    /// The pairs that need something and are worth something, with a skip variable each.
    [[nodiscard]] Model model_with_skips() const {
        Model model = solver_.model_of([&](PairId id, Model::Pair& pair) {
            pair.weight *= scale_;
            return run_->survey.pairs[id].violated && !run_->survey.pairs[id].infeasible && pair.weight > 0;
        });
        model.add_skips();
        return model;
    }

    /// A plan, with the pairs that it misses skipped. The model is indexed.
    [[nodiscard]] Plan with_skips(const Model& model, Plan plan) const {
        plan.resize(model.costs.size());
        Evaluation evaluation = evaluate(model, plan, run_->pool);
        run_->limits.spend(evaluation.work);
        return trimmed(model, std::move(evaluation));
    }

    [[nodiscard]] Plan known_optimum(Model& model) const {
        if (solver_.parameters().known_optimum.empty()) return {};
        model.index();
        return with_skips(model, solver_.parameters().known_optimum);
    }

    /// Where the budget is about enough for every pair, the cheapest plan for them all is far quicker to find. Returns
    /// whether that has settled the question. If not, its plan joins the `starts`.
    bool try_all_pairs(double room, std::vector<Plan>& starts) {
        const bool fits = cost_of(starts.back()) <= room;
        const bool may_fit = cost_of(starts.back()) <= near_enough * room && outcome_.weight_bound >= total_;
        if (!fits && !(may_fit && solver_.parameters().uses(Mechanism::all_pairs_first))) return false;
        solver_.parameters().note(Mechanism::all_pairs_first);
        CheapestSearch search(solver_, starts.back(), least_weight, {});
        Driver& driver = search.driver();
        const Limits::Moment end = run_->limits.after(all_pairs_part);
        if (!fits) {
            solver_.drive(driver, [&](const Driver&) {
                const bool pause = driver.value() <= room || driver.bound() > room || run_->limits.passed(end);
                return Standing{.progress = {}, .gap = 1, .pause = pause, .reported = false};
            });
        }
        if (driver.value() <= room) return minimise_cost(driver), true;
        cannot_meet_all_ = driver.bound() * (1 - 2 * margin::optimality) > room;
        starts.back() = driver.finish();
        return false;
    }

    /// The best of buying nothing and of the `starts`, each cut down to the budget.
    [[nodiscard]] Scored best_start(const WeightGoal& goal, const Objective& objective, Model& model,
                                    const std::vector<Plan>& starts) const {
        Scored best = objective.score(trimmed(model, {Plan(model.costs.size()), Plan(model.pairs.size(), 1)}));
        std::uint64_t work = 0;
        for (const Plan& start : starts) {
            if (run_->limits.interrupted() && start != run_->model.start) continue;
            if (model.graph.node_count() == 0) model.index();
            Scored scored = goal.fit(model, objective, with_skips(model, start), run_->pool, work);
            if (objective.beats(scored.value, scored.budget_use, best)) best = std::move(scored);
        }
        run_->limits.spend(work);
        return best;
    }

    /// The first stage of a budget. Returns the weight that its plan skips.
    double skip_least(double room, const std::vector<Plan>& starts, SavedRoot* root) {
        const WeightGoal goal(Tradeoff::least_loss(room), total_ * scale_);
        Model model = model_with_skips();
        const Objective objective = goal.objective_for(model, 0);
        const Scored first = best_start(goal, objective, model, starts);
        const Plan known = known_optimum(model);
        double lightest = total_ * scale_;
        double wanted = 0;
        for (const Model::Pair& pair : model.pairs) {
            lightest = (std::min)(lightest, pair.weight);
            wanted += pair.weight;
        }
        const double multiplier = first_multiplier(wanted - first.value + lightest, objective.budget,
                                                   marginal_part(wanted > 0 ? first.value / wanted : 0));
        Driver driver(solver_.context_for(goal), std::move(model), {first.plan, known, multiplier, 0, root});
        const double ruled_out = (total_ * (1 - 2 * margin_) - *outcome_.weight_bound) * scale_;
        driver.raise_bound((std::max)(ruled_out, cannot_meet_all_ ? lightest : 0));
        const auto reason = solver_.drive(driver, [&](const Driver&) {
            const double met = total_ - driver.value() / scale_;
            outcome_.weight_bound =
                (std::min)(*outcome_.weight_bound, total_ * (1 + margin_) - driver.bound() / scale_);
            const double cost = run_->model.forced_cost + driver.budget_use() / solver_.cost_scale();
            return Standing{{.cost = cost,
                             .lower_bound = outcome_.lower_bound,
                             .gap = gap_between(met, *outcome_.weight_bound),
                             .met_weight = met,
                             .weight_bound = *outcome_.weight_bound}};
        });
        const double skipped = driver.value();
        if (reason == StopReason::proof) marked_ = driver.plan();
        solver_.conclude(driver, reason.value_or(StopReason::completed), outcome_);
        outcome_.met_weight = total_ * (1 - margin_) - skipped / scale_;
        return skipped;
    }

    /// Takes the caller's start for the plan in hand, if it is cheaper and skips no more than `spare`.
    void try_start(double spare) {
        Model model = model_with_skips();
        model.index();
        const Objective objective = Tradeoff::least_cost(spare).objective_for(model, 0);
        Scored start = objective.score(with_skips(model, run_->model.start));
        if (start.budget_use > objective.budget || start.value >= cost_of(marked_)) return;
        outcome_.plan = marked_ = std::move(start.plan);
        outcome_.plan.resize(run_->model.costs.size());
    }

    /// From the plan in hand, which skips no more than `spare`.
    void pay_least(double spare) {
        Model model = model_with_skips();
        const auto too_heavy = [&](const Model::Pair& pair) { return pair.weight > spare; };
        if (std::all_of(model.pairs.begin(), model.pairs.end(), too_heavy)) {
            CheapestSearch search(solver_, outcome_.plan, least_weight, solver_.parameters().known_optimum);
            return minimise_cost(search.driver());
        }
        const WeightGoal goal(Tradeoff::least_cost(spare));
        const Plan known = known_optimum(model);
        const double multiplier = first_multiplier(cost_of(marked_), total_ * scale_ / 3);
        Driver driver(solver_.context_for(goal), std::move(model), {marked_, known, multiplier});
        minimise_cost(driver);
    }

    /// The driver's value is the cost, and its use of the budget the skipped weight.
    void minimise_cost(Driver& driver) {
        CostReport report(solver_);
        const auto reason = solver_.drive(driver, [&](const Driver&) {
            Progress progress = report.of(driver, outcome_);
            const double cost_gap = progress.gap;
            progress.met_weight = total_ - driver.budget_use() / scale_;
            progress.weight_bound = outcome_.weight_bound.value_or(total_);
            if (outcome_.weight_bound) progress.gap = gap_between(progress.met_weight, progress.weight_bound);
            return Standing{progress, cost_gap};
        });
        outcome_.met_weight = total_ * (1 - margin_) - driver.budget_use() / scale_;
        solver_.conclude(driver, reason.value_or(StopReason::completed), outcome_);
    }

    Outcome finish() {
        solver_.tidy(outcome_.plan);
        return std::move(outcome_);
    }

    Run* run_;
    Solver solver_;
    double total_;       ///< Of the pairs that can be met.
    double margin_ = 0;  ///< By what fraction two sums of the weights may differ.
    double scale_ = 1;   ///< Of the weights in the driver's models.
    bool cannot_meet_all_ = false;
    Outcome outcome_{.stopped_by = StopReason::memory_limit, .demand = Demand::some_weight};
    Plan marked_;  ///< The outcome's plan, with its skip variables.
};

}  // namespace spih::detail
