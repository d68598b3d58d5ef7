// Nodes that a two-way edge of length 0 joins for good are one node. Groups may then share their roots, and merge.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "spih/detail/presolve/reduction.hpp"

namespace spih::detail {

inline void contract_zero_lengths(Reduction& reduction) {
    Model& model = reduction.model;
    DisjointSets nodes(model.node_count());
    bool any = false;
    for (const Model::Edge& edge : model.edges) {
        if (edge.slow > 0 || edge.directed || model.end_only[edge.from] != 0 || model.end_only[edge.to] != 0) continue;
        any = nodes.join(edge.from, edge.to) || any;
    }
    if (!any) return;
    for (Model::Edge& edge : model.edges) {
        edge.from = nodes.find(edge.from);
        edge.to = nodes.find(edge.to);
    }
    std::erase_if(model.edges, [](const Model::Edge& edge) { return edge.from == edge.to; });
    const auto rename = [&](std::vector<NodeId>& set) {
        for (NodeId& node : set) node = nodes.find(node);
        std::sort(set.begin(), set.end());
        set.erase(std::unique(set.begin(), set.end()), set.end());
    };
    std::map<std::pair<std::vector<NodeId>, Direction>, std::uint32_t> ids;
    for (Group& group : std::exchange(model.groups, {})) {
        rename(group.roots);
        const auto [place, is_new] = ids.try_emplace({group.roots, group.direction}, count_of(model.groups));
        if (is_new) model.groups.push_back({group.roots, group.direction});
        for (const PairId pair : group.pairs) {
            rename(model.pairs[pair].leaves);
            const std::vector<NodeId>& leaves = model.pairs[pair].leaves;
            if (std::any_of(leaves.begin(), leaves.end(), [&](NodeId leaf) { return group.has_root(leaf); })) continue;
            model.pairs[pair].group = place->second;
            model.groups[place->second].pairs.push_back(pair);
        }
    }
}

/// Whether the model only asks for some nodes to be connected, in a network of two-way edges: a Steiner forest.
inline bool is_steiner_forest(const Model& model) {
    const auto plain_edge = [](const Model::Edge& edge) {
        return !edge.directed && edge.fast == 0 && (edge.slow == 0 || edge.closed());
    };
    const auto plain_group = [&](const Group& group) {
        const auto one_leaf = [&](PairId pair) { return model.pairs[pair].leaves.size() == 1; };
        return group.roots.size() == 1 && std::all_of(group.pairs.begin(), group.pairs.end(), one_leaf);
    };
    return std::all_of(model.edges.begin(), model.edges.end(), plain_edge) &&
           std::all_of(model.groups.begin(), model.groups.end(), plain_group) &&
           std::find(model.end_only.begin(), model.end_only.end(), 1) == model.end_only.end();
}

/// In a Steiner forest, pairs that share any end are in one tree, so they can all be rooted at one node.
inline void merge_steiner_groups(Reduction& reduction) {
    Model& model = reduction.model;
    if (model.groups.size() < 2 || !is_steiner_forest(model)) return;
    DisjointSets trees(model.node_count());
    std::vector<PairId> spanning;
    for (const Group& group : model.groups) {
        for (const PairId pair : group.pairs) {
            if (trees.join(group.roots.front(), model.pairs[pair].leaves.front())) spanning.push_back(pair);
        }
    }
    const std::vector<std::uint8_t> terminals = reduction.terminals();
    std::vector<std::uint32_t> group_of(model.node_count(), none);
    model.groups.clear();
    for (NodeId node = 0; node < model.node_count(); ++node) {
        const NodeId root = trees.find(node);
        if (terminals[node] == 0 || root == node) continue;
        if (group_of[root] == none) {
            group_of[root] = count_of(model.groups);
            model.groups.push_back({{root}});
        }
        model.pairs[spanning.back()] = {.group = group_of[root], .leaves = {node}};  // A tree has a pair for each.
        model.groups[group_of[root]].pairs.push_back(spanning.back());
        spanning.pop_back();
    }
}

}  // namespace spih::detail
