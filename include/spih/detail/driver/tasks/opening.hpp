// A component's first task. It presolves the component, or, once that no longer pays, surveys it and chooses the tasks
// that will solve it. A new heuristic or bound is a task in this folder, and a line in `choose_tasks`.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "spih/detail/driver/split.hpp"
#include "spih/detail/driver/tasks/blocks.hpp"
#include "spih/detail/driver/tasks/branch_and_bound.hpp"
#include "spih/detail/driver/tasks/dijkstra_steiner.hpp"
#include "spih/detail/driver/tasks/dual_ascent.hpp"
#include "spih/detail/driver/tasks/path_pools.hpp"
#include "spih/detail/driver/tasks/root_fixing.hpp"
#include "spih/detail/driver/tasks/tree_search.hpp"
#include "spih/detail/presolve/layers.hpp"

namespace spih::detail {

/// It is the component's only task, so its one step may change the component.
class OpeningTask final : public Task {
public:
    explicit OpeningTask(Component& component) : component_(&component), context_(component.context) {}

    double update() override { return done_ ? 0 : 1; }

    Findings step(std::uint64_t /*quota*/) override {
        done_ = true;
        Component& component = *component_;
        if (component.needs_presolve) return Splitter(component).presolve(component.model.without_graph());
        component.model.index();
        if (context_->parameters.presolve.layers && Layers::applies(component.model)) {
            Layers layers(component.model);
            std::optional<Reduced> layered = layers.build();
            const auto lower = [&](const Plan& plan) { return layers.lower(plan); };
            if (layered) return Splitter(component).reformulate(std::move(*layered), lower);
        }
        component.survey =
            Survey(component.model, context_->pool, context_->limits, context_->parameters.most_distances);
        if (context_->limits.interrupted()) return {};
        Findings found{.work = component.survey.work};
        bool violated = false;
        for (PairId pair = 0; pair < component.model.pairs.size(); ++pair) {
            PairStatus<double>& status = component.survey.pairs[pair];
            double& limit = component.model.pairs[pair].limit;
            limit = (std::max)(limit, status.best);  // Presolve has added its lengths up in another order.
            status.infeasible = false;
            violated = violated || status.violated;
        }
        if (violated) choose_tasks(found);
        if (!violated) found.plan = component.objective.score({});
        return found;
    }

private:
    [[nodiscard]] bool is_mostly_closed() const {
        double upgradable = 0;
        double closed = 0;
        for (const Model::Edge& edge : component_->model.edges) {
            upgradable += edge.upgradable() ? 1 : 0;
            closed += edge.upgradable() && edge.closed() ? 1 : 0;
        }
        return closed >= context_->parameters.least_closed * upgradable;
    }

    void choose_tasks(Findings& found) const {
        Component& component = *component_;
        const Model& model = component.model;
        const auto timed = [](const Model::Edge& edge) { return edge.fast > 0; };
        const bool trees = is_mostly_closed() && TreeSearch::applies(model, component.survey);
        const bool ascends = trees && !model.has_skips();
        auto tree = std::make_unique<BranchAndBoundTask>(component, found.work);
        const bool chooses_pairs = context_->goal.kind == Goal::Kind::most_weight;
        const bool pools = (tree->slow_to_build() || chooses_pairs) &&
                           PathPools::arcs_for(component.survey) <= component.allowance.arcs &&
                           (!trees || std::any_of(model.edges.begin(), model.edges.end(), timed));
        if (pools) component.hints.pool_arcs = PathPools::arcs_for(component.survey);
        component.hints.wants_path_pools = component.hints.pools_first = pools && tree->slow_to_build();
        if (trees) found.tasks.push_back(std::make_unique<TreeSearchTask>(component));
        if (ascends) found.tasks.push_back(std::make_unique<DualAscentTask>(component));
        if (ascends && DijkstraSteiner::applies(model))
            found.tasks.push_back(std::make_unique<DijkstraSteinerTask>(component));
        if (pools) found.tasks.push_back(std::make_unique<PathPoolTask>(component));
        found.tasks.push_back(std::move(tree));
        if (component.objective.limited()) return;
        found.tasks.push_back(std::make_unique<RootFixingTask>(component));
        if (component.model.groups.size() >= context_->parameters.blocks.least_groups) {
            found.tasks.push_back(std::make_unique<BlockTask>(component));
        }
    }

    Component* component_;
    const Context* context_;
    bool done_ = false;
};

}  // namespace spih::detail
