// Bypasses the nodes that offer no choice: dead ends, the bends of a street that is drawn as segments, and small
// junctions of edges that cannot change. A node goes if joining each edge into it with each edge out of it adds no edge
// and repeats no upgrade. The time is linear.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "spih/detail/presolve/reduction.hpp"
#include "spih/detail/support/limits.hpp"
#include "spih/detail/support/prefetch.hpp"

namespace spih::detail {

class ChainMerger {
public:
    ChainMerger(Reduction& reduction, const Limits& limits)
        : reduction_(&reduction),
          limits_(&limits),
          model_(&reduction.model),
          terminals_(reduction.terminals()),
          nodes_(model_->node_count()),
          project_sizes_(model_->costs.size()) {}

    /// The model is of no use if the run is interrupted.
    void run() && {
        entries_.reserve(model_->edges.size());
        if (!add_all(std::exchange(model_->edges, {}))) return;
        for (NodeId node = model_->node_count(); node-- > 0;) revisit(node);
        while (!pending_.empty()) {
            if (interrupted()) return;
            if (pending_.size() > 2 * ahead) {
                prefetch_first(pending_[pending_.size() - 2 * ahead]);
                prefetch_rest(pending_[pending_.size() - ahead]);
            }
            const NodeId node = pending_.back();
            pending_.pop_back();
            nodes_[node].pending = false;
            if (nodes_[node].degree <= most_degree) try_bypass(node);
        }
        for (const Entry& entry : entries_) {
            if (entry.alive) model_->edges.push_back(entry.edge);
        }
        for (Edge& edge : model_->edges) edge.project = reduction_->merged.find(edge.project);
    }

private:
    using Edge = Model::Edge;

    /// A node of a two-way street that is drawn as one-way edges has four.
    static constexpr std::uint32_t most_degree = 4;
    /// Parallel edges are looked for only at nodes with no more edges than this, which keeps the time linear.
    static constexpr std::uint32_t most_scanned = 12;

    static constexpr std::size_t ahead = 6;  ///< Steps, in which what was asked for comes from memory.

    /// An edge, in the lists of its two ends.
    struct Entry {
        Edge edge;
        std::uint32_t next_at_from;
        std::uint32_t next_at_to;
        bool alive = true;
    };

    struct Node {
        std::uint32_t first = none;
        std::uint32_t degree = 0;
        bool pending = false;
    };

    bool interrupted() {
        constexpr std::uint32_t interval = 4096;  // A few milliseconds, so that the clock costs nothing.
        return ++steps_ % interval == 0 && limits_->interrupted();
    }

    /// Returns false if the run is interrupted.
    bool add_all(const std::vector<Edge>& edges) {
        for (std::size_t id = 0; id < edges.size(); ++id) {
            if (interrupted()) return false;
            for (const NodeId Edge::*const end : {&Edge::from, &Edge::to}) {
                if (id + 2 * ahead >= edges.size()) break;
                prefetch(&nodes_[edges[id + 2 * ahead].*end]);
                prefetch_first(edges[id + ahead].*end);
            }
            add(edges[id]);
        }
        return true;
    }

    void prefetch_first(NodeId node) const {
        if (nodes_[node].first != none) prefetch(&entries_[nodes_[node].first]);
    }

    /// What the node's first edge leads to.
    void prefetch_rest(NodeId node) const {
        if (nodes_[node].first == none) return;
        const Entry& entry = entries_[nodes_[node].first];
        const std::uint32_t next = entry.edge.from == node ? entry.next_at_from : entry.next_at_to;
        if (next != none) prefetch(&entries_[next]);
        prefetch(&nodes_[entry.edge.other_end(node)]);
    }

    /// Lists a node's edges in `found_`, and unlinks the dead ones.
    void gather(NodeId node) {
        found_.clear();
        for (std::uint32_t* link = &nodes_[node].first; *link != none;) {
            Entry& entry = entries_[*link];
            std::uint32_t& next = entry.edge.from == node ? entry.next_at_from : entry.next_at_to;
            if (entry.alive) found_.push_back(*link);
            if (entry.alive) link = &next;
            if (!entry.alive) *link = next;
        }
    }

    void revisit(NodeId node) {
        if (terminals_[node] == 0 && nodes_[node].degree > 0 && !std::exchange(nodes_[node].pending, true)) {
            pending_.push_back(node);
        }
    }

    void remove(std::uint32_t id) {
        Entry& entry = entries_[id];
        entry.alive = false;
        if (entry.edge.upgradable()) --project_sizes_[entry.edge.project];
        for (const NodeId end : {entry.edge.from, entry.edge.to}) {
            --nodes_[end].degree;
            revisit(end);
        }
    }

