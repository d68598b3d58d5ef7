// Presolves a component, and hands its best plan and its bound down to the components that come of it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/driver/component.hpp"
#include "spih/detail/heuristics/completion.hpp"
#include "spih/detail/model/self_check.hpp"
#include "spih/detail/presolve/presolve.hpp"
#include "spih/detail/support/random.hpp"

namespace spih::detail {

class Splitter {
public:
    using Lowering = std::function<Plan(const Plan&)>;

    explicit Splitter(const Component& parent)
        : parent_(&parent),
          context_(parent.context),
          seeds_(parent.seed),
          first_origin_(parent.model.costs.size() + 1) {
        for (const ProjectMap::Link& link : parent.map.links) ++first_origin_[link.child];
        std::partial_sum(first_origin_.begin(), first_origin_.end(), first_origin_.begin());
        origins_.resize(parent.map.links.size());
        for (const ProjectMap::Link& link : parent.map.links) origins_[--first_origin_[link.child]] = link.parent;
    }

    /// `model` has the parent's ids, its best plan, and every better one. Those plans all buy `bought`. There is no
    /// split if the run is interrupted.
    Findings presolve(Model model, const std::vector<ProjectId>& bought = {}) && {
        Presolved presolved = Presolver(std::move(model), context_->parameters, context_->goal->invalid_reductions(),
                                        context_->pool, context_->limits)
                                  .run(bought);
        if (context_->limits.interrupted()) return {};
        work_ = presolved.work;
        for (const ProjectId project : presolved.bought) {
            split_.value += parent_->objective.values[project];
            split_.budget_use += parent_->objective.budget_uses[project];
            for (const ProjectId origin : origins_of(project)) split_.bought.push_back(origin);
        }
        for (Reduced& part : presolved.parts) {
            if (part.model.costs.empty()) continue;  // What was bought meets its pairs.
            const bool shrunk =
                static_cast<double>(part.model.edges.size() + part.model.pairs.size()) < presolved.repeat_below;
            add(std::move(part), {}).stage = shrunk ? Component::Stage::to_presolve : Component::Stage::presolved;
        }
        return finish();
    }

    /// Replaces the parent by another model of the same problem, with its own way to carry a plan over.
    Findings reformulate(Reduced reduced, const Lowering& lower) && {
        work_ = work_per_node * reduced.model.edges.size();
        add(std::move(reduced), lower);
        return finish();
    }

private:
    [[nodiscard]] std::span<const ProjectId> origins_of(ProjectId project) const {
        return {origins_.data() + first_origin_[project], origins_.data() + first_origin_[project + 1]};
    }

    Component& add(Reduced part, const Lowering& lower) {
        const ProjectMap step = std::exchange(part.map, {});
        for (const ProjectMap::Link& link : step.links) {
            for (const ProjectId origin : origins_of(link.parent)) part.map.links.push_back({origin, link.child});
        }
        Component& child = *split_.children.emplace_back(
            std::make_unique<Component>(*context_, std::move(part), parent_->spent + split_.budget_use));
        const bool checked = !parent_->known.plan.empty();
        if (checked) child.model.index();
        const auto lowered = [&](const Scored& plan) {
            Plan carried = lower ? lower(plan.plan) : step.lower(plan.plan, child.model.costs.size());
            if (checked) check_kept(child.model, carried);
            return child.admit(std::move(carried), work_);
        };
        child.best = lowered(parent_->best);
        // Fixing may cut off an optimal plan if the best plan is as good.
        if (checked) child.known = lowered(parent_->known.value <= parent_->cutoff() ? parent_->known : parent_->best);
        child.restarted = parent_->restarted || parent_->stage == Component::Stage::searching;
        child.seed = seeds_.next();
        child.hints.guide.multiplier = parent_->hints.guide.multiplier;
        if (!child.restarted) child.hints.root = parent_->hints.root;
        return child;
    }

    void check_kept(const Model& model, const Plan& plan) const {
        const Evaluation evaluation = evaluate(model, plan, context_->pool);
        for (PairId id = 0; id < model.pairs.size(); ++id) {
            const Model::Pair& pair = model.pairs[id];
            const bool excused = pair.rate > 0 || (pair.skip != none && plan[pair.skip] != 0);
            if (evaluation.missed[id] != 0 && !excused) fail_self_check("presolve has cut off a plan");
        }
    }

    /// The parent's bound, less the others' best plans, holds for each child.
    Findings finish() {
        double value = split_.value;
        for (const auto& child : split_.children) value += child->best.value;
        const double gap = value * (1 + margin::sum) - parent_->bound;
        for (const auto& child : split_.children)
            child->bound = child->objective.round_up((std::max)(child->best.value - gap, 0.0));
        return {.work = work_, .split = std::move(split_)};
    }

    const Component* parent_;
    const Context* context_;
    Random seeds_;
    std::vector<std::uint32_t> first_origin_;  ///< By project of the parent.
    std::vector<ProjectId> origins_;           ///< Projects of the whole problem.
    Split split_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
