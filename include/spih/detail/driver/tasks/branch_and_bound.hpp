// The task that builds a component's corridors, and runs branch and bound on them.
// If they do not all fit, it starts with the pairs that matter most. A bound for some pairs holds for all. A plan for
// them is completed along the others' best routes, and the pairs that needed that get their corridors next.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor_set.hpp"
#include "spih/detail/driver/component.hpp"
#include "spih/detail/heuristics/completion.hpp"
#include "spih/detail/heuristics/pair_selection.hpp"
#include "spih/detail/tree/branch_and_bound.hpp"

namespace spih::detail {

class BranchAndBoundTask final : public Task {
public:
    /// Builds a few corridors, if that is needed to tell how large they all are. Adds to `work`.
    BranchAndBoundTask(Component& component, std::uint64_t& work)
        : component_(&component),
          context_(component.context),
          parameters_(&context_->parameters.corridors),
          corridors_(component.model, component.survey, context_->pool, context_->limits) {
        if (!slow_to_build()) return;
        const std::vector<PairId> pairs = corridors_.missing();
        std::vector<PairId> sample;
        const std::size_t count = (std::min)({sample_size, parameters_->first_pairs, pairs.size()});
        for (std::size_t i = 0; i < count; ++i) sample.push_back(pairs[(2 * i + 1) * pairs.size() / (2 * count)]);
        work += corridors_.add(sample, parameters_->quick_arcs / 4);
    }

    [[nodiscard]] bool slow_to_build() const { return corridors_.full_size() > parameters_->quick_arcs; }

    double update() override {
        Hints& hints = component_->hints;
        hints.wanted_arcs = corridors_.full_size();
        hints.wants_path_pools = slow_to_build() && !corridors_.complete();
        hints.out_of_memory = wants_corridors() && room() < corridors_.mean_size() && component_->allowance.strict;
        hints.queue_bytes = tree_ ? tree_->open_bytes() : 0;
        hints.tree = tree_ && corridors_.complete() && tree_->root() != nullptr ? &*tree_ : nullptr;
        if (tree_) hints.multiplier = tree_->guide().multiplier;
        if (tree_) tree_->favour_search(hints.blocks_at_work);
        if (hints.out_of_memory || (!tree_ && (hints.pools_first || hints.ascending))) return 0;
        // A few of the corridors can hardly beat a bound that dual ascent has from the whole network.
        return hints.ascents > 0 && corridors_.full_size() > component_->allowance.arcs && !tree_ ? weight_behind_ascent
                                                                                                  : 1;
    }

    Findings step(std::uint64_t quota) override {
        Findings found;
        if (wants_corridors()) {
            restart(found);
        } else {
            advance(quota, found);
        }
        work_ += found.work;
        return found;
    }

private:
    static constexpr std::size_t sample_size = 8;
    static constexpr double weight_behind_ascent = 0.05;
    /// A new tree starts its bound afresh, so the old one first has this much work for each arc.
    static constexpr double work_per_arc = 300;
    static constexpr std::uint64_t completion_interval = 10;  ///< Completing plans takes one part in so many.

    [[nodiscard]] double room() const { return component_->allowance.arcs - corridors_.arc_count(); }

    [[nodiscard]] bool wants_corridors() const {
        if (!tree_ || tree_->finished()) return !tree_ || !corridors_.complete();
        return !critical_.empty() && room() > corridors_.arc_count() / 4 && work_ >= next_restart_;
    }

    void restart(Findings& found) {
        const Component& component = *component_;
        const bool first = !tree_;
        tree_.reset();
        std::vector<PairId> wanted = corridors_.missing();
        double most_arcs = component.allowance.arcs;
        if (corridors_.full_size() > most_arcs) {
            if (first) complete_plan(Plan(component.model.costs.size()), found);
            std::erase_if(critical_, [&](PairId pair) { return corridors_.has(pair); });
            if (!critical_.empty()) wanted = std::move(critical_);
            wanted.resize((std::min)(wanted.size(), parameters_->first_pairs + corridors_.corridors().size() / 2));
            const double doubled = 2 * corridors_.arc_count() + parameters_->quick_arcs;
            most_arcs = room() > 0 || component.allowance.strict ? (std::min)(most_arcs, doubled) : doubled;
        }
        found.work += corridors_.add(wanted, most_arcs);
        if (context_->limits.interrupted()) return;
        const Scored* known = component.known.plan.empty() ? nullptr : &component.known;
        tree_.emplace(component.model, corridors_.corridors(), component.objective, component.best,
                      TreeSetup{component.hints.multiplier, component.seed, parameters_->large_corridor, known},
                      context_->workspaces);
        critical_.clear();
        completed_value_ = component.best.value;
        next_restart_ = work_ + found.work + static_cast<std::uint64_t>(work_per_arc * corridors_.arc_count());
    }

    void advance(std::uint64_t quota, Findings& found) {
        tree_->offer(component_->best);
        found.work = tree_->advance(quota, component_->allowance.bytes);
        found.bound = tree_->bound();
        const Scored& plan = tree_->best();
        if (!component_->improves(plan)) return;
        if (corridors_.complete()) {
            found.plan = plan;
        } else if (plan.value < completed_value_ && (tree_->finished() || work_ >= next_completion_)) {
            completed_value_ = plan.value;
            complete_plan(plan.plan, found);
        }
    }

    /// Offers a plan that may miss pairs, and notes which.
    void complete_plan(const Plan& plan, Findings& found) {
        const Component& component = *component_;
        Completion completion = complete(component.model, component.survey, plan, context_->pool, context_->limits);
        found.plan = fit_to_budget(component.model, component.objective, std::move(completion.plan), context_->pool,
                                   completion.work);
        critical_ = std::move(completion.critical);
        found.work += completion.work;
        next_completion_ = work_ + completion_interval * completion.work;
    }

    Component* component_;
    const Context* context_;
    const CorridorParameters* parameters_;
    CorridorSet corridors_;
    std::optional<BranchAndBound> tree_;
    std::vector<PairId> critical_;  ///< Pairs that the tree's best plan misses, having no corridor for them.
    double completed_value_ = inf;  ///< Of the last plan that was checked for those.
    std::uint64_t work_ = 0;
    std::uint64_t next_completion_ = 0;
    std::uint64_t next_restart_ = 0;
};

}  // namespace spih::detail
