// Ruin and recreate under annealing, in cycles that grow longer and hotter.
// A cycle starts from the best plan, from a rounding of the lower bound's fractional plan, or from the route search.
// Short cycles of cost perturbation follow each long one. They begin at prices that lean against the plan in hand, and
// so can move many pairs to another trunk road, which no single move could.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>

#include "spih/detail/heuristics/route_search.hpp"
#include "spih/detail/heuristics/ruin_and_recreate.hpp"
#include "spih/detail/model/parameters.hpp"

namespace spih::detail {

/// An effort is a cycle's moves for each upgrade of the plan.
struct AnnealingParameters {
    double first_effort = 0.3;      ///< So that a first good plan comes at once.
    double growth = 1.3;            ///< Of the effort from cycle to cycle, so that no time limit wastes much.
    double most_effort = 1e6;       ///< Keeps the count of moves in range.
    std::uint64_t least_moves = 5;  ///< So that a plan of few upgrades is searched at all.
    double heat = 0.3;              ///< The first temperature, against the mean cost of an upgrade.
    double hot_effort = 5;          ///< Shorter cycles start cooler, as they could not undo the damage.
    double cooling = 0.05;          ///< The last temperature, against the first.
    double fresh_starts = 0.25;     ///< The fraction of cycles that start from the fractional plan,
    double least_threshold = 0.5;   ///< rounded at a random threshold above this.

    double perturb_from = 2;           ///< The effort at which plain cycles begin to return to the same plan.
    double perturbation_share = 2;     ///< The perturbed cycles' moves, against the others'.
    double perturbed_effort = 3;       ///< They stay short: this, times the effort
    double perturbed_growth = 0.2;     ///< to this power.
    std::uint64_t perturbed_part = 3;  ///< The prices lean for one part in so many, and the rest repairs the plan.
    double least_strength = 0.25;      ///< Of the leaning. Less moves no trunk road,
    double most_strength = 0.75;       ///< and more loses the plan.
    double nearly_best = 1.005;        ///< A plan this near the best is perturbed again, so that the search can drift.

    std::size_t long_path = 20;     ///< The route search pays where a path crosses this many upgrades, on average,
    std::size_t most_routes = 250;  ///< and for up to this many pairs, since each of its moves visits them all.
    double route_share = 1;         ///< Its work, against that of ruin and recreate.
    double route_gain = 0.998;      ///< Its routes are rounded to a plan each time their value falls by this factor.
    double worst_rounding = 1.04;   ///< It is given up once its plans round this much above the best.
};

class Annealer {
public:
    /// With more than the least `effort`, it goes on from the best plan.
    Annealer(std::span<const Corridor> corridors, const CorridorIndex& index, const Objective& objective,
             const Guide& guide, std::uint64_t seed, const Parameters& switches, double effort = 0)
        : switches_(&switches),
          corridors_(corridors),
          objective_(&objective),
          random_(seed),
          prices_(objective, index, guide),
          pair_repair_(corridors, objective.values.size()),
          plan_(corridors, index, objective),
          routes_(corridors, objective.values.size()),
          effort_((std::max)(effort, parameters.first_effort)) {}

    [[nodiscard]] double effort() const { return effort_; }

    /// Searches for about `quota`, and improves `best` if it can. Returns the work done.
    std::uint64_t run(Scored& best, std::uint64_t quota, Workspaces& workspaces) {
        const SearchTools tools{prices_, pair_repair_, workspaces.solver(), random_, workspaces};
        std::uint64_t total = 0;
        while (total < quota && !workspaces.interrupted()) {
            const bool on_routes = uses_routes_ && (!routes_.swept() || route_credit_ > 0);
            if (on_routes) {
                routes_.move(prices_, pair_repair_, tools.solver, random_);
            } else if (moves_ < cycle_ && was_guided_ == prices_.guided()) {
                if (moves_ == cycle_ / parameters.perturbed_part) prices_.end_perturbation();
                plan_.move(next_allowance(), tools);
            } else if (perturbation_credit_ > 0) {
                start_perturbation(best, tools);
            } else {
                start_cycle(best, tools);
            }
            plan_.record(best);
            const std::uint64_t work =
                10 + tools.solver.take_work() + pair_repair_.take_work() + plan_.take_work() + routes_.take_work();
            route_credit_ += static_cast<double>(work) * (on_routes ? -1 : parameters.route_share);
            total += work;
        }
        return total;
    }

private:
    static constexpr AnnealingParameters parameters{};

    /// How much worse a move may leave the plan.
    double next_allowance() {
        const double temperature =
            heat_ * std::pow(parameters.cooling, static_cast<double>(moves_++) / static_cast<double>(cycle_));
        return -temperature * std::log(1 - random_.uniform());
    }

