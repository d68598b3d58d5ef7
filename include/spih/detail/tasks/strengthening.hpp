// The task that strengthens the relaxation where branching gets nowhere, and starts the tree again from its root.
// Every kind adds lanes to the shares' layout. The first that the fractional plan calls for is the only one, and goes
// on for as long as it is called for.
#pragma once

#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "spih/detail/relaxation/arrival_times.hpp"
#include "spih/detail/tasks/branch_and_bound.hpp"

namespace spih::detail {

/// No distance counts in the component's objective.
class StrengtheningTask final : public Task {
public:
    static constexpr Mechanism kind = Mechanism::strengthening;

    StrengtheningTask(const Component& component, BranchAndBoundTask& bounding)
        : Task(kind),
          component_(&component),
          bounding_(&bounding),
          parameters_(&component.context->parameters.strengthening) {}

    double update() override {
        const BranchAndBound* const tree = bounding_->branched_tree();
        return !finished_ && tree != nullptr && (chosen_ || has_had_its_chance(*tree)) ? inf : 0;
    }

    Findings step(std::uint64_t /*quota*/) override {
        const double gap = component_->best.value - bounding_->tree()->root()->bound;
        const auto tries = [&](Mechanism way, bool (StrengtheningTask::*add)(double)) {
            const bool may = component_->uses(way) && chosen_.value_or(way) == way;
            if (!may || !(this->*add)(parameters_->least_violation * gap)) return false;
            component_->context->parameters.note(way);
            chosen_ = way;
            return true;
        };
        finished_ = !tries(Mechanism::arrival_times, &StrengtheningTask::add_arrival_times) &&
                    !tries(Mechanism::cuts, &StrengtheningTask::add_cuts);
        return {.work =
                    static_cast<std::uint64_t>(bounding_->footprint().wanted_arcs) * (finished_ ? 1 : work_per_node)};
    }

private:
    /// On longer paths, a second division at once makes each round twice as slow, for little more.
    static constexpr double most_slowness_for_twice = 1.7;

    /// Against the arcs of the corridors. Dividing lanes holds two more copies for a moment, and with cuts, most
    /// pairs keep a second corridor.
    static constexpr double room_for_times = 2;
    static constexpr double room_for_cuts = 1;
    static constexpr double least_gain = 0.02;  ///< Of the gap.

    /// The bound takes long to recover from a new start, the more so on long paths.
    [[nodiscard]] bool has_had_its_chance(const BranchAndBound& tree) const {
        const Root& root = *tree.root();
        const double wait = parameters_->patience * static_cast<double>(tree.work_to_root()) * root.slowness;
        return static_cast<double>(tree.work_since_root()) >= wait + parameters_->least_wait &&
               tree.bound() - root.bound < parameters_->progress * (component_->best.value - root.bound);
    }

    /// Divides lanes in two, or in four, since one recovery then serves both. Arrival times tell apart the pairs of a
    /// group by their deadlines, so they need groups of several.
    bool add_arrival_times(double least_violation) {
        const Model& model = component_->model;
        if (!model.shares_roots() || !bounding_->has_room_for(room_for_times)) return false;
        const BranchAndBound& tree = *bounding_->tree();
        const Root& root = *tree.root();
        const std::vector<double> costs = component_->objective.prices(root.state.multiplier);
        ArrivalTimes times(model, tree.corridors(), tree.layout(), root.state, root.use, costs);
        if (times.violation() <= least_violation) return false;
        auto [corridors, state] = times.refine();
        if (root.slowness < most_slowness_for_twice) {
            const ShareLayout layout(model, corridors, costs.size());
            std::tie(corridors, state) = ArrivalTimes(model, corridors, layout, state, root.use, costs).refine();
        }
        bounding_->replace(std::move(corridors), std::move(state), root.bound);
        return true;
    }

    /// A cut may be dropped and added again for ever, so they end with the first new root that gains little.
    bool add_cuts(double least_violation) {
        BranchAndBound& tree = *bounding_->tree();
        const double gain = tree.root()->bound - std::exchange(last_root_bound_, tree.root()->bound);
        if (component_->objective.limited() || gain <= least_gain * (component_->best.value - last_root_bound_) ||
            !bounding_->has_room_for(room_for_cuts) || !tree.add_cuts(least_violation))
            return false;
        if (!chosen_) bounding_->set_aside(room_for_cuts * bounding_->footprint().wanted_arcs);
        return true;
    }

    const Component* component_;
    BranchAndBoundTask* bounding_;
    const StrengtheningParameters* parameters_;
    std::optional<Mechanism> chosen_;
    double last_root_bound_ = -inf;
    bool finished_ = false;
};

}  // namespace spih::detail
