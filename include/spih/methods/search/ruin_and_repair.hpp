// One plan, and the move that changes it: sell a few upgrades, repair the trips that this breaks, one by one at noisy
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

#include "spih/core/crew.hpp"
#include "spih/methods/search/prices.hpp"
#include "spih/methods/search/pruner.hpp"
#include "spih/methods/search/ruin.hpp"
#include "spih/methods/search/shopper.hpp"

namespace spih::detail {

/// What a step of the search borrows.
struct SearchTools {
    Prices& prices;
    Shopper& shopper;
    PairSolver& solver;
    Random& random;
    const Crew& crew;
};

class RuinAndRepair {
public:
    RuinAndRepair(std::span<const Corridor> corridors, const CorridorIndex& index, const Goal& goal)
        : corridors_(corridors), goal_(&goal), state_(corridors, goal), ruin_(corridors), pruner_(corridors, index) {}

    [[nodiscard]] PlanState& state() { return state_; }

    /// Repairs every broken trip at the present prices. Returns false if it was interrupted.
    bool repair_all(const SearchTools& tools) {
        find_broken(tools.random);
        for (const std::uint32_t trip : broken_) {
            if (tools.crew.interrupted()) return false;
            repair(trip, true, tools);
        }
        return true;
    }

    /// Tries to drop every upgrade, dearest and least favoured by the lower bound first.
    void prune_all(const SearchTools& tools) {
        candidates_.clear();
        for (const ProjectId project : state_.bought()) {
            candidates_.emplace_back(tools.prices.cost(project) * (1.05 - tools.prices.use(project)), project);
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
        for (const std::uint32_t trip : broken_) {
            repair(trip, state_.toggled().size() > sold, tools);
            if (value(tools.prices) > hopeless || tools.crew.interrupted()) return state_.undo();
        }
        prune_after(sold, tools);
        if (value(tools.prices) > before + allowance) state_.undo();
    }

    /// Replaces `best` by the plan in hand, if that meets every trip and beats it.
    void record(Scored& best) {
        state_.resum();
        if (!goal_->beats(state_.price(), state_.load(), best)) return;
        for (std::uint32_t trip = 0; trip < corridors_.size(); ++trip) {
            if (state_.spare(trip) < 0) return;
        }
        Scored scored = goal_->score(state_.plan());
        if (goal_->beats(scored.price, scored.load, best)) best = std::move(scored);
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0) + state_.take_work() + pruner_.take_work(); }

private:
    static constexpr std::uint32_t most_dependants = 4;

    /// The search may pass the capacity, at a higher toll than it is paid for staying under.
    [[nodiscard]] double value(const Prices& prices) const {
        const double price = state_.price() + prices.surcharge(state_.bought());
        if (!goal_->limited()) return price;
        const double over = state_.load() - goal_->capacity;
        return price + prices.toll() * over * (over > 0 ? 2 : 0.7);
    }

    void ruin(const SearchTools& tools) {
        Random& random = tools.random;
        const double discount = random.chance(0.5) ? random.uniform(0, 0.9) : 0;
        work_ += tools.prices.draw(discount, random.uniform(0, 0.5), random);
        // A waiver must look much dearer before one trip will pay for a road that many could use.
        const double aversion = goal_->limited() ? std::pow(30, random.uniform()) : random.uniform(1, 2);
        for (const ProjectId project : ruin_.choose(state_, random)) {
            if (state_.has(project)) tools.prices.raise(project, aversion);
            state_.set(project, false);
        }
    }

    /// In random order, or worst first.
    void find_broken(Random& random) {
        broken_.clear();
        for (std::uint32_t trip = 0; trip < corridors_.size(); ++trip) {
            if (state_.spare(trip) < 0) broken_.push_back(trip);
        }
        random.shuffle(broken_);
        const auto worse = [&](std::uint32_t a, std::uint32_t b) { return state_.spare(a) < state_.spare(b); };
        if (random.chance(0.5)) std::stable_sort(broken_.begin(), broken_.end(), worse);
        work_ += 10 + corridors_.size() / 16;
    }

    /// If the trip may be met already, by another way, that is quicker to find out first.
    void repair(std::uint32_t trip, bool may_be_met, const SearchTools& tools) {
        if (state_.spare(trip) >= 0 || (may_be_met && pruner_.reroute(state_, trip, tools.solver))) return;
        const auto price_of = [&](ProjectId project) {
            return tools.prices.cost(project) * tools.prices.factor(project) * (1 - state_.plan()[project]);
        };
        const Way& way = tools.shopper.find(trip, state_.way(trip), price_of, tools.solver);
        for (const OfferId offer : way.taken) state_.set(corridors_[trip].offers[offer].project, true);
        state_.set_way(trip, way);
    }

    /// An upgrade is worth trying to drop only if the few trips that depend on it could all use a new one.
    void prune_after(std::size_t sold, const SearchTools& tools) {
        const std::span<const ProjectId> toggled = state_.toggled();
        const std::span<const ProjectId> old = toggled.first(sold);
        pruner_.calm();
        for (const ProjectId project : toggled.subspan(sold)) {
            if (std::find(old.begin(), old.end(), project) == old.end()) pruner_.stir(project);
        }
        candidates_.clear();
        for (const ProjectId project : state_.bought()) {
            const std::uint32_t dependants = pruner_.dependants(state_, project, most_dependants);
            if (dependants == none) continue;
            const double ease = dependants == 0 ? 1e6 : tools.random.uniform(0.5, 1) / dependants;
            candidates_.emplace_back(tools.prices.cost(project) * ease, project);
        }
        drop_candidates(goal_->limited() ? 30 : 8, tools);
    }

    /// The most promising first, until so many have failed.
    void drop_candidates(std::size_t failures_left, const SearchTools& tools) {
        std::sort(candidates_.begin(), candidates_.end(), std::greater<>());
        for (const auto& [promise, project] : candidates_) {
            if (!pruner_.try_drop(state_, project, tools.solver) && failures_left-- == 0) return;
            if (tools.crew.interrupted()) return;
        }
    }

    std::span<const Corridor> corridors_;
    const Goal* goal_;
    PlanState state_;
    Ruin ruin_;
    Pruner pruner_;
    std::vector<std::uint32_t> broken_;
    std::vector<std::pair<double, ProjectId>> candidates_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
