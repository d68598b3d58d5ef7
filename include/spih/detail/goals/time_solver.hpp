// The question of the least total time. A pair that is cut off counts for its penalty. Where some have none, the least
// weight of those is left cut off first. They are then given a penalty so high that the best plan leaves no more.
#pragma once

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "spih/detail/driver/solver.hpp"
#include "spih/detail/goals/time.hpp"
#include "spih/detail/goals/weight.hpp"

namespace spih::detail {

class TimeSolver {
public:
    /// `penalties` are by pair, and may be infinite. `price` is the time that a unit of cost is worth, or 0.
    TimeSolver(Run& run, const std::vector<double>& penalties, double price, Parameters parameters = {})
        : run_(&run),
          solver_(run, for_tradeoffs(std::move(parameters))),
          penalties_(&penalties),
          price_(price / solver_.cost_scale()) {
        for (const Model::Edge& edge : run.model.edges) {
            if (edge.fast != inf) longest_route_ += edge.closed() ? edge.fast : edge.slow;
        }
    }

    Outcome within(const Budget& budget, const Precedent& precedent = {}) && {
        room_ = budget.amount == inf ? inf : solver_.room_in(budget);
        if (room_ < 0) return {.infeasible = true};
        outcome_.plan.resize(run_->model.costs.size());
        outcome_.lower_bound = run_->model.forced_cost;
        outcome_.total_distance = TotalDistance{.after = inf, .gap = 1};
        starts_ = precedent.plans;
        if (buys_anything(run_->model.start)) starts_.push_back(run_->model.start);
        std::erase_if(starts_,
                      [&](const Plan& plan) { return run_->model.cost_of(plan) * solver_.cost_scale() > room_; });
        const bool had_memory = has_memory_for([&] {
            Model cut_off = model_of_cut_off();
            if (cut_off.pairs.empty()) return minimise(inf, 1, precedent.root);
            if (price_ > 0) refuse_value_of_time();
            connect(std::move(cut_off));
            minimise_among_connected();
        });
        if (!had_memory) {  // The claims of a trial penalty may not hold.
            outcome_.stopped_by = StopReason::memory_limit;
            outcome_.total_distance = TotalDistance{.after = inf, .gap = 1};
        }
        return std::move(outcome_);
    }

private:
    static constexpr double connecting_part = 0.4;  ///< Of the limits.
    /// The first penalty for a pair that has none, in longest distances, and its growth while it is too low.
    static constexpr double first_penalty = 16;
    static constexpr double penalty_growth = 16;

    /// What a plan does for the pairs.
    struct Effect {
        double cut_off = 0;  ///< The weight that is, with no penalty, though it need not be.
        double time = 0;     ///< Of the others.
        double longest = 0;  ///< Of the trips that were cut off, and are no more.
    };

    [[nodiscard]] bool must_be_connected(PairId id) const {
        const PairStatus<double>& status = run_->survey.pairs[id];
        return status.present == inf && status.best != inf && (*penalties_)[id] == inf &&
               run_->model.pairs[id].weight > 0;
    }

    [[noreturn]] void refuse_value_of_time() const {
        PairId id = 0;
        while (!must_be_connected(id)) ++id;
        throw std::invalid_argument(
            "pair " + std::to_string(id) +
            " is cut off, so a value of time needs a penalty to say what reconnecting it saves.");
    }

    [[nodiscard]] Model model_of_cut_off() const {
        Model model = solver_.model_of([&](PairId id, Model::Pair& pair) {
            pair.limit = 2 * longest_route_;
            return must_be_connected(id);
        });
        model.add_skips();
        return model;
    }

