// Lengths that the bounds make irrelevant. A length above every limit is as good as closed. And if no route could
// break any limit, only connection matters, so every length is 0 or infinite.
#pragma once

#include <algorithm>
#include <vector>

#include "spih/detail/presolve/reduction.hpp"

namespace spih::detail {

inline void simplify_lengths(Reduction& reduction) {
    Model& model = reduction.model;
    double least_limit = inf;
    double reach = 0;
    for (const Group& group : model.groups) {
        reach = (std::max)(reach, model.reach(group));
        for (const PairId pair : group.pairs) least_limit = (std::min)(least_limit, model.pairs[pair].limit);
    }
    std::erase_if(model.edges, [&](const Model::Edge& edge) { return edge.fast > reach; });
    double longest_route = 0;
    for (Model::Edge& edge : model.edges) {
        if (edge.slow > reach) edge.slow = inf;
        longest_route += edge.closed() ? edge.fast : edge.slow;
    }
    const auto counts_distance = [](const Model::Pair& pair) { return pair.rate > 0; };
    if (longest_route > least_limit || std::any_of(model.pairs.begin(), model.pairs.end(), counts_distance)) return;
    for (Model::Edge& edge : model.edges) {
        edge.fast = 0;
        if (!edge.closed()) edge.slow = 0;
    }
    for (Model::Pair& pair : model.pairs) pair.limit = 0;
    model.length_margin = 0;
}

}  // namespace spih::detail