    void start_cycle(Scored& best, const SearchTools& tools) {
        PlanState& state = plan_.state();
        state.keep();
        const bool newly_guided = std::exchange(was_guided_, prices_.guided()) != prices_.guided();
        const bool first = !std::exchange(started_, true);
        const bool from_routes = uses_routes_ && routes_.value() < parameters.route_gain * rounded_value_;
        const bool untried = first ? effort_ <= parameters.first_effort : newly_guided;
        const bool fresh = !from_routes && (untried || (prices_.guided() && random_.chance(parameters.fresh_starts)));
        if (from_routes) {
            rounded_value_ = routes_.value();
            routes_.round(state);
        } else {
            const double threshold = random_.uniform(parameters.least_threshold, 1);
            for (ProjectId project = 0; project < best.plan.size(); ++project) {
                state.set(project, fresh ? prices_.use(project) > threshold : best.plan[project] != 0);
            }
        }
        prices_.draw(fresh ? Prices::guided_draw : Prices::Draw{}, random_);
        if (!plan_.repair_all(tools)) return;
        if (first)
            uses_routes_ = switches_->uses(Mechanism::route_search) && !objective_->limited() &&
                           corridors_.size() <= parameters.most_routes && has_long_paths();
        if (uses_routes_) switches_->note(Mechanism::route_search);
        if (uses_routes_ && !from_routes) routes_.adopt(state, prices_, random_);
        moves_ = cycle_ = 0;
        if (uses_routes_ && fresh) return;  // Its routes are all that was wanted of it.
        plan_.prune_all(tools);
        if (from_routes && state.value() > parameters.worst_rounding * best.value) uses_routes_ = false;
        effort_ = (std::min)(effort_ * parameters.growth, parameters.most_effort);
        set_schedule(effort_, parameters.heat);
        if (effort_ > parameters.perturb_from && prices_.guided() && !uses_routes_ &&
            switches_->uses(Mechanism::perturbation))
            perturbation_credit_ += parameters.perturbation_share * effort_;
    }

    /// It goes on from the plan in hand, if that is nearly the best.
    void start_perturbation(const Scored& best, const SearchTools& tools) {
        PlanState& state = plan_.state();
        state.keep();
        if (state.value() > parameters.nearly_best * best.value || state.budget_use() > objective_->budget) {
            for (ProjectId project = 0; project < best.plan.size(); ++project)
                state.set(project, best.plan[project] != 0);
            if (!plan_.repair_all(tools)) return;
        }
        const double effort = parameters.perturbed_effort * std::pow(effort_, parameters.perturbed_growth);
        switches_->note(Mechanism::perturbation);
        perturbation_credit_ -= effort;
        set_schedule(effort, parameters.heat / 2);
        prices_.perturb(state.plan(), random_.uniform(parameters.least_strength, parameters.most_strength), random_);
    }

    [[nodiscard]] bool has_long_paths() {
        std::size_t upgrades = 0;
        for (std::uint32_t pair = 0; pair < corridors_.size(); ++pair) {
            const Path& path = plan_.state().path(pair);
            const double spare = corridors_[pair].slack - path.fast_detour;
            for (const UpgradeId upgrade : path.upgrades)
                upgrades += corridors_[pair].upgrades[upgrade].saving <= spare ? 1U : 0U;
        }
        return upgrades >= parameters.long_path * corridors_.size();
    }

    /// `heat` is the highest temperature, against the mean cost of an upgrade.
    void set_schedule(double effort, double heat) {
        const std::vector<ProjectId>& bought = plan_.state().bought();
        const auto count = static_cast<double>(bought.size() + 1);
        double total = 0;
        for (const ProjectId project : bought) total += prices_.cost(project);
        moves_ = 0;
        cycle_ = parameters.least_moves + static_cast<std::uint64_t>(effort * count);
        heat_ = heat * total / count * (std::min)(1.0, effort / parameters.hot_effort);
    }

    const Parameters* switches_;
    std::span<const Corridor> corridors_;
    const Objective* objective_;
    Random random_;
    Prices prices_;
    PairRepair pair_repair_;
    RuinAndRecreate plan_;
    RouteSearch routes_;

    bool started_ = false;
    bool was_guided_ = false;
    std::uint64_t moves_ = 0;
    std::uint64_t cycle_ = 0;         ///< In moves.
    double effort_;                   ///< Moves in a cycle, for each upgrade.
    double heat_ = 0;                 ///< The temperature at which a cycle starts.
    double perturbation_credit_ = 0;  ///< The effort that it is owed.

    bool uses_routes_ = false;
    double route_credit_ = 0;  ///< The work that the route search is owed.
    double rounded_value_ = inf;
};

}  // namespace spih::detail
