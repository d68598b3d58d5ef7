// Implicit enumeration, the exact baseline of the paper's section 4: a depth-first walk over take-or-refuse decisions.
// A branch ends when it costs as much as the best plan, when it meets every pair, or when it could not even by taking
// all that is still open. It shares no bound or heuristic with the default solver, so each can check the other.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "spih/detail/model/model.hpp"
#include "spih/detail/model/run.hpp"
#include "spih/detail/support/limits.hpp"
#include "spih/graph/shortest_paths.hpp"

namespace spih::detail {

class Enumeration {
public:
    /// The run must have been surveyed, and found feasible.
    explicit Enumeration(Run& run)
        : run_(&run),
          model_(&run.model),
          search_(run.model.graph),
          taken_(run.model.costs.size(), 0),
          allowed_(run.model.costs.size(), 1) {}

    Outcome solve() {
        keep(repaired_start());
        do {
            const std::optional<ProjectId> project = examine();
            if (stopped_) return {.plan = best_, .stopped_by = run_->limits.reason()};
            if (project) {
                take(*project);
            } else {
                backtrack();
            }
        } while (!decisions_.empty());
        return {.plan = best_, .stopped_by = StopReason::proof, .lower_bound = best_cost_ + model_->forced_cost};
    }

private:
    struct Decision {
        ProjectId project;
        double cost_before;
    };

    /// The project to decide next: one on the route of the unmet pair with the least to spare. None ends the branch.
    std::optional<ProjectId> examine() {
        if (cost_ >= best_cost_) return std::nullopt;
        std::optional<ProjectId> next;
        double least_slack = inf;
        for (PairId pair = 0; pair < model_->pairs.size(); ++pair) {
            if (!run_->survey.pairs[pair].violated) continue;
            stopped_ = run_->limits.reached();
            if (stopped_) return std::nullopt;
            if (reach(pair, taken_)) continue;
            const std::optional<NodeId> leaf = reach(pair, allowed_);
            if (!leaf) return std::nullopt;
            const double slack = model_->pairs[pair].limit - search_.distance(*leaf);
            if (slack >= least_slack) continue;
            least_slack = slack;
            next = greatest_saving(*leaf);
        }
        if (!next) keep(taken_);
        return next;
    }

    void take(ProjectId project) {
        decisions_.push_back({project, cost_});
        taken_[project] = 1;
        cost_ += model_->costs[project];
    }

    /// Reopens the refusals at the end of the branch, then refuses the last project that was taken.
    void backtrack() {
        for (; !decisions_.empty(); decisions_.pop_back()) {
            const auto [project, cost_before] = decisions_.back();
            if (taken_[project] != 0) {
                taken_[project] = allowed_[project] = 0;
                cost_ = cost_before;
                return;
            }
            allowed_[project] = 1;
        }
    }

    /// The leaf at which the plan meets the pair, if it does. The route stays in `search_`.
    std::optional<NodeId> reach(PairId id, const Plan& plan) {
        const Model::Pair& pair = model_->pairs[id];
        const Model::Group& group = model_->groups[pair.group];
        std::optional<NodeId> leaf;
        search_.run(
            group.roots, {group.direction, pair.limit},
            [&](const Dijkstra::Arc& arc) { return model_->length(arc.edge, plan); }, no_potential,
            [&](NodeId node) {
                if (std::find(pair.leaves.begin(), pair.leaves.end(), node) != pair.leaves.end()) leaf = node;
                return leaf.has_value();
            });
        run_->limits.spend(work_of(search_));
        return leaf;
    }

    /// Of the open projects on the last route. There is one, or the projects taken would have met the pair.
    [[nodiscard]] ProjectId greatest_saving(NodeId leaf) const {
        ProjectId project = none;
        double greatest = 0;
        search_.walk_back(leaf, [&](EdgeId edge) {
            const double saving = model_->length(edge, taken_) - model_->length(edge, allowed_);
            if (saving <= greatest) return;
            greatest = saving;
            project = model_->edges[edge].project;
        });
        return project;
    }

    /// The caller's start, which may be empty, with every upgrade on the best route of each pair that it misses.
    Plan repaired_start() {
        const Plan start = model_->start;
        Plan plan(start.size());
        for (const Model::Edge& road : model_->edges) {
            if (road.upgradable()) plan[road.project] = start[road.project];
        }
        for (PairId pair = 0; pair < model_->pairs.size(); ++pair) {
            if (!run_->survey.pairs[pair].violated || (!run_->limits.interrupted() && reach(pair, plan))) continue;
            for (const EdgeId edge : run_->survey.best_route(pair)) {
                if (model_->edges[edge].upgradable()) plan[model_->edges[edge].project] = 1;
            }
        }
        return plan;
    }

    void keep(const Plan& plan) {
        best_ = plan;
        best_cost_ = model_->cost_of(plan);
        if (!run_->options.on_progress) return;
        Progress progress{.seconds = run_->limits.seconds(), .cost = best_cost_ + model_->forced_cost};
        for (const Model::Pair& pair : model_->pairs) progress.met_weight += pair.weight;
        progress.weight_bound = progress.met_weight;
        run_->options.on_progress(progress);
    }

    Run* run_;
    const GivenModel<double>* model_;
    Dijkstra search_;
    Plan taken_;
    Plan allowed_;  ///< Taken or still open.
    std::vector<Decision> decisions_;
    double cost_ = 0;
    Plan best_;
    double best_cost_ = inf;
    bool stopped_ = false;
};

inline Outcome run_enumeration(Run& run) { return Enumeration(run).solve(); }

}  // namespace spih::detail
