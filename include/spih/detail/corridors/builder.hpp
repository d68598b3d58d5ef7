// Cuts a pair's corridor out of the network. An arc stays only if, under some plan, it could lie on a shortest route
// that meets the pair: it must fit the limit with every upgrade, and not be beaten at either end with no upgrade.
// A corridor may be truncated to the nodes near its leaves. A path may then start at any node outside, as early as it
// could be there with every upgrade. That only adds paths, so a bound on truncated corridors holds for whole ones.
#pragma once

#include <algorithm>
#include <cstddef>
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
    CorridorBuilder(const Model& model, const Sections& sections, std::size_t most_nodes = none)
        : model_(&model),
          most_nodes_(most_nodes),
          sections_(&sections),
          from_root_{Dijkstra(model.graph), Dijkstra(model.graph)},
          to_leaf_{Dijkstra(model.graph), Dijkstra(model.graph)},
          local_(model.graph.node_count(), none) {}

    /// Makes the searches that the pairs of a group share.
    void start_group(std::uint32_t id) {
        group_ = id;
        widest_ = none;
        const Model::Group& group = model_->groups[id];
        const Dijkstra::Query query{group.direction, model_->reach(group)};
        const auto slow_length = [&](const Dijkstra::Arc& arc) { return model_->edges[arc.edge].slow; };
        from_root_.fast.run(group.roots, query, fast_length, no_potential, no_goal);
        from_root_.slow.run(group.roots, query, slow_length, no_potential, no_goal);
        work_ += work_of(from_root_.fast) + work_of(from_root_.slow);
    }

    /// For a violated pair of that group, which can be met. Pairs with the same leaves share their searches, if they
    /// come in a row, with the greatest limit first.
    Corridor build(PairId id) {
        const Model::Pair& pair = model_->pairs[id];
        if (widest_ != none && pair.rate == 0 && model_->pairs[widest_].leaves == pair.leaves &&
            model_->pairs[widest_].limit >= pair.limit) {
            narrower_.narrow_from(draft_, slack_of(pair));
            narrower_.contract();
            narrower_.add_skip(pair.skip);
            Corridor corridor = narrower_.finish(id);
            work_ += 2 * work_per_node * (corridor.arcs.size() + 1);
            return corridor;
        }
        widest_ = id;
        const Model::Group& group = model_->groups[pair.group];
        search_towards(pair);
        double best = inf;
        for (const NodeId root : group.roots) best = (std::min)(best, to_leaf_.fast.distance(root));
        if (may_truncate()) {
            best = inf;
            for (const NodeId leaf : pair.leaves) best = (std::min)(best, from_root_.fast.distance(leaf));
        }
        best_ = best;
        slack_ = slack_of(pair);
        draft_.start(slack_);
        add_nodes(pair, best);
        if (may_truncate()) add_far_leaves(pair);
        for (const NodeId node : to_leaf_.fast.reached_nodes()) add_arcs(node, group.direction, best);
        for (const NodeId node : to_leaf_.fast.reached_nodes()) local_[node] = none;
        draft_.contract();
        draft_.add_skip(pair.skip);
        if (pair.rate > 0)
            draft_.add_arc({CorridorDraft::source, CorridorDraft::target, inf, (std::max)(pair.limit - best, 0.0)});
        work_ += 3 * work_of(to_leaf_.fast) + work_of(to_leaf_.slow);
        Corridor corridor = draft_.finish(id);
        corridor.rate = pair.rate;
        return corridor;
    }

    /// Whether any corridor has been truncated.
    [[nodiscard]] bool truncated() const { return truncated_; }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    struct Searches {
        Dijkstra fast;
        Dijkstra slow;
    };

    /// How a truncated corridor leans from the nodes nearest its leaves, at 0, to those on its fastest routes, at 1.
    static constexpr double leaning = 0.5;

    /// Halfway to the loosened limit: rounding can neither lose a route nor let in one that the answer would reject.
    [[nodiscard]] double slack_of(const Model::Pair& pair) const {
        return (pair.limit + model_->loosened(pair.limit)) / 2 - best_;
    }

    [[nodiscard]] bool may_truncate() const { return most_nodes_ < model_->node_count(); }

    /// Whether no upgrade can bring a route to the node any sooner, so that routes may as well start there.
    [[nodiscard]] bool is_entry(NodeId node) const {
        return from_root_.slow.distance(node) <= from_root_.fast.distance(node);
    }

    /// Reaches just the nodes within the limit, and does not go on through a root.
    void search_towards(const Model::Pair& pair) {
        const Model::Group& group = model_->groups[pair.group];
        const double limit = model_->loosened(pair.limit);
        const Dijkstra::Query query{opposite(group.direction), limit};
        const bool truncates = may_truncate();
        const double lean = truncates ? leaning : 1;
        for (Dijkstra* const search : {&to_leaf_.fast, &to_leaf_.slow}) {
            const bool fast = search == &to_leaf_.fast;
            double spare = 0;  // Of the node in hand, or minus infinity if routes do not pass it.
            const auto length_of = [&](const Dijkstra::Arc& arc) {
                const double step = fast ? arc.length : model_->edges[arc.edge].slow;
                if (!truncates) return spare == -inf ? inf : step;
                return from_root_.fast.distance(arc.head) + step <= spare && !is_entry(arc.head) ? step : inf;
            };
            const auto is_last = [&](NodeId node) {
                spare = is_root(node) ? -inf : limit - search->distance(node);
                return truncates && search->reached_nodes().size() >= most_nodes_ + pair.leaves.size();
            };
            search->run(
                pair.leaves, query, length_of, [&](NodeId node) { return lean * from_root_.fast.distance(node); },
                is_last);
        }
        truncated_ =
            truncated_ || (truncates && to_leaf_.fast.reached_nodes().size() >= most_nodes_ + pair.leaves.size());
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

    /// The search may have ended before it came to some leaves. A path may start at one, as at any node outside.
    void add_far_leaves(const Model::Pair& pair) {
        for (const NodeId leaf : pair.leaves) {
            const double detour = from_root_.fast.distance(leaf) - best_;
            if (local_[leaf] == none && detour <= slack_)
                draft_.add_arc({CorridorDraft::source, CorridorDraft::target, inf, detour});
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
        while (add_arc(span, model_->edges[edge].project, run, best) && local_[span.tail] != CorridorDraft::source &&
               local_[span.tail] != none) {
            edge = sections_->beyond(edge, span.tail);
            if (edge == none) return;
            span = {model_->edges[edge].other_end(span.tail), span.head, inf, span.fast + model_->edges[edge].fast};
        }
    }

    /// Returns false if the span is of no use.
    bool add_arc(const Span& span, ProjectId project, std::uint32_t passage, double best) {
        const bool outside = local_[span.tail] == none;
        const NodeId tail = outside ? CorridorDraft::source : local_[span.tail];
        if (tail == CorridorDraft::target) return false;
        if (outside && (!may_truncate() || (model_->graph.is_end_only(span.tail) && !is_root(span.tail)))) return false;
        const double rest = to_leaf_.fast.distance(span.head);
        const double behind = from_root_.fast.distance(span.tail);
        const double ahead = tail == CorridorDraft::source ? best - behind : to_leaf_.fast.distance(span.tail);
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
    std::size_t most_nodes_;
    bool truncated_ = false;
    const Sections* sections_;
    Searches from_root_;
    Searches to_leaf_;
    std::uint32_t group_ = none;
    std::vector<NodeId> local_;
    CorridorDraft draft_;
    CorridorDraft narrower_;
    PairId widest_ = none;  ///< Whose searches and draft are in hand,
    double best_ = 0;       ///< and its distance with every upgrade.
    double slack_ = 0;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
