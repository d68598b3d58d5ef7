// Joins a piece that is cut off to its group's tree, by a cheap path that keeps every deadline.
// It searches backwards from the top of the piece, and what is bought already is free. So the path may run down
// through the piece and leave from any of its nodes, which turns the piece round, as a key-path exchange must.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/heuristics/route_forest.hpp"
#include "spih/detail/model/survey.hpp"
#include "spih/detail/support/heap.hpp"

namespace spih::detail {

class Connector {
public:
    struct Query {
        std::span<const float> factors;    ///< By project, on its cost.
        double rate = 0;                   ///< The price of a unit of length.
        double most_cost = inf;            ///< Of the path.
        std::size_t most_detached = none;  ///< How many nodes of cut-off pieces the search may go on from.
    };

    /// The survey must have the root distances of every group that has a violated pair.
    Connector(const Model& model, const Survey& survey)
        : model_(&model), survey_(&survey), labels_(model.node_count()) {
        for (const double cost : model.costs)
            hop_price_ += hop_fraction * cost / static_cast<double>(model.costs.size());
    }

    /// Returns false if it finds no path. Without limits in the query, only rounding can cause that.
    bool connect(RouteForest& forest, RouteForest::Id top, const Query& query) {
        group_ = forest[top].group;
        times_.resize(forest.size());
        ++round_;
        if (time_of(forest, top) <= forest[top].deadline) return true;
        if (forest[top].parent != none) forest.cut(top);
        ++round_;
        heap_.clear();
        reach(forest[top].node, {0, 0, forest[top].deadline, {}, round_}, query);
        for (std::size_t detached = 0; !heap_.empty();) {
            const NodeId node = heap_.pop().item;
            Label& label = labels_[node];
            if (std::exchange(label.settled, true)) continue;
            work_ += work_per_node;
            const RouteForest::Id id = forest.find(group_, node);
            if (id != none && (forest[id].is_root || forest[id].deadline != inf)) {
                const double time = time_of(forest, id);
                if (time <= label.deadline) return graft(forest, id, label.deadline - time), true;
                if (time == inf && detached++ > query.most_detached) continue;
                label.deadline = (std::min)(label.deadline, forest[id].deadline);
            }
            expand(forest, node, query);
        }
        return false;
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    /// Each edge is charged this fraction of the mean cost, so that among free edges the search spreads evenly.
    static constexpr double hop_fraction = 1e-6;

    struct Label {
        double price = 0;  ///< What the search minimises.
        double cost = 0;
        double deadline = 0;
        RouteForest::Link next{};  ///< Towards the piece.
        std::uint32_t round = 0;
        bool settled = false;
    };

    struct Time {
        double value = 0;
        std::uint32_t round = 0;
    };

    void reach(NodeId node, const Label& label, const Query& query) {
        const Label& old = labels_[node];
        if (old.round == round_ && (old.settled || old.price <= label.price)) return;
        labels_[node] = label;
        heap_.push(label.price + query.rate * survey_->root_distances[group_][node], node);
    }

    /// A label is kept only if the fastest route to its node is in time, so one label a node never ends in a dead end.
    void expand(const RouteForest& forest, NodeId node, const Query& query) {
        const Label from = labels_[node];
        const Group& group = model_->groups[group_];
        const std::vector<double>& earliest = survey_->root_distances[group_];
        const ProjectId paid = from.next.fast ? model_->edges[from.next.edge].project : none;
        const auto arcs = model_->graph.arcs(node, opposite(group.direction));
        for (const Dijkstra::Arc& arc : arcs) {
            const double room = from.deadline - earliest[arc.head];
            if (arc.length > room || (model_->end_only[arc.head] != 0 && !group.has_root(arc.head))) continue;
            const Model::Edge& edge = model_->edges[arc.edge];
            const bool free = !edge.upgradable() || forest.has(edge.project) || edge.project == paid;
            const double cost = free ? 0 : model_->costs[edge.project];
            const double fast_price = cost * query.factors[edge.project] + query.rate * edge.fast;
            const bool slow = !edge.upgradable() || (!free && edge.slow <= room && query.rate * edge.slow < fast_price);
            if (!slow && from.cost + cost > query.most_cost) continue;
            const double length = slow ? edge.slow : edge.fast;
            const double price = from.price + hop_price_ + (slow ? query.rate * length : fast_price);
            reach(arc.head, {price, from.cost + (slow ? 0 : cost), from.deadline - length, {arc.edge, !slow}, round_},
                  query);
        }
        work_ += arcs.size() / 2;
    }

    /// When the tree reaches a node, or infinity if the node is cut off. It is remembered for the round.
    double time_of(const RouteForest& forest, RouteForest::Id id) {
        for (; times_[id].round != round_ && forest[id].parent != none; id = forest[id].parent) above_.push_back(id);
        if (times_[id].round != round_) times_[id] = {forest[id].is_root ? 0 : inf, round_};
        double time = times_[id].value;
        work_ += above_.size() / 2;
        for (; !above_.empty(); above_.pop_back()) {
            time += forest.length(forest[above_.back()].link);
            times_[above_.back()] = {time, round_};
        }
        return time;
    }

    /// Spends the `spare` time on leaving upgrades out, dearest for their saving first.
    void graft(RouteForest& forest, RouteForest::Id first, double spare) {
        path_.clear();
        optional_.clear();
        for (NodeId node = forest[first].node; labels_[node].next.edge != none;) {
            const RouteForest::Link link = labels_[node].next;
            const Model::Edge& edge = model_->edges[link.edge];
            const double saving = edge.slow - edge.fast;
            if (link.fast && saving <= spare && !forest.has(edge.project)) {
                optional_.emplace_back(model_->costs[edge.project] / saving, path_.size());
            }
            node = edge.other_end(node);
            path_.emplace_back(forest.add(group_, node), link);
        }
        std::sort(optional_.rbegin(), optional_.rend());
        for (const auto& [rate, place] : optional_) {
            RouteForest::Link& link = path_[place].second;
            const double saving = model_->edges[link.edge].slow - model_->edges[link.edge].fast;
            link.fast = saving > spare;
            if (!link.fast) spare -= saving;
        }
        forest.graft(first, path_);
    }

    const Model* model_;
    const Survey* survey_;
    double hop_price_ = 0;
    std::uint32_t group_ = 0;
    std::uint32_t round_ = 0;
    std::vector<Label> labels_;  ///< By node.
    std::vector<Time> times_;    ///< By node of the forest.
    Heap<double> heap_;
    std::vector<RouteForest::Id> above_;
    std::vector<std::pair<RouteForest::Id, RouteForest::Link>> path_;
    std::vector<std::pair<double, std::size_t>> optional_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
