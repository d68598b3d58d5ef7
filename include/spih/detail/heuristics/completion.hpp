// The quickest way to make any plan meet every pair: buy along the best routes of those that it misses.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/model/survey.hpp"

namespace spih::detail {

/// What a plan does, by fresh searches.
struct Evaluation {
    Plan used;                         ///< The plan's projects that lie on the route of a pair that it meets.
    std::vector<std::uint8_t> missed;  ///< By pair.
    std::uint64_t work = 0;
};

/// If the run is interrupted, the groups that were not searched count as missed.
inline Evaluation evaluate(const Model& model, const Plan& plan, ThreadPool& pool, const Limits* limits = nullptr) {
    struct Workspace {
        explicit Workspace(const Model& given) : router(given), seen(given.node_count(), none) {}

        Router router;
        std::vector<std::uint32_t> seen;  ///< By node: the last group whose routes passed it.
    };
    Evaluation result{Plan(plan.size()), std::vector<std::uint8_t>(model.pairs.size(), 1)};
    std::vector<std::vector<ProjectId>> used(model.groups.size());
    result.work = for_each_group<Workspace>(model, pool, [&](std::uint32_t id, Workspace& space) -> std::uint64_t {
        if (limits != nullptr && limits->interrupted()) return 0;
        const std::uint64_t work = space.router.run(model.groups[id], plan, model.reach(model.groups[id]));
        for (const PairId pair : model.groups[id].pairs) {
            if (space.router.distance(pair) > model.loosened(model.pairs[pair].limit)) continue;
            result.missed[pair] = 0;
            for (NodeId node = space.router.nearest_leaf(pair); std::exchange(space.seen[node], id) != id;) {
                const EdgeId edge = edge_into(space.router.search(), node);
                if (edge == none) break;
                if (model.edges[edge].upgradable()) used[id].push_back(model.edges[edge].project);
                node = model.edges[edge].other_end(node);
            }
        }
        return work;
    });
    for (const std::vector<ProjectId>& projects : used) {
        for (const ProjectId project : projects) result.used[project] = plan[project];
    }
    return result;
}

/// The plan less what no route uses, with the pairs that it misses skipped, where they can be.
inline Plan trimmed(const Model& model, Evaluation evaluation) {
    for (PairId id = 0; id < model.pairs.size(); ++id) {
        if (model.pairs[id].skip != none) evaluation.used[model.pairs[id].skip] = evaluation.missed[id];
    }
    return std::move(evaluation.used);
}

struct Completion {
    Plan plan;
    std::vector<PairId> critical;  ///< The pairs that needed a purchase, worst first.
    std::uint64_t work = 0;
};

/// Buys the best value on a route until the route meets the pair. Returns whether anything was needed.
inline bool buy_along(const Model& model, const std::vector<EdgeId>& route, double limit,
                      const std::vector<double>& prices, Plan& plan) {
    const auto meets = [&] {
        double length = 0;
        for (const EdgeId edge : route) length += model.length(edge, plan);
        return length <= limit;
    };
    if (meets()) return false;
    double spare = limit;
    std::vector<std::pair<double, EdgeId>> upgrades;
    for (const EdgeId id : route) {
        const Model::Edge& edge = model.edges[id];
        spare -= edge.fast;
        if (model.length(id, plan) > edge.fast)
            upgrades.emplace_back(prices[edge.project] / (edge.slow - edge.fast), id);
    }
    std::sort(upgrades.rbegin(), upgrades.rend());
    for (const auto& [rate, id] : upgrades) {
        const double saving = model.edges[id].slow - model.edges[id].fast;
        if (saving > spare) plan[model.edges[id].project] = 1;
        if (saving <= spare) spare -= saving;
    }
    if (meets()) return true;
    for (const auto& [rate, id] : upgrades) plan[model.edges[id].project] = 1;  // Rounding left it just over.
    return true;
}

/// Meets every pair that can be met, unless `given` skips it. If the run is interrupted, or the best routes are too
/// long to walk one by one, the result is dearer but still valid.
inline Completion complete(const Model& model, const Survey& survey, const Plan& given, ThreadPool& pool,
                           const Limits& limits) {
    constexpr std::size_t most_steps = 10'000'000;  // A tenth of a second.
    Completion result{given, {}};
    std::vector<std::uint8_t> missed(model.pairs.size(), 1);
    if (buys_anything(given)) {
        Evaluation evaluation = evaluate(model, given, pool, &limits);
        missed = std::move(evaluation.missed);
        result.work = evaluation.work;
    }
    std::vector<std::pair<std::pair<double, double>, PairId>> by_need;
    for (PairId id = 0; id < missed.size(); ++id) {
        const Model::Pair& pair = model.pairs[id];
        const PairStatus<double>& status = survey.pairs[id];
        const bool needed = missed[id] != 0 && status.violated && !status.infeasible && pair.rate == 0;
        if (pair.skip != none && !needed) result.plan[pair.skip] = 0;
        if (needed && (pair.skip == none || given[pair.skip] == 0))
            by_need.push_back({{status.present - pair.limit, status.best}, id});
    }
    std::sort(by_need.rbegin(), by_need.rend());
    const bool wholesale = !by_need.empty() && survey.route_size() > most_steps;
    if (wholesale) {
        survey.for_each_edge([&](EdgeId edge) {
            if (model.edges[edge].upgradable()) result.plan[model.edges[edge].project] = 1;
        });
    }
    for (const auto& [need, id] : by_need) {
        const std::vector<EdgeId> route = wholesale ? std::vector<EdgeId>() : survey.best_route(id);
        if (wholesale || buy_along(model, route, model.pairs[id].limit, model.costs, result.plan))
            result.critical.push_back(id);
        result.work += route.size();
    }
    return result;
}

}  // namespace spih::detail
