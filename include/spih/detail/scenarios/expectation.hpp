// The best plan on average over scenarios. Their reduced copies, side by side and with each weight times its scenario's
// probability, are one ordinary problem with the same optimum, and so its bounds hold for the expectation.
#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "spih/detail/model/self_check.hpp"
#include "spih/detail/scenarios/outcome.hpp"
#include "spih/detail/scenarios/reduced_scenario.hpp"
#include "spih/detail/scenarios/scenario_set.hpp"
#include "spih/solve.hpp"

namespace spih::detail {

template <Length L, Cost C>
class Expectation {
public:
    /// It is called from several threads at once.
    using Source = typename ScenarioSet<L, C>::Source;

    /// Reads every scenario, and keeps only its reduced copy. `time` is the goal, if that is the least time.
    Expectation(Source source, std::vector<double> probabilities, std::optional<LeastTime> time, unsigned threads)
        : source_(std::move(source)),
          probabilities_(std::move(probabilities)),
          time_(std::move(time)),
          threads_(threads) {
        const auto began = std::chrono::steady_clock::now();
        const Problem<L, C> first = source_(0);
        costs_.assign(first.project_costs().begin(), first.project_costs().end());
        WholeSum total;
        for (const C cost : costs_) {
            total.add(static_cast<double>(cost));
            total.require_fit<C>("project", joined_.add_project(static_cast<double>(cost)), "costs");
        }
        choose_unit();
        join(reduce_all());
        seconds_ = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
    }

    /// What a limit leaves for the search, after the constructor and before `outcomes`. That is about as many searches,
    /// but plainer ones. The search keeps at least half of what is left, since a late plan is of more use than none.
    [[nodiscard]] double seconds_to_search(double limit) const {
        const double left = (std::max)(limit - seconds_, 0.0);
        return left - (std::min)(scoring_against_reducing * seconds_, left / 2);
    }

    /// The plan and what is claimed of it, as expectations. It has no edges and no pairs. `confirm` completes it.
    template <AnyGoal Kind>
    [[nodiscard]] Solution<double, double> search(Kind goal, Options options) const {
        options.route_edges = false;
        if (options.on_progress) {
            options.on_progress = [this, tell = options.on_progress](Progress progress) {
                progress.met_weight *= time_ ? 0 : unit_;
                progress.weight_bound *= time_ ? 0 : unit_;
                progress.total_distance = expected_time(progress.total_distance);
                progress.total_distance_bound = expected_time(progress.total_distance_bound);
                tell(progress);
            };
        }
        Solution<double, double> found = solve_joined(goal, options);
        found.upgrades = {};
        found.lengths = {};
        found.routes = {};
        found.failing_pairs = {};
        found.met_weight *= time_ ? 0 : unit_;
        if (found.weight_bound) *found.weight_bound *= unit_;
        if (found.total_distance) {
            found.total_distance->after = expected_time(found.total_distance->after);
            found.total_distance->bound = expected_time(found.total_distance->bound);
        }
        return found;
    }

    /// By scenario, from plain searches in its whole network.
    [[nodiscard]] std::vector<ScenarioOutcome> outcomes(const std::vector<ProjectId>& plan) const {
        std::vector<ScenarioOutcome> found(probabilities_.size());
        ThreadPool(threads_).for_each(found.size(), default_work_limit, [&](std::size_t scenario) {
            found[scenario] = outcome_of(source_(scenario), plan, time_.value_or(LeastTime()));
        });
        return found;
    }

    [[nodiscard]] ScenarioOutcome mean_of(const std::vector<ScenarioOutcome>& each) const {
        ScenarioOutcome mean;
        for (std::size_t scenario = 0; scenario < each.size(); ++scenario)
            mean.add(each[scenario], probabilities_[scenario]);
        return mean;
    }

    /// Gives a plan the figures of the plain searches, and throws unless they bear out its claims.
    static void confirm(Solution<double, double>& plan, const ScenarioOutcome& mean) {
        const bool proven = plan.status == Status::optimal;
        if (plan.total_distance) {
            TotalDistance& total = *plan.total_distance;
            const double slack = 2 * (tolerance<L> + tolerance<double>)*(std::max)(mean.total.before, mean.total.after);
            if (std::abs(mean.total.after - total.after) > slack)
                fail_self_check("the plan's expected time is another");
            total = {mean.total.before, mean.total.after,
                     proven ? mean.total.after : (std::min)(total.bound, mean.total.after), total.gap};
        } else if (std::abs(mean.met_weight - plan.met_weight) > margin::optimality * mean.weight) {
            fail_self_check("the plan's expected weight is another");
        }
        if (plan.weight_bound) {
            const bool reached = *plan.weight_bound <= plan.met_weight;
            plan.weight_bound = reached ? mean.met_weight : (std::max)(*plan.weight_bound, mean.met_weight);
        }
        plan.met_weight = mean.met_weight;
    }

private:
    static constexpr std::size_t batch_size = 64;  ///< Enough to keep the threads busy, and few enough to hold at once.
    static constexpr double scoring_against_reducing = 2;
    static constexpr double most_multiple = 1e6;

    using Shapes = std::map<ScenarioShape, std::vector<double>>;  ///< With the weights of their pairs.

