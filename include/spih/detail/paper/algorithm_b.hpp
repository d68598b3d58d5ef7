// Algorithm B of Zhang, Guan, Wang, He and Sackey (section 3): start with every upgrade, and examine those on the
// pairs' shortest routes one at a time, least useful first, dropping each that every pair can do without.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "spih/detail/model/run.hpp"
#include "spih/detail/paper/rerouter.hpp"

namespace spih::detail {

/// Can be stepped, and `plan()` meets every violated pair after any step.
template <Length L>
class AlgorithmB {
public:
    /// Steps 1 and 2. At most once for a run.
    explicit AlgorithmB(BasicRun<L>& run)
        : model_(&run.model),
          rerouter_(run.model, std::move(run.survey.root_distances)),
          projects_(run.model.costs.size()),
          users_(run.model.edges.size()),
          routes_(run.model.pairs.size()),
          slack_(run.model.pairs.size()) {
        for (EdgeId edge = 0; edge < model_->edges.size(); ++edge) {
            if (model_->edges[edge].upgradable()) projects_[model_->edges[edge].project].edges.push_back(edge);
        }
        for (PairId pair = 0; pair < routes_.size(); ++pair) {
            if (run.survey.pairs[pair].infeasible) continue;
            std::vector<EdgeId> route = run.survey.best_route(pair);
            adopt(pair, route, run.survey.pairs[pair].best);
        }
        requeue();
    }

    [[nodiscard]] bool finished() const { return queue_.empty(); }

    /// One pass through step 3. Returns the work done.
    std::uint64_t step(std::vector<TraceStep<L>>* trace = nullptr) {
        const ProjectId id = std::get<2>(queue_.top());
        Project& project = projects_[id];
        project.examined = true;
        collect_users(project);
        for (const EdgeId edge : project.edges) rerouter_.set_length(edge, model_->edges[edge].slow);
        const bool dropped = reroute_users();
        if (trace != nullptr) trace->push_back(describe(id, dropped));
        if (dropped) {
            rerouter_.commit();
            for (std::size_t i = 0; i < touched_.size(); ++i) adopt(touched_[i], new_routes_[i], new_distances_[i]);
        } else {
            for (const EdgeId edge : project.edges) rerouter_.set_length(edge, model_->edges[edge].fast);
            rerouter_.roll_back();
        }
        project.dropped = dropped;
        requeue();
        return rerouter_.take_work();
    }

    /// Step 4: the upgrades that still stand and lie on a route.
    [[nodiscard]] Plan plan() const {
        Plan plan(projects_.size());
        for (EdgeId edge = 0; edge < users_.size(); ++edge) {
            const ProjectId project = model_->edges[edge].project;
            if (!users_[edge].empty() && !projects_[project].dropped) plan[project] = 1;
        }
        return plan;
    }

private:
    struct Project {
        std::vector<EdgeId> edges;  ///< The upgradable ones.
        std::uint64_t version = 0;  ///< Of its entry in the queue.
        bool changed = false;
        bool examined = false;
        bool dropped = false;
    };

    /// Whether it has a closed edge on a route, its ratio, the project, and the entry's version.
    using Candidate = std::tuple<bool, double, ProjectId, std::uint64_t>;

    /// The pairs with the least slack come first, since the first failure ends the step.
    void collect_users(const Project& project) {
        touched_.clear();
        for (const EdgeId edge : project.edges)
            touched_.insert(touched_.end(), users_[edge].begin(), users_[edge].end());
        std::sort(touched_.begin(), touched_.end(),
                  [&](PairId a, PairId b) { return std::tie(slack_[a], a) < std::tie(slack_[b], b); });
        touched_.erase(std::unique(touched_.begin(), touched_.end()), touched_.end());
    }

