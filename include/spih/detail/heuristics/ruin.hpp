// Chooses what to take out of a plan: upgrades that belong together, so that their repair can do things differently.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "spih/detail/heuristics/plan_state.hpp"
#include "spih/detail/heuristics/prices.hpp"
#include "spih/detail/support/random.hpp"

namespace spih::detail {

/// Most moves take out stretches of paths. The other two kinds reach what those cannot.
struct RuinParameters {
    double scattered = 0.1;     ///< The fraction that take unrelated upgrades, which a budget may trade for each other,
    int most_scattered = 4;     ///< and up to how many more than the first.
    double own_branch = 0.2;    ///< The fraction that take all that one pair shares with few others,
    unsigned most_sharers = 3;  ///< that is, with up to this many users.
    int most_stretches = 2;     ///< Two through one upgrade can move a junction.
    double longest_reach = 8;   ///< Of a stretch, either way. Longer ones seldom come back as cheap.
    /// The first upgrade is drawn again as far as the fractional plan agrees with it, so the search stays where they
    /// differ.
    int most_redraws = 8;
};

class Ruin {
public:
    explicit Ruin(std::span<const Corridor> corridors) : corridors_(corridors) {}

    /// The plan must not be empty. A project may be listed twice, or not be in the plan.
    const std::vector<ProjectId>& choose(const PlanState& state, const Prices& prices, Random& random) {
        ProjectId seed = random.pick(state.bought());
        for (int redraws = 0; redraws < parameters.most_redraws && random.chance(prices.use(seed)); ++redraws)
            seed = random.pick(state.bought());
        const std::vector<PlanState::User>& users = state.users(seed);
        chosen_.assign(1, seed);
        const double kind = random.uniform();
        if (users.empty() || kind < parameters.scattered) {
            for (int more = 1 + random.below(parameters.most_scattered); more > 0; --more)
                chosen_.push_back(random.pick(state.bought()));
        } else if (kind > 1 - parameters.own_branch) {
            const std::uint32_t pair = random.pick(users).pair;
            add_along(state, pair, state.path(pair).upgrades, 1 + random.below(parameters.most_sharers));
        } else {
            for (int arms = 1 + random.below(parameters.most_stretches); arms > 0; --arms)
                add_stretch(state, seed, random);
        }
        return chosen_;
    }

private:
    static constexpr RuinParameters parameters{};

    /// A stretch around the seed, on the path of one of its users. Much busier edges are spared.
    void add_stretch(const PlanState& state, ProjectId seed, Random& random) {
        const std::uint32_t pair = random.pick(state.users(seed)).pair;
        const std::span<const UpgradeId> upgrades = state.path(pair).upgrades;
        std::size_t at = 0;
        while (corridors_[pair].upgrades[upgrades[at]].project != seed) ++at;
        const auto reach = [&] {
            return static_cast<std::size_t>(std::pow(parameters.longest_reach, random.uniform())) - 1;
        };
        const std::size_t first = at - (std::min)(at, reach());
        const std::size_t end = (std::min)(upgrades.size(), at + 1 + reach());
        add_along(state, pair, upgrades.subspan(first, end - first), 2 * state.users(seed).size() + 2);
    }

    void add_along(const PlanState& state, std::uint32_t pair, std::span<const UpgradeId> upgrades,
                   std::size_t most_users) {
        for (const UpgradeId upgrade : upgrades) {
            const ProjectId project = corridors_[pair].upgrades[upgrade].project;
            if (state.users(project).size() <= most_users) chosen_.push_back(project);
        }
    }

    std::span<const Corridor> corridors_;
    std::vector<ProjectId> chosen_;
};

}  // namespace spih::detail
