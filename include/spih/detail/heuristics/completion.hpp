// The quickest path to make any plan meet every pair: buy along the best routes of those that it misses.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/model/run.hpp"

namespace spih::detail {

struct Patched {
    Plan plan;
    std::vector<PairId> critical;  ///< The pairs that needed a purchase, worst first.
};

/// Buys the best value on a pair's best route until the route meets it. Returns whether anything was needed.
inline bool complete_pair(const Run& run, PairId pair, Plan& plan) {
    const Model& model = run.model;
    const std::vector<EdgeId>& route = run.statuses[pair].best_route;
    const auto meets = [&] {
        double length = 0;
        for (const EdgeId edge : route) length += model.length(edge, plan);
        return length <= model.pairs[pair].limit;
    };
    if (meets()) return false;
    double spare = model.pairs[pair].limit - run.statuses[pair].best;
    std::vector<std::pair<double, EdgeId>> upgrades;
    for (const EdgeId edge : route) {
        const Model::Edge& road = model.edges[edge];
        if (model.length(edge, plan) > road.fast)
            upgrades.emplace_back(model.costs[road.project] / (road.slow - road.fast), edge);
    }
    std::sort(upgrades.rbegin(), upgrades.rend());
    for (const auto& [price, edge] : upgrades) {
        const Model::Edge& road = model.edges[edge];
        const double saving = road.slow - road.fast;
        if (saving > spare) plan[road.project] = 1;
        if (saving <= spare) spare -= saving;
    }
    if (meets()) return true;
    for (const auto& [price, edge] : upgrades) plan[model.edges[edge].project] = 1;  // Rounding left it just over.
    return true;
}

/// Projects that shorten nothing are left out. If the run is interrupted, the result is dearer but still valid.
inline Patched patch(Run& run, const Plan& given) {
    const Model& model = run.model;
    Patched patched{Plan(model.costs.size()), {}};
    for (const Model::Edge& road : model.edges) {
        if (road.upgradable()) patched.plan[road.project] = given[road.project];
    }
    const bool empty = std::find(patched.plan.begin(), patched.plan.end(), 1) == patched.plan.end();
    std::vector<std::uint8_t> missed(model.pairs.size());
    run.for_each_group([&](const Model::Group& group, Router& router) {
        const bool search = !empty && !run.limits.interrupted();
        if (search) run.limits.spend(router.run(group, patched.plan, reach_of(model, group)));
        for (const PairId pair : group.pairs)
            missed[pair] = run.statuses[pair].violated && !(search && router.meets(pair));
    });
    std::vector<std::pair<std::pair<double, double>, PairId>> by_need;
    for (PairId pair = 0; pair < missed.size(); ++pair) {
        const PairStatus& status = run.statuses[pair];
        if (missed[pair] != 0) by_need.push_back({{status.before - model.pairs[pair].limit, status.best}, pair});
    }
    std::sort(by_need.rbegin(), by_need.rend());
    for (const auto& [need, pair] : by_need) {
        if (complete_pair(run, pair, patched.plan)) patched.critical.push_back(pair);
    }
    return patched;
}

}  // namespace spih::detail
