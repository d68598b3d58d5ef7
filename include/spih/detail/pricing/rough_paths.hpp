// Several cheap paths for one pair, for little more than its completion bounds cost. Each rate of those has its
// shortest route, on which a knapsack chooses the upgrades. They meet the pair, but need not be its cheapest.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/pricing/completion_bounds.hpp"
#include "spih/detail/pricing/knapsack.hpp"

namespace spih::detail {

class RoughPaths {
public:
    /// Finds paths with a price under 1, no two at the same.
    void find(const Corridor& corridor, std::span<const double> prices, const CompletionBounds& bounds) {
        clear();
        const double per_detour = corridor.slack > 0 ? 1 / corridor.slack : 0;
        // The first keeps within the slack, and at each node takes the rate that suits what is left of it.
        const bool arrived = walk(corridor, prices, [&](NodeId head, double so_far, double detour) {
            const double total = so_far + detour;
            return total > corridor.slack ? inf : bounds.at(head, static_cast<float>(1 - total * per_detour));
        });
        if (arrived) keep(corridor, prices);
        for (unsigned rate = first_rate; rate < CompletionBounds::rate_count && corridor.slack > 0; ++rate) {
            const auto rest = [&](NodeId head, double /*so_far*/, double detour) {
                return bounds.from(head, rate, static_cast<float>(detour * per_detour));
            };
            if (walk(corridor, prices, rest)) keep(corridor, prices);
        }
    }

    void clear() { prices_.clear(); }
    [[nodiscard]] std::span<const Path> paths() const { return {paths_.data(), prices_.size()}; }

    /// Of those, or 1 if there is none.
    [[nodiscard]] double least_price() const {
        return prices_.empty() ? 1 : *std::min_element(prices_.begin(), prices_.end());
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    static constexpr unsigned first_rate = 2;  ///< The routes of lower ones are seldom short enough.

    struct Step {
        const Corridor::Arc* arc = nullptr;
        bool fast = false;
    };

    /// With any wait for its window.
    static double detour_of(const Corridor& corridor, const Step& step, double so_far) {
        if (!step.fast) return step.arc->slow;
        return (std::max)(corridor.window(step.arc->upgrade).from - so_far, 0.0) + step.arc->fast;
    }

    /// Always takes the option with the least price plus `rest`, to a node that it has not been at. Returns whether
    /// the route may be of use.
    template <std::invocable<NodeId, double, double> Rest>
    bool walk(const Corridor& corridor, std::span<const double> prices, Rest rest) {
        for (; !steps_.empty(); steps_.pop_back()) visited_[heads_[steps_.size() - 1]] = 0;
        heads_.clear();
        if (visited_.size() < corridor.node_count()) visited_.resize(corridor.node_count());
        double so_far = 0;
        for (NodeId node = corridor.source(); node != Corridor::target; node = heads_.back()) {
            Step best;
            double least = inf;
            const auto consider = [&](const Corridor::Arc& arc, bool fast, double value) {
                if (value < least) best = {&arc, fast};
                least = (std::min)(least, value);
            };
            for (const Corridor::Arc& arc : corridor.arcs_from(node)) {
                if (visited_[arc.head] != 0) continue;
                if (so_far <= corridor.window(arc.upgrade).until)
                    consider(arc, true,
                             prices[arc.upgrade] + rest(arc.head, so_far, detour_of(corridor, {&arc, true}, so_far)));
                if (arc.slow != inf) consider(arc, false, rest(arc.head, so_far, arc.slow));
            }
            work_ += 2 + corridor.arcs_from(node).size();
            if (best.arc == nullptr) return false;
            so_far += detour_of(corridor, best, so_far);
            steps_.push_back(best);
            heads_.push_back(best.arc->head);
            visited_[best.arc->head] = 1;
        }
        return so_far <= corridor.slack || corridor.windows.empty();
    }

    /// Takes the walk with its own upgrades or with the knapsack's, whichever are cheaper. It knows no windows.
    void keep(const Corridor& corridor, std::span<const double> prices) {
        if (paths_.size() == prices_.size()) paths_.emplace_back();
        Path& path = paths_[prices_.size()];
        double price = trace(corridor, prices, path);
        if (corridor.windows.empty() && knapsack_.choose(
                                            corridor, [&](UpgradeId id) { return prices[id]; }, path) < price) {
            std::sort(path.taken.begin(), path.taken.end());
            for (Step& step : steps_)
                step.fast = std::binary_search(path.taken.begin(), path.taken.end(), step.arc->upgrade);
        }
        price = trace(corridor, prices, path);
        work_ += 4 * path.upgrades.size();
        if (price < 1 && std::find(prices_.begin(), prices_.end(), price) == prices_.end()) prices_.push_back(price);
    }

    /// Returns the price, which is infinite if the path is too long.
    double trace(const Corridor& corridor, std::span<const double> prices, Path& path) const {
        double price = 0;
        path.clear();
        for (std::size_t place = steps_.size(); place-- > 0;) {
            const Step& step = steps_[place];
            path.add(corridor, *step.arc, step.fast);
            price += step.fast ? prices[step.arc->upgrade] : 0;
        }
        return path.detour <= corridor.slack ? price : inf;
    }

    std::vector<Step> steps_;
    std::vector<NodeId> heads_;          ///< Of the steps, whose arcs may be gone by the next call.
    std::vector<std::uint8_t> visited_;  ///< By node.
    Knapsack knapsack_;
    std::vector<Path> paths_;
    std::vector<double> prices_;  ///< Of the first of those, which are the ones found.
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
