// For a Steiner tree: a lower bound on what is left to pay, once a subtree joins some of the leaves to a node.
//
// The rest of the tree has a path from the root to each other leaf, and one to that node, which is the start of every
// joined leaf's path. So at any split of the costs it pays each pair's distance at its own shares: to its leaf if that
// is not joined, and else to the node. The path to the node also pays what the split has left over.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "spih/detail/model/seeded_search.hpp"
#include "spih/detail/model/tolerances.hpp"
#include "spih/detail/relaxation/dual_ascent.hpp"

namespace spih::detail {

/// A bit for each pair.
using LeafSet = std::uint64_t;

class FutureCosts {
public:
    /// The model is a Steiner tree problem, and `charges` are from a dual ascent on it.
    FutureCosts(const Model& model, const Charges& charges)
        : width_(model.pairs.size() + 1), table_(width_ * model.node_count()) {
        SeededSearch search(model);
        std::vector<double> left(2 * model.costs.size(), 1);
        std::vector<double> own(left.size());
        for (PairId pair = 0; pair < model.pairs.size(); ++pair) {
            own.assign(own.size(), 0);
            for (const auto& [variable, amount] : charges[pair]) {
                const double share = (std::min)(static_cast<double>(amount), left[variable]);
                own[variable] += share;
                left[variable] -= share;
            }
            search_at(model, own, search);
            const double to_leaf = search.value(model.pairs[pair].leaves.front());
            total_ += to_leaf;
            for (NodeId node = 0; node < model.node_count(); ++node)
                table_[node * width_ + 1 + pair] = search.value(node) - to_leaf;
        }
        search_at(model, left, search);
        for (NodeId node = 0; node < model.node_count(); ++node) table_[node * width_] = total_ + search.value(node);
        work_ = search.take_work() + table_.size();
    }

    /// It may be too high by the rounding of a sum of the costs.
    [[nodiscard]] double at(NodeId node, LeafSet joined) const {
        const double* const row = &table_[node * width_];
        double rest = row[0];
        for (; joined != 0; joined &= joined - 1) rest += row[1 + std::countr_zero(joined)];
        return rest;
    }

    [[nodiscard]] std::uint64_t work() const { return work_; }

private:
    /// `fractions` are of the costs, by variable.
    static void search_at(const Model& model, const std::vector<double>& fractions, SeededSearch& search) {
        const ArcVariables variables(model);
        search.clear();
        search.seed(model.groups.front().roots.front(), 0);
        search.run(
            Direction::forward, [](NodeId) { return true; },
            [&](NodeId tail, const Dijkstra::Arc& arc) {
                const Model::Edge& edge = model.edges[arc.edge];
                return edge.upgradable() ? model.costs[edge.project] * fractions[variables.of(edge, tail)] : 0;
            });
    }

    std::size_t width_;
    /// A row for each node: the bound with no leaf joined, then what joining each leaf adds to it.
    std::vector<double> table_;
    double total_ = 0;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
