// The search by project, for goals that trade cost against a loss. It works in cycles, which grow longer. A cycle takes
// a plan, brings it to the limit greedily, and anneals it. The first starts from nothing, and later ones from the best
// plan or from a rounding of the fractional plan. Where the loss is time and roads are slow, not closed, a knapsack on
// fixed routes takes the place of the greedy method.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/projects/exchange.hpp"
#include "spih/detail/projects/greedy.hpp"
#include "spih/detail/projects/route_knapsack.hpp"
#include "spih/detail/support/limits.hpp"

namespace spih::detail {

/// An effort is a cycle's moves for each usual sale that the plan could make.
struct ProjectSearchParameters {
    double first_effort = 1;
    double growth = 1.4;  ///< Of the effort from cycle to cycle, so that no time limit wastes much.
    double most_effort = 1e6;
    double least_moves = 20;
    /// The first temperature, against the value of what a usual sale frees. It is drawn for each cycle.
    double least_heat = 0.02;
    double most_heat = 0.5;
    double hot_effort = 20;        ///< Shorter cycles start cooler, as they could not undo the damage.
    double cooling = 0.05;         ///< The last temperature, against the first.
    double rounded = 0.3;          ///< The fraction of the cycles that start from the fractional plan,
    double least_threshold = 0.3;  ///< rounded at a threshold between these.
    double most_threshold = 0.7;
    /// Where the knapsack does better, annealing has as much work as it had, or this much for each unit of effort.
    double work_per_effort = 5e5;
    double first_extra = 2;     ///< The knapsack's first budget is larger by this fraction.
    double shaken = 0.4;        ///< The fraction of the other cycles that start from a larger one too,
    double least_extra = 0.05;  ///< by between this and 1.
};

/// It points into itself, so it must not move.
class ProjectSearch {
public:
    /// The tradeoff has the limit of the objective. `multiplier` is a guess at the value of a unit of that.
    ProjectSearch(GroupNetwork network, const Objective& objective, const Tradeoff& tradeoff, double multiplier,
                  std::uint64_t seed)
        : network_(std::move(network)),
          objective_(&objective),
          tradeoff_(tradeoff),
          moves_(network_, seed),
          greedy_(moves_, tradeoff),
          knapsack_(moves_, tradeoff),
          exchange_(moves_, tradeoff) {
        exchange_.multiplier = multiplier;
        if (tradeoff.value.loss > 0) moves_.exchange = exchange_.price_of_cost();
        const auto slow = [](const GroupNetwork::Arc& arc) { return arc.project != none && arc.slow != inf; };
        const auto closed = [](const GroupNetwork::Arc& arc) { return arc.project != none && arc.slow == inf; };
        by_routes_ = objective.counts_distance() &&
                     std::count_if(network_.arcs.begin(), network_.arcs.end(), slow) >
                         slow_majority * std::count_if(network_.arcs.begin(), network_.arcs.end(), closed);
        if (by_routes_) moves_.adopt([](ProjectId) { return true; });
        by_routes_ ? knapsack_.start(parameters.first_extra) : greedy_.start();
    }

    /// Whether it has made its first plan.
    [[nodiscard]] bool has_planned() const { return cycles_ > 0 || (greedy_.finished() && knapsack_.finished()); }
    /// The value of a unit of the limit in that plan.
    [[nodiscard]] double first_multiplier() const { return first_multiplier_; }

    /// Searches for about `quota`, and improves `best` if it can. `use` is a fractional plan, or empty.
    /// Returns the work done.
    std::uint64_t run(Scored& best, const std::vector<double>& use, std::uint64_t quota, const Limits& limits) {
        const std::uint64_t start = moves_.routes.work();
        std::uint64_t next_look = start;
        while (moves_.routes.work() - start < quota && !network_.projects.empty()) {
            if (moves_.routes.work() >= next_look && limits.interrupted()) break;
            if (moves_.routes.work() >= next_look) next_look = moves_.routes.work() + between_looks;
            moves_.routes.spend(DynamicRoutes::steps_per_node);
            if (!greedy_.finished()) {
                greedy_.step();
                if (greedy_.finished()) start_annealing(greedy_.marginal_yield(), best);
            } else if (!knapsack_.finished()) {
                knapsack_.step();
                record(best);
                if (knapsack_.finished()) start_annealing(knapsack_.marginal_yield(), best);
            } else if (done_ < length_ && moves_.routes.work() < last_work_) {
                const double temperature = heat_ * exchange_.price_of_cost() * exchange_.usual_sale() *
                                           std::pow(parameters.cooling, done_++ / length_);
                exchange_.move(-temperature * std::log(1 - moves_.random.uniform()), use);
                record(best);
            } else {
                start_cycle(best, use);
            }
        }
        record(best);
        return network_.projects.empty() ? quota : moves_.routes.work() - start;
    }

private:
    static constexpr ProjectSearchParameters parameters{};
    static constexpr std::ptrdiff_t slow_majority =
        4;  ///< Slow roads for each closed one, from which the knapsack does better.
    static constexpr std::uint64_t between_looks = 10'000;  ///< At the clock, which takes longer than a short step.

