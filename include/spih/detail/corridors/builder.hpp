// Cuts a pair's corridor out of the network. An arc stays only if, under some plan, it could lie on a shortest route
// that meets the pair: it must fit the limit with every upgrade, and not be beaten at either end with no upgrade.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"
#include "spih/detail/corridors/draft.hpp"
#include "spih/detail/corridors/sections.hpp"
#include "spih/detail/model/router.hpp"

namespace spih::detail {

class CorridorBuilder {
public:
    CorridorBuilder(const Model& model, const Sections& sections)
        : model_(&model),
          sections_(&sections),
          from_root_{Dijkstra(model.graph), Dijkstra(model.graph)},
          to_leaf_{Dijkstra(model.graph), Dijkstra(model.graph)},
          local_(model.graph.node_count(), none) {}

    /// Makes the searches that the pairs of a group share.
    void start_group(std::uint32_t id) {
        group_ = id;
        const Model::Group& group = model_->groups[id];
        const Dijkstra::Query query{group.direction, model_->reach(group)};
        const auto slow_length = [&](const Dijkstra::Arc& arc) { return model_->edges[arc.edge].slow; };
        from_root_.fast.run(group.roots, query, fast_length, no_potential, no_goal);
        from_root_.slow.run(group.roots, query, slow_length, no_potential, no_goal);
        work_ += work_of(from_root_.fast) + work_of(from_root_.slow);
    }

    /// For a violated pair of that group, which can be met.
    Corridor build(PairId id) {
        const Model::Pair& pair = model_->pairs[id];
        const Model::Group& group = model_->groups[pair.group];
        search_towards(pair);
        double best = inf;
        for (const NodeId root : group.roots) best = (std::min)(best, to_leaf_.fast.distance(root));
        // Halfway to the loosened limit: rounding can neither lose a route nor let in one that the answer would reject.
        slack_ = (pair.limit + model_->loosened(pair.limit)) / 2 - best;
        draft_.start(slack_);
        add_nodes(pair, best);
        for (const NodeId node : to_leaf_.fast.reached_nodes()) add_arcs(node, group.direction, best);
        for (const NodeId node : to_leaf_.fast.reached_nodes()) local_[node] = none;
        draft_.contract();
        draft_.add_skip(pair.skip);
        work_ += 3 * work_of(to_leaf_.fast) + work_of(to_leaf_.slow);
        return draft_.finish(id);
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    struct Searches {
        Dijkstra fast;
        Dijkstra slow;
    };

    /// Reaches just the nodes within the limit, and does not go on through a root.
    void search_towards(const Model::Pair& pair) {
        const Model::Group& group = model_->groups[pair.group];
        const Dijkstra::Query query{opposite(group.direction), model_->loosened(pair.limit)};
        double barrier = 0;
        const auto potential = [&](NodeId node) { return from_root_.fast.distance(node); };
        const auto note_root = [&](NodeId node) {
            barrier = is_root(node) ? inf : 0;
            return false;
        };
        to_leaf_.fast.run(
            pair.leaves, query, [&](const Dijkstra::Arc& arc) { return barrier + arc.length; }, potential, note_root);
        to_leaf_.slow.run(
            pair.leaves, query, [&](const Dijkstra::Arc& arc) { return barrier + model_->edges[arc.edge].slow; },
            potential, note_root);
    }

    [[nodiscard]] bool is_root(NodeId node) const {
        const std::vector<NodeId>& roots = model_->groups[group_].roots;
        return from_root_.fast.distance(node) == 0 && std::binary_search(roots.begin(), roots.end(), node);
    }

    /// All roots become one source, and all leaves one target.
    void add_nodes(const Model::Pair& pair, double best) {
        for (const NodeId node : to_leaf_.fast.reached_nodes()) {
            const double rest = to_leaf_.fast.distance(node);
            if (is_root(node)) {
                local_[node] = CorridorDraft::source;
            } else if (rest == 0 && std::binary_search(pair.leaves.begin(), pair.leaves.end(), node)) {
                local_[node] = CorridorDraft::target;
            } else if (!model_->graph.is_end_only(node)) {
                local_[node] = draft_.add_node((std::max)(0.0, from_root_.fast.distance(node) + rest - best), rest);
            }
        }
    }

    /// Edges in a row, as one arc.
    struct Span {
        NodeId tail;
        NodeId head;
        double slow;
        double fast;
    };

    /// The arcs into `head`.
    void add_arcs(NodeId head, Direction direction, double best) {
        if (local_[head] == none || local_[head] == CorridorDraft::source) return;
        for (const Dijkstra::Arc& arc : model_->graph.arcs(head, opposite(direction))) {
            const Model::Edge& edge = model_->edges[arc.edge];
            const Span span{arc.head, head, edge.slow, edge.fast};
            if (!edge.upgradable()) {
                add_arc(span, none, none, best);
            } else if (sections_->of(arc.edge) != none) {
                add_runs(span, arc.edge, best);
            } else {
                add_arc(span, edge.project, passage_of(arc.edge, arc.head, head), best);
            }
        }
    }

    /// Every run that ends with the edge. Only the shortest can be crossed slow, which is enough.
    void add_runs(Span span, EdgeId edge, double best) {
        const std::uint32_t run = run_of(sections_->of(edge));
        while (add_arc(span, model_->edges[edge].project, run, best) && local_[span.tail] != CorridorDraft::source) {
            edge = sections_->beyond(edge, span.tail);
            if (edge == none) return;
            span = {model_->edges[edge].other_end(span.tail), span.head, inf, span.fast + model_->edges[edge].fast};
        }
    }

    /// Returns false if the span is of no use.
    bool add_arc(const Span& span, ProjectId project, std::uint32_t passage, double best) {
        const NodeId tail = local_[span.tail];
        if (tail == none || tail == CorridorDraft::target) return false;
        const double rest = to_leaf_.fast.distance(span.head);
        const double behind = from_root_.fast.distance(span.tail);
        const double ahead = tail == CorridorDraft::source ? best : to_leaf_.fast.distance(span.tail);
        const auto detour = [&](double length) {
            const bool useful = behind + length + rest - best <= slack_ &&
                                behind + length <= model_->loosened(from_root_.slow.distance(span.head)) &&
                                length + rest <= model_->loosened(to_leaf_.slow.distance(span.tail));
            return useful ? (std::max)(0.0, length + rest - ahead) : inf;
        };
        const double fast = detour(span.fast);
        if (fast == inf) return false;
        if (project == none) {
            draft_.add_arc({tail, local_[span.head], inf, fast});
        } else {
            draft_.add_arc({tail, local_[span.head], detour(span.slow), fast, project, passage, best - ahead});
        }
        return true;
    }

    const Model* model_;
    const Sections* sections_;
    Searches from_root_;
    Searches to_leaf_;
    std::uint32_t group_ = none;
    std::vector<NodeId> local_;
    CorridorDraft draft_;
    double slack_ = 0;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
