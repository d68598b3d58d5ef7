// The frame around every method: survey the problem, run the method, and check its outcome against fresh routes.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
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
    for (PairId id = 0; !outcome.weight_bound && id < solution.routes.size(); ++id) {
        if (!solution.routes[id].met) fail_self_check("the plan misses pair " + std::to_string(id));
    }
    if (outcome.lower_bound > cost * (1 + margin::optimality)) fail_self_check("the bound is above the plan's cost");
    if (!outcome.weight_bound) return;
    const double slack = margin::optimality * (std::max)(*outcome.weight_bound, solution.met_weight);
    if (solution.met_weight + slack < outcome.met_weight) fail_self_check("the plan meets less weight than it should");
    if (solution.met_weight - slack > *outcome.weight_bound) fail_self_check("the plan meets more than the bound");
}

template <Length W, Length L, Cost C>
class Answerer {
public:
    Answerer(const Problem<L, C>& problem, const Options& options, InfeasiblePairs infeasible)
        : problem_(&problem), run_(problem, options), infeasible_(infeasible) {}

    /// The default solver lets a route pass its limit by what rounding could account for, so that its bound holds
    /// however lengths are added up. In the rare case that its plan leans on that, it plans again with those limits
    /// pulled in. The first bound stands.
    template <std::invocable<BasicRun<W>&> MethodFunction>
    Solution<L, C> find(MethodFunction method) {
        for (bool again = true; again;) {
            solution_ = {};
            if (!run_.make_survey(first_.has_value())) {
                solution_.stopped_by = run_.limits.reason();
                break;
            }
            list_failing_pairs();
            const bool unsolvable = !solution_.failing_pairs.empty() && infeasible_ == InfeasiblePairs::are_infeasible;
            again = !adopt(unsolvable ? Outcome{.infeasible = true} : method(run_));
        }
        solution_.work = run_.limits.work();
        solution_.seconds = run_.limits.seconds();
        if (solution_.has_plan() && run_.options.on_progress) {
            run_.options.on_progress({solution_.seconds, static_cast<double>(solution_.cost),
                                      static_cast<double>(solution_.lower_bound), solution_.gap(), solution_.met_weight,
                                      solution_.weight_bound.value_or(solution_.met_weight)});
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
        run_.survey.root_distances = {};
        if (outcome.infeasible) {
            solution_.status = Status::infeasible;
            solution_.stopped_by = StopReason::proof;
            add_routes(solution_, *problem_, run_, Plan(run_.model.costs.size(), 1));
            return true;
        }
        add_plan(solution_, *problem_, run_.model.forced, outcome.plan);
        if (pull_in(add_routes(solution_, *problem_, run_, outcome.plan))) {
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
        pulled_in_.resize(run_.model.pairs.size());
        std::erase_if(borderline, [&](PairId id) { return pulled_in_[id] || run_.survey.pairs[id].infeasible; });
        for (const PairId id : borderline) {
            pulled_in_[id] = true;
            W& limit = run_.model.pairs[id].limit;
            const W borderline_width = run_.model.loosened(run_.model.loosened(limit)) - limit;
            limit = (std::max)(limit - 2 * borderline_width, run_.survey.pairs[id].best);
        }
        return !borderline.empty();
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
        solution_.lower_bound = proven ? solution_.cost : narrow_bound(outcome.lower_bound, solution_.cost);
        if (outcome.weight_bound) {
            solution_.weight_bound = (std::max)(solution_.met_weight, proven ? 0 : *outcome.weight_bound);
        }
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
    std::optional<Outcome> first_;  ///< If the method had to run again.
    std::vector<bool> pulled_in_;   ///< By pair.
};

/// Runs `method` on a model whose lengths are of the type `W`.
template <Length W = double, Length L, Cost C, std::invocable<BasicRun<W>&> MethodFunction>
Solution<L, C> answer(const Problem<L, C>& problem, const Options& options, MethodFunction method,
                      InfeasiblePairs infeasible = InfeasiblePairs::are_infeasible) {
    return Answerer<W, L, C>(problem, options, infeasible).find(method);
}

}  // namespace spih::detail
