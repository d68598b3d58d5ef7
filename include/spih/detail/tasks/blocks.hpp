// The task that bounds a component by Lagrangian decomposition, once its own tree has proved slow.
#pragma once

#include <cstdint>
#include <optional>

#include "spih/detail/decomposition/lagrangian.hpp"
#include "spih/detail/tasks/branch_and_bound.hpp"

namespace spih::detail {

class BlockTask final : public Task {
public:
    static constexpr Mechanism kind = Mechanism::blocks;

    BlockTask(const Component& component, BranchAndBoundTask& bounding)
        : Task(kind),
          component_(&component),
          bounding_(&bounding),
          parameters_(&component.context->parameters.blocks) {}

    double update() override {
        const Component& component = *component_;
        const BranchAndBound* tree = bounding_->branched_tree();
        if (!blocks_ && tree != nullptr && is_worth_trying(*tree)) {
            blocks_.emplace(component.model, *tree, component.objective, component.seed, component.context->workspaces,
                            component.context->parameters);
        }
        bounding_->hold(blocks_ && !blocks_->finished());
        return bounding_->is_held() ? weight : 0;
    }

    Findings step(std::uint64_t quota) override {
        const std::uint64_t work =
            blocks_->advance(component_->best, component_->bound, quota, component_->allowance.bytes);
        return {.work = work, .bound = blocks_->bound()};
    }

private:
    static constexpr double weight = 3.5;  ///< The main tree is left mostly to look for plans.

    [[nodiscard]] bool is_worth_trying(const BranchAndBound& tree) const {
        const double arcs = bounding_->footprint().wanted_arcs;
        return static_cast<double>(tree.work_since_root()) >= parameters_->head_start &&
               component_->gap() > parameters_->least_gap * component_->best.value &&
               arcs <= static_cast<double>(parameters_->most_arcs) && 2 * arcs <= component_->allowance.arcs;
    }

    const Component* component_;
    BranchAndBoundTask* bounding_;
    const BlockParameters* parameters_;
    std::optional<LagrangianDecomposition> blocks_;
};

}  // namespace spih::detail