    /// Whole weights make for quicker proofs. So where every probability is a multiple of the least, that is the unit.
    void choose_unit() {
        double least = 1;
        for (const double probability : probabilities_)
            least = probability > 0 ? (std::min)(least, probability) : least;
        for (const double probability : probabilities_) {
            const double multiple = probability / least;
            if (multiple > most_multiple || std::abs(multiple - std::round(multiple)) > margin::sum * multiple) {
                multiples_ = probabilities_;
                return;
            }
            multiples_.push_back(std::round(multiple));
        }
        unit_ = least;
    }

    [[nodiscard]] ReducedScenario reduce(std::size_t scenario) const {
        const Problem<L, C> problem = source_(scenario);
        require_same_projects(problem, costs_, scenario);
        if (time_) (void)penalties_of(*time_, problem.pair_count());
        if (multiples_[scenario] == 0) return {};
        return ScenarioReducer<L, C>(problem, time_ ? &*time_ : nullptr).reduce();
    }

    /// Scenarios that come out alike become one.
    Shapes reduce_all() {
        Shapes shapes;
        ThreadPool pool(threads_);
        for (std::size_t first = 0; first < multiples_.size(); first += batch_size) {
            std::vector<ReducedScenario> batch((std::min)(batch_size, multiples_.size() - first));
            pool.for_each(batch.size(), default_work_limit, [&](std::size_t at) { batch[at] = reduce(first + at); });
            for (std::size_t at = 0; at < batch.size(); ++at) add(shapes, std::move(batch[at]), first + at);
        }
        return shapes;
    }

    void add(Shapes& shapes, ReducedScenario reduced, std::size_t scenario) {
        if (reduced.unpriced != none && time_ && time_->value_of_time) {
            throw std::invalid_argument(
                "scenario " + std::to_string(scenario) + ": pair " + std::to_string(reduced.unpriced) +
                " is cut off, so a value of time needs a penalty to say what reconnecting it saves.");
        }
        const double multiple = multiples_[scenario];
        always_ += multiple * reduced.always;
        never_ += multiple * reduced.never;
        std::vector<double>& weights = shapes[std::move(reduced.shape)];
        weights.resize(reduced.weights.size());
        for (std::size_t pair = 0; pair < weights.size(); ++pair) weights[pair] += multiple * reduced.weights[pair];
    }

    void join(Shapes shapes) {
        for (; !shapes.empty(); shapes.erase(shapes.begin())) add_copy(shapes.begin()->first, shapes.begin()->second);
        if (time_) return;
        // Two pairs stand for all that were taken out, so that a share and a gap are of the whole weight.
        const std::size_t node = joined_.node_count();
        joined_.add_pair(node, node, 0, always_);
        joined_.add_pair(node, node + 1, 0, never_);
        // The limits already allow for rounding, by each scenario's own rule. The solver must not allow for it again.
        const double factor = bound_factor(joined_);
        for (PairId id = 0; id < joined_.pair_count(); ++id) {
            const double limit = joined_.pair(id).bound;
            double bound = limit / factor;
            while (bound * factor < limit) bound = std::nextafter(bound, inf);
            joined_.set_bound(id, bound);
        }
    }

    void add_copy(const ScenarioShape& shape, const std::vector<double>& weights) {
        const auto first = static_cast<NodeId>(joined_.node_count());
        for (NodeId node = 0; node < shape.end_only.size(); ++node)
            joined_.set_end_only(first + node, shape.end_only[node] != 0);
        for (const auto& [from, to, slow, fast, project, directed] : shape.edges) {
            add_literal_edge(joined_, first + from, first + to,
                             {.length = slow, .upgraded_length = fast, .directed = directed, .project = project});
        }
        for (std::size_t pair = 0; pair < weights.size(); ++pair) {
            const auto& [source, list, limit] = shape.pairs[pair];
            std::vector<NodeId> targets = shape.target_lists[list];
            for (NodeId& target : targets) target += first;
            joined_.add_pair(first + source, targets, time_ ? inf : limit, weights[pair]);
            if (time_) penalties_.push_back(limit);
        }
    }

    template <AnyGoal Kind>
    Solution<double, double> solve_joined(Kind goal, const Options& options) const {
        require_automatic(options);
        if constexpr (std::same_as<Kind, LeastTime>) {
            goal.penalties = penalties_;
            if (goal.value_of_time) *goal.value_of_time *= unit_;
        }
        if constexpr (std::same_as<Kind, Meet>) {
            return meet_wide(joined_, goal, options);
        } else {
            return std::move(curve_wide(joined_, goal, budgets_of<C>({goal.budget}), options).front().solution);
        }
    }

    [[nodiscard]] double expected_time(double of_joined) const { return time_ ? unit_ * (always_ + of_joined) : 0; }

    Source source_;
    std::vector<double> probabilities_;
    std::optional<LeastTime> time_;
    unsigned threads_;
    std::vector<C> costs_;
    double unit_ = 1;                ///< The probability that a weight of 1 in the joined problem stands for.
    std::vector<double> multiples_;  ///< Of it, by scenario.
    double always_ = 0;              ///< As in `ReducedScenario`, in that unit.
    double never_ = 0;
    Problem<> joined_;
    std::vector<double> penalties_;  ///< Of its pairs.
    double seconds_ = 0;
};

}  // namespace spih::detail
