// The cheapest plan for all scenarios, by adding constraints lazily: solve for the pairs that were violated so far,
// check the plan against every scenario, and take in the worst of what it misses. Each round's problem is a relaxation,
// so its bound holds for the whole. Each round's plan is completed into one that is valid, so a stop always has a plan.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "spih/detail/model/builder.hpp"
#include "spih/detail/scenarios/scenario_set.hpp"
#include "spih/options.hpp"
#include "spih/solution.hpp"
#include "spih/solve.hpp"

namespace spih::detail {

/// All that the search needs to go on, so it can be saved between rounds.
struct GenerationState {
    PairSelection selection;
    std::vector<ProjectId> last;  ///< The plan for the selection.
    std::vector<ProjectId> best;  ///< The cheapest plan yet that meets every scenario.
    double lower_bound = 0;
    std::size_t rounds = 0;
    std::uint64_t work = 0;
    double seconds = 0;
    bool settled = false;  ///< The last round added nothing, so the next may use all that is left of the limits.
    std::optional<StopReason> stopped_by;
};

template <Length L, Cost C>
class ConstraintGeneration {
public:
    /// The limits in `options` are for the whole search. The scenarios must be feasible, and outlive it.
    ConstraintGeneration(const ScenarioSet<L, C>& scenarios, Options options)
        : scenarios_(&scenarios), options_(std::move(options)) {
        if (!options_.time_limit && !options_.work_limit && !options_.gap) options_.work_limit = default_work_limit;
    }

    [[nodiscard]] GenerationState start() const {
        (void)plan_of(options_.start, scenarios_->costs().size(), "start");  // Refuses an unknown project.
        std::set<ProjectId> first(options_.force.begin(), options_.force.end());
        first.insert(options_.start.begin(), options_.start.end());
        for (const ProjectId project : options_.forbid) first.erase(project);
        GenerationState state;
        state.selection.resize(scenarios_->size());
        state.last.assign(first.begin(), first.end());
        state.best = completed(state.last, violations(state.last));
        return state;
    }

    /// Sets `stopped_by` when it is the last.
    void run_round(GenerationState& state) const {
        const auto started = std::chrono::steady_clock::now();
        const bool had_everything = state.settled;
        const Solution<L, C> solution = solve(scenarios_->joined(state.selection), round_options(state));
        if (solution.has_plan()) {
            state.last = solution.projects;
            state.lower_bound = (std::max)(state.lower_bound, static_cast<double>(solution.lower_bound));
        }
        if (learn(state) && solution.status == Status::optimal) state.lower_bound = cost_of(state.best);
        ++state.rounds;
        state.work += solution.work;
        state.seconds += std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();

        const bool cut_short =
            solution.stopped_by == StopReason::time_limit || solution.stopped_by == StopReason::work_limit;
        state.stopped_by = reason_to_stop(state);
        if (!state.stopped_by && state.settled && (had_everything || !cut_short))
            state.stopped_by = solution.stopped_by;
        report(state, {});
    }

    [[nodiscard]] double cost_of(const std::vector<ProjectId>& plan) const {
        double cost = 0;
        for (const ProjectId project : plan) cost += static_cast<double>(scenarios_->costs()[project]);
        return cost;
    }

    [[nodiscard]] double gap_of(const GenerationState& state) const {
        return gap_between(cost_of(state.best), state.lower_bound);
    }

private:
    /// A round takes in this many new scenarios, or as many as it has: doubling keeps the rounds few, and the problem
    /// not much larger than it must be.
    static constexpr std::ptrdiff_t least_new_scenarios = 4;
    /// An early round need only show what a plan misses, so it gets one part in this many of what is left.
    static constexpr unsigned parts_of_the_limit = 16;

    struct Violation {
        std::size_t scenario;
        std::vector<PairId> pairs;
        double cost;  ///< Of the plan with the remedies for these pairs.
    };

    static double gap_between(double cost, double bound) { return cost > bound ? 1 - bound / cost : 0; }