    /// Leaves the least weight cut off, within a part of the limits.
    void connect(Model model) {
        double total = 0;
        for (const Model::Pair& pair : model.pairs) total += pair.weight;
        const WeightGoal goal(Tradeoff::least_loss((std::min)(room_, most_sum * most_sum)), total);
        const Plan nothing = trimmed(model, {Plan(model.costs.size()), Plan(model.pairs.size(), 1)});
        Driver driver(solver_.context_for(goal), std::move(model), {nothing, {}, first_multiplier(total, room_)});
        const Limits::Moment end = run_->limits.after(connecting_part);
        const auto reason = solver_.drive(driver, [&](const Driver&) {
            connecting_gap_ = gap_between(total - driver.value(), total - driver.bound());
            return Standing{{}, connecting_gap_, run_->limits.passed(end), /*reported=*/false};
        });
        connected_best_ = reason == StopReason::proof;
        solver_.conclude(driver, StopReason::memory_limit, outcome_);
        starts_.push_back(outcome_.plan);
    }

    [[nodiscard]] Effect effect_of(const Plan& plan) const {
        Model model =
            solver_.model_of([&](PairId, Model::Pair& pair) { return pair.limit = 2 * longest_route_, true; });
        model.index();
        std::uint64_t work = 0;
        const std::vector<double> distances = distances_under(model, plan, run_->pool, work);
        run_->limits.spend(work);
        Effect effect;
        for (PairId id = 0; id < distances.size(); ++id) {
            const double counted = (std::min)(distances[id], (*penalties_)[id]);
            if (counted != inf) effect.time += model.pairs[id].weight * counted;
            if (must_be_connected(id) && counted == inf) effect.cut_off += model.pairs[id].weight;
            if (must_be_connected(id) && counted != inf) effect.longest = (std::max)(effect.longest, counted);
        }
        return effect;
    }

    /// Whether `a` leaves less cut off than `b`, or as much and takes no more time.
    static bool is_as_good(const Effect& a, const Effect& b) {
        if (a.cut_off > b.cut_off * (1 + margin::product)) return false;
        return a.cut_off < b.cut_off * (1 - margin::product) || a.time <= b.time;
    }

    /// Of any pair that has a route: now, at best, or under the plan that has `effect`. It is never 0.
    [[nodiscard]] double longest_distance(const Effect& effect) const {
        double longest = effect.longest;
        for (const PairStatus<double>& status : run_->survey.pairs) {
            if (status.best != inf) longest = (std::max)(longest, status.present != inf ? status.present : status.best);
        }
        return longest > 0 ? longest : 1;
    }

    /// A bound at any penalty, less that penalty for the weight which our plan leaves cut off, holds for the time of
    /// every plan that leaves no more.
    void minimise_among_connected() {
        Plan best = outcome_.plan;
        Effect effect = effect_of(best);
        const auto consider = [&](const Plan& plan) {
            const Effect other = effect_of(plan);
            if (is_as_good(other, effect)) best = plan, effect = other;
            return other;
        };
        for (std::size_t index = 0; index + 1 < starts_.size(); ++index) consider(starts_[index]);
        double penalty = first_penalty * longest_distance(effect);
        for (double part = 0.5;;) {
            starts_ = {best};
            excused_ = effect.cut_off;
            minimise(penalty, part);
            const Effect found = consider(outcome_.plan);
            const bool enough = found.longest <= penalty && found.cut_off <= effect.cut_off * (1 + margin::product);
            const bool paused = outcome_.stopped_by == StopReason::completed && part < 1;
            if (enough && !paused) break;
            if (run_->limits.reached() || penalty > most_sum) {
                outcome_.stopped_by = run_->limits.reached() ? run_->limits.reason() : StopReason::completed;
                break;
            }
            enough ? part = 1 : penalty *= penalty_growth;
        }
        if (outcome_.stopped_by == StopReason::proof && !connected_best_) outcome_.stopped_by = StopReason::completed;
        outcome_.plan = std::move(best);
        outcome_.total_distance->after = effect.time;
    }

