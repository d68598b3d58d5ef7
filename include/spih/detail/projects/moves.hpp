// The two moves of the search by project: buying a project or a bundle, and selling a project with all that it leaves
// idle. Each is judged by making it and undoing it, and what it last gained for its cost is remembered.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "spih/detail/model/objective.hpp"
#include "spih/detail/projects/bundles.hpp"
#include "spih/detail/projects/idle_projects.hpp"

namespace spih::detail {

/// Where a purchase comes from: a project's id, or after those, the number of a trip that offers its bundles.
using Origin = std::uint32_t;

/// The best purchase that has been tried.
struct Purchase {
    std::vector<ProjectId> projects;
    double score = inf;  ///< The lower, the better.
};

/// It points into itself, so it must not move.
class ProjectMoves {
public:
    ProjectMoves(const GroupNetwork& network, std::uint64_t seed)
        : random(seed),
          routes(network),
          idle(routes),
          network_(&network),
          bundles_(routes, random),
          yields_(network.costs.size() + network.trips.size(), inf) {
        for (const ProjectId project : network.projects)
            mean_cost_ += network.costs[project] / static_cast<double>(network.projects.size());
        for (const GroupNetwork::Trip& trip : network.trips) total_rate_ += trip.rate;
    }

    Random random;
    DynamicRoutes routes;
    IdleProjects idle;
    BundlePrices prices;  ///< But for the price of length, which is drawn for each search.
    double exchange = 1;  ///< About what a unit of cost is worth in loss.

    [[nodiscard]] Origin origin_of(std::uint32_t trip) const { return count_of(network_->costs) + trip; }
    /// The loss saved for each unit of cost, when the origin was last tried, or the project last sold.
    [[nodiscard]] double yield(Origin origin) const { return yields_[origin]; }

    void expect(Origin origin, double yield) { yields_[origin] = yield; }

    /// Whether the origin may have something to buy.
    [[nodiscard]] bool is_open(Origin origin) const {
        if (origin < network_->costs.size()) return !routes.has(origin) && origin != prices.barred;
        return routes.loss_of(network_->trips[origin - network_->costs.size()]) > 0;
    }

    /// Tries up to `most` purchases from an open origin. `score` sees the totals after each. Returns how many it tried.
    template <std::invocable<const Totals&> Score>
    int try_buying(Origin origin, int most, Score score, Purchase& best) {
        const DynamicRoutes::Mark mark = routes.mark();
        const bool single = origin < network_->costs.size();
        if (single) bundle_.assign(1, origin);
        if (!single) start_bundles(network_->trips[origin - network_->costs.size()]);
        yields_[origin] = 0;
        int tried = 0;
        for (; tried < (single ? 1 : most) && (single || bundles_.next(bundle_)); ++tried) {
            routes.buy(bundle_);
            const Totals after = routes.totals();
            routes.undo(mark);
            const double yield = yield_between(mark.totals, after);
            if (bundle_.size() == 1) yields_[bundle_.front()] = yield;
            yields_[origin] = (std::max)(yields_[origin], yield);
            const double merit = yield > 0 ? score(after) : inf;
            if (merit < best.score) best = {bundle_, merit};
        }
        return tried;
    }

    void buy(std::span<const ProjectId> projects) {
        const DynamicRoutes::Mark mark = routes.mark();
        routes.buy(projects);
        idle.sell_since(mark);
    }

    void sell(ProjectId project) {
        const DynamicRoutes::Mark mark = routes.mark();
        routes.sell({&project, 1});
        idle.sell_since(mark);
        yields_[project] = yield_between(routes.totals(), mark.totals);
    }

    /// Makes the plan that of the `wanted` projects.
    template <std::predicate<ProjectId> Wanted>
    void adopt(Wanted wanted) {
        std::vector<ProjectId> sold;
        bundle_.clear();
        for (const ProjectId project : network_->projects) (wanted(project) ? bundle_ : sold).push_back(project);
        routes.sell(sold);
        routes.buy(bundle_);
        routes.keep();
        routes.resum();
    }

    static double yield_between(const Totals& cheaper, const Totals& dearer) {
        const double saved = cheaper.loss - dearer.loss;
        return saved > margin::product * cheaper.loss ? saved / (std::max)(dearer.cost - cheaper.cost, 1 / most_sum)
                                                      : 0;
    }

    /// A number between the two, whose logarithm is uniform.
    double draw(double low, double high) { return low * std::pow(high / low, random.uniform()); }

private:
    /// The price of a trip's whole slack, in mean costs: from nearly the cheapest way to nearly the fastest.
    static constexpr double least_slack_price = 0.05;
    static constexpr double most_slack_price = 20;

    /// A shorter route may serve anything from this trip alone to all of them.
    void start_bundles(const GroupNetwork::Trip& trip) {
        const double slack = trip.limit - trip.best;
        if (trip.rate > 0) {
            prices.per_length = draw(trip.rate, total_rate_) / exchange;
        } else {
            prices.per_length = slack > 0 ? draw(least_slack_price, most_slack_price) * mean_cost_ / slack : 0;
        }
        prices.per_length = (std::min)(prices.per_length, most_sum);
        bundles_.start(trip, prices);
    }

    const GroupNetwork* network_;
    Bundles bundles_;
    std::vector<double> yields_;  ///< By origin.
    std::vector<ProjectId> bundle_;
    double mean_cost_ = 0;
    double total_rate_ = 0;
};

}  // namespace spih::detail
