// For the least time, a search need go no further than a pair's penalty.
#pragma once

#include <algorithm>

#include "spih/detail/model/model.hpp"
#include "spih/detail/problem/trip_time.hpp"

namespace spih::detail {

/// A pair with no penalty gets a limit that no route reaches.
inline void limit_to_penalties(Model& model, const LeastTime& goal) {
    double longest_route = 0;
    for (const Model::Edge& edge : model.edges) {
        if (edge.fast != inf) longest_route += edge.closed() ? edge.fast : edge.slow;
    }
    for (PairId id = 0; id < model.pairs.size(); ++id)
        model.pairs[id].limit = (std::min)(penalty_of(goal, id), 2 * longest_route);
}

}  // namespace spih::detail
