// The task that builds a component's corridors, and runs branch and bound on them.
// If they do not all fit, it starts with the pairs that matter most. A bound for some pairs holds for all. A plan for
// them is completed along the others' best routes, and the pairs that needed that get their corridors next.
// Where branching gets nowhere, the corridors are refined by arrival time, and the tree starts again.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor_set.hpp"
#include "spih/detail/driver/component.hpp"
#include "spih/detail/heuristics/completion.hpp"
#include "spih/detail/heuristics/pair_selection.hpp"
#include "spih/detail/relaxation/arrival_times.hpp"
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
        if (!slow_to_build() || (component.allowance.strict && room() < corridors_.mean_size())) return;
        const std::vector<PairId> pairs = corridors_.missing();
        std::vector<PairId> sample;
        const std::size_t count = (std::min)({sample_size, parameters_->first_pairs, pairs.size()});
        for (std::size_t i = 0; i < count; ++i) sample.push_back(pairs[(2 * i + 1) * pairs.size() / (2 * count)]);
        work += corridors_.add(sample, (std::min)(parameters_->quick_arcs, room()));
    }

    [[nodiscard]] bool slow_to_build() const {
        const bool large = corridors_.mean_size() > static_cast<double>(parameters_->large_corridor);
        return corridors_.full_size() > parameters_->quick_arcs ||
               (large && corridors_.full_size() > parameters_->quick_large_arcs);
    }

    double update() override {
        Hints& hints = component_->hints;
        if (hints.blocks_at_work) may_refine_ = false;
        hints.wanted_arcs = corridors_.full_size();
        hints.wants_path_pools = slow_to_build() && !corridors_.complete();
        hints.out_of_memory = wants_corridors() && room() < corridors_.mean_size() && component_->allowance.strict;
        hints.queue_bytes = tree_ ? tree_->open_bytes() : 0;
        hints.tree = tree_ && corridors_.complete() && tree_->root() != nullptr ? &*tree_ : nullptr;
        hints.use = tree_ ? &tree_->guide().use : nullptr;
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
        } else if (wants_times()) {
            refine_times(found);
        } else {
            advance(quota, found);
        }
        work_ += found.work;
        return found;
    }

private:
    static constexpr std::size_t sample_size = 8;
    /// A dual ascent starts the shares if its bound is this near the best plan. A poorer one would mislead them.
    static constexpr double useful_ascent = 0.85;
    static constexpr double weight_behind_ascent = 0.05;
    /// A new tree starts its bound afresh, so the old one first has this much work for each arc.
    static constexpr double work_per_arc = 300;
    static constexpr std::uint64_t completion_interval = 10;  ///< Completing plans takes one part in so many.

    /// The path pools' memory counts only against a user's limit, as the default leaves room for them.
    [[nodiscard]] double allowed() const {
        const Allowance& allowance = component_->allowance;
        return allowance.arcs - (allowance.strict ? component_->hints.pool_arcs : 0);
    }

    [[nodiscard]] double room() const { return allowed() - corridors_.arc_count(); }

    [[nodiscard]] bool wants_corridors() const {
        if (!tree_ || tree_->finished()) return !tree_ || !corridors_.complete();
        return !critical_.empty() && room() > corridors_.arc_count() / 4 && work_ >= next_restart_;
    }

    void restart(Findings& found) {
        const Component& component = *component_;
        const bool first = !tree_;
        tree_.reset();
        std::vector<PairId> wanted = corridors_.missing();
        double most_arcs = allowed();
        if (corridors_.full_size() > most_arcs) {
            if (first) complete_plan(Plan(component.model.costs.size()), found);
            std::erase_if(critical_, [&](PairId pair) { return corridors_.has(pair); });
            if (!critical_.empty()) wanted = std::move(critical_);
            wanted.resize((std::min)(wanted.size(), parameters_->first_pairs + corridors_.corridors().size() / 2));
            const double doubled = 2 * corridors_.arc_count() + component.allowance.arcs / 3;
            most_arcs = room() > 0 || component.allowance.strict ? (std::min)(most_arcs, doubled) : doubled;
        }
        found.work += corridors_.add(wanted, most_arcs);
        if (context_->limits.interrupted()) return;
        const bool close = component.bound >= useful_ascent * component.best.value;
        start_tree(close && !component.hints.charges.empty() ? &component.hints.charges : nullptr);
        critical_.clear();
        completed_value_ = component.best.value;
        next_restart_ = work_ + found.work + static_cast<std::uint64_t>(work_per_arc * corridors_.arc_count());
    }

    void start_tree(const Charges* charges) {
        const Component& component = *component_;
        const Scored* known = component.known.plan.empty() ? nullptr : &component.known;
        tree_.emplace(component.model, corridors_.corridors(), component.objective, component.best,
                      TreeSetup{component.hints.multiplier, seeds_.next(), parameters_->large_corridor, known, charges},
                      context_->workspaces);
    }

    /// The bound takes long to recover from a refinement, the more so on long paths. So the first waits until branching
    /// has had its chance. The blocks point into the tree, so there is none once they have begun.
    [[nodiscard]] bool wants_times() const {
        const Root* root = tree_->root();
        if (!may_refine_ || !corridors_.complete() || root == nullptr || component_->hints.blocks_at_work) return false;
        const ArrivalParameters& arrivals = context_->parameters.arrivals;
        const double wait =
            arrivals.patience * static_cast<double>(tree_->work_to_root()) * root->slowness * root->slowness;
        const bool waited = static_cast<double>(tree_->work_since_root()) >= wait + arrivals.least_wait;
        return refined_ ||
               (waited && tree_->bound() - root->bound < arrivals.progress * (component_->best.value - root->bound));
    }

    /// Cuts each lane up to twice, since one recovery then serves both cuts.
    void refine_times(Findings& found) {
        const Component& component = *component_;
        const Root root = *tree_->root();
        std::vector<double> costs = component.objective.values;
        for (ProjectId project = 0; project < costs.size(); ++project) {
            costs[project] += root.state.multiplier * component.objective.budget_uses[project];
        }
        ArrivalTimes times(component.model, corridors_.corridors(), tree_->layout(), root.state, root.use, costs);
        found.work = static_cast<std::uint64_t>(corridors_.arc_count());
        const double gap = component.best.value - root.bound;
        may_refine_ = times.violation() > context_->parameters.arrivals.least_violation * gap &&
                      room() > corridors_.arc_count() / 2;
        if (!may_refine_) return;
        refined_ = true;
        auto [corridors, state] = times.refine();
        tree_.reset();
        const ShareLayout layout(component.model, corridors, costs.size());
        std::tie(corridors, state) = ArrivalTimes(component.model, corridors, layout, state, root.use, costs).refine();
        corridors_.replace(std::move(corridors));
        start_tree(nullptr);
        tree_->restart(std::move(state), root.bound);
        found.work *= work_per_node;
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
    Random seeds_{component_->seed};
    /// Arrival times tell apart the pairs of a group, so they need groups of several.
    bool may_refine_ = component_->model.pairs.size() >= 2 * component_->model.groups.size();
    bool refined_ = false;
    std::uint64_t work_ = 0;
    std::uint64_t next_completion_ = 0;
    std::uint64_t next_restart_ = 0;
};

}  // namespace spih::detail
