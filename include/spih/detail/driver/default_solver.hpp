// The default solver, from a surveyed run to its outcome. The cheapest plan takes one run of the driver. A budget takes
// two: for the least skipped weight within the budget, then for the least cost at no more than that weight.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <optional>
#include <utility>
#include <vector>

#include "spih/detail/driver/driver.hpp"
#include "spih/detail/driver/free_projects.hpp"
#include "spih/detail/model/run.hpp"
#include "spih/detail/paper/algorithm_b.hpp"

namespace spih::detail {

/// A power of two that brings the least positive number into the range where products of it do not vanish.
inline double scale_for(const std::vector<double>& numbers) {
    double least = 1;
    double most = 1 / most_sum;
    for (const double number : numbers) {
        if (number > 0) least = (std::min)(least, number);
        most = (std::max)(most, number);
    }
    constexpr int tiny = -100;  // As a power of two. Any real cost or weight is far above it.
    return std::ldexp(1.0, std::clamp(tiny - std::ilogb(least), 0, (std::max)(std::ilogb(most_sum / most), 0)));
}

/// Runs an action that the result can do without. Returns false if memory ran out.
template <std::invocable Action>
bool has_memory_for(Action action) {
    try {
        action();
        return true;
    } catch (const std::bad_alloc&) {
        return false;
    }
}

class DefaultSolver {
public:
    explicit DefaultSolver(Run& run, Parameters parameters = {})
        : run_(&run), parameters_(std::move(parameters)), workspaces_(run.pool, run.limits) {
        std::vector<double> weights;
        for (PairId id = 0; id < run.model.pairs.size(); ++id) {
            weights.push_back(run.survey.pairs[id].infeasible ? 0 : run.model.pairs[id].weight);
            total_weight_ += weights.back();
        }
        weight_margin_ = Grain(weights).exact ? 0 : margin::sum;
        cost_scale_ = scale_for(run.model.costs);
        weight_scale_ = scale_for(weights);
        if (run.options.memory_limit) parameters_.most_distances = run.most_distances();
        if (!run.options.gap) run.survey.root_distances.assign(run.model.groups.size(), {});
    }

    Outcome cheapest() {
        plan_ = complete(Plan(run_->model.costs.size()));
        if (has_start()) {
            Plan started = complete(run_->model.start);
            if (run_->model.cost_of(started) <= run_->model.cost_of(plan_)) plan_ = std::move(started);
        }
        drive({});
        if (outcome_.stopped_by == StopReason::gap) has_memory_for([&] { try_algorithm_b(); });
        return finish();
    }

    Outcome within(const Budget& budget) {
        const GivenModel<double>& model = run_->model;
        const double amount = (std::min)(budget.amount, most_sum);
        const double room =
            (model.whole_costs ? std::floor(amount) : amount * (1 + budget.tolerance)) - model.forced_cost;
        if (room < 0) return {.infeasible = true};
        has_budget_ = true;
        outcome_.weight_bound = total_weight_;
        plan_ = complete(Plan(model.costs.size()));
        const double skipped = drive({Goal::Kind::most_weight, (std::min)(room * cost_scale_, most_sum * most_sum),
                                      total_weight_ * weight_scale_});
        if (outcome_.stopped_by != StopReason::proof) return finish();
        drive(skipped == 0 ? Goal{} : Goal{Goal::Kind::cheapest_for_weight, skipped * (1 + weight_margin_)});
        return finish();
    }

private:
    /// Dropping free projects may take this much work, or as much as the rest of the run.
    static constexpr std::uint64_t tidying_work = 1'000'000;

    [[nodiscard]] bool has_start() const {
        return std::find(run_->model.start.begin(), run_->model.start.end(), 1) != run_->model.start.end();
    }

    Plan complete(const Plan& plan) {
        Completion completion = detail::complete(run_->model, run_->survey, plan, run_->pool, run_->limits);
        run_->limits.spend(completion.work);
        return std::move(completion.plan);
    }

