// Brings any plan to its limit, in small steps: it sells what yields least, buys what yields most for its cost, and
// sells again. Yields are brought up to date lazily (Minoux, 1978). They can also rise, since one purchase may open the
// way for another, so every origin is tried afresh each time that the best yield has halved.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <tuple>
#include <vector>

#include "spih/detail/projects/moves.hpp"

namespace spih::detail {

class ProjectGreedy {
public:
    ProjectGreedy(ProjectMoves& moves, const Tradeoff& tradeoff)
        : moves_(&moves), routes_(&moves.routes), tradeoff_(tradeoff) {}

    [[nodiscard]] bool finished() const { return phase_ == Phase::finished; }

    void start() {
        history_.clear();
        start_selling(Phase::selling);
    }

    void step() {
        routes_->keep();
        if (phase_ != Phase::buying) {
            queue_.empty() ? end_selling() : try_selling(queue_.pop().item);
        } else if (!untried_[0].empty() || !untried_[1].empty()) {
            try_untried(untried_[0].empty() ? 1 : 0);
        } else if (!queue_.empty() && -queue_.top().key >= floor_) {
            try_buying(queue_.pop().item, true);
        } else if (floor_ > 0) {
            start_pass();
        } else {
            start_selling(Phase::selling_again);
        }
    }

    /// What the last part of the money bought, for each unit of it, or 0 if nothing was bought.
    [[nodiscard]] double marginal_yield() const {
        if (history_.empty()) return 0;
        const Totals& last = routes_->totals();
        auto from = history_.begin();
        while (from + 1 != history_.end() && (from + 1)->cost <= (1 - marginal_part) * last.cost) ++from;
        return last.cost > from->cost ? ProjectMoves::yield_between(*from, last) : 0;
    }

private:
    enum class Phase : std::uint8_t { selling, buying, selling_again, finished };

    /// The work that a pass may spend on trying projects, and trips. Those that last yielded most come first.
    static constexpr std::array<std::uint64_t, 2> pass_work{6'000'000, 500'000};
    static constexpr int bundles_in_a_trip = 2;
    static constexpr double pass_range = 0.5;
    static constexpr double marginal_part = 0.15;  ///< The very last purchases are only what still fitted.

    /// The less, the better: how far the plan is over its limit, then its value, then its use of the limit.
    [[nodiscard]] auto rank(const Totals& totals) const {
        const double use = tradeoff_.use.of(totals.cost, totals.loss);
        return std::tuple((std::max)(use, tradeoff_.limit), tradeoff_.value.of(totals.cost, totals.loss), use);
    }

    void start_selling(Phase phase) {
        phase_ = phase;
        queue_.clear();
        for (const ProjectId project : routes_->bought()) queue_.push(-1, project);
    }

    void end_selling() {
        phase_ = phase_ == Phase::selling ? Phase::buying : Phase::finished;
        if (phase_ == Phase::buying) start_pass();
    }

    void try_selling(ProjectId project) {
        if (!routes_->has(project)) return;
        const DynamicRoutes::Mark mark = routes_->mark();
        moves_->sell(project);
        const bool better = rank(routes_->totals()) < rank(mark.totals);
        const double yield = moves_->yield(project);
        if (better && (yield == 0 || queue_.empty() || yield <= queue_.top().key)) return;
        routes_->undo(mark);
        if (better) queue_.push(yield, project);
    }

    void start_pass() {
        floor_ = 0;
        queue_.clear();
        const GroupNetwork& network = routes_->network();
        untried_ = {network.projects, {}};
        for (std::uint32_t trip = 0; trip < network.trips.size(); ++trip)
            untried_[1].push_back(moves_->origin_of(trip));
        for (std::vector<Origin>& origins : untried_) {
            std::erase_if(origins, [&](Origin origin) { return !moves_->is_open(origin); });
            moves_->random.shuffle(origins);
            std::stable_sort(origins.begin(), origins.end(),
                             [&](Origin a, Origin b) { return moves_->yield(a) < moves_->yield(b); });
            routes_->spend(2 * DynamicRoutes::steps_per_node * origins.size());
        }
        pass_spent_ = {};
    }

    void try_untried(std::size_t kind) {
        const std::uint64_t work = routes_->work();
        try_buying(untried_.at(kind).back(), false);
        untried_.at(kind).pop_back();
        if ((pass_spent_.at(kind) += routes_->work() - work) > pass_work.at(kind)) untried_.at(kind).clear();
    }

    /// Queues the origin's best purchase, and makes it if it `may_buy` and none is better.
    void try_buying(Origin origin, bool may_buy) {
        if (!moves_->is_open(origin)) return;
        const Totals before = routes_->totals();
        const auto score = [&](const Totals& after) {
            return rank(after) < rank(before) ? -ProjectMoves::yield_between(before, after) : inf;
        };
        Purchase best;
        const std::vector<double>& costs = routes_->network().costs;
        if (origin < costs.size() && tradeoff_.use.cost * (before.cost + costs[origin]) > tradeoff_.limit) return;
        moves_->try_buying(origin, bundles_in_a_trip, score, best);
        if (best.score == inf) return;
        if (may_buy && (queue_.empty() || best.score <= queue_.top().key)) {
            history_.push_back(before);
            moves_->buy(best.projects);
            if (floor_ == 0) floor_ = -pass_range * best.score;
            moves_->exchange = -best.score;
        }
        queue_.push(best.score, origin);
    }

    ProjectMoves* moves_;
    DynamicRoutes* routes_;
    Tradeoff tradeoff_;
    Phase phase_ = Phase::finished;
    Heap<double> queue_;  ///< By yield when selling, and by minus the yield when buying.
    double floor_ = 0;    ///< The yield at which the pass ends. 0 until it has bought something.
    std::array<std::vector<Origin>, 2> untried_;  ///< In this pass: projects, and trips.
    std::array<std::uint64_t, 2> pass_spent_{};
    std::vector<Totals> history_;  ///< Before each purchase.
};

}  // namespace spih::detail
