// A few paths for each pair: its fastest, its route under the best plan, and the last few that were found under
// penalties. Merged, they make a thin corridor, which takes a few searches from each group to find.
#pragma once

#include <algorithm>
#include <atomic>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "spih/detail/corridors/path_pool.hpp"
#include "spih/detail/model/survey.hpp"
#include "spih/detail/support/random.hpp"

namespace spih::detail {

class PathPools {
public:
    /// About how much memory the pools and their corridors take, against an arc of a corridor.
    [[nodiscard]] static double arcs_for(const Survey& survey) { return 2 * static_cast<double>(survey.route_size()); }

    PathPools(const Model& model, const Survey& survey) : model_(&model), survey_(&survey) {}

    void clear() { paths_ = {}; }

    /// Adds new paths, and makes `corridors` of the pools, in the order of the groups. Returns the work done.
    std::uint64_t renew(const Plan& best, std::vector<Corridor>& corridors, Random& random, ThreadPool& pool,
                        const Limits& limits) {
        std::uint64_t work = 0;
        const auto find_paths = [&](std::size_t slot, const auto& length_of) {
            work += for_each_group<Router>(*model_, pool, [&](std::uint32_t group, Router& router) -> std::uint64_t {
                if (limits.interrupted()) return 0;
                const std::uint64_t done = router.run(model_->groups[group], length_of);
                for (const PairId pair : model_->groups[group].pairs) {
                    if (survey_->pairs[pair].violated) paths_[pair][slot] = legs_of(*model_, router, pair);
                }
                return done;
            });
        };
        if (paths_.empty()) add_fastest_paths();
        find_paths(planned, [&](const Dijkstra::Arc& arc) { return model_->length(arc.edge, best); });
        for (const double harshness : {mild, 10 * mild}) {
            const std::vector<double> lengths = penalised_lengths(best, harshness * std::pow(10, random.uniform()));
            find_paths(planned + 1 + penalised_count_++ % penalised,
                       [&](const Dijkstra::Arc& arc) { return lengths[arc.edge]; });
        }
        return work + merge(corridors, pool, limits);
    }

private:
    /// The slots of a pair's pool.
    static constexpr std::size_t fastest = 0;
    static constexpr std::size_t planned = 1;
    static constexpr std::size_t penalised = 10;
    /// The least penalty, against what the best plan pays for length. Each renewal draws one from each of two decades.
    static constexpr double mild = 0.003;

    void add_fastest_paths() {
        paths_.resize(model_->pairs.size(), std::vector<std::vector<Leg>>(planned + 1 + penalised));
        for (PairId pair = 0; pair < paths_.size(); ++pair) {
            NodeId head = survey_->pairs[pair].leaf;
            survey_->walk_back(pair, [&](EdgeId edge) {
                paths_[pair][fastest].push_back({model_->edges[edge].other_end(head), head, edge});
                head = paths_[pair][fastest].back().tail;
            });
        }
    }

    /// An edge's fast length, with a penalty that is the smaller the more pairs share it, so that paths gather on
    /// trunks (slope scaling: Kim and Pardalos, 1999).
    [[nodiscard]] std::vector<double> penalised_lengths(const Plan& best, double harshness) const {
        std::vector<double> users(model_->costs.size());
        double saved = 0;
        for (const auto& paths : paths_) {
            for (const Leg& leg : paths[planned]) {
                const Model::Edge& edge = model_->edges[leg.edge];
                if (!edge.upgradable()) continue;
                ++users[edge.project];
                if (best[edge.project] != 0) saved += edge.closed() ? edge.fast : edge.slow - edge.fast;
            }
        }
        const double rate = saved > 0 ? harshness * saved / model_->cost_of(best) : 0;  // In length for a unit of cost.
        std::vector<double> lengths;
        for (const Model::Edge& edge : model_->edges) {
            const double penalty = rate * model_->costs[edge.project] / (1 + users[edge.project]);
            lengths.push_back((std::min)(edge.slow, edge.fast + penalty));
        }
        return lengths;
    }

    std::uint64_t merge(std::vector<Corridor>& corridors, ThreadPool& pool, const Limits& limits) const {
        std::vector<PairId> pairs;
        for (const Group& group : model_->groups) {
            for (const PairId pair : group.pairs) {
                if (survey_->pairs[pair].violated) pairs.push_back(pair);
            }
        }
        corridors.assign(pairs.size(), {});
        std::vector<std::unique_ptr<PathPoolBuilder>> builders(pool.size());
        std::atomic<std::uint64_t> work = 0;
        pool.for_each(pairs.size(), work_per_node * survey_->route_size(), [&](std::size_t index) {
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
    std::vector<std::vector<std::vector<Leg>>> paths_;  ///< By pair and slot.
    std::size_t penalised_count_ = 0;
};

}  // namespace spih::detail