    /// The pairs that need something, with a skip variable each if the goal has those.
    [[nodiscard]] Reduced model_for(const Goal& goal) const {
        Reduced whole{run_->model.without_graph(), {}};
        Model& model = whole.model;
        for (double& cost : model.costs) cost *= cost_scale_;
        for (Group& group : model.groups) group.pairs.clear();
        std::vector<Model::Pair> pairs = std::exchange(model.pairs, {});
        for (PairId id = 0; id < pairs.size(); ++id) {
            const PairStatus<double>& status = run_->survey.pairs[id];
            if (!status.violated || status.infeasible || (has_budget_ && pairs[id].weight == 0)) continue;
            model.groups[pairs[id].group].pairs.push_back(count_of(model.pairs));
            Model::Pair& pair = model.pairs.emplace_back(std::move(pairs[id]));
            pair.weight *= weight_scale_;
            if (goal.kind == Goal::Kind::cheapest) continue;
            pair.skip = count_of(model.costs);
            model.costs.push_back(0);
        }
        for (ProjectId project = 0; project < model.costs.size(); ++project)
            whole.map.links.push_back({project, project});
        return whole;
    }

    /// For the most weight: the best of no plan, the start, and the plan in hand, each cut down to the budget.
    void start_within_budget(Component& whole) {
        const Model& model = whole.model;
        std::uint64_t work = 0;
        whole.best = whole.objective.score(trimmed(model, {Plan(model.costs.size()), Plan(model.pairs.size(), 1)}));
        for (Plan plan : {plan_, has_start() ? run_->model.start : Plan()}) {
            if (plan.empty()) continue;
            plan.resize(model.costs.size());
            Evaluation evaluation = evaluate(model, plan, run_->pool);
            work += evaluation.work;
            Scored scored =
                fit_to_budget(model, whole.objective, trimmed(model, std::move(evaluation)), run_->pool, work);
            if (whole.improves(scored)) whole.best = std::move(scored);
        }
        // The last unit of a budget buys about a third of what the mean one does.
        const double met = whole.objective.total - whole.best.value + model.pairs.front().weight;
        whole.hints.multiplier = met / (3 * whole.objective.budget + 1 / most_sum);
        run_->limits.spend(work);
    }

    std::unique_ptr<Component> make_whole(const Context& context) {
        auto whole = std::make_unique<Component>(context, model_for(context.goal));
        Model& model = whole->model;
        whole->needs_presolve = true;
        whole->seed = run_->options.seed;
        if (model.has_skips()) model.index();
        if (model.has_skips() && context.goal.kind == Goal::Kind::most_weight) {
            start_within_budget(*whole);
        } else {
            if (!model.has_skips()) plan_.resize(model.costs.size());
            whole->best = whole->objective.score(model.pairs.empty() ? Plan() : plan_);
            if (model.has_skips())
                whole->hints.multiplier = (whole->best.value + 1 / most_sum) / (total_weight_ * weight_scale_);
        }
        Plan known = parameters_.known_optimum;
        if (known.empty()) return whole;
        known.resize(model.costs.size());
        whole->known =
            whole->objective.score(model.has_skips() ? trimmed(model, evaluate(model, known, run_->pool)) : known);
        return whole;
    }

    /// Runs the driver until it has a proof or must stop. Leaves its plan in `plan_`, and returns that plan's value.
    double drive(const Goal& goal) {
        const Context context{run_->options, run_->limits, run_->pool, workspaces_, parameters_, goal};
        std::optional<Driver> driver;
        if (!has_memory_for([&] { driver.emplace(make_whole(context)); })) {
            outcome_.stopped_by = StopReason::memory_limit;
            if (goal.kind == Goal::Kind::most_weight) plan_.assign(plan_.size(), 0);
            return inf;
        }
        const auto advance = [&] {
            run_->limits.spend(driver->advance(static_cast<double>(run_->limits.work_left())));
            run_->limits.reserve_for_freeing(driver->queue_bytes());
        };
        std::optional<StopReason> reason;
        while (!reason) {
            const Progress progress = take_stock(*driver, goal);
            reason = reason_to_stop(*driver, goal, progress);
            if (!reason) report(progress);
            if (!reason && !has_memory_for(advance)) reason = StopReason::memory_limit;
        }
        outcome_.stopped_by = *reason;
        summarise(driver->kept());
        const double value = driver->value();
        plan_ = std::move(*driver).finish();
        return value;
    }