    /// The pairs that an upgrade could help, with `penalty` for those that must be connected.
    [[nodiscard]] Model model_at(double penalty, double& least_time) const {
        least_time = 0;
        Model model = solver_.model_of([&](PairId id, Model::Pair& pair) {
            const PairStatus<double>& status = run_->survey.pairs[id];
            pair.limit = (std::min)(status.present, must_be_connected(id) ? penalty : (*penalties_)[id]);
            pair.least = (std::min)(status.best, pair.limit);
            pair.rate = pair.weight;
            if (pair.least != inf) least_time += pair.rate * pair.least;
            return pair.rate > 0 && pair.least < pair.limit && pair.limit != inf;
        });
        return model;
    }

    /// The best start. Where money is no object, that may be all that lies on a fastest route.
    [[nodiscard]] Plan first_plan(const Model& given) const {
        std::vector<Plan> plans = starts_;
        const Plan everything(given.costs.size(), 1);
        const bool rich = price_ == 0 && given.cost_of(everything) <= room_;
        if (plans.empty() && !rich) return {};
        Model model = given.without_graph();
        model.index();
        if (rich) return evaluate(model, everything, run_->pool).used;
        Scored best;
        for (Plan& plan : plans) {
            std::uint64_t work = 0;
            const double value = lost_time(model, plan, run_->pool, work) + price_ * model.cost_of(plan);
            run_->limits.spend(work);
            if (value < best.value) best = {std::move(plan), value};
        }
        return best.plan;
    }

    /// Runs for at most `part` of the limits, and leaves its plan and its claims in the outcome. A `root` must be from
    /// the same penalty.
    void minimise(double penalty, double part, SavedRoot* root = nullptr) {
        double least_time = 0;
        Model model = model_at(penalty, least_time);
        double unaided = 0;
        for (const Model::Pair& pair : model.pairs) unaided += pair.rate * (pair.limit - pair.least);
        const double excused = excused_ > 0 ? penalty * excused_ : 0;
        least_time -= excused * (1 + margin::product);
        const TimeGoal goal(Tradeoff::least_loss(room_, price_), excused);
        const Plan first = first_plan(model);
        const double multiplier = room_ == inf ? 0 : first_multiplier(unaided, room_);
        Driver driver(solver_.context_for(goal), std::move(model),
                      {first, solver_.parameters().known_optimum, multiplier, 0, root});
        const Limits::Moment end = run_->limits.after(part);
        const auto reason = solver_.drive(driver, [&](const Driver&) {
            const double cost =
                price_ > 0 ? run_->model.cost_of(driver.plan()) * solver_.cost_scale() : driver.budget_use();
            const double gap =
                (std::max)(gap_between(unaided - driver.value(), unaided - driver.bound()), connecting_gap_);
            const TotalDistance total{.after = least_time + driver.value() - price_ * cost,
                                      .bound = (std::max)(least_time + driver.bound() - price_ * cost, 0.0),
                                      .gap = gap};
            outcome_.total_distance = total;
            return Standing{{.cost = run_->model.forced_cost + cost / solver_.cost_scale(),
                             .lower_bound = outcome_.lower_bound,
                             .gap = gap,
                             .total_distance = total.after,
                             .total_distance_bound = total.bound},
                            gap,
                            part < 1 && run_->limits.passed(end)};
        });
        solver_.conclude(driver, reason.value_or(StopReason::completed), outcome_);
        if (!run_->limits.interrupted()) drop_unused(penalty);
    }

    /// Presolve buys what is free, and the tree what the budget has left over for.
    void drop_unused(double penalty) {
        double least_time = 0;
        Model model = model_at(penalty, least_time);
        model.index();
        outcome_.plan = evaluate(model, outcome_.plan, run_->pool).used;
    }

    Run* run_;
    Solver solver_;
    const std::vector<double>* penalties_;
    double price_;  ///< For a unit of the driver's costs.
    double longest_route_ = 0;
    double room_ = inf;
    std::vector<Plan> starts_;
    double connecting_gap_ = 0;
    bool connected_best_ = true;
    double excused_ = 0;  ///< The weight that may stay cut off with no penalty.
    Outcome outcome_{.stopped_by = StopReason::memory_limit, .demand = Demand::nothing};
};

}  // namespace spih::detail
