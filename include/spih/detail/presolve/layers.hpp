// The layered graph (Gouveia, Simonetti and Uchoa, 2011): a node for each time at which a route could be at a node.
// The routes of one group form a tree, which crosses each edge once, at one time. So each timed copy of an edge can be
// a project of its own, at the full cost. What is left is a Steiner arborescence, whose relaxation is far tighter,
// since pairs that reach an edge at different times can no longer share one purchase.
// The rule stands aside for several groups, projects of several edges, and lengths that are not whole.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "spih/detail/presolve/group_region.hpp"
#include "spih/detail/presolve/reduction.hpp"

namespace spih::detail {

class Layers {
public:
    [[nodiscard]] static bool applies(const Model& model) {
        if (model.groups.size() != 1 || model.pairs.size() < 2 || model.length_margin > 0) return false;
        const std::vector<std::uint32_t> sizes = model.project_sizes();
        const auto timed = [](const Model::Edge& edge) { return edge.upgradable() && edge.fast > 0; };
        const auto slow = [](const Model::Edge& edge) { return edge.upgradable() && !edge.closed(); };
        return std::all_of(sizes.begin(), sizes.end(), [](std::uint32_t size) { return size <= 1; }) &&
               std::any_of(model.edges.begin(), model.edges.end(), timed) &&
               std::none_of(model.edges.begin(), model.edges.end(), slow);
    }

    explicit Layers(const Model& model) : given_(&model), region_(model), copies_(model.node_count()) {}

    /// Nothing if it would be too large.
    std::optional<Reduced> build() {
        const Group& group = given_->groups.front();
        region_.start(group);
        region_.find_arcs(false, [](const GroupRegion::UsefulArc&) {});
        model().groups.push_back({});
        for (const NodeId root : group.roots) model().groups.front().roots.push_back(copy_of(root, 0));
        for (NodeId tail = 0; tail < origins_.size(); ++tail) {
            add_arcs(tail);
            if (model().edges.size() > (std::min)(most_growth * given_->edges.size(), most_arcs)) return std::nullopt;
        }
        model().end_only.resize(origins_.size());
        for (const Model::Pair& pair : given_->pairs) add_pair(pair);
        return std::move(layered_);
    }

    /// The copies that a plan's shortest-path tree crosses, which are at most one for each edge.
    [[nodiscard]] Plan lower(const Plan& plan) const {
        Router router(*given_);
        router.run(given_->groups.front(), plan);
        Plan lowered;
        for (const auto& [edge, head] : crossings_) {
            const auto [node, time] = origins_[head];
            const bool in_tree = router.search().distance(node) == time && edge_into(router.search(), node) == edge;
            lowered.push_back(in_tree ? 1 : 0);
        }
        return lowered;
    }

private:
    static constexpr std::size_t most_growth = 40;       ///< Enough for two directions and twenty hops.
    static constexpr std::size_t most_arcs = 1'000'000;  ///< Dual ascent takes about a second on these.

    Model& model() { return layered_.model; }

    NodeId copy_of(NodeId node, double time) {
        const auto [place, is_new] = copies_[node].try_emplace(time, count_of(origins_));
        if (is_new) origins_.emplace_back(node, time);
        return place->second;
    }

    void add_arcs(NodeId tail) {
        const auto [node, time] = origins_[tail];
        if (!region_.passable(node)) return;
        for (const Dijkstra::Arc& arc : given_->graph.arcs(node, region_.group().direction)) {
            const Model::Edge& edge = given_->edges[arc.edge];
            const double arrival = time + edge.fast;
            if (arrival > (std::min)(region_.deadline(arc.head), region_.present(arc.head)) ||
                region_.is_root(arc.head))
                continue;
            const ProjectId project = edge.upgradable() ? count_of(model().costs) : 0;
            model().edges.push_back({edge.upgradable() ? inf : 0, 0, project, tail, copy_of(arc.head, arrival), true});
            if (!edge.upgradable()) continue;
            crossings_.emplace_back(arc.edge, model().edges.back().to);
            model().costs.push_back(given_->costs[edge.project]);
            layered_.map.links.push_back({edge.project, project});
        }
    }

    /// Its leaf is a new node, which each copy of an old leaf within the limit leads to.
    void add_pair(const Model::Pair& pair) {
        const NodeId end = model().node_count();
        model().end_only.push_back(0);
        for (const NodeId leaf : pair.leaves) {
            for (const auto& [time, copy] : copies_[leaf]) {
                if (time <= pair.limit) model().edges.push_back({0, 0, 0, copy, end, true});
            }
        }
        model().groups.front().pairs.push_back(count_of(model().pairs));
        model().pairs.push_back({.leaves = {end}, .weight = pair.weight});
    }

    const Model* given_;
    GroupRegion region_;
    std::vector<std::map<double, NodeId>> copies_;      ///< By node and time.
    std::vector<std::pair<NodeId, double>> origins_;    ///< The reverse.
    std::vector<std::pair<EdgeId, NodeId>> crossings_;  ///< By new project: its old edge, and its new head.
    Reduced layered_;
};

}  // namespace spih::detail
