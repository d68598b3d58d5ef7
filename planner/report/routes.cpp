#include "report/routes.hpp"

#include <algorithm>
#include <cstddef>

#include "spih/detail/model/builder.hpp"
#include "spih/detail/model/router.hpp"

namespace spih::planner {

RouteTrees route_trees(const Dataset& data, const Solution<double, double>& solution, bool has_plan,
                       const std::vector<ProjectId>& forbidden) {
    using detail::none;
    if (solution.routes.empty()) return {};
    const auto model = detail::make_model(data.problem, {.forbid = forbidden});
    detail::Plan plan(model.costs.size(), has_plan ? 0 : 1);
    for (const ProjectId project : solution.projects) plan[project] = 1;

    RouteTrees trees;
    trees.entries.resize(model.pairs.size());
    detail::Router router(model);
    std::vector<std::uint32_t> hop_from(model.node_count(), none);  // One that is of an earlier tree is stale.
    std::vector<NodeId> root_after;                                 // By hop.
    std::vector<NodeId> new_nodes;
    const auto known_hop = [&](std::uint32_t tree, NodeId node) {
        return hop_from[node] != none && trees.hops[hop_from[node]].tree == tree ? hop_from[node] : none;
    };
    for (std::uint32_t tree = 0; tree < model.groups.size(); ++tree) {
        router.run(model.groups[tree], plan);
        for (const PairId pair : model.groups[tree].pairs) {
            const bool from_source = model.pairs[pair].reversed;
            RouteTrees::Entry& entry = trees.entries[pair] = {tree, from_source, solution.routes[pair].target};
            const NodeId leaf = router.nearest_leaf(pair);
            if (!router.search().reached(leaf)) continue;
            NodeId node = leaf;
            while (known_hop(tree, node) == none && edge_into(router.search(), node) != none) {
                new_nodes.push_back(node);
                node = model.edges[edge_into(router.search(), node)].other_end(node);
            }
            entry.hop = known_hop(tree, node);
            const NodeId root = entry.hop == none ? node : root_after[entry.hop];
            for (; !new_nodes.empty(); new_nodes.pop_back()) {
                node = new_nodes.back();
                trees.hops.push_back({tree, model.original_node[node], edge_into(router.search(), node), entry.hop});
                entry.hop = hop_from[node] = detail::count_of(root_after);
                root_after.push_back(root);
            }
            entry.target = model.original_node[from_source ? root : leaf];
        }
    }
    return trees;
}

RouteEdges::RouteEdges(const Answer& answer) : answer_(&answer) {
    const auto& routes = answer.solution.routes;
    if (std::all_of(routes.begin(), routes.end(), [](const auto& route) { return route.edges.empty(); }))
        trees_ = route_trees(answer.data, answer.solution, answer.has_plan(), answer.forbidden);
}

std::vector<EdgeId> RouteEdges::of(PairId pair) const {
    if (!trees_) return answer_->solution.routes[pair].edges;
    const RouteTrees::Entry& entry = trees_->entries[pair];
    std::vector<EdgeId> edges;
    for (std::uint32_t hop = entry.hop; hop != detail::none; hop = trees_->hops[hop].next)
        edges.push_back(trees_->hops[hop].edge);
    if (!entry.from_source) std::reverse(edges.begin(), edges.end());
    return edges;
}

}  // namespace spih::planner
