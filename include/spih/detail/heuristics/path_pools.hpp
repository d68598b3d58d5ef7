// A few paths for each pair: its route under the best plan, and the last few that concave routing gave it. Merged,
// they make a thin corridor, in which local search and the bound are many times faster than in the whole one.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "spih/detail/corridors/path_pool.hpp"
#include "spih/detail/heuristics/concave_routing.hpp"

namespace spih::detail {

/// The chances are for each renewal. They vary the start, since routing settles in a few sweeps wherever it begins.
struct PathPoolParameters {
    std::size_t most_paths = 10;  ///< For a pair: those of the last two renewals.
    double from_best = 0.5;       ///< That routing goes on from the best plan's routes, not its own.
    double fresh = 0.6;           ///< That all bids are withdrawn first, which finds other trunk roads.
    double soft = 0.3;            ///< That the first sweeps are the softest, which draws routes together from furthest.
    double least_discount = 0.3;  ///< On what the fractional plan uses.
    double most_discount = 0.9;
    double recalled = 0.15;  ///< Within a budget, the fraction of the skipped pairs that bid again,
    double follows = 0.5;    ///< and the chance that the fractional plan chooses the bidders instead.
};

class PathPools {
public:
    /// About how much memory the pools and their corridors take, in arcs of a corridor.
    [[nodiscard]] static double arcs_for(const Survey& survey) { return 2 * static_cast<double>(survey.route_size()); }

    PathPools(const Model& model, const Survey& survey, ThreadPool& pool)
        : model_(&model), survey_(&survey), pool_(&pool), routing_(model, survey, pool), paths_(model.pairs.size()) {}

    /// Finds new paths, and makes `corridors` of the pools, in the order of the groups. `use` is a fractional plan to
    /// follow, or empty. Returns the work done.
    std::uint64_t renew(const Plan& best, const std::vector<double>& use, std::vector<Corridor>& corridors,
                        Random& random, const Limits& limits) {
        const bool first = renewals_++ == 0;
        std::uint64_t work = first ? 0 : add_routes_of(best, random.chance(parameters.from_best), limits);
        std::vector<std::uint8_t> absent(paths_.size());
        const bool follows = !use.empty() && model_->pairs.front().skip != none && random.chance(parameters.follows);
        for (PairId pair = 0; !first && pair < absent.size(); ++pair) {
            const ProjectId skip = model_->pairs[pair].skip;
            if (skip == none) continue;
            absent[pair] = random.chance(follows ? use[skip] : best[skip] * (1 - parameters.recalled)) ? 1 : 0;
        }
        const Sharpness softest = first || random.chance(parameters.soft) ? Sharpness::one : Sharpness::two;
        if (random.chance(parameters.fresh)) routing_.withdraw_all();
        routing_.favour(use, random.uniform(parameters.least_discount, parameters.most_discount));
        for (const Sharpness sharpness : {softest, softest, Sharpness::two, Sharpness::two, Sharpness::four}) {
            if (sharpness == Sharpness::four) routing_.favour({}, 0);
            work += routing_.sweep(sharpness, absent, random, limits);
            for (PairId pair = 0; pair < paths_.size(); ++pair)
                add(pair, routing_.bid(pair).leaf, routing_.bid(pair).route);
        }
        return work + merge(corridors, limits);
    }

    /// It meets every pair that it does not skip, on the paths of the pools.
    [[nodiscard]] Plan plan() const { return routing_.plan(); }

private:
    static constexpr PathPoolParameters parameters{};

    /// The oldest path makes way.
    void add(PairId pair, NodeId leaf, const std::vector<EdgeId>& route) {
        if (route.empty()) return;
        std::vector<Leg> legs = legs_of(*model_, leaf, route);
        std::vector<std::vector<Leg>>& pool = paths_[pair];
        std::erase(pool, legs);
        if (pool.size() == parameters.most_paths) pool.erase(pool.begin());
        pool.push_back(std::move(legs));
    }

    std::uint64_t add_routes_of(const Plan& plan, bool adopt, const Limits& limits) {
        std::vector<BidLedger::Bid> found(paths_.size());
        const std::uint64_t work =
            for_each_group<Router>(*model_, *pool_, [&](std::uint32_t id, Router& router) -> std::uint64_t {
                if (limits.interrupted()) return 0;
                const Group& group = model_->groups[id];
                const std::uint64_t done = router.run(group, plan, model_->reach(group));
                for (const PairId pair : group.pairs) {
                    if (!survey_->pairs[pair].violated || !router.meets(pair)) continue;
                    found[pair].leaf = router.nearest_leaf(pair);
                    router.search().walk_back(found[pair].leaf,
                                              [&](EdgeId edge) { found[pair].route.push_back(edge); });
                }
                return done;
            });
        for (PairId pair = 0; pair < found.size(); ++pair) {
            add(pair, found[pair].leaf, found[pair].route);
            if (adopt && !found[pair].route.empty())
                routing_.set_route(pair, found[pair].leaf, std::move(found[pair].route));
        }
        return work;
    }

    std::uint64_t merge(std::vector<Corridor>& corridors, const Limits& limits) const {
        std::vector<PairId> pairs;
        for (const Group& group : model_->groups) {
            for (const PairId pair : group.pairs) {
                if (survey_->pairs[pair].violated) pairs.push_back(pair);
            }
        }
        corridors.assign(pairs.size(), {});
        std::vector<std::unique_ptr<PathPoolBuilder>> builders(pool_->size());
        std::atomic<std::uint64_t> work = 0;
        pool_->for_each(pairs.size(), work_per_node * survey_->route_size(), [&](std::size_t index) {
            if (limits.interrupted()) return;
            std::unique_ptr<PathPoolBuilder>& builder = builders[ThreadPool::this_thread()];
            if (!builder) builder = std::make_unique<PathPoolBuilder>(*model_);
            corridors[index] = builder->merge(pairs[index], paths_[pairs[index]]);
            work += builder->take_work();
        });
        return work;
    }

    const Model* model_;
    const Survey* survey_;
    ThreadPool* pool_;
    ConcaveRouting routing_;
    std::vector<std::vector<std::vector<Leg>>> paths_;  ///< By pair, oldest first.
    std::size_t renewals_ = 0;
};

}  // namespace spih::detail
