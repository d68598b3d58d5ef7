// Who misses its bound without each project of a plan. In the tree of a group's routes, leaving a project out changes
// only the subtrees below its edges, so one search of those serves every pair that uses it (Ramalingam and Reps, 1996).
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "spih/detail/model/model.hpp"
#include "spih/detail/model/seeded_search.hpp"
#include "spih/detail/questions/probe.hpp"

namespace spih::detail {

/// `Visit` is given a project, a pair that the plan meets and would not without it, and the pair's distance then.
template <std::invocable<ProjectId, PairId, double> Visit>
class Detours {
public:
    Detours(Probe& probe, Visit visit)
        : probe_(&probe),
          model_(&probe.model()),
          visit_(visit),
          search_(*model_),
          subtrees_(model_->node_count()),
          cut_off_(model_->node_count()) {}

    /// The projects come in rising order, and so do each one's pairs.
    void visit_misses(const Group& group) {
        tree_ = &probe_->turn_to(group, inf);
        direction_ = group.direction;
        number_nodes();
        list_users(group);
        const std::vector<Cut> cuts = list_cuts();
        for (std::size_t first = 0, last = 0; first < cuts.size(); first = last) {
            while (last < cuts.size() && cuts[last].project == cuts[first].project) ++last;
            leave_out(std::span(cuts).subspan(first, last - first));
        }
    }

private:
    /// The places in `preorder_` of a node and of all that lies below it.
    struct Subtree {
        std::uint32_t begin = 0;
        std::uint32_t end = 0;
    };

    /// What lies below one of a project's edges.
    struct Cut {
        ProjectId project;
        Subtree subtree;
    };

    /// Two ids in one number, which sorts by the first and then the second.
    static std::uint64_t joined(std::uint32_t high, std::uint32_t low) { return std::uint64_t{high} << 32U | low; }

    [[nodiscard]] NodeId parent_of(NodeId node) const {
        const EdgeId edge = edge_into(*tree_, node);
        return edge == none ? none : model_->edges[edge].other_end(node);
    }

    /// A parent is settled before its children, so one pass back counts the subtrees, and one forward places them.
    void number_nodes() {
        const std::span<const NodeId> nodes = tree_->reached_nodes();
        for (const NodeId node : nodes) subtrees_[node] = {0, 1};
        for (std::size_t at = nodes.size(); at-- > 0;) {
            if (const NodeId parent = parent_of(nodes[at]); parent != none)
                subtrees_[parent].end += subtrees_[nodes[at]].end;
        }
        preorder_.resize(nodes.size());
        std::uint32_t roots_end = 0;
        for (const NodeId node : nodes) {
            const NodeId parent = parent_of(node);
            std::uint32_t& next = parent == none ? roots_end : subtrees_[parent].end;
            const std::uint32_t begin = next;
            next += subtrees_[node].end;
            subtrees_[node] = {begin, begin + 1};  // Its end grows back as its children are placed.
            preorder_[begin] = node;
        }
    }

    /// The pairs that the plan meets, by the place of their nearest leaf.
    void list_users(const Group& group) {
        users_.clear();
        for (const PairId id : group.pairs) {
            const Model::Pair& pair = model_->pairs[id];
            NodeId nearest = pair.leaves.front();
            for (const NodeId leaf : pair.leaves) {
                if (tree_->distance(leaf) < tree_->distance(nearest)) nearest = leaf;
            }
            if (tree_->distance(nearest) <= pair.limit) users_.push_back(joined(subtrees_[nearest].begin, id));
        }
        std::sort(users_.begin(), users_.end());
    }

    /// By project. None lies within another of its project.
    [[nodiscard]] std::vector<Cut> list_cuts() const {
        std::vector<std::uint64_t> tops;
        for (const NodeId node : preorder_) {
            const EdgeId edge = edge_into(*tree_, node);
            if (edge == none || model_->length(edge, probe_->plan()) == model_->edges[edge].slow) continue;
            tops.push_back(joined(model_->edges[edge].project, subtrees_[node].begin));
        }
        std::sort(tops.begin(), tops.end());
        std::vector<Cut> cuts;
        for (const std::uint64_t top : tops) {
            const Cut cut{static_cast<ProjectId>(top >> 32U), subtrees_[preorder_[static_cast<std::uint32_t>(top)]]};
            if (cuts.empty() || cuts.back().project != cut.project || cuts.back().subtree.end <= cut.subtree.begin)
                cuts.push_back(cut);
        }
        return cuts;
    }