    /// The dearest to put right come first.
    [[nodiscard]] std::vector<Violation> violations(const std::vector<ProjectId>& plan) const {
        std::vector<Violation> found;
        for (std::size_t scenario = 0; scenario < scenarios_->size(); ++scenario) {
            const std::vector<PairId> pairs = scenarios_->violated(scenario, plan);
            if (!pairs.empty()) found.push_back({scenario, pairs, cost_of(with_remedies(plan, scenario, pairs))});
        }
        std::stable_sort(found.begin(), found.end(),
                         [](const Violation& a, const Violation& b) { return a.cost > b.cost; });
        return found;
    }

    [[nodiscard]] std::vector<ProjectId> with_remedies(const std::vector<ProjectId>& plan, std::size_t scenario,
                                                       const std::vector<PairId>& pairs) const {
        std::set<ProjectId> wider(plan.begin(), plan.end());
        for (const PairId pair : pairs) {
            const std::vector<ProjectId>& remedy = scenarios_->remedy(scenario, pair);
            wider.insert(remedy.begin(), remedy.end());
        }
        return {wider.begin(), wider.end()};
    }

    /// An upgrade never lengthens a route, so what is met stays met.
    [[nodiscard]] std::vector<ProjectId> completed(std::vector<ProjectId> plan,
                                                   const std::vector<Violation>& found) const {
        for (const Violation& violation : found)
            plan = with_remedies(plan, violation.scenario, scenarios_->violated(violation.scenario, plan));
        return plan;
    }

    /// Checks the last plan, completes it, and widens the selection. Returns whether the plan met every scenario.
    bool learn(GenerationState& state) const {
        const std::vector<Violation> found = violations(state.last);
        if (auto plan = completed(state.last, found); cost_of(plan) <= cost_of(state.best))
            state.best = std::move(plan);

        const auto is_selected = [](const std::vector<PairId>& pairs) { return !pairs.empty(); };
        auto room =
            (std::max)(least_new_scenarios, std::count_if(state.selection.begin(), state.selection.end(), is_selected));
        state.settled = true;
        for (const Violation& violation : found) {
            std::vector<PairId>& pairs = state.selection[violation.scenario];
            std::set<PairId> wider(pairs.begin(), pairs.end());
            wider.insert(violation.pairs.begin(), violation.pairs.end());
            if (wider.size() == pairs.size() || (pairs.empty() && room-- <= 0)) continue;
            pairs.assign(wider.begin(), wider.end());
            state.settled = false;
        }
        return found.empty();
    }

    [[nodiscard]] Options round_options(const GenerationState& state) const {
        const unsigned parts = state.settled ? 1 : parts_of_the_limit;
        Options options = options_;
        options.start = options.method == Method::automatic ? state.last : std::vector<ProjectId>{};
        if (options.time_limit && options.time_limit->count() >= 0)  // Any other is left for the solver to refuse.
            options.time_limit.emplace((std::max)(options.time_limit->count() - state.seconds, 0.0) / parts);
        if (options.work_limit) options.work_limit = ((std::max)(*options.work_limit, state.work) - state.work) / parts;
        if (options.on_progress) options.on_progress = [this, &state](const Progress& round) { report(state, round); };
        return options;
    }

    /// A round's bound holds for the whole, but its plan need not meet every scenario.
    void report(const GenerationState& state, const Progress& round) const {
        if (!options_.on_progress) return;
        const double cost = cost_of(state.best);
        const double bound = (std::min)(cost, (std::max)(state.lower_bound, round.lower_bound));
        options_.on_progress({state.seconds + round.seconds, cost, bound, gap_between(cost, bound)});
    }

    [[nodiscard]] std::optional<StopReason> reason_to_stop(const GenerationState& state) const {
        if (gap_of(state) == 0) return StopReason::proof;
        if (options_.gap && gap_of(state) <= *options_.gap) return StopReason::gap;
        if (stop_requested(options_)) return StopReason::request;
        if (options_.time_limit && state.seconds >= options_.time_limit->count()) return StopReason::time_limit;
        if (options_.work_limit && state.work >= *options_.work_limit) return StopReason::work_limit;
        return std::nullopt;
    }

    const ScenarioSet<L, C>* scenarios_;
    Options options_;
};

}  // namespace spih::detail
