// Pairs of one group with the same leaves and the same limit fare alike under every plan, so they become one pair, with
// their weights added up.
#pragma once

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "spih/detail/presolve/reduction.hpp"

namespace spih::detail {

/// Returns how many pairs went.
inline std::size_t merge_twin_pairs(Reduction& reduction) {
    Model& model = reduction.model;
    std::size_t merged = 0;
    for (Group& group : model.groups) {
        std::map<std::pair<NodeId, double>, PairId> firsts;
        merged += std::erase_if(group.pairs, [&](PairId id) {
            const Model::Pair& pair = model.pairs[id];
            if (pair.leaves.size() != 1) return false;
            const auto [place, is_new] = firsts.try_emplace({pair.leaves.front(), pair.limit}, id);
            if (is_new) return false;
            Model::Pair& first = model.pairs[place->second];
            first.weight += pair.weight;
            first.rate += pair.rate;
            if (pair.skip != none) reduction.merged.join(first.skip, pair.skip);
            if (pair.skip != none) first.skip = reduction.merged.find(first.skip);
            return true;
        });
    }
    return merged;
}

}  // namespace spih::detail