    /// A pair's own guided search strays little from its route, so that goes first. Once those have cost as much as
    /// the search of the subtrees would, or are sure to, that serves the rest.
    void leave_out(std::span<const Cut> cuts) {
        const ProjectId project = cuts.front().project;
        std::vector<PairId> pairs;
        std::uint64_t nodes = 0;
        for (const auto& [same, subtree] : cuts) {
            nodes += subtree.end - subtree.begin;
            auto user = std::lower_bound(users_.begin(), users_.end(), joined(subtree.begin, 0));
            for (; user != users_.end() && *user < joined(subtree.end, 0); ++user)
                pairs.push_back(static_cast<PairId>(*user));
        }
        std::sort(pairs.begin(), pairs.end());
        const auto judge = [&](PairId pair, double distance) {
            if (distance > model_->pairs[pair].limit) visit_(project, pair, distance);
        };
        const auto others = [&](ProjectId other) { return other != project; };
        const std::uint64_t work_limit = probe_->work() + nodes * work_per_node;
        const bool few = pairs.size() * least_nodes_per_detour <= nodes;
        std::size_t next = 0;
        for (; few && next < pairs.size() && probe_->work() < work_limit; ++next)
            judge(pairs[next], probe_->find(pairs[next], others, /*unbounded=*/true).distance);
        if (next == pairs.size()) return;

        mark(cuts, 1);
        search_below(cuts);
        for (; next < pairs.size(); ++next) {
            double distance = inf;
            for (const NodeId leaf : model_->pairs[pairs[next]].leaves)
                distance = (std::min)(distance, cut_off_[leaf] != 0 ? search_.value(leaf) : tree_->distance(leaf));
            judge(pairs[next], distance);
        }
        mark(cuts, 0);
        probe_->spend(search_.take_work() + 2 * nodes + work_per_node * pairs.size());
    }

    [[nodiscard]] std::span<const NodeId> nodes_of(const Cut& cut) const {
        return std::span(preorder_).subspan(cut.subtree.begin, cut.subtree.end - cut.subtree.begin);
    }

    void mark(std::span<const Cut> cuts, std::uint8_t value) {
        for (const Cut& cut : cuts) {
            for (const NodeId node : nodes_of(cut)) cut_off_[node] = value;
        }
    }

    /// The distances of the marked nodes without the project, from those of their neighbours that keep theirs.
    void search_below(std::span<const Cut> cuts) {
        const auto length_of = [&](EdgeId edge) {
            const Model::Edge& road = model_->edges[edge];
            return road.project == cuts.front().project ? road.slow : model_->length(edge, probe_->plan());
        };
        const auto leads_on = [&](NodeId node) { return model_->end_only[node] == 0; };
        search_.clear();
        for (const Cut& cut : cuts) {
            for (const NodeId node : nodes_of(cut)) {
                for (const Dijkstra::Arc& arc : model_->graph.arcs(node, opposite(direction_))) {
                    if (cut_off_[arc.head] != 0 || !tree_->reached(arc.head)) continue;
                    if (leads_on(arc.head) || parent_of(arc.head) == none)
                        search_.seed(node, tree_->distance(arc.head) + length_of(arc.edge));
                }
            }
        }
        search_.run(direction_, leads_on, [&](NodeId, const Dijkstra::Arc& arc) {
            return cut_off_[arc.head] != 0 ? length_of(arc.edge) : inf;
        });
    }

    /// A guided search seldom settles fewer.
    static constexpr std::size_t least_nodes_per_detour = 4;

    Probe* probe_;
    const Model* model_;
    Visit visit_;
    SeededSearch search_;
    const Dijkstra* tree_ = nullptr;
    Direction direction_ = Direction::forward;
    std::vector<NodeId> preorder_;
    std::vector<Subtree> subtrees_;      ///< By node.
    std::vector<std::uint8_t> cut_off_;  ///< By node: it lies below the project that is left out.
    std::vector<std::uint64_t> users_;
};

}  // namespace spih::detail
