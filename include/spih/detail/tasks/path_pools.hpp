// The task that plans for a component which is too large to give every pair its corridor soon. Each pair gets a pool of
// a few paths instead, and a branch and bound of its own works on those. Its plans meet every pair, but its bound
// means nothing.
// Under a limit it serves components of any size: local search seldom buys a trunk road that only many pairs together
// can pay for, and each new set of pools starts from other trunks.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "spih/detail/heuristics/local_search.hpp"
#include "spih/detail/heuristics/path_pools.hpp"
#include "spih/detail/tasks/branch_and_bound.hpp"

namespace spih::detail {

class PathPoolTask final : public Task {
public:
    static constexpr Mechanism kind = Mechanism::path_pools;

    [[nodiscard]] static bool fits(const Component& component) {
        return PathPools::arcs_for(component.survey) <= component.allowance.arcs;
    }

    /// If it `goes_first`, it is the component's source of good plans until every corridor is built.
    PathPoolTask(Component& component, BranchAndBoundTask& bounding, bool goes_first)
        : Task(kind),
          component_(&component),
          bounding_(&bounding),
          random_(component.seed),
          pools_(component.model, component.survey, component.context->pool),
          leads_(goes_first),
          first_(goes_first) {
        bounding.set_aside(PathPools::arcs_for(component.survey));
    }

    [[nodiscard]] bool goes_first() const override { return first_; }

    double update() override {
        const bool wanted = leads_ && !bounding_->is_exact();
        const bool gaining = renewals_ < least_renewals || best_.value < opening_gain * value_at_renewal_;
        first_ = first_ && wanted && (busy() || (gaining && work_ < opening_work));
        // Until the whole has a fractional plan, the pools know the multiplier best.
        Guide& given = component_->hints.guide;
        if (given.use.empty() && tree_ && leads_) given.multiplier = guide_.multiplier;
        if (!busy()) guide_ = {given.use, given.use.empty() && tree_ ? guide_.multiplier : given.multiplier};
        if (wanted) return weight_;
        return (component_->objective.limited() ? within_budget * component_->trading_gap_factor() : beside_corridors) *
               weight_;
    }

    Findings step(std::uint64_t quota) override {
        Findings found;
        if (!busy()) found.work = renew();
        if (!search_) return found;
        const std::uint64_t work = advance(quota);
        life_ -= static_cast<double>(work);
        found.work += work;
        work_ += found.work;
        if (component_->improves(best_)) found.plan = best_;
        gained_ = gained_ || best_.value < gain * component_->best.value;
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
    static constexpr double least_weight = 0.15;
    static constexpr double beside_corridors = 0.1;  ///< On its weight, once every pair has its corridor.
    static constexpr double within_budget = 0.4;     ///< In place of that, since only new pools try other trunk roads.
    static constexpr double worst_start = 1.15;      ///< A rounded plan this much above the best could not catch up.
    static constexpr double work_per_arc = 250;      ///< A set's life: enough for the search to settle.
    static constexpr double life_growth = 1.15;      ///< Later sets start nearer their best, and need longer to gain.

    /// Whether the present pools have not yet had their turn.
    [[nodiscard]] bool busy() const { return search_ && !(tree_ && tree_->finished()) && life_ > 0; }

    /// Returns the work done.
    std::uint64_t advance(std::uint64_t quota) {
        Workspaces& workspaces = component_->context->workspaces;
        const unsigned threads = workspaces.pool().size();
        if (!tree_) return search_->run(best_, quota, threads, workspaces);
        std::array<std::uint64_t, 2> work{};
        workspaces.pool().for_each(2, quota, [&](std::size_t which) {
            work[which] =
                which == 0 ? tree_->advance(quota / 2, component_->allowance.bytes)
                           : search_->run(best_, (std::max)(quota / 2, last_epoch_ / 2), (threads + 1) / 2, workspaces);
        });
        last_epoch_ = work[0];
        tree_->offer(best_);
        best_ = tree_->best();
        tree_->advise(guide_);
        return work[0] + work[1];
    }

    /// Returns the work done.
    std::uint64_t renew() {
        const Component& component = *component_;
        const Context& context = *component.context;
        const bool improved = component.best.value < gain * std::exchange(value_at_renewal_, component.best.value);
        const bool gained = std::exchange(gained_, false) || (improved && (leads_ || renewals_ == 0));
        weight_ = gained ? full_weight : (std::max)(weight_ / 2, least_weight);
        tree_.reset();
        search_.reset();
        ++renewals_;
        std::uint64_t work = pools_.renew(component.best.plan, guide_.use, corridors_, random_, context.limits);
        if (context.limits.interrupted()) return work;
        best_ = component.admit(pools_.plan(), work);
        if (best_.budget_use > component.objective.budget || best_.value > worst_start * component.best.value)
            best_ = component.best;
        if (component.uses(Mechanism::pool_bound)) {
            context.parameters.note(Mechanism::pool_bound);
            guide_.use.clear();
            tree_.emplace(component.model, corridors_, component.objective, best_, TreeSetup{guide_.multiplier},
                          context.workspaces);
        }
        search_.emplace(corridors_, component.objective, guide_, random_.next(), context.parameters);
        double arcs = 0;
        for (const Corridor& corridor : corridors_) arcs += static_cast<double>(corridor.arcs.size());
        life_ = patience_ * (std::max)(work_per_arc * arcs, static_cast<double>(work) / 2);
        patience_ *= life_growth;
        return work;
    }

    Component* component_;
    const BranchAndBoundTask* bounding_;
    Random random_;
    PathPools pools_;
    std::vector<Corridor> corridors_;
    bool leads_;
    bool first_;
    Guide guide_;
    Scored best_;
    std::optional<BranchAndBound> tree_;
    std::optional<ParallelSearch> search_;
    std::uint64_t last_epoch_ = 0;
    double life_ = 0;  ///< The work left for the present pools.
    double patience_ = 1;
    double value_at_renewal_ = inf;
    double weight_ = 1;
    bool gained_ = false;  ///< The present pools have given a better plan.
    unsigned renewals_ = 0;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
