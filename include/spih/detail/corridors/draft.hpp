// A corridor while it is being made: a list of arcs from which nodes that offer no choice are bypassed.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <vector>

#include "spih/detail/corridors/series.hpp"

namespace spih::detail {

class CorridorDraft {
public:
    using Arc = DraftArc;

    static constexpr NodeId target = 0;
    static constexpr NodeId source = 1;

    void start(double slack) {
        slack_ = slack;
        arcs_.clear();
        places_.clear();
        node_count_ = 0;
        add_node(0, 0);
        add_node(0, inf);
    }

    /// `lead` is the least detour with which the node can be reached, `rank` its distance to the target.
    NodeId add_node(double lead, double rank) {
        if (node_count_ == nodes_.size()) nodes_.emplace_back();
        Node& node = nodes_[node_count_];
        node.lead = lead;
        node.rank = rank;
        node.in.clear();
        node.out.clear();
        return node_count_++;
    }

    /// Of two parallel arcs that cannot be improved, only the shorter stays.
    void add_arc(const Arc& arc) {
        if (arc.project == none && nodes_[arc.tail].out.size() <= most_arcs * most_arcs) {
            for (const std::uint32_t id : nodes_[arc.tail].out) {
                Arc& other = arcs_[id];
                if (other.head != arc.head || other.project != none) continue;
                other.fast = (std::min)(other.fast, arc.fast);
                return;
            }
        }
        places_.push_back({count_of(nodes_[arc.tail].out), count_of(nodes_[arc.head].in)});
        nodes_[arc.tail].out.push_back(count_of(arcs_));
        nodes_[arc.head].in.push_back(count_of(arcs_));
        arcs_.push_back(arc);
    }

    /// Becomes the part of a finished draft for the same leaves that fits a smaller slack.
    void narrow_from(CorridorDraft& wide, double slack) {
        start(slack);
        for (const NodeId id : wide.order_) {
            Node& node = wide.nodes_[id];
            node.copy = id <= source ? id : (node.lead <= slack ? add_node(node.lead, node.rank) : none);
        }
        for (const NodeId id : wide.order_) {
            for (const std::uint32_t out : wide.nodes_[id].out) {
                Arc arc = wide.arcs_[out];
                const bool skips = arc.project != none && arc.passage == none;
                arc.tail = wide.nodes_[id].copy;
                arc.head = wide.nodes_[arc.head].copy;
                if (arc.tail != none && arc.head != none && !skips && wide.nodes_[id].lead + arc.fast <= slack)
                    add_arc(arc);
            }
        }
    }

    /// Adds an arc that meets the pair on its own, if the pair has a skip variable.
    void add_skip(ProjectId skip) {
        if (skip != none) add_arc({source, target, inf, 0, skip, none});
    }

    /// Removes dead ends, and merges chains and junctions wherever that adds no arc and repeats no upgrade.
    void contract() {
        pending_.resize(node_count_);
        std::iota(pending_.begin(), pending_.end(), 0);
        for (NodeId node = 0; node < node_count_; ++node) nodes_[node].pending = true;
        for (std::size_t next = source + 1; next < pending_.size(); ++next) {
            const NodeId node = pending_[next];
            nodes_[node].pending = false;
            if (find_shortcuts(nodes_[node]) || find_series(nodes_[node])) bypass(nodes_[node]);
        }
    }

    Corridor finish(PairId pair) {
        number_nodes();
        Corridor corridor;
        corridor.pair = pair;
        corridor.slack = slack_;
        const auto [arc_count, upgrade_count] = count_arcs();
        corridor.arcs.reserve(arc_count);
        corridor.upgrades.reserve(upgrade_count);
        corridor.upgrade_spare.reserve(upgrade_count);
        corridor.clocks.reserve(upgrade_count);
        for (const NodeId node : order_) {
            corridor.first_arc.push_back(count_of(corridor.arcs));
            corridor.spare.push_back(static_cast<float>(1 - corridor.fraction(nodes_[node].lead)));
            for (const std::uint32_t id : nodes_[node].out) copy_arc(arcs_[id], corridor);
        }
        corridor.finish();
        return corridor;
    }

private:
    /// A node with more arcs than this on both sides is not worth trying to bypass.
    static constexpr std::size_t most_arcs = 4;

    /// Where an arc stands in the lists of its ends, so that it leaves a hub's list in constant time.
    struct Place {
        std::uint32_t at_tail;
        std::uint32_t at_head;
    };

    struct Node {
        double lead = 0;
        double rank = 0;
        std::vector<std::uint32_t> in;
        std::vector<std::uint32_t> out;
        NodeId number = 0;
        NodeId copy = 0;  ///< In a narrower draft.
        bool pending = false;
    };

    /// Joins each arc into the node to each arc out of it, except for turns back and those that break the slack.
    bool find_shortcuts(const Node& node) {
        shortcuts_.clear();
        if (node.in.size() * node.out.size() > most_arcs * most_arcs) return false;
        for (const std::uint32_t in : node.in) {
            for (const std::uint32_t out : node.out) {
                const Arc& first = arcs_[in];
                const Arc& second = arcs_[out];
                const double fast = first.fast + second.fast;
                if (first.tail == second.head || nodes_[first.tail].lead + fast > slack_) continue;
                const Arc& upgrade = first.project != none ? first : second;
                const auto repeats = [&](const Arc& arc) { return arc.passage == upgrade.passage; };
                if (first.project != none && second.project != none) return false;
                if (upgrade.project != none && std::any_of(shortcuts_.begin(), shortcuts_.end(), repeats)) return false;
                const double slow = upgrade.slow + (first.project != none ? second.fast : first.fast);
                shortcuts_.push_back({first.tail, second.head, slow, fast, upgrade.project, upgrade.passage,
                                      upgrade.clock + (first.project != none ? 0 : first.fast)});
            }
        }
        return shortcuts_.size() <= node.in.size() + node.out.size();
    }

