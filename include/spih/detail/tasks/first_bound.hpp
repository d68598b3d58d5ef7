// The task that gives a large component a rough bound at once, long before all its corridors are built and priced. It
// solves the root of a small relaxation. Pairs of one group share their trunk roads, so most of the cost is near their
// leaves, and their corridors are truncated. Of unrelated pairs it takes those that are furthest from being met.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "spih/detail/corridors/corridor_set.hpp"
#include "spih/detail/driver/component.hpp"
#include "spih/detail/tree/branch_and_bound.hpp"

namespace spih::detail {

class FirstBoundTask final : public Task {
public:
    static constexpr Mechanism kind = Mechanism::first_bound;

    explicit FirstBoundTask(const Component& component)
        : Task(kind), component_(&component), parameters_(&component.context->parameters.first_bound) {}

    double update() override {
        const Component& component = *component_;
        if (tree_) tree_->offer(component.best);
        done_ = done_ || work_ > parameters_->most_work || (tree_ && (tree_->root() != nullptr || tree_->finished())) ||
                (component.allowance.strict && component.allowance.arcs < 2 * parameters_->arcs);
        if (!done_) return weight;
        tree_.reset();
        corridors_.reset();
        return 0;
    }

    [[nodiscard]] bool goes_first() const override { return !done_; }

    Findings step(std::uint64_t quota) override {
        Findings found{.work = tree_ ? tree_->advance(quota, component_->allowance.bytes) : build()};
        if (tree_) found.bound = tree_->bound();
        work_ += found.work;
        return found;
    }

private:
    static constexpr double weight = 1.5;  ///< As much as the path pools, which work beside it.
    /// Whole corridors differ so much in size that their number only doubles from this, batch by batch.
    static constexpr std::size_t first_batch = 4;
    static constexpr double arcs_per_node = 1.5;  ///< About what is left of a road network in a corridor.

    /// Returns the work done.
    std::uint64_t build() {
        const Component& component = *component_;
        const Context& context = *component.context;
        const Model& model = component.model;
        corridors_.emplace(model, component.survey, context.pool, context.limits);
        std::vector<PairId> pairs = corridors_->missing();
        const auto need = [&](PairId pair) { return model.pairs[pair].limit / component.survey.pairs[pair].present; };
        std::stable_sort(pairs.begin(), pairs.end(), [&](PairId a, PairId b) { return need(a) < need(b); });
        std::size_t batch = first_batch;
        if (model.shares_roots()) {
            batch = static_cast<std::size_t>(parameters_->arcs / parameters_->least_nodes) + 1;
            pairs.resize((std::min)(pairs.size(), batch));
            corridors_->truncate(std::clamp(parameters_->arcs / arcs_per_node / count_of(pairs),
                                            parameters_->least_nodes, parameters_->most_nodes));
        }
        std::uint64_t work = 0;
        for (std::span<const PairId> left = pairs; !left.empty() && corridors_->arc_count() < parameters_->arcs;) {
            const std::size_t count = (std::min)(left.size(), (std::max)(batch, corridors_->corridors().size()));
            work += corridors_->add(left.first(count), parameters_->arcs);
            left = left.subspan(count);
        }
        if (context.limits.interrupted()) return work;
        tree_.emplace(model, corridors_->corridors(), component.objective, component.best,
                      TreeSetup{component.hints.guide.multiplier}, context.workspaces);
        return work;
    }

    const Component* component_;
    const FirstBoundParameters* parameters_;
    std::optional<CorridorSet> corridors_;
    std::optional<BranchAndBound> tree_;
    std::uint64_t work_ = 0;
    bool done_ = false;
};

}  // namespace spih::detail