    /// The one rule for stopping.
    [[nodiscard]] std::optional<StopReason> reason_to_stop(const Driver& driver, const Goal& goal,
                                                           const Progress& progress) const {
        if (driver.proven()) return StopReason::proof;
        const double cost_gap = 1 - progress.lower_bound / progress.cost;
        const double gap = goal.kind == Goal::Kind::most_weight ? progress.gap : cost_gap;
        if (run_->options.gap > 0.0 && gap <= run_->options.gap) return StopReason::gap;
        if (run_->limits.reached()) return run_->limits.reason();
        if (driver.out_of_memory()) return StopReason::memory_limit;
        return std::nullopt;
    }

    /// Brings the outcome's bounds up to date, in the caller's units.
    Progress take_stock(const Driver& driver, const Goal& goal) {
        const double forced = run_->model.forced_cost;
        const bool by_weight = goal.kind == Goal::Kind::most_weight;
        const double cost = forced + (by_weight ? driver.budget_use() : driver.value()) / cost_scale_;
        const double met = total_weight_ - (by_weight ? driver.value() : driver.budget_use()) / weight_scale_;
        outcome_.lower_bound = forced + (by_weight ? 0 : driver.bound() / cost_scale_);
        outcome_.met_weight = met - weight_margin_ * total_weight_;
        if (by_weight) outcome_.weight_bound = total_weight_ * (1 + weight_margin_) - driver.bound() / weight_scale_;
        const double most = outcome_.weight_bound.value_or(total_weight_);
        const double gap =
            has_budget_ ? (most > 0 ? 1 - met / most : 0) : (cost > 0 ? 1 - outcome_.lower_bound / cost : 0);
        return {0, cost, outcome_.lower_bound, (std::max)(gap, 0.0), met, most};
    }

    /// Costs that are not whole are summed in many orders. The margin keeps rounding from showing as a step back.
    void report(Progress progress) {
        const double rounding = run_->model.whole_costs ? 0 : margin::product;
        progress.cost *= 1 + rounding;
        if (!has_budget_) progress.cost = reported_.cost = (std::min)(reported_.cost, progress.cost);
        progress.lower_bound = reported_.lower_bound =
            (std::max)(reported_.lower_bound, progress.lower_bound * (1 - rounding));
        run_->report(progress);
    }

    void summarise(const Kept& kept) {
        const Model& model = run_->model;
        outcome_.presolve = {model.edges.size() - (std::min)(kept.edges, model.edges.size()),
                             model.pairs.size() - (std::min)(kept.pairs, model.pairs.size()), kept.projects_fixed,
                             kept.components};
    }

    /// A run that is content with a wide gap should still do as well as the paper's method.
    void try_algorithm_b() {
        constexpr double wide_gap = 0.05;              // Algorithm B is seldom this near the optimum.
        constexpr std::size_t most_steps = 3'000'000;  // In its routes. It would take seconds on more.
        const double cost = run_->model.forced_cost + run_->model.cost_of(plan_);
        if (outcome_.lower_bound > (1 - wide_gap) * cost || run_->survey.route_size() > most_steps) return;
        Plan plan = run_algorithm_b(*run_).plan;
        if (run_->model.cost_of(plan) < run_->model.cost_of(plan_)) plan_ = std::move(plan);
    }

    Outcome finish() {
        plan_.resize(run_->model.costs.size());
        const std::vector<std::uint32_t> sizes = run_->model.project_sizes();
        for (ProjectId project = 0; project < plan_.size(); ++project) {
            if (sizes[project] == 0) plan_[project] = 0;
        }
        has_memory_for([&] {
            Plan tidied = plan_;
            drop_free_projects(run_->model, tidied, (std::max)(tidying_work, run_->limits.work() / 10), run_->pool,
                               run_->limits);
            plan_ = std::move(tidied);
        });
        outcome_.plan = std::move(plan_);
        return std::move(outcome_);
    }

    Run* run_;
    Parameters parameters_;
    Workspaces workspaces_;
    double cost_scale_ = 1;
    double weight_scale_ = 1;
    double total_weight_ = 0;   ///< Of the pairs that can be met.
    double weight_margin_ = 0;  ///< By what fraction two sums of the weights may differ.
    bool has_budget_ = false;
    Plan plan_;  ///< The best so far.
    Outcome outcome_;
    Progress reported_{.cost = inf};
};

}  // namespace spih::detail