    /// The same for a node with two neighbours, where projects go on from one side to the other.
    bool find_series(const Node& node) {
        if (node.in.size() + node.out.size() > most_arcs * most_arcs) return false;
        std::array<NodeId, 2> neighbours{none, none};
        const auto side_of = [&](NodeId other) -> std::size_t {
            if (neighbours[0] == none || neighbours[0] == other) return neighbours[0] = other, 0;
            if (neighbours[1] == none || neighbours[1] == other) return neighbours[1] = other, 1;
            return 2;
        };
        const auto third_in = [&](std::uint32_t id) { return side_of(arcs_[id].tail) == 2; };
        const auto third_out = [&](std::uint32_t id) { return side_of(arcs_[id].head) == 2; };
        if (std::any_of(node.in.begin(), node.in.end(), third_in) ||
            std::any_of(node.out.begin(), node.out.end(), third_out))
            return false;
        shortcuts_.clear();
        for (const std::size_t side : {0U, 1U}) {
            first_.clear();
            second_.clear();
            for (const std::uint32_t id : node.in) {
                if (arcs_[id].tail == neighbours[side]) first_.push_back(arcs_[id]);
            }
            for (const std::uint32_t id : node.out) {
                if (arcs_[id].head != neighbours[side]) second_.push_back(arcs_[id]);
            }
            if (!first_.empty() && !join_stretches(first_, second_, slack_ - nodes_[neighbours[side]].lead, shortcuts_))
                return false;
        }
        return true;
    }

    void bypass(Node& node) {
        const auto unlink = [&](NodeId neighbour, std::vector<std::uint32_t>& list, std::uint32_t arc,
                                std::uint32_t Place::*side) {
            list[places_[arc].*side] = list.back();
            places_[list.back()].*side = places_[arc].*side;
            list.pop_back();
            if (!nodes_[neighbour].pending) pending_.push_back(neighbour);
            nodes_[neighbour].pending = true;
        };
        for (const std::uint32_t in : node.in) unlink(arcs_[in].tail, nodes_[arcs_[in].tail].out, in, &Place::at_tail);
        for (const std::uint32_t out : node.out)
            unlink(arcs_[out].head, nodes_[arcs_[out].head].in, out, &Place::at_head);
        node.in.clear();
        node.out.clear();
        for (const Arc& shortcut : shortcuts_) add_arc(shortcut);
    }

    void number_nodes() {
        order_.clear();
        for (NodeId node = 0; node < node_count_; ++node) {
            if (node <= source || !nodes_[node].out.empty() || !nodes_[node].in.empty()) order_.push_back(node);
        }
        std::sort(order_.begin(), order_.end(),
                  [&](NodeId a, NodeId b) { return std::pair(nodes_[a].rank, a) < std::pair(nodes_[b].rank, b); });
        for (NodeId number = 0; number < order_.size(); ++number) nodes_[order_[number]].number = number;
    }

    /// All arcs, and those with an upgrade.
    [[nodiscard]] std::pair<std::uint32_t, std::uint32_t> count_arcs() const {
        std::pair<std::uint32_t, std::uint32_t> counts;
        for (const NodeId node : order_) {
            counts.first += count_of(nodes_[node].out);
            for (const std::uint32_t id : nodes_[node].out) counts.second += arcs_[id].project != none ? 1U : 0U;
        }
        return counts;
    }

    void copy_arc(const Arc& arc, Corridor& corridor) const {
        const Node& tail = nodes_[arc.tail];
        const NodeId head = nodes_[arc.head].number;
        const UpgradeId upgrade = arc.project != none ? count_of(corridor.upgrades) : none;
        const double slow = arc.project == none ? arc.fast : (tail.lead + arc.slow <= slack_ ? arc.slow : inf);
        if (arc.project != none) {
            const double too_much = slack_ > 0 ? 2 * slack_ : 1;
            corridor.upgrades.push_back({arc.project, arc.passage, slow == inf ? too_much : slow - arc.fast});
            corridor.clocks.push_back(arc.clock);
            corridor.upgrade_spare.push_back(static_cast<float>(1 - corridor.fraction(tail.lead + arc.fast)));
        }
        corridor.arcs.push_back({head, upgrade, arc.project != none ? arc.project : 0, slow, arc.fast});
    }

    double slack_ = 0;
    std::vector<Node> nodes_;  ///< Kept beyond `node_count_`, so that their lists need not be allocated again.
    NodeId node_count_ = 0;
    std::vector<Arc> arcs_;
    std::vector<Place> places_;  ///< By arc.
    std::vector<Arc> shortcuts_;
    std::vector<Arc> first_;
    std::vector<Arc> second_;
    std::vector<NodeId> pending_;
    std::vector<NodeId> order_;
};

}  // namespace spih::detail
