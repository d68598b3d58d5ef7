// Forbids the upgrades that no better plan can use.
// A plan costs at least the dual ascent's bound plus the reduced costs of what its trees use. A tree that uses an arc
// also has a path to it from a root, and one from it to a leaf, so their least reduced costs count too (Duin, 1993).
#pragma once

#include <cstdint>
#include <vector>

#include "spih/detail/model/seeded_search.hpp"
#include "spih/detail/relaxation/dual_ascent.hpp"

namespace spih::detail {

/// By variable of the dual ascent: no plan that needs it costs less than this.
class ArcBounds {
public:
    /// Unless `may_direct`, no two-way edge is made one-way.
    ArcBounds(const Model& model, bool may_direct)
        : model_(&model), may_direct_(may_direct), variables_(model), bounds_(2 * model.costs.size(), inf) {
        for (const Model::Edge& edge : model.edges) {
            if (!edge.upgradable()) continue;
            const bool backward = model.groups.front().direction == Direction::backward;
            if (!edge.directed || !backward) bounds_[variables_.of(edge, edge.from)] = 0;
            if (!edge.directed || backward) bounds_[variables_.of(edge, edge.to)] = 0;
        }
    }

    /// By variable: whether every plan that needs it costs more than `cutoff`.
    [[nodiscard]] std::vector<std::uint8_t> forbidden(double cutoff) const {
        std::vector<std::uint8_t> marks;
        for (const double bound : bounds_) marks.push_back(bound > cutoff ? 1 : 0);
        return marks;
    }

    /// `ceiling` is the least that a plan costs if it needs something that the ascent took to be forbidden.
    /// Returns the work done.
    std::uint64_t learn(const DualAscent& ascent, double ceiling) {
        const std::vector<double>& reduced_costs = ascent.reduced_costs();
        const auto lift = [&](std::uint32_t variable, double rest) {
            const double bound = ascent.bound() + (reduced_costs[variable] + rest) * (1 - margin::ascent);
            bounds_[variable] = (std::max)(bounds_[variable], (std::min)(bound, ceiling));
        };
        for (std::uint32_t variable = 0; variable < bounds_.size(); ++variable) lift(variable, 0);
        if (model_->groups.size() > 1) return bounds_.size();
        SeededSearch from_root(*model_);
        SeededSearch to_leaf(*model_);
        search_both_ways(reduced_costs, from_root, to_leaf);
        for (const Model::Edge& edge : model_->edges) {
            if (!edge.upgradable() || !variables_.is_directed(edge.project)) continue;
            for (const NodeId tail : {edge.from, edge.to}) {
                lift(variables_.of(edge, tail), from_root.value(tail) + to_leaf.value(edge.other_end(tail)));
            }
        }
        return bounds_.size() + from_root.take_work() + to_leaf.take_work();
    }

    /// The fraction of the upgradable arcs that `without_forbidden` would remove.
    [[nodiscard]] double removable(double cutoff, const Plan& kept) const {
        const auto arcs_of = [](const Model::Edge& edge) { return edge.upgradable() ? (edge.directed ? 1 : 2) : 0; };
        double before = 0;
        double after = 0;
        for (const Model::Edge& edge : model_->edges) {
            before += arcs_of(edge);
            after += arcs_of(reduced(edge, cutoff, kept));
        }
        return before > 0 ? 1 - after / before : 0;
    }

    /// The model, with no graph, less the upgrades that only plans above `cutoff` need. Those of `kept` all stay.
    [[nodiscard]] Model without_forbidden(double cutoff, const Plan& kept) const {
        Model model = model_->without_graph();
        for (Model::Edge& edge : model.edges) edge = reduced(edge, cutoff, kept);
        return model;
    }

private:
    /// A closed edge that is of use in one direction only becomes one-way.
    [[nodiscard]] Model::Edge reduced(Model::Edge edge, double cutoff, const Plan& kept) const {
        if (!edge.upgradable() || kept[edge.project] != 0) return edge;
        const bool onwards = bounds_[variables_.of(edge, edge.from)] <= cutoff;
        const bool back = bounds_[variables_.of(edge, edge.to)] <= cutoff;
        if (!onwards && !back) edge.fast = edge.slow;
        if (onwards == back || !edge.closed() || edge.directed || !may_direct_) return edge;
        if (onwards == (model_->groups.front().direction == Direction::backward)) std::swap(edge.from, edge.to);
        edge.directed = true;
        return edge;
    }

    /// An edge that may be crossed slow, or whose project may be paid for elsewhere, is free.
    void search_both_ways(const std::vector<double>& reduced_costs, SeededSearch& from_root,
                          SeededSearch& to_leaf) const {
        const Group& group = model_->groups.front();
        const auto price = [&](EdgeId id, NodeId tail) {
            const Model::Edge& edge = model_->edges[id];
            if (!edge.upgradable() || !edge.closed() || !variables_.is_directed(edge.project)) return 0.0;
            return reduced_costs[variables_.of(edge, tail)];
        };
        const auto go_on = [](NodeId) { return true; };
        for (const NodeId root : group.roots) from_root.seed(root, 0);
        from_root.run(group.direction, go_on,
                      [&](NodeId tail, const Dijkstra::Arc& arc) { return price(arc.edge, tail); });
        for (const Model::Pair& pair : model_->pairs) {
            for (const NodeId leaf : pair.leaves) to_leaf.seed(leaf, 0);
        }
        to_leaf.run(opposite(group.direction), go_on, [&](NodeId, const Dijkstra::Arc& arc) {
            return group.has_root(arc.head) ? inf : price(arc.edge, arc.head);
        });
    }

    const Model* model_;
    bool may_direct_;
    ArcVariables variables_;
    std::vector<double> bounds_;
};

}  // namespace spih::detail
