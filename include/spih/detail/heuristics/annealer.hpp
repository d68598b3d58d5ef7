// Ruin and repair under annealing, in cycles that grow longer and hotter.
// A cycle starts from the best plan, from a rounding of the lower bound's fractional plan, or from the route search.
// Short cycles of dissent follow each long one. They begin at prices that lean against the plan in hand, and so can
// move many pairs to another trunk road, which no single move could.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>

#include "spih/detail/heuristics/route_search.hpp"
#include "spih/detail/heuristics/ruin_and_recreate.hpp"

namespace spih::detail {

class Annealer {
public:
    static constexpr double least_effort = 0.3;

    /// With more than the least `effort`, it goes on from the best plan.
    Annealer(std::span<const Corridor> corridors, const CorridorIndex& index, const Objective& objective,
             const Guide& guide, std::uint64_t seed, double effort = least_effort)
        : corridors_(corridors),
          objective_(&objective),
          random_(seed),
          prices_(objective, index, guide),
          pair_repair_(corridors, objective.values.size()),
          plan_(corridors, index, objective),
          routes_(corridors, objective.values.size()),
          effort_((std::max)(effort, least_effort)) {}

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
                if (moves_ == cycle_ / 3) prices_.relent();
                plan_.move(next_allowance(), tools);
            } else if (dissent_credit_ > 0) {
                start_dissent(best, tools);
            } else {
                start_cycle(best, tools);
            }
            plan_.record(best);
            const std::uint64_t work =
                10 + tools.solver.take_work() + pair_repair_.take_work() + plan_.take_work() + routes_.take_work();
            route_credit_ += static_cast<double>(work) * (on_routes ? -1 : route_share);
            total += work;
        }
        return total;
    }

private:
    /// The route search pays where a path crosses at least this many upgrades, on average.
    static constexpr std::size_t long_path = 20;
    static constexpr std::size_t most_bidders = 250;  ///< Each of its moves visits every pair.
    static constexpr double route_share = 1;          ///< Its work, against that of ruin and repair.
    static constexpr double worst_harvest = 1.04;     ///< It is given up once its plans round this much above the best.
    static constexpr double fresh_starts = 0.25;      ///< The fraction of cycles that start from the fractional plan.
    static constexpr double dissent_share = 2;        ///< Its moves, against those of the other cycles.

    /// How much worse a move may leave the plan. The temperature falls twentyfold in a cycle.
    double next_allowance() {
        const double temperature = heat_ * std::pow(0.05, static_cast<double>(moves_++) / static_cast<double>(cycle_));
        return -temperature * std::log(1 - random_.uniform());
    }

    void start_cycle(Scored& best, const SearchTools& tools) {
        PlanState& state = plan_.state();
        state.keep();
        const bool newly_guided = std::exchange(was_guided_, prices_.guided()) != prices_.guided();
        const bool first = !std::exchange(started_, true);
        const bool harvest = uses_routes_ && routes_.value() < 0.998 * harvested_value_;
        const bool untried = first ? effort_ <= least_effort : newly_guided;
        const bool fresh = !harvest && (untried || (prices_.guided() && random_.chance(fresh_starts)));
        if (harvest) {
            harvested_value_ = routes_.value();
            routes_.harvest(state);
        } else {
            const double threshold = random_.uniform(0.5, 1);
            for (ProjectId project = 0; project < best.plan.size(); ++project) {
                state.set(project, fresh ? prices_.use(project) > threshold : best.plan[project] != 0);
            }
        }
        prices_.draw(fresh ? 0.95 : 0, fresh ? 0.1 : 0, random_);
        if (!plan_.repair_all(tools)) return;
        if (first) uses_routes_ = !objective_->limited() && corridors_.size() <= most_bidders && has_long_paths();
        if (uses_routes_ && !harvest) routes_.adopt(state, prices_, random_);
        moves_ = cycle_ = 0;
        if (uses_routes_ && fresh) return;  // Its routes are all that was wanted of it.
        plan_.prune_all(tools);
        if (harvest && state.value() > worst_harvest * best.value) uses_routes_ = false;
        effort_ = (std::min)(effort_ * 1.3, 1e6);
        set_schedule(effort_, 0.3);
        if (effort_ > 2 && prices_.guided() && !uses_routes_) dissent_credit_ += dissent_share * effort_;
    }

    /// It goes on from the plan in hand, if that is nearly the best.
    void start_dissent(const Scored& best, const SearchTools& tools) {
        PlanState& state = plan_.state();
        state.keep();
        if (state.value() > 1.005 * best.value || state.budget_use() > objective_->budget) {
            for (ProjectId project = 0; project < best.plan.size(); ++project)
                state.set(project, best.plan[project] != 0);
            if (!plan_.repair_all(tools)) return;
        }
        const double effort = 3 * std::pow(effort_, 0.2);
        dissent_credit_ -= effort;
        set_schedule(effort, 0.15);
        prices_.dissent(state.plan(), random_.uniform(0.25, 0.75), random_);
    }

    [[nodiscard]] bool has_long_paths() {
        std::size_t upgrades = 0;
        for (std::uint32_t pair = 0; pair < corridors_.size(); ++pair) {
            const Path& path = plan_.state().path(pair);
            const double spare = corridors_[pair].slack - path.fast_detour;
            for (const UpgradeId upgrade : path.upgrades)
                upgrades += corridors_[pair].upgrades[upgrade].saving <= spare ? 1U : 0U;
        }
        return upgrades >= long_path * corridors_.size();
    }

    /// `heat` is the highest temperature, against the mean cost of an upgrade.
    void set_schedule(double effort, double heat) {
        const std::vector<ProjectId>& bought = plan_.state().bought();
        const auto count = static_cast<double>(bought.size() + 1);
        double total = 0;
        for (const ProjectId project : bought) total += prices_.cost(project);
        moves_ = 0;
        cycle_ = 5 + static_cast<std::uint64_t>(effort * count);
        heat_ = heat * total / count * (std::min)(1.0, effort / 5);
    }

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
    std::uint64_t cycle_ = 0;    ///< In moves.
    double effort_;              ///< Moves in a cycle, for each upgrade.
    double heat_ = 0;            ///< The temperature at which a cycle starts.
    double dissent_credit_ = 0;  ///< The effort that it is owed.

    bool uses_routes_ = false;
    double route_credit_ = 0;  ///< The work that the route search is owed.
    double harvested_value_ = inf;
};

}  // namespace spih::detail
