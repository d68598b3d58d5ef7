// One move of the search by project: sell a project or two, and buy the best of a sample of what could take their
// place; or buy first, and sell to make room. The plan may pass its limit, at a price that keeps it near (strategic
// oscillation: Glover and Hao, 2011).
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <vector>

#include "spih/detail/projects/moves.hpp"

namespace spih::detail {

struct ExchangeParameters {
    double buys_first = 0.2;    ///< The fraction of the moves that do, which brings in what is far from the plan.
    double sells_more = 0.25;   ///< The chance of selling one more neighbour.
    double nearby = 0.6;        ///< That an origin is a trip which the sale has harmed, if there is one.
    double most_samples = 100;  ///< Of purchases. Many make a steep descent, and few a cheap move.
    double most_rivals = 64;    ///< A far origin is the one that last yielded most, of up to so many.
    int most_purchases = 12;
    int sale_samples = 3;
    std::uint64_t most_work = 100'000;  ///< For one sample: a millisecond.
    double most_discount = 0.9;         ///< On what the fractional plan uses.

    /// On the multiplier, so that what is over the limit costs more than what is under it saves.
    double over_limit = 1.2;
    double under_limit = 0.8;
    /// The price doubles, or falls by a factor of e, this many usual sales from the limit. Where each purchase makes
    /// the next cheaper, a flat price would let the plan run away.
    double spread = 2;
    double by_yield = 0.5;  ///< The fraction of the samples that go by yield, and not by the value that they leave.
    /// Of the multiplier, after each move. They keep the plan within its limit for about two moves in three.
    double rise = 1.02;
    double fall = 0.99;
};

class ProjectExchange {
public:
    ProjectExchange(ProjectMoves& moves, const Tradeoff& tradeoff)
        : moves_(&moves), routes_(&moves.routes), network_(&moves.routes.network()), tradeoff_(tradeoff) {}

    /// The value of a unit of the limit.
    double multiplier = 0;

    /// What a unit of cost adds to the value, with its use of the limit.
    [[nodiscard]] double price_of_cost() const { return tradeoff_.value.cost + multiplier * tradeoff_.use.cost; }

    /// What a usual sale frees, as a geometric mean of the recent ones.
    [[nodiscard]] double usual_sale() const { return usual_sale_; }

    /// Keeps the outcome if it is worse by no more than `allowance`. `use` is a fractional plan, or empty.
    void move(double allowance, const std::vector<double>& use) {
        Random& random = moves_->random;
        routes_->keep();
        const DynamicRoutes::Mark start = routes_->mark();
        const bool guided = !use.empty() && random.chance(0.5);
        moves_->prices = {0, &use, guided ? random.uniform(0, parameters.most_discount) : 0};
        moves_->exchange = price_of_cost() / (tradeoff_.value.loss + multiplier * tradeoff_.use.loss);
        harmed_.clear();
        if (usual_sale_ == 0) usual_sale_ = start.totals.cost / static_cast<double>(routes_->bought().size() + 1);
        spread_ = parameters.spread * usual_sale_ * tradeoff_.use.of(1, moves_->exchange) + 1 / most_sum;
        if (routes_->bought().empty() || random.chance(parameters.buys_first)) {
            if (buy_best(inf)) make_room(start.totals.cost);
        } else {
            ruin(start);
            for (int count = 0; count < parameters.most_purchases && routes_->totals().cost < start.totals.cost;
                 ++count) {
                if (!buy_best(value() + (count == 0 ? allowance : 0))) break;
            }
        }
        if (value() > value_of(start.totals) + allowance) routes_->undo(start);
        moves_->prices = {};
        if (tradeoff_.limit == inf) return;
        const double factor = excess(routes_->totals()) > 0 ? parameters.rise : parameters.fall;
        multiplier = std::clamp(multiplier * factor, 1 / most_multiplier, most_multiplier);
    }

private:
    static constexpr ExchangeParameters parameters{};
    static constexpr double novelty = 0.02;  ///< The weight of the last sale in the usual one.

    [[nodiscard]] double excess(const Totals& totals) const {
        return tradeoff_.limit == inf ? 0 : tradeoff_.use.of(totals.cost, totals.loss) - tradeoff_.limit;
    }

    [[nodiscard]] double value_of(const Totals& totals) const {
        const double over = excess(totals);
        const double priced = over > 0 ? parameters.over_limit * over * (1 + over / (2 * spread_))
                                       : parameters.under_limit * spread_ * std::expm1(over / spread_);
        return tradeoff_.value.of(totals.cost, totals.loss) + multiplier * priced;
    }

    [[nodiscard]] double value() const { return value_of(routes_->totals()); }

    /// Of a few bought projects, the one that yielded least when it was last tried.
    [[nodiscard]] ProjectId pick_weak(double most_rivals) {
        ProjectId weakest = moves_->random.pick(routes_->bought());
        for (auto rivals = static_cast<int>(moves_->draw(1, most_rivals)); rivals > 1; --rivals) {
            const ProjectId other = moves_->random.pick(routes_->bought());
            if (moves_->yield(other) < moves_->yield(weakest)) weakest = other;
        }
        return weakest;
    }

