// The frame around every method: survey the problem, run the method, and check its outcome against fresh routes.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "spih/detail/driver/postsolve.hpp"
#include "spih/detail/model/self_check.hpp"

namespace spih::detail {

enum class InfeasiblePairs { are_infeasible, are_left_out };

/// Throws unless the fresh routes and the plan's own cost bear out what the method claims.
template <Length L, Cost C>
void check_outcome(const Solution<L, C>& solution, double cost, const Outcome& outcome) {
    for (PairId id = 0; outcome.demand == Demand::every_pair && id < solution.routes.size(); ++id) {
        if (!solution.routes[id].met) fail_self_check("the plan misses pair " + std::to_string(id));
    }
    if (outcome.lower_bound > cost * (1 + margin::optimality)) fail_self_check("the bound is above the plan's cost");
    if (outcome.demand != Demand::some_weight) return;
    const double slack = margin::optimality * (std::max)(outcome.weight_bound.value_or(0), solution.met_weight);
    if (solution.met_weight + slack < outcome.met_weight) fail_self_check("the plan meets less weight than it should");
    if (solution.met_weight - slack > outcome.weight_bound.value_or(inf))
        fail_self_check("the plan meets more than the bound");
}

template <Length W, Length L, Cost C>
class Answerer {
public:
    Answerer(const Problem<L, C>& problem, const Options& options, InfeasiblePairs infeasible)
        : problem_(&problem), run_(problem, options), infeasible_(infeasible) {}

    [[nodiscard]] BasicRun<W>& run() { return run_; }

    /// The default solver lets a route pass its limit by what rounding could account for, so that its bound holds
    /// however lengths are added up. In the rare case that its plan leans on that, it plans again with those limits
    /// pulled in. The first bound stands. It may be called again, and then uses the same survey.
    template <std::invocable<BasicRun<W>&> MethodFunction>
    Solution<L, C> find(MethodFunction method) {
        const std::uint64_t work = std::exchange(found_, true) ? run_.limits.work() : 0;
        const double seconds = work > 0 ? run_.limits.seconds() : 0;
        for (bool again = true; again;) {
            solution_ = {};
            // Where pairs may be left out, there is always a plan to be had.
            if (!run_.survey.complete && !run_.make_survey(first_ || infeasible_ == InfeasiblePairs::are_left_out)) {
                solution_.stopped_by = run_.limits.reason();
                break;
            }
            list_failing_pairs();
            const bool unsolvable = !solution_.failing_pairs.empty() && infeasible_ == InfeasiblePairs::are_infeasible;
            again = !adopt(unsolvable ? Outcome{.infeasible = true} : method(run_));
        }
        restore_model();
        solution_.work = run_.limits.work() - work;
        solution_.seconds = run_.limits.seconds() - seconds;
        if (solution_.has_plan() && run_.options.on_progress) {
            const TotalDistance total = solution_.total_distance.value_or(TotalDistance());
            run_.options.on_progress({run_.limits.seconds(), static_cast<double>(solution_.cost),
                                      static_cast<double>(solution_.lower_bound), solution_.gap(), solution_.met_weight,
                                      solution_.weight_bound.value_or(solution_.met_weight), total.after, total.bound});
        }
        return std::move(solution_);
    }

private:
    void list_failing_pairs() {
        for (PairId id = 0; id < run_.survey.pairs.size(); ++id) {
            const PairStatus<W>& status = run_.survey.pairs[id];
            if (status.infeasible) solution_.failing_pairs.push_back({id, narrow_distance<L>(status.best, id)});
        }
    }

