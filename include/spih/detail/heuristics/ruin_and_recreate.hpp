// One plan, and the move that changes it: sell a few upgrades, repair the pairs that this breaks, one by one at noisy
// prices, and drop what has become redundant (Schrimpf and others, 2000).
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/heuristics/pair_repair.hpp"
#include "spih/detail/heuristics/prices.hpp"
#include "spih/detail/heuristics/pruner.hpp"
#include "spih/detail/heuristics/ruin.hpp"
#include "spih/detail/pricing/workspaces.hpp"

namespace spih::detail {

/// What a step of the search borrows.
struct SearchTools {
    Prices& prices;
    PairRepair& pair_repair;
    PairSolver& solver;
    Random& random;
    const Workspaces& workspaces;
};

struct RecreateParameters {
    double aversion = 2;  ///< What was just sold is made dearer by up to this factor, or it would only be bought back.
    double skip_aversion = 30;  ///< A skip must look much dearer before one pair pays for a road that many could use.
    /// On the multiplier. The two differ so that the search stays near the budget, from either side.
    double over_budget = 2;
    double under_budget = 0.7;
    double least_doubt = 0.05;            ///< So that what the fractional plan buys in full is still ordered by cost.
    std::uint32_t most_dependants = 4;    ///< An upgrade that more pairs lean on can hardly ever be dropped.
    double unused_ease = 1e6;             ///< Puts first the upgrades that no pair leans on.
    std::size_t failures = 8;             ///< The drops that may fail after a move. Each costs a search.
    std::size_t failures_in_budget = 30;  ///< More, since a new road may end many skips.
};

class RuinAndRecreate {
public:
    RuinAndRecreate(std::span<const Corridor> corridors, const CorridorIndex& index, const Objective& objective)
        : corridors_(corridors),
          objective_(&objective),
          state_(corridors, objective),
          ruin_(corridors),
          pruner_(corridors, index) {}

    [[nodiscard]] PlanState& state() { return state_; }

    /// Repairs every broken pair at the present prices. Returns false if it was interrupted.
    bool repair_all(const SearchTools& tools) {
        find_broken(tools.random);
        for (const std::uint32_t pair : broken_) {
            if (tools.workspaces.interrupted()) return false;
            repair(pair, true, tools);
        }
        return true;
    }

    /// Tries to drop every upgrade, dearest and least favoured by the lower bound first.
    void prune_all(const SearchTools& tools) {
        candidates_.clear();
        for (const ProjectId project : state_.bought()) {
            candidates_.emplace_back(
                tools.prices.cost(project) * (1 + parameters.least_doubt - tools.prices.use(project)), project);
        }
        drop_candidates(candidates_.size(), tools);
    }

    /// Keeps the outcome if it is worse by no more than `allowance`.
    void move(double allowance, const SearchTools& tools) {
        state_.keep();
        if (state_.bought().empty()) return;
        const double before = value(tools.prices);
        ruin(tools);
        const std::size_t sold = state_.toggled().size();
        const double hopeless = before + allowance + std::abs(before - value(tools.prices));
        find_broken(tools.random);
        for (const std::uint32_t pair : broken_) {
            repair(pair, state_.toggled().size() > sold, tools);
            if (value(tools.prices) > hopeless || tools.workspaces.interrupted()) return state_.undo();
        }
        prune_after(sold, tools);
        if (value(tools.prices) > before + allowance) state_.undo();
    }

    /// Replaces `best` by the plan in hand, if that meets every pair and beats it.
    void record(Scored& best) {
        state_.resum();
        if (!objective_->beats(state_.value(), state_.budget_use(), best)) return;
        for (std::uint32_t pair = 0; pair < corridors_.size(); ++pair) {
            if (state_.spare(pair) < 0) return;
        }
        Scored scored = objective_->score(state_.plan());
        if (objective_->beats(scored.value, scored.budget_use, best)) best = std::move(scored);
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0) + state_.take_work() + pruner_.take_work(); }

private:
    static constexpr RecreateParameters parameters{};

