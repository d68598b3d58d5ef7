// The task that gives a component its first good plan, and goes on for as long as it finds better ones.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "spih/detail/driver/component.hpp"
#include "spih/detail/heuristics/tree_search.hpp"

namespace spih::detail {

class TreeSearchTask final : public Task {
public:
    static constexpr Mechanism kind = Mechanism::tree_search;

    /// It chooses which edges to use, as dual ascent does, and is poor at choosing which of them to leave slow.
    [[nodiscard]] static bool applies(const Component& component) {
        return component.model.closed_part() >= component.context->parameters.least_closed &&
               TreeSearch::applies(component.model, component.survey);
    }

    explicit TreeSearchTask(const Component& component)
        : Task(kind), component_(&component), search_(component.model, component.survey, component.seed) {}

    double update() override {
        if (search_.failed()) return 0;
        if (!has_planned_) return first_weight;
        return (std::max)(freshness_.weight(), is_early() ? early_weight : least_weight);
    }

    /// Where the gap is narrow, a better plan may let dual ascent shrink the component. So corridors wait while it
    /// gains, for a part of the work that they would take.
    [[nodiscard]] bool goes_first() const override {
        const Model& model = component_->model;
        const double head_start = work_per_arc * count_of(model.pairs) * count_of(model.edges);
        return !search_.failed() && freshness_.weight() > gaining && is_early() &&
               static_cast<double>(freshness_.work()) < head_start;
    }

    Findings step(std::uint64_t quota) override {
        Findings found;
        if (freshness_.work() == 0 || search_.at_rest()) restart();
        const Limits& limits = component_->context->limits;
        do {
            found.work += search_.step();
        } while (found.work < quota && !search_.at_rest() && !search_.failed() && !limits.interrupted());
        if (search_.has_plan()) {
            has_planned_ = true;
            if (search_.cost() < least_cost_) offer(found);
        }
        freshness_.spend(found.work);
        freshness_.gain(component_->gain_from(found), component_->gap());
        return found;
    }

private:
    static constexpr double first_weight = 4;  ///< The other heuristics start from its first plan.
    static constexpr double least_weight = 0.03;
    static constexpr double early_weight = 0.15;  ///< In place of that, while it `is_early`.
    static constexpr double gaining = 0.25;       ///< As a freshness: its last gain came in the later half of its work.
    static constexpr double work_per_arc = 5;     ///< For each pair and edge: about a third of what corridors take.
    static constexpr std::uint64_t early_work = 10'000'000;  ///< A tenth of a second.
    static constexpr double narrow_gap = 0.08;               ///< With a wider one, dual ascent rules out few upgrades.
    /// Its own plan is given up for the component's if it is dearer by this factor.
    static constexpr double far_behind = 1.003;

    /// Whether a proof may lack only the plan, and soon have it.
    [[nodiscard]] bool is_early() const {
        return freshness_.work() < early_work && component_->gap_factor(narrow_gap) < 1;
    }

    /// Between cycles, it builds a new plan if there is new guidance, and takes over the best if that is far ahead.
    void restart() {
        const Component& component = *component_;
        if (freshness_.work() == 0 ||
            (ascents_ != component.hints.ascents && (ascents_ == 0 || restarts_++ % 2 == 0))) {
            if (ascents_ == 0) has_planned_ = false;
            ascents_ = component.hints.ascents;
            search_.start(component.hints.reduced_costs);
        } else if (search_.cost() > far_behind * component.best.value) {
            search_.adopt(component.best.plan);
        }
    }

    void offer(Findings& found) {
        const Component& component = *component_;
        least_cost_ = search_.cost();
        found.work += component.model.costs.size() / 4;
        found.plan = component.admit(search_.plan(), found.work);
    }

    const Component* component_;
    TreeSearch search_;
    bool has_planned_ = false;
    double least_cost_ = inf;
    std::uint64_t ascents_ = 0;
    std::uint64_t restarts_ = 0;
    Freshness freshness_;
};

}  // namespace spih::detail