    /// Whether `a` is at least as good as `b` under every plan, for two edges between the same nodes.
    static bool dominates(const Edge& a, const Edge& b) {
        return a.slow <= b.fast && (!a.directed || (b.directed && a.from == b.from));
    }

    /// Whether they are the two directions of one two-way edge.
    static bool mirrors(const Edge& a, const Edge& b) {
        return a.directed && b.directed && a.from == b.to && a.slow == b.slow && a.fast == b.fast &&
               (!a.upgradable() || a.project == b.project);
    }

    void add(Edge edge) {
        if (edge.from == edge.to || edge.fast == inf) return;
        const NodeId end = nodes_[edge.from].degree < nodes_[edge.to].degree ? edge.from : edge.to;
        found_.clear();
        if (nodes_[end].degree <= most_scanned) gather(end);
        for (const std::uint32_t id : found_) {
            const Edge& other = entries_[id].edge;
            if (other.other_end(end) != edge.other_end(end)) continue;
            if (dominates(other, edge)) return;
            const bool mirrored = mirrors(edge, other);
            if (mirrored) edge.directed = false;
            if (mirrored || dominates(edge, other)) remove(id);
        }
        entries_.push_back({edge, nodes_[edge.from].first, nodes_[edge.to].first});
        if (edge.upgradable()) ++project_sizes_[edge.project];
        for (const NodeId node : {edge.from, edge.to}) {
            nodes_[node].first = count_of(entries_) - 1;
            ++nodes_[node].degree;
        }
    }

    /// Two projects can become one if each is a single closed edge, and a route crosses both or neither.
    [[nodiscard]] bool can_join(const Edge& a, const Edge& b) const {
        if (!a.upgradable() || !b.upgradable() || a.project == b.project) return true;
        return a.closed() && b.closed() && project_sizes_[a.project] == 1 && project_sizes_[b.project] == 1;
    }

    /// The two edges as one, if some route could cross the node by them.
    static std::optional<Edge> in_series(const Edge& a, const Edge& b, NodeId node) {
        const auto leads = [&](const Edge& in, const Edge& out) {
            return (!in.directed || in.to == node) && (!out.directed || out.from == node);
        };
        const NodeId from = a.other_end(node);
        const NodeId to = b.other_end(node);
        if (from == to || (!leads(a, b) && !leads(b, a))) return std::nullopt;
        const ProjectId project = a.upgradable() ? a.project : b.project;
        return Edge{a.slow + b.slow,         a.fast + b.fast,         project,
                    leads(a, b) ? from : to, leads(a, b) ? to : from, leads(a, b) != leads(b, a)};
    }

    /// Fills `shortcuts_`. Returns false if the node must stay.
    bool find_shortcuts(NodeId node) {
        shortcuts_.clear();
        if (model_->end_only[node] != 0) return true;
        unsigned used = 0;  // A bit for each upgradable edge that is in a shortcut.
        for (std::size_t i = 0; i < around_.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                const Edge& a = entries_[around_[i]].edge;
                const Edge& b = entries_[around_[j]].edge;
                const std::optional<Edge> shortcut = in_series(a, b, node);
                if (!shortcut) continue;
                const unsigned upgrades = (a.upgradable() ? 1U << i : 0) | (b.upgradable() ? 1U << j : 0);
                if ((used & upgrades) != 0 || !can_join(a, b)) return false;
                used |= upgrades;
                shortcuts_.emplace_back(*shortcut, b.upgradable() ? b.project : shortcut->project);
            }
        }
        return shortcuts_.size() <= around_.size();
    }

    void try_bypass(NodeId node) {
        gather(node);
        around_.swap(found_);
        if (!find_shortcuts(node)) return;
        for (const std::uint32_t id : around_) remove(id);
        for (auto& [shortcut, other_project] : shortcuts_) {
            if (shortcut.project != other_project) {
                const ProjectId first = (std::min)(shortcut.project, other_project);
                model_->costs[first] += std::exchange(model_->costs[(std::max)(shortcut.project, other_project)], 0);
                reduction_->merged.join(shortcut.project, other_project);
                shortcut.project = first;
            }
            add(shortcut);
            revisit(shortcut.from);
            revisit(shortcut.to);
        }
    }

    Reduction* reduction_;
    const Limits* limits_;
    std::uint32_t steps_ = 0;
    Model* model_;
    std::vector<std::uint8_t> terminals_;
    std::vector<Node> nodes_;
    std::vector<Entry> entries_;
    std::vector<std::uint32_t> project_sizes_;
    std::vector<NodeId> pending_;
    std::vector<std::uint32_t> found_;
    std::vector<std::uint32_t> around_;
    std::vector<std::pair<Edge, ProjectId>> shortcuts_;  ///< Each with the project that its own is merged with.
};

inline void merge_chains(Reduction& reduction, const Limits& limits) { ChainMerger(reduction, limits).run(); }

}  // namespace spih::detail
