// The task that runs dual ascent again and again, each time without what the last has ruled out. Once enough is ruled
// out, the component starts again from presolve.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "spih/detail/driver/split.hpp"
#include "spih/detail/tree/dijkstra_steiner.hpp"
#include "spih/detail/tree/reduced_cost_fixing.hpp"

namespace spih::detail {

class DualAscentTask final : public Task {
public:
    static constexpr Mechanism kind = Mechanism::dual_ascent;

    explicit DualAscentTask(Component& component)
        : Task(kind),
          component_(&component),
          arcs_(component.model, /*may_direct=*/!DijkstraSteiner::applies(component.model)),
          random_(component.seed) {}

    /// Its weight falls with each ascent that neither raises the bound nor leads to a better plan.
    double update() override {
        Hints& hints = component_->hints;
        if (!charges_.empty()) hints.charges = std::exchange(charges_, {});
        if (!reduced_costs_.empty()) {
            hints.reduced_costs = std::exchange(reduced_costs_, {});
            ++hints.ascents;
        }
        if (component_->best.value != checked_value_ && ascents_ > 0 && !ascent_) check_removable();
        if (restarts_) return inf;
        if (goes_first()) return opening_weight;
        const bool leads = bound_ >= component_->bound;
        const auto idle = static_cast<double>(1 + ascents_ - ascents_at_gain_);
        return (leads ? 1 : weight_behind) / (idle * idle);
    }

    /// It is likely to shrink the component soon.
    [[nodiscard]] bool goes_first() const override { return ascents_ < opening_ascents; }

    Findings step(std::uint64_t quota) override {
        const Component& component = *component_;
        if (restarts_)
            return Splitter(component).presolve(arcs_.without_forbidden(component.cutoff(), component.best.plan));
        Findings found;
        if (!ascent_) {
            ascent_.emplace(component.model, component.survey, arcs_.forbidden(component.cutoff()), random_.next());
            ceiling_ = component.best.value;
            found.work = component.model.edges.size();
        }
        while (found.work < quota && !ascent_->finished() && !component.context->limits.interrupted()) {
            found.work += ascent_->step();
        }
        found.bound = component.objective.round_up((std::min)(ascent_->bound(), ceiling_));
        if (found.bound > bound_) ascents_at_gain_ = ascents_ + 1;
        bound_ = (std::max)(bound_, found.bound);
        if (ascent_->finished()) found.work += learn();
        return found;
    }

private:
    static constexpr std::uint64_t opening_ascents = 2;  ///< Corridors wait for these, and for the plan between them.
    static constexpr double opening_weight = 4;
    static constexpr double weight_behind = 0.2;  ///< Once another task has the better bound.
    /// The fraction of the upgrades that must go, for a new start to be worth what the other tasks then lose.
    static constexpr double worth_a_restart = 0.2;

    std::uint64_t learn() {
        const std::uint64_t work = arcs_.learn(*ascent_, ceiling_);
        const std::vector<double>& costs = component_->model.costs;
        for (ProjectId project = 0; project < costs.size(); ++project) {
            const std::vector<double>& reduced = ascent_->reduced_costs();
            const double least = (std::min)({reduced[2 * project], reduced[2 * project + 1], costs[project]});
            reduced_costs_.push_back(least > 0 ? static_cast<float>(least / costs[project]) : 0);
        }
        if (ascents_at_gain_ > ascents_) charges_ = ascent_->take_charges();
        ascent_.reset();
        ++ascents_;
        checked_value_ = inf;
        return work;
    }

    void check_removable() {
        checked_value_ = component_->best.value;
        restarts_ = arcs_.removable(component_->cutoff(), component_->best.plan) >= worth_a_restart;
    }

    Component* component_;
    ArcBounds arcs_;
    Random random_;
    std::optional<DualAscent> ascent_;
    std::vector<float> reduced_costs_;  ///< Not yet passed on.
    Charges charges_;
    double ceiling_ = inf;  ///< The best plan's value when the ascent began.
    double bound_ = 0;
    double checked_value_ = inf;
    bool restarts_ = false;
    std::uint64_t ascents_ = 0;
    std::uint64_t ascents_at_gain_ = 0;
};

}  // namespace spih::detail
