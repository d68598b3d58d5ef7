// The task that searches by project and by bundle. It needs no corridors, so its first plan is there at once.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "spih/detail/projects/project_search.hpp"
#include "spih/detail/tasks/branch_and_bound.hpp"

namespace spih::detail {

class ProjectSearchTask final : public Task {
public:
    static constexpr Mechanism kind = Mechanism::project_search;

    ProjectSearchTask(Component& component, const Tradeoff& tradeoff, BranchAndBoundTask& bounding, bool goes_first)
        : Task(kind),
          component_(&component),
          bounding_(&bounding),
          tradeoff_(tradeoff),
          builder_(component.model),
          first_(goes_first) {
        tradeoff_.limit = component.objective.budget;
    }

    /// The bound starts better from the multiplier of its first plan.
    [[nodiscard]] bool goes_first() const override {
        return first_ && !advised_ && freshness_.work() < most_head_start;
    }

    double update() override {
        if (!builder_ && !search_) return advised_ = true, 0;
        bounding_->set_aside(std::exchange(new_arcs_, 0));
        if (!advised_ && search_ && search_->has_planned()) {
            advised_ = true;
            if (first_ && search_->first_multiplier() > 0)
                component_->hints.guide.multiplier = search_->first_multiplier();
        }
        const bool leads = component_->best.value == own_value_;
        return component_->trading_gap_factor() *
               (std::max)((first_ ? full_weight : least_weight) * freshness_.weight(),
                          leads ? leading_weight : least_weight);
    }

    Findings step(std::uint64_t quota) override {
        const Component& component = *component_;
        Findings found;
        if (builder_) {
            found.work = build(quota);
        } else {
            Scored best = component.best;
            found.work = search_->run(best, component.hints.guide.use, quota, component.context->limits);
            if (component.improves(best)) found.plan = std::move(best);
        }
        freshness_.spend(found.work);
        if (found.plan) own_value_ = found.plan->value;
        freshness_.gain(component.gain_from(found), component.gap());
        if (!advised_) freshness_.gain();
        return found;
    }

private:
    static constexpr double full_weight = 0.8;
    static constexpr double leading_weight = 0.5;  ///< The least while the best plan is its own.
    static constexpr double least_weight = 0.12;
    static constexpr std::uint64_t most_head_start = 20'000'000;  ///< A fifth of a second.
    static constexpr double arc_size = 0.7;                       ///< In memory, against a corridor's.

    /// Gives up if the network would pass the allowance. Returns the work done.
    std::uint64_t build(std::uint64_t quota) {
        const Component& component = *component_;
        std::uint64_t work = 0;
        while (work < quota && !builder_->finished() && !component.context->limits.interrupted())
            work += builder_->step();
        const double arcs = arc_size * static_cast<double>(builder_->arc_count());
        const Allowance& allowance = component.allowance;
        if (arcs >
            (allowance.strict ? allowance.arcs / 2 : (std::max)(allowance.arcs, CorridorParameters().most_arcs))) {
            builder_.reset();
        } else if (builder_->finished()) {
            search_.emplace(std::move(*builder_).finish(), component.objective, tradeoff_,
                            component.hints.guide.multiplier, component.seed);
            builder_.reset();
            new_arcs_ = arcs;
            work += static_cast<std::uint64_t>(work_per_node * arcs);
        }
        return work;
    }

    Component* component_;
    BranchAndBoundTask* bounding_;
    Tradeoff tradeoff_;
    std::optional<GroupNetworkBuilder> builder_;
    bool first_;  ///< It is the component's main source of plans.
    std::optional<ProjectSearch> search_;
    double new_arcs_ = 0;
    double own_value_ = inf;
    bool advised_ = false;
    Freshness freshness_;
};

}  // namespace spih::detail