    void ruin(const DynamicRoutes::Mark& start) {
        moves_->prices.barred = pick_weak(4);
        moves_->sell(moves_->prices.barred);
        const double freed = start.totals.cost - routes_->totals().cost;
        if (freed > 0 && usual_sale_ > 0) usual_sale_ *= std::pow(freed / usual_sale_, novelty);
        while (moves_->random.chance(parameters.sells_more)) {
            const ProjectId neighbour = pick_neighbour(start);
            if (neighbour != none) moves_->sell(neighbour);
        }
        for (const DynamicRoutes::Change& change : routes_->changes_since(start)) {
            for (const std::uint32_t id : network_->trips_at[change.node]) {
                const GroupNetwork::Trip& trip = network_->trips[id];
                if (routes_->loss_of(trip) > trip.loss_at(change.distance)) harmed_.push_back(moves_->origin_of(id));
            }
        }
    }

    /// The last project on the route to a neighbour of a node that has changed, or `none`.
    [[nodiscard]] ProjectId pick_neighbour(const DynamicRoutes::Mark& start) {
        const auto changes = routes_->changes_since(start);
        if (changes.empty()) return none;
        const auto links = network_->into[changes[moves_->random.below(changes.size())].node];
        const std::size_t first = moves_->random.below(links.size());
        for (std::size_t turn = 0; turn < links.size(); ++turn) {
            ArcId arc = routes_->parent(links[(first + turn) % links.size()].other);
            for (; arc != none; arc = routes_->parent(network_->arcs[arc].tail)) {
                const ProjectId project = network_->arcs[arc].project;
                if (project != none && routes_->has(project)) return project;
            }
        }
        return none;
    }

    /// An open origin, or `none`.
    [[nodiscard]] Origin pick_origin() {
        Random& random = moves_->random;
        if (!harmed_.empty() && random.chance(parameters.nearby)) {
            const Origin origin = random.pick(harmed_);
            if (moves_->is_open(origin)) return origin;
        }
        const bool single = random.chance(0.5);
        Origin best = none;
        auto rivals = static_cast<int>(moves_->draw(1, parameters.most_rivals));
        for (int draws = 4 * rivals; draws > 0 && rivals > 0; --draws) {
            const Origin origin =
                single ? random.pick(network_->projects) : moves_->origin_of(random.below(count_of(network_->trips)));
            routes_->spend(DynamicRoutes::steps_per_node / 2);
            if (!moves_->is_open(origin)) continue;
            if (best == none || moves_->yield(origin) > moves_->yield(best)) best = origin;
            --rivals;
        }
        return best;
    }

    /// Buys the best of a sample, if that leaves a value under `ceiling`. Returns whether it did.
    bool buy_best(double ceiling) {
        const Totals before = routes_->totals();
        const bool by_yield = ceiling == inf || moves_->random.chance(parameters.by_yield);
        const auto score = [&](const Totals& after) {
            const double value = value_of(after);
            if (!(value < ceiling)) return inf;
            return by_yield ? -ProjectMoves::yield_between(before, after) : value;
        };
        Purchase best;
        const std::uint64_t most_work = routes_->work() + parameters.most_work;
        auto left = static_cast<int>(moves_->draw(2, parameters.most_samples));
        const int each = static_cast<int>(moves_->draw(1, left));
        while (left > 0 && routes_->work() < most_work) {
            const Origin origin = pick_origin();
            left -= origin == none ? 1 : (std::max)(moves_->try_buying(origin, each, score, best), 1);
        }
        if (best.projects.empty()) return false;
        moves_->buy(best.projects);
        sell_weakened();
        return true;
    }

    /// A new route may have taken most of the traffic from an old one.
    void sell_weakened() {
        std::vector<ProjectId> weakened = moves_->idle.weakened();
        moves_->random.shuffle(weakened);
        int failures = 0;
        for (const ProjectId project : weakened) {
            if (routes_->has(project) && !try_selling(project) && ++failures == parameters.sale_samples) return;
        }
    }

    bool try_selling(ProjectId project) {
        const DynamicRoutes::Mark mark = routes_->mark();
        moves_->sell(project);
        if (value() < value_of(mark.totals)) return true;
        routes_->undo(mark);
        return false;
    }

    /// Sells weak projects, while that pays and the cost is above `cost`.
    void make_room(double cost) {
        for (int failures = 0;
             failures < parameters.sale_samples && routes_->totals().cost > cost && !routes_->bought().empty();) {
            if (!try_selling(pick_weak(parameters.most_rivals))) ++failures;
        }
    }

    ProjectMoves* moves_;
    DynamicRoutes* routes_;
    const GroupNetwork* network_;
    Tradeoff tradeoff_;
    std::vector<Origin> harmed_;
    double usual_sale_ = 0;
    double spread_ = 1;  ///< In units of the limit.
};

}  // namespace spih::detail
