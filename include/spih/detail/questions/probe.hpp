// Routes under parts of one plan. Leaving projects out only makes edges longer, so the distances under the whole plan
// guide every such search as an A* potential, and it strays little from the route that it mends.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <utility>
#include <vector>

#include "spih/detail/model/model.hpp"
#include "spih/detail/model/router.hpp"

namespace spih::detail {

/// Where a project stands in a sorted list that holds it.
inline std::size_t place_in(const std::vector<ProjectId>& projects, ProjectId project) {
    return static_cast<std::size_t>(std::lower_bound(projects.begin(), projects.end(), project) - projects.begin());
}

/// Unwinds a question that its caller has called off.
struct CalledOff : std::exception {};

class Probe {
public:
    struct Found {
        double distance = inf;
        std::vector<ProjectId> projects{};  ///< Those that shorten the route, in rising order.
    };

    /// `keep_going` is asked now and then as work is spent. If it says no, `CalledOff` is thrown.
    Probe(const Model& model, Plan plan, std::function<bool(const Probe&)> keep_going = {})
        : model_(&model),
          plan_(std::move(plan)),
          guide_(model.graph),
          search_(model.graph),
          keep_going_(std::move(keep_going)) {}

    void spend(std::uint64_t work) {
        work_ += work;
        if (!keep_going_ || work_ < next_question_) return;
        next_question_ = work_ + work_between_questions;
        if (!keep_going_(*this)) throw CalledOff();
    }

    /// The group's routes under the whole plan, as far as `cutoff`. Only then may its pairs be passed to `find`.
    const Dijkstra& turn_to(const Model::Group& group, double cutoff) {
        const auto length_of = [&](const Dijkstra::Arc& arc) { return model_->length(arc.edge, plan_); };
        guide_.run(group.roots, {group.direction, cutoff}, length_of, no_potential, no_goal);
        spend(work_of(guide_));
        return guide_;
    }

    /// Visits each pair that the plan meets, with its route. The pair may be passed to `find` meanwhile.
    template <std::invocable<PairId, Found> Visit>
    void for_each_met_pair(Visit visit) {
        for (const Model::Group& group : model_->groups) {
            turn_to(group, model_->reach(group));
            for (const PairId pair : group.pairs) {
                Found found = find(pair, [](ProjectId) { return true; });
                if (meets(pair, found)) visit(pair, std::move(found));
                ++pairs_seen_;
            }
        }
    }

    /// The pair's shortest route under those of the plan's projects that `bought` accepts.
    /// Unless `unbounded`, a route past the pair's limit is not looked for.
    template <std::predicate<ProjectId> Bought>
    Found find(PairId id, Bought bought, bool unbounded = false) {
        const Model::Pair& pair = model_->pairs[id];
        const Model::Group& group = model_->groups[pair.group];
        const auto shortened = [&](const Model::Edge& road) {
            return road.upgradable() && plan_[road.project] != 0 && bought(road.project);
        };
        const auto length_of = [&](const Dijkstra::Arc& arc) {
            const Model::Edge& road = model_->edges[arc.edge];
            return shortened(road) ? road.fast : road.slow;
        };
        NodeId root = none;
        search_.run(
            pair.leaves, {opposite(group.direction), unbounded ? inf : model_->loosened(pair.limit)}, length_of,
            [&](NodeId node) { return guide_.distance(node); },
            [&](NodeId node) {
                if (std::binary_search(group.roots.begin(), group.roots.end(), node)) root = node;
                return root != none;
            });
        spend(work_of(search_));
        if (root == none) return {};
        Found found{.distance = search_.distance(root)};
        search_.walk_back(root, [&](EdgeId edge) {
            if (shortened(model_->edges[edge])) found.projects.push_back(model_->edges[edge].project);
        });
        std::sort(found.projects.begin(), found.projects.end());
        found.projects.erase(std::unique(found.projects.begin(), found.projects.end()), found.projects.end());
        return found;
    }

    [[nodiscard]] bool meets(PairId pair, const Found& found) const {
        return found.distance <= model_->pairs[pair].limit;
    }

    [[nodiscard]] const Model& model() const { return *model_; }
    [[nodiscard]] const Plan& plan() const { return plan_; }
    /// In the unit of `Options::work_limit`.
    [[nodiscard]] std::uint64_t work() const { return work_; }
    /// Over all the calls of `for_each_met_pair`, met or not.
    [[nodiscard]] std::size_t pairs_seen() const { return pairs_seen_; }

    /// The plan's projects, in rising order.
    [[nodiscard]] std::vector<ProjectId> projects() const {
        std::vector<ProjectId> projects;
        for (ProjectId project = 0; project < plan_.size(); ++project) {
            if (plan_[project] != 0) projects.push_back(project);
        }
        return projects;
    }

private:
    /// Some tens of milliseconds.
    static constexpr std::uint64_t work_between_questions = 2'000'000;

    const Model* model_;
    Plan plan_;
    Dijkstra guide_;
    Dijkstra search_;
    std::function<bool(const Probe&)> keep_going_;
    std::uint64_t work_ = 0;
    std::uint64_t next_question_ = 0;
    std::size_t pairs_seen_ = 0;
};

}  // namespace spih::detail
