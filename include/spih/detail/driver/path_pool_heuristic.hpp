// Plans for a problem that is too big to give every pair its corridor. Each pair gets a braid of a few routes instead,
// and an engine of its own works on those. Its plans meet every pair, but its bound means nothing.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "spih/detail/corridors/path_pool.hpp"
#include "spih/detail/model/run.hpp"
#include "spih/detail/tree/branch_and_bound.hpp"

namespace spih::detail {

class PathPoolHeuristic {
public:
    PathPoolHeuristic(Run& run, const Objective& objective, Workspaces& workspaces)
        : run_(&run), objective_(&objective), workspaces_(&workspaces), random_(run.options.seed) {}

    /// Whether the routes would fit in memory.
    [[nodiscard]] static bool affordable(const Run& run) {
        std::size_t legs = 0;
        for (const PairStatus& status : run.statuses) legs += status.best_route.size();
        return legs <= 3'000'000;
    }

    /// Whether the present braids have not yet had their turn.
    [[nodiscard]] bool busy() const { return engine_ && !engine_->finished() && life_ > 0; }

    /// Whether new braids should come before any corridor: they do while they are cheap and gain much.
    [[nodiscard]] bool opening() const {
        return run_->limits.work() < 100'000'000 && (!engine_ || engine_->best().price < 0.97 * last_price_);
    }

    /// How much work it deserves, against the lower bound's: less, the longer it has found nothing.
    [[nodiscard]] double appetite() const { return appetite_; }

    /// One epoch, on new braids unless it is busy, with `errand` beside it. Returns the best plan, given `best`.
    const Scored& advance(const Scored& best, const Errand& errand) {
        if (!busy()) renew(best);
        if (!engine_) return best;
        engine_->offer(best);
        const std::uint64_t work = engine_->advance(run_->limits.work_left(), errand);
        run_->limits.spend(work);
        life_ -= static_cast<double>(work);
        return engine_->best();
    }

private:
    /// The routes kept for a pair: the fastest, that of the best plan, and then the last few tolled ones.
    static constexpr std::size_t fastest = 0;
    static constexpr std::size_t planned = 1;
    static constexpr std::size_t tolled = 10;

    void renew(const Scored& best) {
        const Model& model = run_->model;
        const std::uint64_t start = run_->limits.work();
        const bool gained = best.price < 0.998 * std::exchange(last_price_, best.price);
        appetite_ = gained ? 1.5 : (std::max)(appetite_ / 2, 0.1);
        engine_.reset();
        if (routes_.empty()) {
            routes_.resize(model.pairs.size(), std::vector<std::vector<Leg>>(planned + 1 + tolled));
            find_routes(fastest, [&](EdgeId edge) { return model.edges[edge].fast; });
        }
        find_routes(planned, [&](EdgeId edge) { return model.length(edge, best.plan); });
        for (const double harshness : {0.003, 0.03}) {
            const std::vector<double> lengths = tolled_lengths(best, harshness * std::pow(10, random_.uniform()));
            find_routes(planned + 1 + tolled_count_++ % tolled, [&](EdgeId edge) { return lengths[edge]; });
        }
        braid();
        if (run_->limits.interrupted()) return;
        engine_.emplace(model, corridors_, *objective_, best, 0, random_.next(), *workspaces_);
        double arcs = 0;
        for (const Corridor& corridor : corridors_) arcs += static_cast<double>(corridor.arcs.size());
        life_ = patience_ * (std::max)(250 * arcs, static_cast<double>(run_->limits.work() - start) / 2);
        patience_ *= 1.2;
    }

    /// A road's fast length, with a multiplier that is the smaller the more pairs share it, so that routes gather on
    /// trunks (slope scaling: Kim and Pardalos, 1999).
    std::vector<double> tolled_lengths(const Scored& best, double harshness) const {
        const Model& model = run_->model;
        std::vector<double> users(model.costs.size());
        double saved = 0;
        for (const auto& routes : routes_) {
            for (const Leg& leg : routes[planned]) {
                const Model::Edge& road = model.edges[leg.edge];
                ++users[road.project];
                if (best.plan[road.project] != 0) saved += road.slow != inf ? road.slow - road.fast : road.fast;
            }
        }
        const double rate = harshness * saved / best.price;  // In length for a unit of cost.
        std::vector<double> lengths;
        for (const Model::Edge& road : model.edges) {
            const double multiplier = rate * model.costs[road.project] / (1 + users[road.project]);
            lengths.push_back((std::min)(road.slow, road.fast + multiplier));
        }
        return lengths;
    }

    template <std::invocable<EdgeId> LengthOf>
    void find_routes(std::size_t slot, LengthOf length_of) {
        run_->for_each_group([&](const Model::Group& group, Router& router) {
            if (run_->limits.interrupted()) return;
            run_->limits.spend(router.run(group, [&](const Dijkstra::Arc& arc) { return length_of(arc.edge); }));
            for (const PairId pair : group.pairs) {
                if (run_->statuses[pair].violated) routes_[pair][slot] = legs_of(run_->model, router, pair);
            }
        });
    }

    /// The corridors of a group are next to each other.
    void braid() {
        std::vector<PairId> pairs;
        for (const Model::Group& group : run_->model.groups) {
            const auto violated = [&](PairId pair) { return run_->statuses[pair].violated; };
            std::copy_if(group.pairs.begin(), group.pairs.end(), std::back_inserter(pairs), violated);
        }
        corridors_.assign(pairs.size(), {});
        std::vector<std::unique_ptr<PathPoolBuilder>> braiders(run_->pool.size());
        run_->for_each(pairs.size(), [&](std::size_t index, unsigned thread) {
            if (run_->limits.interrupted()) return;
            if (!braiders[thread]) braiders[thread] = std::make_unique<PathPoolBuilder>(run_->model);
            corridors_[index] = braiders[thread]->braid(pairs[index], routes_[pairs[index]]);
            run_->limits.spend(braiders[thread]->take_work());
        });
    }

    Run* run_;
    const Objective* objective_;
    Workspaces* workspaces_;
    Random random_;
    std::vector<std::vector<std::vector<Leg>>> routes_;  ///< By pair and slot.
    std::size_t tolled_count_ = 0;
    std::vector<Corridor> corridors_;
    std::optional<BranchAndBound> engine_;
    double life_ = 0;  ///< The work left for the present braids.
    double patience_ = 1;
    double last_price_ = inf;
    double appetite_ = 1;
};

}  // namespace spih::detail
