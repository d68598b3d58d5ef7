// A component's first task. It presolves the component, or, once that no longer pays, surveys it and asks the goal for
// the tasks that will solve it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "spih/detail/driver/split.hpp"
#include "spih/detail/presolve/layers.hpp"

namespace spih::detail {

/// It is the component's only task, so its one step may change the component.
class OpeningTask final : public Task {
public:
    explicit OpeningTask(Component& component)
        : Task(Mechanism::opening), component_(&component), context_(component.context) {}

    double update() override { return done_ ? 0 : 1; }

    Findings step(std::uint64_t /*quota*/) override {
        done_ = true;
        Component& component = *component_;
        if (component.stage == Component::Stage::to_presolve)
            return Splitter(component).presolve(component.model.without_graph());
        component.model.index();
        if (wants_layers()) {
            Layers layers(component.model);
            std::optional<Reduced> layered = layers.build();
            const auto lower = [&](const Plan& plan) { return layers.lower(plan); };
            if (layered) context_->parameters.note(Mechanism::layers);
            if (layered) return Splitter(component).reformulate(std::move(*layered), lower);
        }
        component.survey =
            Survey(component.model, context_->pool, context_->limits, context_->parameters.most_distances);
        if (context_->limits.interrupted()) return {};
        Findings found{.work = component.survey.work};
        if (note_violated()) {
            found.tasks = context_->goal->tasks_for(component, found.work);
        } else {
            found.plan = component.objective.score({});
        }
        return found;
    }

private:
    [[nodiscard]] bool wants_layers() const {
        return component_->uses(Mechanism::layers) && !context_->goal->invalid_reductions().has(Mechanism::layers) &&
               Layers::applies(component_->model);
    }

    /// Returns whether any pair needs anything.
    bool note_violated() {
        bool any = false;
        for (PairId id = 0; id < component_->model.pairs.size(); ++id) {
            PairStatus<double>& status = component_->survey.pairs[id];
            double& limit = component_->model.pairs[id].limit;
            limit = (std::max)(limit, status.best);  // Presolve has added its lengths up in another order.
            status.infeasible = false;
            any = any || status.violated;
        }
        return any;
    }

    Component* component_;
    const Context* context_;
    bool done_ = false;
};

}  // namespace spih::detail
