// Local search over whole routes, judged by the value of their dual and not by a plan. On long routes with many
// small upgrades it gets in a few moves where ruin and recreate takes thousands.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/heuristics/fixed_route_dual.hpp"
#include "spih/detail/heuristics/pair_repair.hpp"
#include "spih/detail/heuristics/plan_state.hpp"
#include "spih/detail/heuristics/prices.hpp"
#include "spih/detail/support/random.hpp"

namespace spih::detail {

struct RouteSearchParameters {
    double softness = 0.1;            ///< Of the dual. With less, the pairs' bids take too many rounds to settle.
    int full_rounds = 12;             ///< Of bidding, from nothing,
    int quick_rounds = 3;             ///< and after a few routes have changed.
    double real_gain = 0.999;         ///< Values nearer than this factor differ only by how far the bids have settled.
    double unguided = 0.3;            ///< The fraction of moves that ignore the fractional plan.
    double noise = 0.4;               ///< The most that a move raises a price by, as a fraction.
    std::size_t largest_bundle = 8;   ///< Of pairs that move together: enough to shift a shared road.
    double rounding_softness = 0.04;  ///< Sharper, so that few projects are fractional.
    double least_fraction = 0.02;     ///< A project bought less than this is rounded down.
    std::size_t rounding_part = 12;   ///< Each pass buys one fractional project in so many, and lets the bids adapt.
};

class RouteSearch {
public:
    RouteSearch(std::span<const Corridor> corridors, std::size_t project_count)
        : corridors_(corridors), project_count_(project_count), dual_({}, {}, 1) {}

    /// About the cost of the best plan for the routes in hand.
    [[nodiscard]] double value() const { return value_; }
    /// Whether every pair has had its turn since `adopt`.
    [[nodiscard]] bool swept() const { return waiting_.empty(); }

    /// Takes over a plan's routes, if their dual is cheaper than the one in hand.
    void adopt(const PlanState& state, const Prices& prices, Random& random) {
        std::vector<double> costs;
        for (ProjectId project = 0; project < project_count_; ++project) costs.push_back(prices.cost(project));
        FixedRouteDual dual(corridors_, costs, parameters.softness);
        for (std::uint32_t pair = 0; pair < corridors_.size(); ++pair) dual.enter(pair, state.path(pair));
        dual.settle(parameters.full_rounds);
        const double value = dual.value();
        work_ += dual.take_work();
        if (value >= parameters.real_gain * value_) return;
        dual_ = std::move(dual);
        value_ = value;
        waiting_.resize(corridors_.size());
        std::iota(waiting_.begin(), waiting_.end(), 0);
        random.shuffle(waiting_);
    }

    /// Routes a few pairs afresh, and keeps their new routes if the dual is then cheaper.
    void move(Prices& prices, PairRepair& pair_repair, PairSolver& solver, Random& random) {
        const bool plain = !swept();
        choose_bundle(random);
        const double discount =
            plain || random.chance(parameters.unguided) ? 0 : random.uniform(0, Prices::widest_draw.discount);
        prices.draw({discount, plain ? 0 : random.uniform(0, parameters.noise)}, random);
        const std::vector<double> rates = dual_.rates();
        old_paths_.resize(bundle_.size());
        for (std::size_t i = 0; i < bundle_.size(); ++i) old_paths_[i] = dual_.path(bundle_[i]);
        for (const std::uint32_t pair : bundle_) dual_.withdraw(pair);
        if (bundle_.size() > 1) dual_.settle(1);
        bool changed = reroute(prices, pair_repair, solver);
        if (changed && !plain) {
            prices.draw({}, random);
            dual_.settle(1);
            changed = reroute(prices, pair_repair, solver);
        }
        if (changed) dual_.settle(parameters.quick_rounds);
        const double value = changed ? dual_.value() : inf;
        if (value < value_) {
            dual_.settle(parameters.quick_rounds);
            value_ = dual_.value();
            return;
        }
        for (std::size_t i = 0; i < bundle_.size(); ++i) {
            dual_.withdraw(bundle_[i]);
            dual_.enter(bundle_[i], old_paths_[i]);
        }
        dual_.set_rates(rates);
    }

    /// Rounds the dual into `state`, by buying what is most nearly bought and letting the pairs bid again.
    /// A few pairs may be left just short.
    void round(PlanState& state) {
        FixedRouteDual dual = dual_;
        dual.set_softness(parameters.rounding_softness);
        std::vector<std::pair<double, ProjectId>> fractional;
        for (dual.settle(parameters.full_rounds);; dual.settle(parameters.quick_rounds)) {
            fractional.clear();
            for (ProjectId project = 0; project < project_count_; ++project) {
                const double bought = dual.bought(project);
                if (bought > parameters.least_fraction && bought < 1) fractional.emplace_back(bought, project);
            }
            if (fractional.empty()) break;
            std::sort(fractional.begin(), fractional.end(), std::greater<>());
            fractional.resize(1 + fractional.size() / parameters.rounding_part);
            for (const auto& [bought, project] : fractional) dual.insist_on(project);
            work_ += project_count_ / 4;
        }
        for (std::uint32_t pair = 0; pair < corridors_.size(); ++pair) state.set_path(pair, dual.path(pair));
        for (ProjectId project = 0; project < project_count_; ++project) {
            state.set(project, dual.bought(project) == 1 && !state.users(project).empty());
        }
        work_ += dual.take_work();
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0) + dual_.take_work(); }

private:
    static constexpr RouteSearchParameters parameters{};

    /// The next pair that is waiting; else a random one, with some of those that share a random upgrade with it.
    void choose_bundle(Random& random) {
        bundle_.assign(1, swept() ? random.below(count_of(corridors_)) : waiting_.back());
        if (!swept()) return waiting_.pop_back();
        const auto project_on = [&](std::uint32_t pair, UpgradeId upgrade) {
            return corridors_[pair].upgrades[upgrade].project;
        };
        const std::uint32_t first = bundle_.front();
        if (dual_.path(first).upgrades.empty()) return;
        const ProjectId shared = project_on(first, random.pick(dual_.path(first).upgrades));
        for (std::uint32_t pair = 0; pair < corridors_.size(); ++pair) {
            const std::vector<UpgradeId>& upgrades = dual_.path(pair).upgrades;
            const auto is_shared = [&](UpgradeId upgrade) { return project_on(pair, upgrade) == shared; };
            if (pair != first && std::any_of(upgrades.begin(), upgrades.end(), is_shared)) bundle_.push_back(pair);
            work_ += 1 + upgrades.size() / 8;
        }
        random.shuffle(bundle_);
        bundle_.resize((std::min)(bundle_.size(), 1 + random.below(parameters.largest_bundle)));
    }

    /// Returns whether any route now differs from the old one.
    bool reroute(const Prices& prices, PairRepair& pair_repair, PairSolver& solver) {
        const auto price_of = [&](ProjectId project) { return dual_.price(project) * prices.factor(project); };
        bool changed = false;
        for (std::size_t i = 0; i < bundle_.size(); ++i) {
            dual_.withdraw(bundle_[i]);
            const Path& path = pair_repair.find(bundle_[i], dual_.path(bundle_[i]), price_of, solver);
            dual_.enter(bundle_[i], path);
            changed = changed || path.upgrades != old_paths_[i].upgrades;
        }
        return changed;
    }

    std::span<const Corridor> corridors_;
    std::size_t project_count_;
    FixedRouteDual dual_;
    double value_ = inf;
    std::vector<std::uint32_t> waiting_;
    std::vector<std::uint32_t> bundle_;
    std::vector<Path> old_paths_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
