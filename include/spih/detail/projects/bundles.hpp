// Bundles: sets of projects that together bring one trip within its limit, or shorten it. Closed roads in a row gain
// nothing one at a time, so a search must be offered them together. They are found by one search back from the trip's
// end, at the cost of what is not yet bought plus a price for length, which lists them from the cheapest up.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <vector>

#include "spih/detail/projects/dynamic_routes.hpp"
#include "spih/detail/support/random.hpp"

namespace spih::detail {

/// How one search looks at the network.
struct BundlePrices {
    double per_length = 0;
    const std::vector<double>* use = nullptr;  ///< By project: a fractional plan, which takes off up to the `discount`.
    double discount = 0;
    ProjectId barred = none;
};

class Bundles {
public:
    Bundles(DynamicRoutes& routes, Random& random)
        : routes_(&routes), network_(&routes.network()), random_(&random), labels_(network_->nodes.size()) {}

    void start(const GroupNetwork::Trip& trip, const BundlePrices& prices) {
        prices_ = prices;
        shortens_ = trip.rate > 0;
        const double now = (std::min)(routes_->distance(trip.node), trip.limit);
        target_ = shortens_ ? now - least_saving * (now - trip.best) : trip.limit;
        ++round_;
        settled_ = 0;
        heap_.clear();
        ends_.clear();
        labels_[trip.node] = {.round = round_};
        heap_.push(0, trip.node);
    }

    /// Finds the next bundle. Returns false if there is none, or none without a long search.
    bool next(std::vector<ProjectId>& bundle) {
        while (!heap_.empty() && settled_ < most_settled) {
            const std::uint32_t item = heap_.pop().item;
            routes_->spend(DynamicRoutes::steps_per_node);
            if (item >= labels_.size()) return trace(ends_[item - labels_.size()], bundle), true;
            if (std::exchange(labels_[item].settled, true)) continue;
            ++settled_;
            for (const GroupNetwork::Link& link : network_->into[item]) follow(link, labels_[item]);
            routes_->spend(6 * network_->into[item].size());
        }
        return false;
    }

private:
    static constexpr std::uint32_t most_settled = 5000;  ///< About half a millisecond.
    static constexpr double least_saving = 1e-6;         ///< Of all that the trip could save. Less may be rounding.
    static constexpr double noise = 0.3;                 ///< Up to this fraction is added to each cost, to break ties.

    /// A way from a node to the trip's end.
    struct Label {
        double key = 0;
        double price = 0;
        double length = 0;
        std::uint64_t round = 0;
        ArcId arc = none;
        ProjectId last = none;  ///< The nearest purchase on it. A project is paid for once along its arcs.
        bool buys = false;      ///< Its first arc.
        bool settled = false;
    };

    [[nodiscard]] double price_of(ProjectId project) {
        const double use = prices_.discount > 0 ? (std::min)((*prices_.use)[project], 1.0) : 0;
        return network_->costs[project] * (1 + noise * random_->uniform()) * (1 - prices_.discount * use);
    }

    void follow(const GroupNetwork::Link& link, const Label& from) {
        const GroupNetwork::Arc& arc = network_->arcs[link.arc];
        const double earliest = network_->nodes[link.other].earliest;
        Label label{0, from.price, from.length + routes_->length(link.arc), round_, link.arc, from.last};
        if (arc.project != none && !routes_->has(arc.project) && arc.project != prices_.barred) {
            const double cost = arc.project == from.last ? 0 : price_of(arc.project);
            const Label fast{0, from.price + cost, from.length + arc.fast, round_, link.arc, arc.project, true};
            const double arrival = routes_->distance(link.other) + fast.length;
            if (arrival <= target_) {
                heap_.push(fast.price + prices_.per_length * arrival, count_of(labels_) + count_of(ends_));
                ends_.push_back(link.arc);
            }
            const bool too_slow = earliest + label.length > target_;
            if (too_slow || cost < prices_.per_length * (arc.slow - arc.fast)) label = fast;
        }
        if (link.other == GroupNetwork::source || earliest + label.length > target_) return;
        if (!shortens_ && routes_->distance(link.other) + label.length <= target_) return;
        label.key = label.price + prices_.per_length * (earliest + label.length);
        Label& old = labels_[link.other];
        if (old.round == round_ && (old.settled || old.key <= label.key)) return;
        old = label;
        heap_.push(label.key, link.other);
    }

    void trace(ArcId first, std::vector<ProjectId>& bundle) {
        bundle.assign(1, network_->arcs[first].project);
        for (NodeId node = network_->heads[first]; labels_[node].arc != none;
             node = network_->heads[labels_[node].arc]) {
            if (labels_[node].buys && labels_[node].last != bundle.back()) bundle.push_back(labels_[node].last);
            routes_->spend(1);
        }
    }

    DynamicRoutes* routes_;
    const GroupNetwork* network_;
    Random* random_;
    BundlePrices prices_;
    bool shortens_ = false;
    double target_ = 0;  ///< The distance that a bundle must reach.
    std::uint64_t round_ = 0;
    std::uint32_t settled_ = 0;
    std::vector<Label> labels_;
    Heap<double> heap_;        ///< Of nodes, and after their numbers, of `ends_`.
    std::vector<ArcId> ends_;  ///< Purchases by which a way joins the present routes in time.
};

}  // namespace spih::detail
