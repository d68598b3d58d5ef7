// Finds projects that some pair cannot do without. Such a project lies on the group's tree of fastest routes, and
// without it only the nodes below it in that tree get further away, so only those are searched again.
// It stands aside for a pair with several leaves.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "spih/detail/presolve/group_region.hpp"

namespace spih::detail {

class EssentialProjects {
public:
    explicit EssentialProjects(const Model& model) : model_(&model), nodes_(model.node_count()) {}

    /// The region must have its deadlines.
    std::vector<ProjectId> find(const GroupRegion& region, SeededSearch& search) {
        std::vector<ProjectId> essential;
        build_tree(region);
        std::vector<NodeId> candidates;
        for (const NodeId node : preorder_) {
            const Model::Edge& edge = model_->edges[region.fastest_edge(node)];
            if (edge.upgradable() && edge.slow - edge.fast > nodes_[node].slack) candidates.push_back(node);
        }
        std::stable_sort(candidates.begin(), candidates.end(),
                         [&](NodeId a, NodeId b) { return nodes_[a].size < nodes_[b].size; });
        std::size_t searched = 0;
        for (const NodeId node : candidates) {
            if ((searched += nodes_[node].size) > effort * preorder_.size()) break;
            const ProjectId project = model_->edges[region.fastest_edge(node)].project;
            if (!manages_without(project, nodes_[node], region, search)) essential.push_back(project);
        }
        for (const NodeId node : preorder_) nodes_[node] = {};
        return essential;
    }

private:
    /// How many times over the region's nodes may be searched. Small subtrees come first, and are the likeliest.
    static constexpr std::size_t effort = 8;

    struct Node {
        std::uint32_t place = none;  ///< In `preorder_`.
        std::uint32_t size = 0;      ///< Of its subtree, or 0 if it is not in the tree.
        double limit = inf;          ///< The least of the pairs that end here.
        double slack = inf;          ///< The least of the pairs that end in its subtree.
    };

    void build_tree(const GroupRegion& region) {
        std::vector<NodeId> order;
        for (const NodeId node : region.nodes()) {
            if (region.deadline(node) == -inf || region.is_entry(node)) continue;
            order.push_back(node);
            nodes_[node].size = 1;
        }
        for (const PairId id : region.group().pairs) {
            const Model::Pair& pair = model_->pairs[id];
            Node& leaf = nodes_[pair.leaves.front()];
            if (pair.leaves.size() > 1 || leaf.size == 0) continue;
            leaf.limit = (std::min)(leaf.limit, model_->loosened(pair.limit));
            leaf.slack = leaf.limit - region.earliest(pair.leaves.front());
        }
        const auto parent_of = [&](NodeId node) -> Node& {
            return nodes_[model_->edges[region.fastest_edge(node)].other_end(node)];
        };
        for (std::size_t i = order.size(); i-- > 0;) {
            Node& parent = parent_of(order[i]);
            if (parent.size == 0) continue;
            parent.size += nodes_[order[i]].size;
            parent.slack = (std::min)(parent.slack, nodes_[order[i]].slack);
        }
        preorder_.resize(order.size());
        std::vector<std::uint32_t> next_child(order.size());  // By place.
        std::uint32_t next_top = 0;
        for (const NodeId node : order) {
            std::uint32_t& next = parent_of(node).size == 0 ? next_top : next_child[parent_of(node).place];
            nodes_[node].place = next;
            preorder_[next] = node;
            next_child[next] = next + 1;
            next += nodes_[node].size;
        }
    }

    /// Nodes outside the subtree keep their fastest times, which can only flatter the answer.
    bool manages_without(ProjectId project, const Node& top, const GroupRegion& region, SeededSearch& search) const {
        const auto inside = [&](NodeId node) { return nodes_[node].place - top.place < top.size; };
        const auto length_of = [&](NodeId, const Dijkstra::Arc& arc) {
            const Model::Edge& edge = model_->edges[arc.edge];
            return edge.project == project ? edge.slow : edge.fast;
        };
        const Direction direction = region.group().direction;
        const auto first = preorder_.begin() + top.place;
        search.clear();
        std::for_each(first, first + top.size, [&](NodeId node) {
            for (const Dijkstra::Arc& arc : model_->graph.arcs(node, opposite(direction))) {
                if (inside(arc.head) || !region.passable(arc.head)) continue;
                search.seed(node, region.earliest(arc.head) + length_of(node, arc));
            }
        });
        search.run(
            direction,
            [&](NodeId node) { return region.passable(node) && search.value(node) <= region.deadline(node); },
            [&](NodeId node, const Dijkstra::Arc& arc) { return inside(arc.head) ? length_of(node, arc) : inf; });
        return std::all_of(first, first + top.size,
                           [&](NodeId node) { return search.value(node) <= nodes_[node].limit; });
    }

    const Model* model_;
    std::vector<Node> nodes_;
    std::vector<NodeId> preorder_;
};

}  // namespace spih::detail
