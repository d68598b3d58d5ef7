// The task that plans for a component which is too large to give every pair its corridor soon. Each pair gets a pool of
// a few paths instead, and a branch and bound of its own works on those. Its plans meet every pair, but its bound
// means nothing.
// Within a budget it serves components of any size: local search seldom buys a trunk road that only many pairs together
// can pay for, and each new set of pools starts from other trunks.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "spih/detail/driver/component.hpp"
#include "spih/detail/heuristics/pair_selection.hpp"
#include "spih/detail/heuristics/path_pools.hpp"
#include "spih/detail/tree/branch_and_bound.hpp"

namespace spih::detail {

class PathPoolTask final : public Task {
public:
    explicit PathPoolTask(Component& component)
        : component_(&component),
          random_(component.seed),
          pools_(component.model, component.survey, component.context->pool) {}

    double update() override {
        Hints& hints = component_->hints;
        const bool gaining = renewals_ < least_renewals || tree_->best().value < opening_gain * value_at_renewal_;
        hints.pools_first =
            hints.wants_path_pools && (busy() ? hints.pools_first : gaining && work_ < opening_work && !opened_);
        opened_ = opened_ || !hints.pools_first;
        if (tree_ && !hints.tree) hints.multiplier = tree_->guide().multiplier;
        if (!busy() && hints.use != nullptr) use_ = *hints.use;
        if (hints.wants_path_pools) return weight_;
        return (component_->objective.limited() ? within_budget : beside_corridors) * weight_;
    }

    Findings step(std::uint64_t quota) override {
        Findings found;
        if (!busy()) found.work = renew();
        if (!tree_) return found;
        const std::uint64_t work = tree_->advance(quota, component_->allowance.bytes);
        life_ -= static_cast<double>(work);
        found.work += work;
        work_ += found.work;
        if (component_->improves(tree_->best())) found.plan = tree_->best();
        return found;
    }

private:
    /// New pools come before any corridor: a few, and more while each set gains this much, for up to about a second's
    /// work.
    static constexpr unsigned least_renewals = 3;
    static constexpr double opening_gain = 0.97;
    static constexpr std::uint64_t opening_work = 100'000'000;
    /// After that its weight is `full_weight` while each set gains this much, and halves with each that does not.
    static constexpr double gain = 0.998;
    static constexpr double full_weight = 1.5;
    static constexpr double least_weight = 0.1;
    static constexpr double beside_corridors = 0.1;  ///< On its weight, once every pair has its corridor.
    static constexpr double within_budget = 0.3;     ///< In place of that, since only new pools try other trunk roads.
    static constexpr double worst_start = 1.15;      ///< A rounded plan this much above the best could not catch up.
    static constexpr double work_per_arc = 250;      ///< A set's life: enough for the search to settle.
    static constexpr double life_growth = 1.2;       ///< Later sets start nearer their best, and need longer to gain.

    /// Whether the present pools have not yet had their turn.
    [[nodiscard]] bool busy() const { return tree_ && !tree_->finished() && life_ > 0; }

    /// Returns the work done.
    std::uint64_t renew() {
        const Component& component = *component_;
        const Context& context = *component.context;
        const bool gained = component.best.value < gain * std::exchange(value_at_renewal_, component.best.value);
        weight_ = gained ? full_weight : (std::max)(weight_ / 2, least_weight);
        tree_.reset();
        ++renewals_;
        std::uint64_t work = pools_.renew(component.best.plan, use_, corridors_, random_, context.limits);
        if (context.limits.interrupted()) return work;
        Scored first = fit_to_budget(component.model, component.objective, pools_.plan(), context.pool, work);
        if (first.budget_use > component.objective.budget || first.value > worst_start * component.best.value)
            first = component.best;
        tree_.emplace(
            component.model, corridors_, component.objective, std::move(first),
            TreeSetup{component.hints.multiplier, random_.next(), context.parameters.corridors.large_corridor},
            context.workspaces);
        double arcs = 0;
        for (const Corridor& corridor : corridors_) arcs += static_cast<double>(corridor.arcs.size());
        life_ = patience_ * (std::max)(work_per_arc * arcs, static_cast<double>(work) / 2);
        patience_ *= life_growth;
        return work;
    }

    Component* component_;
    Random random_;
    PathPools pools_;
    std::vector<Corridor> corridors_;
    std::optional<BranchAndBound> tree_;
    double life_ = 0;  ///< The work left for the present pools.
    std::vector<double> use_;
    double patience_ = 1;
    double value_at_renewal_ = inf;
    double weight_ = 1;
    unsigned renewals_ = 0;
    bool opened_ = false;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
