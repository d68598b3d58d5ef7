// The least total time: the sum of each pair's rate times its distance, up to its limit. A plan's loss is the time that
// it leaves above what every upgrade would give.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "spih/detail/tasks/project_search.hpp"

namespace spih::detail {

/// By pair: its distance, or infinity if that is beyond the reach of its group. Adds to `work`.
inline std::vector<double> distances_under(const Model& model, const Plan& plan, ThreadPool& pool,
                                           std::uint64_t& work) {
    std::vector<double> distances(model.pairs.size());
    work += for_each_group<Router>(model, pool, [&](std::uint32_t id, Router& router) {
        const std::uint64_t done = router.run(model.groups[id], plan, model.reach(model.groups[id]));
        for (const PairId pair : model.groups[id].pairs) distances[pair] = router.distance(pair);
        return done;
    });
    return distances;
}

/// A plan's loss. Adds to `work`.
inline double lost_time(const Model& model, const Plan& plan, ThreadPool& pool, std::uint64_t& work) {
    const std::vector<double> distances = distances_under(model, plan, pool, work);
    double total = 0;
    for (PairId id = 0; id < distances.size(); ++id) {
        const Model::Pair& pair = model.pairs[id];
        total += pair.rate * (std::max)((std::min)(distances[id], pair.limit) - pair.least, 0.0);
    }
    return total;
}

class TimeGoal final : public Goal {
public:
    /// `excused` is as in `Objective`.
    TimeGoal(const Tradeoff& tradeoff, double excused) : tradeoff_(tradeoff), excused_(excused) {}

    [[nodiscard]] Mechanisms invalid_reductions() const override { return tradeoff_.invalid_reductions(); }

    [[nodiscard]] Objective objective_for(const Model& model, double spent) const override {
        Objective objective = tradeoff_.objective_for(model, spent);
        objective.count_distances(model);
        objective.excused = excused_;
        return objective;
    }

    [[nodiscard]] Scored admit(const Component& component, Plan plan, std::uint64_t& work) const override {
        Scored scored = component.objective.score(std::move(plan));
        const Model& model = component.model;
        if (model.pairs.empty()) return scored;
        if (model.graph.node_count() > 0) {
            scored.value += lost_time(model, scored.plan, component.context->pool, work);
        } else {
            Model indexed = model.without_graph();
            indexed.index();
            scored.value += lost_time(indexed, scored.plan, component.context->pool, work);
        }
        return scored;
    }

    [[nodiscard]] Tasks tasks_for(Component& component, std::uint64_t& work) const override {
        auto tree = std::make_unique<BranchAndBoundTask>(component, CorridorPolicy::truncated, work);
        Tasks tasks;
        add_task<ProjectSearchTask>(tasks, component, tradeoff_, *tree, /*goes_first=*/true);
        tasks.push_back(std::move(tree));
        return tasks;
    }

private:
    Tradeoff tradeoff_;
    double excused_;
};

}  // namespace spih::detail
