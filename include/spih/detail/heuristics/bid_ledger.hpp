// What a set of routes is worth buying for, as a smooth function of them.
//
// With the routes fixed, the dual of what to buy has each pair bid a rate for every unit of length saved on its route.
// A project then counts for the lesser of its cost and the bids on it. That is concave in the bids, so sharing pays.
// Here the corner where the bids reach the cost is rounded off, by a p-norm, so that routes attract each other from
// afar.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/model/model.hpp"

namespace spih::detail {

/// The p of the norm: the greater, the nearer the true dual.
enum class Sharpness : std::uint8_t { one, two, four };

/// What upgrades cost for a unit of length, on average. It is the scale of every rate.
inline double mean_rate(const Model& model) {
    double cost = 0;
    double length = 0;
    for (const Model::Edge& edge : model.edges) {
        if (!edge.upgradable()) continue;
        cost += model.costs[edge.project];
        length += edge.closed() ? edge.fast : edge.slow - edge.fast;
    }
    return length > 0 ? cost / length : 0;
}

class BidLedger {
public:
    /// One pair's route, and its bid.
    struct Bid {
        NodeId leaf = none;
        std::vector<EdgeId> route;  ///< From the leaf back.
        double rate = 0;
        double spare = 0;  ///< What the limit leaves, if the whole route is upgraded.
    };

    explicit BidLedger(const Model& model) : model_(&model), unit_(mean_rate(model)) {
        for (const double cost : model.costs) entries_.push_back({cost});
        if (unit_ == 0) unit_ = 1;
    }

    Sharpness sharpness = Sharpness::one;

    [[nodiscard]] double unit() const { return unit_; }

    /// What one more bid adds to the total. An infinite one is a purchase.
    [[nodiscard]] double price(ProjectId project, double bid) const {
        const Entry& entry = entries_[project];
        if (entry.needs > 0) return 0;
        return (bid == inf ? entry.cost : worth(entry, bid)) - worth(entry, 0);
    }

    /// From 0 to 1: how far the bids go towards buying the project.
    [[nodiscard]] double bought(ProjectId project) const {
        return entries_[project].needs > 0 ? 1 : 1 - unbought(entries_[project], 0);
    }

    /// Takes up to the fraction `discount` off what a fractional plan uses. With no `use`, the costs are the true ones.
    void favour(const std::vector<double>& use, double discount) {
        for (ProjectId project = 0; project < entries_.size(); ++project) {
            entries_[project].cost =
                model_->costs[project] * (use.empty() ? 1 : 1 - discount * (std::min)(use[project], 1.0));
        }
    }

    void enter(const Bid& bid) { post(bid, 1); }
    void withdraw(const Bid& bid) { post(bid, -1); }

    /// For a bid that is not entered: finds the least rate at which what stays unbought fits its spare length, and
    /// returns what the bid would then add to the total.
    double settle(Bid& bid, double limit) {
        bid.spare = limit;
        for (const EdgeId id : bid.route) bid.spare -= model_->edges[id].fast;
        bid.spare = (std::max)(bid.spare, 0.0);
        double value = 0;
        optional_.clear();
        for (const EdgeId id : bid.route) {
            const Model::Edge& edge = model_->edges[id];
            if (!edge.upgradable() || entries_[edge.project].needs > 0) continue;
            if (edge.slow - edge.fast > bid.spare) value += price(edge.project, inf);
            if (edge.slow - edge.fast <= bid.spare)
                optional_.emplace_back(entries_[edge.project], edge.slow - edge.fast);
        }
        bid.rate = find_rate(bid.rate > 0 ? bid.rate : unit_, bid.spare);
        for (const auto& [entry, saving] : optional_) value += worth(entry, bid.rate * saving) - worth(entry, 0);
        work_ += bid.route.size();
        return value - bid.rate * bid.spare;
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    struct Entry {
        double cost = 0;
        double bids = 0;
        int needs = 0;  ///< The routes that cannot do without it.
    };

    /// The cost, over the norm of the cost and the bids.
    [[nodiscard]] double ratio(const Entry& entry, double extra) const {
        const double x = (entry.bids + extra) / entry.cost;
        if (!(x < inf)) return 0;
        if (sharpness == Sharpness::one) return 1 / (1 + x);
        return 1 / std::sqrt(sharpness == Sharpness::two ? 1 + x * x : std::sqrt(1 + x * x * x * x));
    }

    [[nodiscard]] double worth(const Entry& entry, double extra) const {
        return (entry.bids + extra) * ratio(entry, extra);
    }

    /// The slope of `worth`.
    [[nodiscard]] double unbought(const Entry& entry, double extra) const {
        const double r = ratio(entry, extra);
        return r * r * (sharpness == Sharpness::one ? 1 : (sharpness == Sharpness::two ? r : r * r * r));
    }

    /// By doubling, then bisection to about one part in a hundred.
    double find_rate(double guess, double spare) {
        constexpr int most_doublings = 20;
        constexpr int bisections = 6;
        const auto too_long = [&](double rate) {
            double unsaved = 0;
            for (const auto& [entry, saving] : optional_) unsaved += saving * unbought(entry, rate * saving);
            work_ += 1 + optional_.size() / 2;
            return unsaved > spare;
        };
        if (!too_long(0)) return 0;
        double low = 0;
        double high = (std::min)(guess, unit_ * (1 << (most_doublings / 2)));
        for (int step = 0; step < most_doublings && too_long(high); ++step) low = std::exchange(high, 2 * high);
        for (int step = 0; step < bisections; ++step) {
            const double middle = (low + high) / 2;
            (too_long(middle) ? low : high) = middle;
        }
        return (low + high) / 2;
    }

    void post(const Bid& bid, int sign) {
        for (const EdgeId id : bid.route) {
            const Model::Edge& edge = model_->edges[id];
            if (!edge.upgradable()) continue;
            Entry& entry = entries_[edge.project];
            const double saving = edge.slow - edge.fast;
            if (saving > bid.spare) entry.needs += sign;
            if (saving <= bid.spare) entry.bids = (std::max)(entry.bids + sign * bid.rate * saving, 0.0);
        }
    }

    const Model* model_;
    double unit_;
    std::vector<Entry> entries_;
    std::vector<std::pair<Entry, double>> optional_;  ///< With their savings.
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
