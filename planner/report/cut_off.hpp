// Who has no route at all. The most weight within its bound may well leave more of them than need be.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "spih/solution.hpp"
#include "support/dataset.hpp"

namespace spih::planner {

struct CutOff {
    std::vector<PairId> pairs{};
    double weight = 0;
    std::size_t count_before = 0;  ///< With no upgrade.
    double weight_before = 0;
};

[[nodiscard]] inline CutOff cut_off_under(const Dataset& data, const Solution<double, double>& solution) {
    CutOff cut_off;
    for (PairId id = 0; id < solution.routes.size(); ++id) {
        const double weight = data.problem.pair(id).weight;
        if (std::isinf(solution.routes[id].distance_before)) {
            ++cut_off.count_before;
            cut_off.weight_before += weight;
        }
        if (std::isinf(solution.routes[id].distance)) {
            cut_off.pairs.push_back(id);
            cut_off.weight += weight;
        }
    }
    return cut_off;
}

}  // namespace spih::planner
