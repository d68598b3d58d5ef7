// Finds a pair a path that is cheap at given prices and sure to meet it.
#pragma once

#include <concepts>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/model/tolerances.hpp"
#include "spih/detail/pricing/knapsack.hpp"
#include "spih/detail/pricing/pair_solver.hpp"

namespace spih::detail {

class PairRepair {
public:
    PairRepair(std::span<const Corridor> corridors, std::size_t project_count)
        : corridors_(corridors), hints_(corridors.size()), everything_(project_count, 1) {}

    /// The path is on the route of `known`, if any, unless another is cheaper. It is valid until the next call.
    template <std::invocable<ProjectId> PriceOf>
    const Path& find(std::uint32_t pair, const Path& known, PriceOf price_of_project, PairSolver& solver) {
        const Corridor& corridor = corridors_[pair];
        const auto price_of = [&](UpgradeId upgrade) { return price_of_project(corridor.upgrades[upgrade].project); };
        const bool has_route = known.fast_detour <= corridor.slack;
        path_ = has_route || !solver.shortest(corridor, everything_) ? known : solver.path();
        const double cutoff = knapsack_.choose(corridor, price_of, path_);
        work_ += 2 * path_.upgrades.size() + 10;
        if (cutoff == 0 || cutoff == inf) return path_;
        const PairSolver::Effort effort{least_labels + corridor.arcs.size() / arcs_per_label, grid_steps};
        if (!solver.cheapest(corridor, price_of, cutoff * (1 - margin::optimality), effort, hints_[pair]).found)
            return path_;
        Path& found = solver.path();
        if (found.detour <= corridor.slack || knapsack_.choose(corridor, price_of, found) < cutoff) path_ = found;
        return path_;
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    /// Labels are tried for about as long as a grid would take. The grid is fine, so that its path seldom is too long.
    static constexpr std::size_t least_labels = 300;
    static constexpr std::size_t arcs_per_label = 4;
    static constexpr int grid_steps = 512;

    std::span<const Corridor> corridors_;
    std::vector<PairHint> hints_;
    Plan everything_;
    Knapsack knapsack_;
    Path path_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
