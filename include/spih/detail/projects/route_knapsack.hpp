// For the least time. With the routes fixed, each project saves a known time, and the best plan is a knapsack. New
// routes under that plan save more still, so the two take turns. A larger budget at first lets routes gather on the
// roads that are worth most.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "spih/detail/projects/moves.hpp"

namespace spih::detail {

class RouteKnapsack {
public:
    RouteKnapsack(ProjectMoves& moves, const Tradeoff& tradeoff)
        : moves_(&moves), routes_(&moves.routes), network_(&moves.routes.network()), tradeoff_(tradeoff) {}

    [[nodiscard]] bool finished() const { return finished_; }
    /// Of the best project that the last knapsack had no room for, or 0.
    [[nodiscard]] double marginal_yield() const { return marginal_yield_; }

    /// From the routes in hand, and a budget that is larger by the fraction `extra`.
    void start(double extra) {
        extra_ = extra;
        value_ = inf;
        finished_ = false;
    }

    void step() {
        const Plan plan = choose(savings());
        moves_->adopt([&](ProjectId project) { return plan[project] != 0; });
        const double value = tradeoff_.value.of(routes_->totals().cost, routes_->totals().loss);
        if (extra_ > 0) {
            extra_ = extra_ > least_extra ? extra_ * shrinking : 0;
        } else {
            finished_ = value >= (1 - least_gain) * std::exchange(value_, value);
        }
    }

private:
    static constexpr double shrinking = 0.5;
    static constexpr double least_extra = 0.1;
    static constexpr double least_gain = 1e-4;  ///< For another turn. Single moves find the rest.

    /// By project. A trip never loses more than its limit allows, which is all that can be said of a closed road.
    [[nodiscard]] std::vector<double> savings() {
        std::vector<double> saved(network_->costs.size());
        for (const GroupNetwork::Trip& trip : network_->trips) {
            const double spare = trip.limit - routes_->distance(trip.node);
            if (spare < 0) continue;
            for (ArcId id = routes_->parent(trip.node); id != none; id = routes_->parent(network_->arcs[id].tail)) {
                const GroupNetwork::Arc& arc = network_->arcs[id];
                routes_->spend(4);
                if (arc.project == none) continue;
                saved[arc.project] +=
                    trip.rate * (std::min)(arc.slow - arc.fast, routes_->has(arc.project) ? spare : inf);
            }
        }
        return saved;
    }

    [[nodiscard]] Plan choose(const std::vector<double>& saved) {
        std::vector<ProjectId> order;
        for (const ProjectId project : network_->projects) {
            moves_->expect(project, saved[project] / (std::max)(network_->costs[project], 1 / most_sum));
            if (moves_->yield(project) > tradeoff_.value.cost / (1 + extra_)) order.push_back(project);
        }
        std::stable_sort(order.begin(), order.end(),
                         [&](ProjectId a, ProjectId b) { return moves_->yield(a) > moves_->yield(b); });
        routes_->spend(network_->projects.size() + 3 * DynamicRoutes::steps_per_node * order.size());
        Plan plan(saved.size());
        double room = tradeoff_.limit * (1 + extra_);
        marginal_yield_ = 0;
        for (const ProjectId project : order) {
            plan[project] = network_->costs[project] <= room ? 1 : 0;
            if (plan[project] != 0) room -= network_->costs[project];
            if (plan[project] == 0 && marginal_yield_ == 0) marginal_yield_ = moves_->yield(project);
        }
        return plan;
    }

    ProjectMoves* moves_;
    DynamicRoutes* routes_;
    const GroupNetwork* network_;
    Tradeoff tradeoff_;
    bool finished_ = true;
    double extra_ = 0;
    double value_ = inf;
    double marginal_yield_ = 0;
};

}  // namespace spih::detail
