// The edges that good plans use: a small part of a big network, in which the search moves many times faster. It is
// drawn from the routes of the best plan and of a few quick ones (Blum and others, 2016).
#pragma once

#include <concepts>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/corridors/narrower.hpp"
#include "spih/detail/heuristics/ruin_and_recreate.hpp"

namespace spih::detail {

class KernelMaker {
public:
    KernelMaker(std::span<const Corridor> corridors, const CorridorIndex& index, const Objective& objective)
        : corridors_(corridors), sample_(corridors, index, objective), kept_(objective.values.size()) {}

    /// Adds the routes of a plan that is grown from a random rounding of the fractional plan, or from a random part of
    /// `best`. Improves `best` if it can.
    void sample(Scored& best, const SearchTools& tools) {
        Random& random = tools.random;
        if (tools.prices.guided() && random.chance(guided_samples)) {
            tools.prices.draw(Prices::guided_draw, random);
            return grow([&](ProjectId project) { return random.chance(tools.prices.use(project)); }, best, tools);
        }
        const double part = random.uniform(least_part, most_part);
        tools.prices.draw({random.uniform(0, Prices::widest_draw.discount), Prices::widest_draw.noise}, random);
        grow([&](ProjectId project) { return best.plan[project] != 0 && random.chance(part); }, best, tools);
    }

    /// The corridors, cut down to the routes of `best` and of the samples since the last call. Of no use if the run
    /// has been interrupted.
    std::vector<Corridor> finish(Scored& best, const SearchTools& tools) {
        grow([&](ProjectId project) { return best.plan[project] != 0; }, best, tools);
        std::vector<Corridor> narrowed;
        for (const Corridor& corridor : corridors_) {
            if (!tools.workspaces.interrupted()) narrowed.push_back(narrower_.narrow(corridor, kept_));
        }
        kept_.assign(kept_.size(), 0);
        return narrowed;
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return sample_.take_work() + narrower_.take_work(); }

private:
    static constexpr double guided_samples = 0.6;  ///< They bring new trunk roads, where the others bring detours.
    /// Of the best plan that a sample keeps: enough to be good, and little enough to differ.
    static constexpr double least_part = 0.3;
    static constexpr double most_part = 0.9;

    template <std::predicate<ProjectId> Given>
    void grow(Given given, Scored& best, const SearchTools& tools) {
        PlanState& state = sample_.state();
        state.keep();
        for (ProjectId project = 0; project < kept_.size(); ++project) state.set(project, given(project));
        if (!sample_.repair_all(tools)) return;
        for (std::uint32_t pair = 0; pair < corridors_.size(); ++pair) {
            for (const UpgradeId upgrade : state.path(pair).upgrades)
                kept_[corridors_[pair].upgrades[upgrade].project] = 1;
        }
        for (ProjectId project = 0; project < kept_.size(); ++project) {
            if (state.users(project).empty()) state.set(project, false);
        }
        sample_.record(best);
    }

    std::span<const Corridor> corridors_;
    RuinAndRecreate sample_;
    Narrower narrower_;
    Plan kept_;
};

}  // namespace spih::detail
