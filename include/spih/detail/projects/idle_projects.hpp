// After a change to a plan, sells what no trip's route needs any more. Closed roads in a row are only of use together,
// so this is how a whole bundle leaves a plan.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "spih/detail/projects/dynamic_routes.hpp"

namespace spih::detail {

class IdleProjects {
public:
    explicit IdleProjects(DynamicRoutes& routes)
        : routes_(&routes),
          network_(&routes.network()),
          node_seen_(network_->nodes.size()),
          project_seen_(network_->costs.size()) {}

    /// Looks at the projects on the routes that have been given up or have grown since `mark`.
    void sell_since(const DynamicRoutes::Mark& mark) {
        ++round_;
        idle_.clear();
        weakened_.clear();
        for (const DynamicRoutes::Change& change : routes_->changes_since(mark)) {
            const bool same = change.parent == routes_->parent(change.node);
            if (!same || change.distance < routes_->distance(change.node)) examine_route(change.parent);
        }
        routes_->sell(idle_);
    }

    /// The projects that the last call looked at and kept. They may now be worth less than they cost.
    [[nodiscard]] const std::vector<ProjectId>& weakened() const { return weakened_; }

private:
    void examine_route(ArcId last) {
        for (ArcId arc = last; arc != none; arc = routes_->parent(network_->arcs[arc].tail)) {
            const ProjectId project = network_->arcs[arc].project;
            routes_->spend(2);
            if (project != none && routes_->has(project) && std::exchange(project_seen_[project], round_) != round_)
                (is_used(project) ? weakened_ : idle_).push_back(project);
            if (std::exchange(node_seen_[network_->arcs[arc].tail], round_) == round_) return;
        }
    }

    [[nodiscard]] bool is_used(ProjectId project) {
        const auto arcs = network_->of_project[project];
        routes_->spend(arcs.size());
        return std::any_of(arcs.begin(), arcs.end(), [&](const GroupNetwork::Link& link) {
            return routes_->parent(network_->heads[link.arc]) == link.arc && serves_a_trip(network_->heads[link.arc]);
        });
    }

    /// Whether a trip that is within its limit ends in the node's subtree.
    [[nodiscard]] bool serves_a_trip(NodeId top) {
        for (stack_.assign(1, top); !stack_.empty();) {
            const NodeId node = stack_.back();
            stack_.pop_back();
            for (const std::uint32_t trip : network_->trips_at[node]) {
                if (routes_->distance(node) <= network_->trips[trip].limit) return true;
            }
            for (ArcId arc = network_->first_out[node]; arc < network_->first_out[node + 1]; ++arc) {
                if (routes_->parent(network_->heads[arc]) == arc) stack_.push_back(network_->heads[arc]);
            }
            routes_->spend(2 + network_->first_out[node + 1] - network_->first_out[node]);
        }
        return false;
    }

    DynamicRoutes* routes_;
    const GroupNetwork* network_;
    std::uint64_t round_ = 0;
    std::vector<std::uint64_t> node_seen_;  ///< The last round in which each was.
    std::vector<std::uint64_t> project_seen_;
    std::vector<ProjectId> idle_;
    std::vector<ProjectId> weakened_;
    std::vector<NodeId> stack_;
};

}  // namespace spih::detail
