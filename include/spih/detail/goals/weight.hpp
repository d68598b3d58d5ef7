// The goals under which a pair may be skipped, at the loss of its weight: the most weight within a budget, the least
// cost for a weight, and the least sum of the two at a price.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>

#include "spih/detail/heuristics/pair_selection.hpp"
#include "spih/detail/tasks/first_bound.hpp"
#include "spih/detail/tasks/local_search.hpp"
#include "spih/detail/tasks/neighbourhood_search.hpp"
#include "spih/detail/tasks/path_pools.hpp"
#include "spih/detail/tasks/priced_parts.hpp"
#include "spih/detail/tasks/project_search.hpp"
#include "spih/detail/tasks/root_fixing.hpp"
#include "spih/detail/tasks/strengthening.hpp"

namespace spih::detail {

/// These goals run no dual ascent, so they need few of the distances from the roots. The copies of many scenarios would
/// otherwise fill the whole allowance.
inline Parameters for_tradeoffs(Parameters parameters) {
    constexpr std::size_t most_distances = std::size_t{1} << 22;  // 32 MB.
    parameters.most_distances = (std::min)(parameters.most_distances, most_distances);
    return parameters;
}

/// Every pair of its models has a skip variable.
class WeightGoal final : public Goal {
public:
    /// If the value is the weight lost, a proof must also hold relative to what is kept of `total_weight`.
    explicit WeightGoal(const Tradeoff& tradeoff, double total_weight = inf)
        : tradeoff_(tradeoff), total_(total_weight) {}

    [[nodiscard]] Mechanisms invalid_reductions() const override { return tradeoff_.invalid_reductions(); }

    [[nodiscard]] Objective objective_for(const Model& model, double spent) const override {
        Objective objective = tradeoff_.objective_for(model, spent);
        objective.total = total_;
        return objective;
    }

    [[nodiscard]] Scored admit(const Component& component, Plan plan, std::uint64_t& work) const override {
        return fit(component.model, component.objective, std::move(plan), component.context->pool, work);
    }

    /// Cuts a plan down to a budget of money. The result is over only if rounding, or a limit on the skipped weight,
    /// makes it so.
    [[nodiscard]] Scored fit(const Model& model, const Objective& objective, Plan plan, ThreadPool& pool,
                             std::uint64_t& work) const {
        Scored scored = objective.score(std::move(plan));
        const bool indexed = model.graph.node_count() > 0;
        if (scored.budget_use <= objective.budget || tradeoff_.use.cost == 0 || !indexed) return scored;
        const BudgetSelection selection(model, scored.plan, pool);
        work += selection.work();
        return objective.score(selection.within(objective.budget));
    }

    [[nodiscard]] Tasks tasks_for(Component& component, std::uint64_t& work) const override {
        const bool few = component.model.pairs.size() <= component.context->parameters.few_pairs;
        auto owned = std::make_unique<BranchAndBoundTask>(
            component, few ? CorridorPolicy::truncated_if_large : CorridorPolicy::truncated, work);
        BranchAndBoundTask& tree = *owned;
        // Path pools choose which edges of a route to leave slow, which bundles do poorly, the more so on long routes.
        const bool slow = component.model.closed_part() < component.context->parameters.least_closed;
        const bool long_routes = few && slow && tree.slow_to_build() && tree.has_large_corridors();
        const bool pools =
            (long_routes || ((few || slow) && component.objective.limited())) && PathPoolTask::fits(component);
        Tasks tasks;
        add_task<ProjectSearchTask>(tasks, component, tradeoff_, tree, /*goes_first=*/!(pools && long_routes));
        if (pools) add_task<PathPoolTask>(tasks, component, tree, /*goes_first=*/long_routes);
        if (long_routes) add_task<FirstBoundTask>(tasks, component);
        tasks.push_back(std::move(owned));
        add_task<LocalSearchTask>(tasks, component, tree);
        add_task<StrengtheningTask>(tasks, component, tree);
        add_task<NeighbourhoodTask>(tasks, component);
        add_task<RootFixingTask>(tasks, component, tree);
        if (component.objective.limited()) add_task<PricedPartsTask>(tasks, component, tree);
        return tasks;
    }

    [[nodiscard]] std::unique_ptr<Goal> priced(double multiplier) const override {
        return std::make_unique<WeightGoal>(tradeoff_.priced(multiplier));
    }

private:
    Tradeoff tradeoff_;
    double total_;
};

}  // namespace spih::detail
