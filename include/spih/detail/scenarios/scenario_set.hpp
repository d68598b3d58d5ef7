// Problems that share their projects. Copies of their networks, side by side, make one ordinary problem.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "spih/detail/model/builder.hpp"
#include "spih/detail/model/router.hpp"
#include "spih/options.hpp"
#include "spih/problem.hpp"

namespace spih::detail {

/// By scenario, some of its pairs.
using PairSelection = std::vector<std::vector<PairId>>;

/// A pair that its scenario leaves beyond its bound even with every allowed upgrade.
struct InfeasibleScenarioPair {
    std::size_t scenario;
    PairId pair;
    double best_distance;
};

/// `costs` are those of scenario 0.
template <Length L, Cost C>
void require_same_projects(const Problem<L, C>& problem, const std::vector<C>& costs, std::size_t scenario) {
    if (std::equal(costs.begin(), costs.end(), problem.project_costs().begin(), problem.project_costs().end())) return;
    throw std::invalid_argument("scenario " + std::to_string(scenario) +
                                ": its projects are not those of scenario 0. Give every scenario the same "
                                "projects, in the same order and at the same costs.");
}

template <Length L, Cost C>
class ScenarioSet {
public:
    /// Makes a scenario each time that it is needed, so that they need not all be in memory.
    using Source = std::function<Problem<L, C>(std::size_t)>;

    /// Throws `std::invalid_argument` if the scenarios differ in their projects, or the options name others.
    ScenarioSet(std::size_t count, Source source, const Options& options)
        : source_(std::move(source)), what_if_{.force = options.force, .forbid = options.forbid}, remedies_(count) {
        for (std::size_t scenario = 0; scenario < count; ++scenario) {
            const Problem<L, C> problem = source_(scenario);
            const auto costs = problem.project_costs();
            if (scenario == 0) costs_.assign(costs.begin(), costs.end());
            require_same_projects(problem, costs_, scenario);
            survey(scenario, make_model(problem, what_if_));
        }
    }

    [[nodiscard]] std::size_t size() const { return remedies_.size(); }
    [[nodiscard]] const std::vector<C>& costs() const { return costs_; }
    /// In rising order. If there are any, no plan meets every scenario.
    [[nodiscard]] const std::vector<InfeasibleScenarioPair>& infeasible() const { return infeasible_; }

    /// The projects along the pair's best possible route, which with the forced ones are enough to meet it.
    [[nodiscard]] const std::vector<ProjectId>& remedy(std::size_t scenario, PairId pair) const {
        return remedies_[scenario][pair];
    }

    /// The pairs that the plan misses, in rising order.
    [[nodiscard]] std::vector<PairId> violated(std::size_t scenario, const std::vector<ProjectId>& projects) const {
        const auto model = make_model(source_(scenario), what_if_);
        const Plan plan = plan_of(projects, costs_.size(), "plan");
        Router router(model);
        std::vector<PairId> pairs;
        for (const Model::Group& group : model.groups) {
            router.run(group, plan, model.reach(group));
            for (const PairId pair : group.pairs) {
                if (!router.meets(pair)) pairs.push_back(pair);
            }
        }
        std::sort(pairs.begin(), pairs.end());
        return pairs;
    }

    /// One problem for the selected pairs, with a copy of the network for each scenario that has any.
    [[nodiscard]] Problem<L, C> joined(const PairSelection& selection) const {
        Problem<L, C> whole;
        for (const C cost : costs_) whole.add_project(cost);
        for (std::size_t scenario = 0; scenario < size(); ++scenario) {
            if (!selection[scenario].empty()) add_copy(whole, source_(scenario), selection[scenario]);
        }
        return whole;
    }

private:
    void survey(std::size_t scenario, const Model& model) {
        const auto first_new = static_cast<std::ptrdiff_t>(infeasible_.size());
        remedies_[scenario].resize(model.pairs.size());
        Router router(model);
        for (const Model::Group& group : model.groups) {
            router.run(group, fast_length);
            for (const PairId pair : group.pairs) {
                if (!router.meets(pair)) infeasible_.push_back({scenario, pair, router.distance(pair)});
                for (const EdgeId edge : router.route(pair)) {
                    if (model.edges[edge].upgradable()) remedies_[scenario][pair].push_back(model.edges[edge].project);
                }
            }
        }
        std::sort(infeasible_.begin() + first_new, infeasible_.end(),
                  [](const auto& a, const auto& b) { return a.pair < b.pair; });
    }

    /// Nodes are numbered afresh, since sparse ids would soon run out if they were only shifted.
    static void add_copy(Problem<L, C>& whole, const Problem<L, C>& part, const std::vector<PairId>& pairs) {
        const std::size_t first = whole.node_count();
        std::unordered_map<NodeId, NodeId> copies;
        const auto copy_of = [&](NodeId node) {
            const auto [entry, is_new] = copies.try_emplace(node, static_cast<NodeId>(first + copies.size()));
            if (is_new && part.is_end_only(node)) whole.set_end_only(entry->second);
            return entry->second;
        };
        for (const Edge<L>& edge : part.edges()) {
            const NodeId from = copy_of(edge.from);
            add_literal_edge(whole, from, copy_of(edge.to),
                             {.length = edge.length,
                              .upgraded_length = edge.upgraded_length,
                              .directed = edge.directed,
                              .project = edge.project});
        }
        for (const PairId id : pairs) {
            const PairView<L> pair = part.pair(id);
            std::vector<NodeId> targets;
            targets.reserve(pair.targets.size());
            for (const NodeId target : pair.targets) targets.push_back(copy_of(target));
            whole.add_pair(copy_of(pair.source), std::move(targets), pair.bound, pair.weight);
        }
    }

    Source source_;
    Options what_if_;
    std::vector<C> costs_;
    std::vector<std::vector<std::vector<ProjectId>>> remedies_;  ///< By scenario and pair.
    std::vector<InfeasibleScenarioPair> infeasible_;
};

}  // namespace spih::detail
