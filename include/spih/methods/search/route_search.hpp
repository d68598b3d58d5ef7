// Local search over whole routes, judged by the value of their market and not by a plan. On long routes with many
// small upgrades it gets in a few moves where ruin and repair takes thousands.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "spih/core/plan_state.hpp"
#include "spih/core/random.hpp"
#include "spih/methods/search/prices.hpp"
#include "spih/methods/search/route_market.hpp"
#include "spih/methods/search/shopper.hpp"

namespace spih::detail {

class RouteSearch {
public:
    RouteSearch(std::span<const Corridor> corridors, std::size_t project_count)
        : corridors_(corridors), project_count_(project_count), market_({}, {}, 1) {}

    /// About the cost of the best plan for the routes in hand.
    [[nodiscard]] double value() const { return value_; }
    /// Whether every trip has had its turn since `adopt`.
    [[nodiscard]] bool swept() const { return waiting_.empty(); }

    /// Takes over a plan's routes, if their market is cheaper than the one in hand.
    void adopt(const PlanState& state, const Prices& prices, Random& random) {
        std::vector<double> costs;
        for (ProjectId project = 0; project < project_count_; ++project) costs.push_back(prices.cost(project));
        RouteMarket market(corridors_, costs, /*softness=*/0.1);
        for (std::uint32_t trip = 0; trip < corridors_.size(); ++trip) market.enter(trip, state.way(trip));
        market.settle(12);
        const double value = market.value();
        work_ += market.take_work();
        if (value >= 0.999 * value_) return;
        market_ = std::move(market);
        value_ = value;
        waiting_.resize(corridors_.size());
        std::iota(waiting_.begin(), waiting_.end(), 0);
        random.shuffle(waiting_);
    }

    /// Routes a few trips afresh, and keeps their new routes if the market is then cheaper.
    void move(Prices& prices, Shopper& shopper, PairSolver& solver, Random& random) {
        const bool plain = !swept();
        choose_bundle(random);
        const double discount = plain || random.chance(0.3) ? 0 : random.uniform(0, 0.9);
        work_ += prices.draw(discount, plain ? 0 : random.uniform(0, 0.4), random);
        const std::vector<double> rates = market_.rates();
        old_ways_.resize(bundle_.size());
        for (std::size_t i = 0; i < bundle_.size(); ++i) old_ways_[i] = market_.way(bundle_[i]);
        for (const std::uint32_t trip : bundle_) market_.withdraw(trip);
        if (bundle_.size() > 1) market_.settle(1);
        bool changed = reroute(prices, shopper, solver);
        if (changed && !plain) {
            work_ += prices.draw(0, 0, random);
            market_.settle(1);
            changed = reroute(prices, shopper, solver);
        }
        if (changed) market_.settle(3);
        const double value = changed ? market_.value() : inf;
        if (value < value_) {
            market_.settle(3);
            value_ = market_.value();
            return;
        }
        for (std::size_t i = 0; i < bundle_.size(); ++i) {
            market_.withdraw(bundle_[i]);
            market_.enter(bundle_[i], old_ways_[i]);
        }
        market_.set_rates(rates);
    }

    /// Rounds the market into `state`, by buying what is most nearly bought and letting the trips bid again.
    /// A few trips may be left just short.
    void harvest(PlanState& state) {
        RouteMarket market = market_;
        market.set_softness(0.04);
        std::vector<std::pair<double, ProjectId>> fractional;
        for (market.settle(10);; market.settle(3)) {
            fractional.clear();
            for (ProjectId project = 0; project < project_count_; ++project) {
                const double bought = market.bought(project);
                if (bought > 0.02 && bought < 1) fractional.emplace_back(bought, project);
            }
            if (fractional.empty()) break;
            std::sort(fractional.begin(), fractional.end(), std::greater<>());
            fractional.resize(1 + fractional.size() / 12);
            for (const auto& [bought, project] : fractional) market.insist_on(project);
            work_ += project_count_ / 4;
        }
        for (std::uint32_t trip = 0; trip < corridors_.size(); ++trip) state.set_way(trip, market.way(trip));
        for (ProjectId project = 0; project < project_count_; ++project) {
            state.set(project, market.bought(project) == 1 && !state.users(project).empty());
        }
        work_ += market.take_work();
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0) + market_.take_work(); }

private:
    static constexpr std::size_t largest_bundle = 8;

    /// The next trip that is waiting; else a random one, with some of those that share a random upgrade with it.
    void choose_bundle(Random& random) {
        bundle_.assign(1, swept() ? random.below(count_of(corridors_)) : waiting_.back());
        if (!swept()) return waiting_.pop_back();
        const auto project_on = [&](std::uint32_t trip, OfferId offer) {
            return corridors_[trip].offers[offer].project;
        };
        const std::uint32_t first = bundle_.front();
        if (market_.way(first).offers.empty()) return;
        const ProjectId shared = project_on(first, random.pick(market_.way(first).offers));
        for (std::uint32_t trip = 0; trip < corridors_.size(); ++trip) {
            const std::vector<OfferId>& offers = market_.way(trip).offers;
            const auto is_shared = [&](OfferId offer) { return project_on(trip, offer) == shared; };
            if (trip != first && std::any_of(offers.begin(), offers.end(), is_shared)) bundle_.push_back(trip);
            work_ += 1 + offers.size() / 8;
        }
        random.shuffle(bundle_);
        bundle_.resize((std::min)(bundle_.size(), 1 + random.below(largest_bundle)));
    }

    /// Returns whether any route now differs from the old one.
    bool reroute(const Prices& prices, Shopper& shopper, PairSolver& solver) {
        const auto price_of = [&](ProjectId project) { return market_.price(project) * prices.factor(project); };
        bool changed = false;
        for (std::size_t i = 0; i < bundle_.size(); ++i) {
            market_.withdraw(bundle_[i]);
            const Way& way = shopper.find(bundle_[i], market_.way(bundle_[i]), price_of, solver);
            market_.enter(bundle_[i], way);
            changed = changed || way.offers != old_ways_[i].offers;
        }
        return changed;
    }

    std::span<const Corridor> corridors_;
    std::size_t project_count_;
    RouteMarket market_;
    double value_ = inf;
    std::vector<std::uint32_t> waiting_;
    std::vector<std::uint32_t> bundle_;
    std::vector<Way> old_ways_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