    void start_cycle(const Scored& best, const std::vector<double>& use) {
        ++cycles_;
        cycle_start_ = moves_.routes.work();
        const bool newly_guided = !use.empty() && !std::exchange(was_guided_, true);
        const bool rounds = newly_guided || (!use.empty() && moves_.random.chance(parameters.rounded));
        const double threshold = moves_.random.uniform(parameters.least_threshold, parameters.most_threshold);
        moves_.adopt([&](ProjectId project) { return rounds ? use[project] > threshold : best.plan[project] != 0; });
        effort_ = (std::min)(effort_ * parameters.growth, parameters.most_effort);
        const bool foreign = best.value != recorded_ && std::exchange(topped_up_, best.value) != best.value;
        if (by_routes_ && (rounds || moves_.random.chance(parameters.shaken)))
            return knapsack_.start(moves_.draw(parameters.least_extra, rounds ? 2 * parameters.least_extra : 1));
        if (!by_routes_ && (rounds || foreign)) return greedy_.start();
        set_schedule();
    }

    void start_annealing(double yield, Scored& best) {
        record(best);
        const Totals& now = moves_.routes.totals();
        if (!objective_->counts_distance() && now.cost > 0) {
            // A greedy method that could not try every trip ends on poor purchases.
            yield = (std::max)(yield, marginal_part(now.loss / unaided_loss_) * (unaided_loss_ - now.loss) / now.cost);
        }
        if (cycles_ == 0 && yield > 0 && tradeoff_.limit != inf) {
            exchange_.multiplier =
                tradeoff_.use.cost > 0 ? (std::max)(yield - tradeoff_.value.cost, yield / 10) : 1 / yield;
        }
        if (cycles_ == 0) first_multiplier_ = exchange_.multiplier;
        set_schedule();
    }

    void set_schedule() {
        const auto bought = static_cast<double>(moves_.routes.bought().size() + 1);
        const double count =
            (std::min)(bought, 1 + moves_.routes.totals().cost / (exchange_.usual_sale() + 1 / most_sum));
        done_ = 0;
        const std::uint64_t work = moves_.routes.work();
        if (by_routes_)
            last_work_ = work + (std::max)(work - cycle_start_,
                                           static_cast<std::uint64_t>(parameters.work_per_effort * effort_));
        length_ = parameters.least_moves + effort_ * count;
        heat_ =
            moves_.draw(parameters.least_heat, parameters.most_heat) * (std::min)(1.0, effort_ / parameters.hot_effort);
    }

    /// Replaces `best` by the plan in hand, if that beats it.
    void record(Scored& best) {
        DynamicRoutes& routes = moves_.routes;
        const auto [cost, loss] = routes.totals();
        if (!objective_->beats(tradeoff_.value.of(cost, loss), tradeoff_.use.of(cost, loss), best)) return;
        routes.resum();
        Plan plan = routes.plan();
        double lost_time = 0;
        for (const GroupNetwork::Trip& trip : network_.trips) {
            if (trip.skip != none) plan[trip.skip] = routes.distance(trip.node) > trip.limit ? 1 : 0;
            if (trip.skip == none) lost_time += routes.loss_of(trip);
        }
        routes.spend(2 * plan.size());
        Scored scored = objective_->score(std::move(plan));
        scored.value += (std::max)(lost_time, 0.0);
        if (!objective_->beats(scored.value, scored.budget_use, best)) return;
        best = std::move(scored);
        recorded_ = best.value;
    }

    GroupNetwork network_;
    const Objective* objective_;
    Tradeoff tradeoff_;
    ProjectMoves moves_;
    ProjectGreedy greedy_;
    RouteKnapsack knapsack_;
    ProjectExchange exchange_;
    bool by_routes_ = false;
    double unaided_loss_ = moves_.routes.totals().loss;
    double first_multiplier_ = 0;

    unsigned cycles_ = 0;
    bool was_guided_ = false;
    double effort_ = parameters.first_effort;
    double done_ = 0;  ///< Moves, of the cycle's
    double length_ = 0;
    std::uint64_t cycle_start_ = 0;                ///< In work,
    std::uint64_t last_work_ = ~std::uint64_t{0};  ///< and where the cycle ends at the latest.
    double heat_ = 0;
    double recorded_ = inf;   ///< The value of its own best plan,
    double topped_up_ = inf;  ///< and of the last plan from elsewhere that it has gone over greedily.
};

}  // namespace spih::detail