    bool reroute_users() {
        if (new_routes_.size() < touched_.size()) new_routes_.resize(touched_.size());
        new_distances_.clear();
        for (std::size_t i = 0; i < touched_.size(); ++i) {
            new_distances_.push_back(rerouter_.reroute(touched_[i], new_routes_[i]));
            if (new_distances_.back() == infinity<L>) return false;
        }
        return true;
    }

    TraceStep<L> describe(ProjectId project, bool dropped) {
        TraceStep<L> step{project, dropped, touched_, {}};
        std::sort(step.pairs.begin(), step.pairs.end());
        for (const PairId pair : step.pairs) step.distances.push_back(rerouter_.distance(pair));
        return step;
    }

    /// Takes `route` as the pair's own. Only the stretch that differs from its last route is recounted.
    void adopt(PairId pair, std::vector<EdgeId>& route, L distance) {
        std::vector<EdgeId>& old = routes_[pair];
        const auto [old_first, first] = std::mismatch(old.begin(), old.end(), route.begin(), route.end());
        const auto [old_last, last] = std::mismatch(old.rbegin(), std::make_reverse_iterator(old_first), route.rbegin(),
                                                    std::make_reverse_iterator(first));
        std::for_each(old_first, old_last.base(), [&](EdgeId edge) {
            if (note_change(edge)) std::erase(users_[edge], pair);
        });
        std::for_each(first, last.base(), [&](EdgeId edge) {
            if (note_change(edge)) users_[edge].push_back(pair);
        });
        old.swap(route);
        slack_[pair] = model_->pairs[pair].limit - distance;
    }

    /// Returns whether the edge's users are worth knowing.
    bool note_change(EdgeId edge) {
        const auto& road = model_->edges[edge];
        Project& project = projects_[road.project];
        if (!road.upgradable() || project.dropped) return false;
        if (!project.changed && !project.examined) changed_.push_back(road.project);
        project.changed = true;
        return true;
    }

    /// Gives each changed project its new ratio, (w - l) |Q| / c, and leaves a live candidate on top of the queue.
    void requeue() {
        for (const ProjectId id : changed_) {
            Project& project = projects_[id];
            project.changed = false;
            ++project.version;
            double saving = 0;
            double closed_uses = 0;
            for (const EdgeId edge : project.edges) {
                const auto& road = model_->edges[edge];
                const auto uses = static_cast<double>(users_[edge].size());
                if (road.closed()) closed_uses += uses;
                if (!road.closed()) saving += static_cast<double>(road.slow - road.fast) * uses;
            }
            const double worth = closed_uses > 0 ? closed_uses : saving;
            const double ratio = model_->costs[id] > 0 ? worth / model_->costs[id] : inf;
            if (worth > 0) queue_.emplace(closed_uses > 0, ratio, id, project.version);
        }
        changed_.clear();
        for (; !queue_.empty(); queue_.pop()) {
            const Project& project = projects_[std::get<2>(queue_.top())];
            if (!project.examined && project.version == std::get<3>(queue_.top())) break;
        }
    }

    const BasicModel<L>* model_;
    Rerouter<L> rerouter_;
    std::vector<Project> projects_;
    std::vector<std::vector<PairId>> users_;  ///< By edge: the paper's Q.
    std::vector<std::vector<EdgeId>> routes_;
    std::vector<L> slack_;
    std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> queue_;
    std::vector<ProjectId> changed_;
    std::vector<PairId> touched_;
    std::vector<std::vector<EdgeId>> new_routes_;
    std::vector<L> new_distances_;
};

template <Length L>
Outcome run_algorithm_b(BasicRun<L>& run) {
    Outcome outcome;
    AlgorithmB algorithm(run);
    while (!algorithm.finished() && !run.limits.reached()) {
        run.limits.spend(algorithm.step(run.options.trace ? &run.trace : nullptr));
    }
    outcome.plan = algorithm.plan();
    outcome.stopped_by = algorithm.finished() ? StopReason::completed : run.limits.reason();
    return outcome;
}

}  // namespace spih::detail
