// Cuts a plan down to a budget, by choosing which of its pairs to keep.
// With the routes fixed, each pair needs a set of projects, and the best choice at every price of money follows the
// density decomposition of those sets (Tatti and Gionis, 2015). It is found by sharing each cost among its users
// again and again, away from those who pay most for their weight. The pairs that then pay least are taken first.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/model/objective.hpp"
#include "spih/detail/model/router.hpp"

namespace spih::detail {

class BudgetSelection {
public:
    /// Every pair of the model has a skip variable.
    BudgetSelection(const Model& model, const Plan& plan, ThreadPool& pool)
        : model_(&model), routes_(model.pairs.size()), needs_(model.pairs.size()) {
        work_ = for_each_group<Router>(model, pool, [&](std::uint32_t id, Router& router) {
            const std::uint64_t work = router.run(model.groups[id], plan, model.reach(model.groups[id]));
            for (const PairId pair : model.groups[id].pairs) note_route(pair, router, plan);
            return work;
        });
        std::vector<double> users(model.costs.size());
        for (PairId pair = 0; pair < routes_.size(); ++pair) {
            if (routes_[pair].spare >= 0) met_.push_back(pair);
            for (const Upgrade& upgrade : routes_[pair].upgrades) users[upgrade.project] += model.pairs[pair].weight;
        }
        for (const PairId pair : met_) find_needs(pair, users);
        sort_by_density();
    }

    /// Costs at most `budget`, and skips the pairs that were not chosen.
    [[nodiscard]] Plan within(double budget) const {
        Plan plan(model_->costs.size());
        for (const Model::Pair& pair : model_->pairs) plan[pair.skip] = 1;
        for (const PairId pair : met_) {
            double extra = 0;
            for (const ProjectId project : needs_[pair]) extra += plan[project] != 0 ? 0 : model_->costs[project];
            if (extra > budget) continue;
            budget -= extra;
            for (const ProjectId project : needs_[pair]) plan[project] = 1;
            plan[model_->pairs[pair].skip] = 0;
        }
        return plan;
    }

    [[nodiscard]] std::uint64_t work() const { return work_; }

private:
    static constexpr int rounds = 20;  ///< The order hardly changes after these.

    struct Upgrade {
        ProjectId project;
        double saving;
    };

    struct PlannedRoute {
        std::vector<Upgrade> upgrades;
        double spare = -1;  ///< Negative if the plan misses the pair.
    };

    void note_route(PairId pair, const Router& router, const Plan& plan) {
        if (!router.meets(pair)) return;
        routes_[pair].spare = model_->pairs[pair].limit - router.distance(pair);
        router.search().walk_back(router.nearest_leaf(pair), [&](EdgeId id) {
            const Model::Edge& edge = model_->edges[id];
            if (edge.upgradable() && plan[edge.project] != 0)
                routes_[pair].upgrades.push_back({edge.project, edge.slow - edge.fast});
        });
    }

    /// The pair does without what it can, and first without what is dear and little shared.
    void find_needs(PairId pair, const std::vector<double>& users) {
        PlannedRoute route = std::move(routes_[pair]);
        const auto burden = [&](const Upgrade& upgrade) {
            return model_->costs[upgrade.project] / users[upgrade.project] / upgrade.saving;
        };
        std::stable_sort(route.upgrades.begin(), route.upgrades.end(),
                         [&](const Upgrade& a, const Upgrade& b) { return burden(a) > burden(b); });
        std::vector<ProjectId>& needs = needs_[pair];
        for (const Upgrade& upgrade : route.upgrades) {
            if (upgrade.saving > route.spare) needs.push_back(upgrade.project);
            if (upgrade.saving <= route.spare) route.spare -= upgrade.saving;
        }
        std::sort(needs.begin(), needs.end());
        needs.erase(std::unique(needs.begin(), needs.end()), needs.end());
        work_ += 4 * route.upgrades.size() + rounds * needs.size() / 4;
    }

    void sort_by_density() {
        constexpr double widest = 1e100;  // Of a pair's claim, either way, so that sums and ratios stay finite.
        std::vector<double> claims(needs_.size(), 1);
        std::vector<double> rates(needs_.size());  // What each pair pays for a unit of its weight.
        std::vector<double> totals;
        for (int round = 0; round < rounds; ++round) {
            totals.assign(model_->costs.size(), 0);
            for (const PairId pair : met_) {
                for (const ProjectId project : needs_[pair]) totals[project] += claims[pair];
            }
            double mean_rate = 0;
            for (const PairId pair : met_) {
                double paid = 0;
                for (const ProjectId project : needs_[pair])
                    paid += model_->costs[project] * (claims[pair] / totals[project]);
                rates[pair] = paid / model_->pairs[pair].weight;
                mean_rate += rates[pair] / static_cast<double>(met_.size());
            }
            for (const PairId pair : met_) {
                if (rates[pair] > 0)
                    claims[pair] = std::clamp(claims[pair] * (mean_rate / rates[pair]), 1 / widest, widest);
            }
        }
        std::stable_sort(met_.begin(), met_.end(), [&](PairId a, PairId b) { return rates[a] < rates[b]; });
    }

    const Model* model_;
    std::vector<PlannedRoute> routes_;
    std::vector<std::vector<ProjectId>> needs_;
    std::vector<PairId> met_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
