// The task that gives a component its first good plan, and goes on for as long as it finds better ones.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "spih/detail/driver/component.hpp"
#include "spih/detail/heuristics/pair_selection.hpp"
#include "spih/detail/heuristics/tree_search.hpp"

namespace spih::detail {

class TreeSearchTask final : public Task {
public:
    explicit TreeSearchTask(const Component& component)
        : component_(&component), search_(component.model, component.survey, component.seed) {}

    /// Its weight falls with the part of its work that it has spent since it last found a better plan.
    double update() override {
        if (search_.failed()) return 0;
        if (!has_planned_) return first_weight;
        const double fresh = static_cast<double>(work_at_gain_) / static_cast<double>(work_);
        return (std::max)(fresh * fresh, least_weight);
    }

    Findings step(std::uint64_t quota) override {
        Findings found;
        if (work_ == 0 || search_.at_rest()) restart();
        const Limits& limits = component_->context->limits;
        do {
            found.work += search_.step();
        } while (found.work < quota && !search_.at_rest() && !search_.failed() && !limits.interrupted());
        if (search_.has_plan()) {
            has_planned_ = true;
            if (search_.cost() < least_cost_) offer(found);
        }
        work_ += found.work;
        if (found.plan && component_->improves(*found.plan)) work_at_gain_ = work_;
        return found;
    }

private:
    static constexpr double first_weight = 4;  ///< The other heuristics start from its first plan.
    static constexpr double least_weight = 0.03;
    /// Its own plan is given up for the component's if it is dearer by this factor.
    static constexpr double far_behind = 1.003;

    /// Between cycles, it builds a new plan if there is new guidance, and takes over the best if that is far ahead.
    void restart() {
        const Component& component = *component_;
        if (work_ == 0 || (ascents_ != component.hints.ascents && (ascents_ == 0 || restarts_++ % 2 == 0))) {
            if (ascents_ == 0) has_planned_ = false;
            ascents_ = component.hints.ascents;
            search_.start(component.hints.reduced_costs);
        } else if (!component.model.has_skips() && search_.cost() > far_behind * component.best.value) {
            search_.adopt(component.best.plan);
        }
    }

    /// Cutting a plan down to a budget takes a search from every group, so that waits for a real gain.
    void offer(Findings& found) {
        constexpr double real_gain = 0.99;
        const Component& component = *component_;
        least_cost_ = search_.cost() * (component.model.has_skips() ? real_gain : 1);
        found.work += component.model.costs.size() / 4;
        found.plan =
            fit_to_budget(component.model, component.objective, search_.plan(), component.context->pool, found.work);
    }

    const Component* component_;
    TreeSearch search_;
    bool has_planned_ = false;
    double least_cost_ = inf;
    std::uint64_t ascents_ = 0;
    std::uint64_t restarts_ = 0;
    std::uint64_t work_ = 0;
    std::uint64_t work_at_gain_ = 0;
};

}  // namespace spih::detail
