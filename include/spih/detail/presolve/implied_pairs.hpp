// Drops a pair that is met whenever another of its group is: one whose leaf can be reached from the other's, with no
// upgrade, in the time between their limits. One search from all the leaves, each started at its limit, finds them.
#pragma once

#include <algorithm>
#include <vector>

#include "spih/detail/model/seeded_search.hpp"

namespace spih::detail {

class ImpliedPairs {
public:
    explicit ImpliedPairs(const Model& model) : model_(&model), owners_(model.node_count(), none) {}

    void drop_from(Group& group, SeededSearch& search) {
        if (group.pairs.size() < 2) return;
        search.clear();
        for (const PairId id : group.pairs) {
            const Model::Pair& pair = model_->pairs[id];
            if (pair.leaves.size() == 1 && search.seed(pair.leaves.front(), pair.limit))
                owners_[pair.leaves.front()] = id;
        }
        const double reach = model_->reach(group);
        const auto length_of = [&](NodeId tail, const Dijkstra::Arc& arc) {
            const double arrival = search.value(tail) + model_->edges[arc.edge].slow;
            // A tie counts only if time has passed, or two pairs could each be dropped for the other.
            const bool tie = arrival == search.value(arc.head) && arrival > search.value(tail);
            if (arrival < search.value(arc.head) || tie) owners_[arc.head] = none;
            return arrival <= reach ? model_->edges[arc.edge].slow : inf;
        };
        search.run(
            group.direction, [&](NodeId node) { return model_->end_only[node] == 0; }, length_of);
        std::erase_if(group.pairs, [&](PairId id) {
            const Model::Pair& pair = model_->pairs[id];
            return std::any_of(pair.leaves.begin(), pair.leaves.end(),
                               [&](NodeId leaf) { return search.value(leaf) <= pair.limit && owners_[leaf] != id; });
        });
        for (const NodeId node : search.reached()) owners_[node] = none;
    }

private:
    const Model* model_;
    std::vector<PairId> owners_;  ///< By node: the pair whose own limit no other leaf can match there.
};

}  // namespace spih::detail
