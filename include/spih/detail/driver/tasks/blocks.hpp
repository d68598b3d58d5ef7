// The task that bounds a component by Lagrangian decomposition, once its own tree has proved slow.
#pragma once

#include <cstdint>
#include <optional>

#include "spih/detail/decomposition/lagrangian.hpp"
#include "spih/detail/driver/component.hpp"

namespace spih::detail {

class BlockTask final : public Task {
public:
    explicit BlockTask(Component& component)
        : component_(&component), parameters_(&component.context->parameters.blocks) {}

    double update() override {
        Component& component = *component_;
        const BranchAndBound* tree = component.hints.tree;
        if (!blocks_ && tree != nullptr && is_worth_trying(*tree)) {
            blocks_.emplace(component.model, *tree, component.objective, component.seed, component.context->workspaces,
                            *parameters_);
        }
        component.hints.blocks_at_work = blocks_ && !blocks_->finished();
        return component.hints.blocks_at_work ? weight : 0;
    }

    Findings step(std::uint64_t quota) override {
        const std::uint64_t work =
            blocks_->advance(component_->best, component_->bound, quota, component_->allowance.bytes);
        return {.work = work, .bound = blocks_->bound()};
    }

private:
    static constexpr double weight = 2.5;  ///< The main tree is left mostly to look for plans.

    [[nodiscard]] bool is_worth_trying(const BranchAndBound& tree) const {
        const double arcs = component_->hints.wanted_arcs;
        return static_cast<double>(tree.work_since_root()) >= parameters_->head_start &&
               component_->gap() > parameters_->least_gap * component_->best.value &&
               arcs <= static_cast<double>(parameters_->most_arcs) && 2 * arcs <= component_->allowance.arcs;
    }

    Component* component_;
    const BlockParameters* parameters_;
    std::optional<LagrangianDecomposition> blocks_;
};

}  // namespace spih::detail
