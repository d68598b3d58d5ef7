// The task that buys what the root of branch and bound shows every better plan to need, and starts the component again
// from presolve. What is left often falls apart, and small trees of their own then close gaps that one tree could not.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "spih/detail/driver/split.hpp"
#include "spih/detail/tasks/branch_and_bound.hpp"
#include "spih/detail/tree/root_probing.hpp"

namespace spih::detail {

class RootFixingTask final : public Task {
public:
    static constexpr Mechanism kind = Mechanism::root_fixing;

    RootFixingTask(const Component& component, const BranchAndBoundTask& bounding)
        : Task(kind), component_(&component), bounding_(&bounding) {}

    double update() override {
        const Component& component = *component_;
        tree_ = bounding_->branched_tree();
        if (due_) return inf;
        if (tree_ == nullptr) {
            bounds_.clear();  // The next tree's root may prove more.
            checked_value_ = inf;
        }
        if (tree_ == nullptr || component.best.value == checked_value_) return 0;
        const double patience = component.context->parameters.fixing_patience;
        const double wait = patience * (static_cast<double>(tree_->work_to_root()) + restart_work);
        if (static_cast<double>(tree_->work_since_root()) < wait) return 0;
        checked_value_ = component.best.value;
        const std::vector<double> prices = component.objective.prices(tree_->root()->state.multiplier);
        double bought = 0;
        double paid = 0;
        for (ProjectId project = 0; project < prices.size(); ++project) {
            bought += is_bought(project) ? 1 : 0;
            paid += is_bought(project) ? prices[project] : 0;
        }
        if (bought == 0) return 0;
        due_ = bounds_.empty() ? root_gap() < widest_gap * paid / bought
                               : static_cast<double>(needed().size()) >= worth_a_restart * bought;
        return due_ ? inf : 0;
    }

    Findings step(std::uint64_t /*quota*/) override {
        const Component& component = *component_;
        due_ = false;
        if (!bounds_.empty()) return Splitter(component).presolve(component.model.without_graph(), needed());
        RootProbing probing(tree_->corridors(), tree_->layout(), *tree_->root(), component.objective, root_gap(),
                            component.context->workspaces);
        bounds_ = probing.bounds_without();
        checked_value_ = inf;
        return {.work = probing.work()};
    }

private:
    static constexpr double restart_work =
        1e7;  ///< Counts beside the root's, since the trees of quick roots are small.
    /// Probing takes as long as many rounds of the bound, and fixes little if the gap is above this many mean costs.
    static constexpr double widest_gap = 4;
    /// The fraction of the best plan that must be fixed, for a new start to be worth the loss of the tree.
    static constexpr double worth_a_restart = 0.15;

    /// A skip variable has no cost, and is never fixed.
    [[nodiscard]] bool is_bought(ProjectId project) const {
        return component_->best.plan[project] != 0 && component_->model.costs[project] > 0;
    }

    [[nodiscard]] double root_gap() const { return component_->best.value - tree_->root()->bound; }

    [[nodiscard]] std::vector<ProjectId> needed() const {
        std::vector<ProjectId> projects;
        for (ProjectId project = 0; project < bounds_.size(); ++project) {
            if (bounds_[project] > component_->cutoff() && is_bought(project)) projects.push_back(project);
        }
        return projects;
    }

    const Component* component_;
    const BranchAndBoundTask* bounding_;
    const BranchAndBound* tree_ = nullptr;
    std::vector<double> bounds_;  ///< By project: on the plans without it.
    bool due_ = false;            ///< It waits for its turn, and the other tasks with it.
    double checked_value_ = inf;
};

}  // namespace spih::detail