    /// Returns false if the method must run again.
    bool adopt(Outcome outcome) {
        run_.survey.root_distances.assign(run_.model.groups.size(), {});
        if (outcome.infeasible) {
            solution_.status = Status::infeasible;
            solution_.stopped_by = StopReason::proof;
            add_routes(solution_, *problem_, run_, Plan(run_.model.costs.size(), 1));
            return true;
        }
        add_plan(solution_, *problem_, run_.model.forced, outcome.plan);
        std::vector<PairId> borderline = add_routes(solution_, *problem_, run_, outcome.plan);
        if (outcome.demand != Demand::nothing && pull_in(std::move(borderline))) {
            run_.survey.complete = false;
            if (!first_) given_start_ = std::move(run_.model.start);
            run_.model.start = outcome.plan;
            if (!first_) first_ = std::move(outcome);
            return false;
        }
        for (PairId id = 0; id < solution_.routes.size(); ++id) {
            if (solution_.routes[id].met) solution_.met_weight += run_.model.pairs[id].weight;
        }
        const double cost = run_.model.forced_cost + run_.model.cost_of(outcome.plan);
        if (first_) weaken(outcome, cost);
        check_outcome(solution_, cost, outcome);
        add_claims(outcome);
        return true;
    }

    /// Returns whether there was a limit to pull in.
    bool pull_in(std::vector<PairId> borderline) {
        std::erase_if(borderline,
                      [&](PairId id) { return pulled_in_.contains(id) || run_.survey.pairs[id].infeasible; });
        for (const PairId id : borderline) {
            W& limit = run_.model.pairs[id].limit;
            pulled_in_[id] = limit;
            const W borderline_width = run_.model.loosened(run_.model.loosened(limit)) - limit;
            limit = (std::max)(limit - 2 * borderline_width, run_.survey.pairs[id].best);
        }
        return !borderline.empty();
    }

    void restore_model() {
        for (const auto& [id, limit] : pulled_in_) run_.model.pairs[id].limit = limit;
        if (first_) run_.survey.complete = false;
        if (first_) run_.model.start = std::move(given_start_);
        pulled_in_.clear();
        first_.reset();
    }

    /// A second run's bounds hold only for the limits that were pulled in.
    void weaken(Outcome& outcome, double cost) const {
        const bool same_weight = !first_->weight_bound || solution_.met_weight >= *first_->weight_bound;
        outcome.lower_bound = same_weight ? first_->lower_bound : run_.model.forced_cost;
        outcome.weight_bound = first_->weight_bound;
        const bool proven = same_weight && cost <= outcome.lower_bound;
        if (outcome.stopped_by == StopReason::proof && !proven) outcome.stopped_by = StopReason::completed;
    }

    void add_claims(const Outcome& outcome) {
        const bool proven = outcome.stopped_by == StopReason::proof;
        solution_.status = proven ? Status::optimal : Status::feasible;
        solution_.stopped_by = outcome.stopped_by;
        solution_.lower_bound =
            proven && !outcome.total_distance ? solution_.cost : narrow_bound(outcome.lower_bound, solution_.cost);
        if (outcome.weight_bound) {
            solution_.weight_bound = (std::max)(solution_.met_weight, proven ? 0 : *outcome.weight_bound);
        }
        solution_.total_distance = outcome.total_distance;
        solution_.presolve = outcome.presolve;
        for (const TraceStep<W>& step : run_.trace) {
            solution_.trace.push_back({step.project, step.dropped, step.pairs, {}});
            for (std::size_t i = 0; i < step.pairs.size(); ++i) {
                solution_.trace.back().distances.push_back(narrow_distance<L>(step.distances[i], step.pairs[i]));
            }
        }
    }

    const Problem<L, C>* problem_;
    BasicRun<W> run_;
    InfeasiblePairs infeasible_;
    Solution<L, C> solution_;
    std::optional<Outcome> first_;   ///< If the method had to run again.
    std::map<PairId, W> pulled_in_;  ///< With the limits that they had.
    Plan given_start_;               ///< While the first plan stands in for it.
    bool found_ = false;
};

/// Runs `method` on a model whose lengths are of the type `W`.
template <Length W = double, Length L, Cost C, std::invocable<BasicRun<W>&> MethodFunction>
Solution<L, C> answer(const Problem<L, C>& problem, const Options& options, MethodFunction method,
                      InfeasiblePairs infeasible = InfeasiblePairs::are_infeasible) {
    return Answerer<W, L, C>(problem, options, infeasible).find(method);
}

}  // namespace spih::detail
