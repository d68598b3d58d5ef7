// What every method is given, and what it gives back.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "spih/detail/model/model.hpp"
#include "spih/detail/model/router.hpp"
#include "spih/detail/support/limits.hpp"
#include "spih/detail/support/thread_pool.hpp"
#include "spih/options.hpp"
#include "spih/solution.hpp"

namespace spih::detail {

/// A method's result. The plan may leave out the forced projects; the bound counts them.
struct Outcome {
    Plan plan{};
    StopReason stopped_by = StopReason::completed;  ///< `proof` says that the plan is optimal.
    double lower_bound = 0;
    std::optional<double> weight_bound{};
    std::vector<TraceStep<double>> trace{};
    bool infeasible = false;  ///< There is no plan, though no pair is to blame.
};

/// The most that a plan may cost.
struct Budget {
    double amount = 0;
    double tolerance = 0;  ///< Of the caller's cost type.
};

/// What is known of a pair before any method starts: the paper's step 1.
struct PairStatus {
    double before = inf;             ///< With no upgrade.
    double best = inf;               ///< With every allowed upgrade.
    bool violated = true;            ///< It misses its bound unless something more than the forced projects is bought.
    bool infeasible = false;         ///< It misses its bound whatever is bought.
    std::vector<EdgeId> best_route;  ///< Of a violated pair, from its root.
};

class Run {
public:
    template <Length L, Cost C>
    Run(const Problem<L, C>& problem, const Options& run_options)
        : options(checked(run_options)), limits(options), model(make_model(problem, options)), pool(options.threads) {}

    Options options;
    Limits limits;
    Model model;
    ThreadPool pool;
    std::vector<PairStatus> statuses;  ///< By pair, once `survey` has succeeded.
    /// By group and node: the distance from the roots with every upgrade, or infinity if out of every pair's reach.
    /// Empty for a group with no violated pair, and for all past the first gigabyte. Algorithm B takes them over.
    std::vector<std::vector<double>> root_distances;

    /// Fills `statuses`. Returns false if the run was interrupted first.
    bool survey() {
        const double start = limits.seconds();
        statuses.resize(model.pairs.size());
        root_distances.resize(model.groups.size());
        for_each_group([&](const Model::Group& group, Router& router) {
            if (!limits.interrupted()) survey(group, router);
        });
        if (limits.interrupted()) return false;
        // The final routes take one such search in two or three, but a slower one, and then all must be freed.
        limits.reserve_for_routes(0.9 * (limits.seconds() - start));
        return true;
    }

    /// Runs tasks that each search the network a few times: on all threads, if that is worth waking them for.
    void for_each(std::size_t count, const ThreadPool::Task& task) {
        if (count * model.edges.size() > 2000) return pool.for_each(count, task);
        for (std::size_t index = 0; index < count; ++index) task(index, 0);
    }

    /// The same, with a router for each group.
    void for_each_group(const std::function<void(const Model::Group&, Router&)>& task) {
        routers_.resize(pool.size());
        for_each(model.groups.size(), [&](std::size_t group, unsigned thread) {
            if (!routers_[thread]) routers_[thread] = std::make_unique<Router>(model);
            task(model.groups[group], *routers_[thread]);
        });
    }

    /// Tells the caller how things stand, at most twenty times a second.
    void report(Progress progress) {
        progress.seconds = limits.seconds();
        if (!options.on_progress || progress.seconds < next_report_) return;
        next_report_ = progress.seconds + 0.05;
        options.on_progress(progress);
    }

private:
    static const Options& checked(const Options& given) {
        if (given.time_limit && !(given.time_limit->count() >= 0)) {
            throw std::invalid_argument("time_limit is negative or not a number.");
        }
        if (given.gap && !(*given.gap >= 0)) throw std::invalid_argument("gap is negative or not a number.");
        if (given.trace && given.method != Method::algorithm_b) {
            throw std::invalid_argument("trace records the steps of Algorithm B, so it needs that method.");
        }
        return given;
    }

    void survey(const Model::Group& group, Router& router) {
        limits.spend(router.run(group, [&](const Dijkstra::Arc& arc) { return model.lengths_before[arc.edge]; }));
        for (const PairId pair : group.pairs) statuses[pair].before = router.distance(pair);
        if (!options.force.empty()) {
            limits.spend(router.run(group, [&](const Dijkstra::Arc& arc) { return model.edges[arc.edge].slow; }));
        }
        for (const PairId pair : group.pairs) statuses[pair].violated = !router.meets(pair);
        search_upgraded(group, router);
        for (const PairId pair : group.pairs) {
            PairStatus& status = statuses[pair];
            status.best = router.distance(pair);
            status.infeasible = !router.meets(pair);
            if (status.violated && !status.infeasible) status.best_route = router.route(pair);
        }
    }

    void search_upgraded(const Model::Group& group, Router& router) {
        constexpr std::size_t most_distances = std::size_t{1} << 27;
        const std::uint32_t id = model.pairs[group.pairs.front()].group;
        const auto violated = [&](PairId pair) { return statuses[pair].violated; };
        const bool keep = id * model.graph.node_count() < most_distances &&
                          std::any_of(group.pairs.begin(), group.pairs.end(), violated);
        const double reach = keep ? reach_of(model, group) : -1;
        limits.spend(router.run(group, fast_length, inf, reach));
        if (!keep) return;
        root_distances[id].assign(model.graph.node_count(), inf);
        for (const NodeId node : router.search().reached_nodes()) {
            if (router.search().distance(node) <= reach) root_distances[id][node] = router.search().distance(node);
        }
    }

    std::vector<std::unique_ptr<Router>> routers_;
    double next_report_ = 0;
};

}  // namespace spih::detail