    /// The search may pass the budget, at a higher multiplier than it is paid for staying under.
    [[nodiscard]] double value(const Prices& prices) const {
        const double price = state_.value() + prices.surcharge(state_.bought());
        if (!objective_->limited()) return price;
        const double over = state_.budget_use() - objective_->budget;
        return price + prices.multiplier() * over * (over > 0 ? parameters.over_budget : parameters.under_budget);
    }

    void ruin(const SearchTools& tools) {
        Random& random = tools.random;
        const double discount = random.chance(0.5) ? random.uniform(0, Prices::widest_draw.discount) : 0;
        tools.prices.draw({discount, random.uniform(0, Prices::widest_draw.noise)}, random);
        const double aversion = objective_->limited() ? std::pow(parameters.skip_aversion, random.uniform())
                                                      : random.uniform(1, parameters.aversion);
        for (const ProjectId project : ruin_.choose(state_, tools.prices, random)) {
            if (state_.has(project)) tools.prices.raise(project, aversion);
            state_.set(project, false);
        }
    }

    /// In random order, or worst first.
    void find_broken(Random& random) {
        broken_.clear();
        for (std::uint32_t pair = 0; pair < corridors_.size(); ++pair) {
            if (state_.spare(pair) < 0) broken_.push_back(pair);
        }
        random.shuffle(broken_);
        const auto worse = [&](std::uint32_t a, std::uint32_t b) { return state_.spare(a) < state_.spare(b); };
        if (random.chance(0.5)) std::stable_sort(broken_.begin(), broken_.end(), worse);
        work_ += 10 + corridors_.size() / 16;
    }

    /// If the pair may be met already, by another path, that is quicker to find out first.
    void repair(std::uint32_t pair, bool may_be_met, const SearchTools& tools) {
        if (state_.spare(pair) >= 0 || (may_be_met && pruner_.reroute(state_, pair, tools.solver))) return;
        const auto price_of = [&](ProjectId project) {
            return tools.prices.cost(project) * tools.prices.factor(project) * (1 - state_.plan()[project]);
        };
        const Path& path = tools.pair_repair.find(pair, state_.path(pair), price_of, tools.solver);
        for (const UpgradeId upgrade : path.taken) state_.set(corridors_[pair].upgrades[upgrade].project, true);
        state_.set_path(pair, path);
    }

    /// An upgrade is worth trying to drop only if the few pairs that depend on it could all use a new one.
    void prune_after(std::size_t sold, const SearchTools& tools) {
        const std::span<const ProjectId> toggled = state_.toggled();
        const std::span<const ProjectId> old = toggled.first(sold);
        pruner_.clear_marks();
        for (const ProjectId project : toggled.subspan(sold)) {
            if (std::find(old.begin(), old.end(), project) == old.end()) pruner_.mark_pairs_of(project);
        }
        candidates_.clear();
        for (const ProjectId project : state_.bought()) {
            const std::uint32_t dependants = pruner_.dependants(state_, project, parameters.most_dependants);
            if (dependants == none) continue;
            const double ease = dependants == 0 ? parameters.unused_ease : tools.random.uniform(0.5, 1) / dependants;
            candidates_.emplace_back(tools.prices.cost(project) * ease, project);
        }
        drop_candidates(objective_->limited() ? parameters.failures_in_budget : parameters.failures, tools);
    }

    /// The most promising first, until so many have failed.
    void drop_candidates(std::size_t failures_left, const SearchTools& tools) {
        std::sort(candidates_.begin(), candidates_.end(), std::greater<>());
        for (const auto& [promise, project] : candidates_) {
            if (!pruner_.try_drop(state_, project, tools.solver) && failures_left-- == 0) return;
            if (tools.workspaces.interrupted()) return;
        }
    }

    std::span<const Corridor> corridors_;
    const Objective* objective_;
    PlanState state_;
    Ruin ruin_;
    Pruner pruner_;
    std::vector<std::uint32_t> broken_;
    std::vector<std::pair<double, ProjectId>> candidates_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
