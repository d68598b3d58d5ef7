// A copy of each group's region, side by side, as one network with one source. One tree of shortest routes in it gives
// every pair's distance, and a project has arcs in many of the copies.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/presolve/group_region.hpp"

namespace spih::detail {

/// Items in rows, in one block of memory.
template <std::copyable Item>
class Rows {
public:
    Rows() = default;

    /// `entry(index)` gives a row, or `none` for no row, and an item.
    template <std::invocable<std::uint32_t> Entry>
    Rows(std::size_t row_count, std::uint32_t entry_count, Entry entry) : first_(row_count + 1) {
        for (std::uint32_t index = 0; index < entry_count; ++index) {
            if (entry(index).first != none) ++first_[entry(index).first];
        }
        std::partial_sum(first_.begin(), first_.end(), first_.begin());
        items_.resize(first_.back());
        for (std::uint32_t index = entry_count; index-- > 0;) {
            const auto [row, item] = entry(index);
            if (row != none) items_[--first_[row]] = item;
        }
    }

    [[nodiscard]] std::span<const Item> operator[](std::uint32_t row) const {
        return {items_.data() + first_[row], items_.data() + first_[row + 1]};
    }

private:
    std::vector<std::uint32_t> first_;
    std::vector<Item> items_;
};

using ArcId = std::uint32_t;

struct GroupNetwork {
    struct Arc {
        NodeId tail;
        NodeId head;
        ProjectId project;  ///< `none` if it cannot be improved.
        double slow;
        double fast;
    };

    /// An arc, seen from one end.
    struct Link {
        NodeId other;
        ArcId arc;
    };

    struct Node {
        double earliest;  ///< With every upgrade.
        double deadline;  ///< A later route is of no use to any pair.
    };

    /// A pair, at the node where its routes end.
    struct Trip {
        NodeId node;
        ProjectId skip;
        double limit;
        double best;
        double weight;  ///< What is lost if it passes its limit,
        double rate;    ///< and for each unit of distance up to there.

        [[nodiscard]] double loss_at(double distance) const {
            return rate * ((std::min)(distance, limit) - best) + (distance > limit ? weight : 0);
        }
    };

    static constexpr NodeId source = 0;

    std::vector<double> costs;  ///< By project.
    std::vector<Node> nodes{{0, 0}};
    std::vector<Arc> arcs{};  ///< In the order of their tails.
    std::vector<Trip> trips{};
    std::vector<ProjectId> projects{};  ///< Those that have an arc.
    std::vector<ArcId> first_out{};     ///< By node.
    std::vector<NodeId> heads{};        ///< By arc, for the inner loop.
    Rows<Link> into{};                  ///< By node.
    Rows<Link> of_project{};            ///< With their tails.
    Rows<std::uint32_t> trips_at{};     ///< By node.
};

class GroupNetworkBuilder {
public:
    explicit GroupNetworkBuilder(const Model& model)
        : model_(&model), region_(model), local_(model.node_count(), none), network_{model.costs} {}

    [[nodiscard]] bool finished() const { return next_group_ == model_->groups.size(); }
    [[nodiscard]] std::size_t arc_count() const { return network_.arcs.size(); }

    /// Adds the next group. Returns the work done.
    std::uint64_t step() {
        const Group& group = model_->groups[next_group_++];
        region_.start(group);
        region_.find_arcs(true, [&](const GroupRegion::UsefulArc& arc) {
            const Model::Edge& edge = model_->edges[arc.edge];
            add_arc(arc.tail, local(arc.head), arc.when_fast ? edge.project : none, edge.slow,
                    arc.when_fast ? edge.fast : edge.slow);
        });
        for (const PairId pair : group.pairs) add_trip(model_->pairs[pair]);
        for (const NodeId node : region_.nodes()) {
            if (local_[node] != none) network_.nodes[local_[node]].deadline = region_.deadline(node);
            local_[node] = none;
        }
        return region_.take_work();
    }

    GroupNetwork finish() && {
        GroupNetwork& network = network_;
        const std::size_t node_count = network.nodes.size();
        const std::vector<GroupNetwork::Arc> unsorted = std::exchange(network.arcs, {});
        const Rows<std::uint32_t> out(node_count, count_of(unsorted),
                                      [&](ArcId id) { return std::pair(unsorted[id].tail, id); });
        for (NodeId node = 0; node < node_count; ++node) {
            network.first_out.push_back(count_of(network.arcs));
            for (const ArcId id : out[node]) network.arcs.push_back(unsorted[id]);
        }
        network.first_out.push_back(count_of(network.arcs));
        for (const GroupNetwork::Arc& arc : network.arcs) network.heads.push_back(arc.head);
        const auto by = [&](std::uint32_t GroupNetwork::Arc::*row, std::size_t rows) {
            return Rows<GroupNetwork::Link>(rows, count_of(network.arcs), [&](ArcId id) {
                return std::pair(network.arcs[id].*row, GroupNetwork::Link{network.arcs[id].tail, id});
            });
        };
        network.into = by(&GroupNetwork::Arc::head, node_count);
        network.of_project = by(&GroupNetwork::Arc::project, network.costs.size());
        network.trips_at = Rows<std::uint32_t>(node_count, count_of(network.trips),
                                               [&](std::uint32_t id) { return std::pair(network.trips[id].node, id); });
        for (ProjectId project = 0; project < network.costs.size(); ++project) {
            if (!network.of_project[project].empty()) network.projects.push_back(project);
        }
        return std::move(network);
    }

private:
    NodeId add_node(double earliest, double deadline) {
        network_.nodes.push_back({earliest, deadline});
        return count_of(network_.nodes) - 1;
    }

    NodeId local(NodeId node) {
        if (local_[node] == none) local_[node] = add_node(region_.earliest(node), inf);
        return local_[node];
    }

    /// The stretch from a root to an entry never changes, so it becomes part of the arc.
    void add_arc(NodeId tail, NodeId head, ProjectId project, double slow, double fast) {
        const bool entry = region_.is_entry(tail);
        const double lead = entry ? region_.present(tail) : 0;
        const NodeId from = entry ? GroupNetwork::source : local(tail);
        network_.arcs.push_back({from, head, project, lead + slow, lead + fast});
    }

    /// A pair with several leaves gets a node of its own, beyond them all.
    void add_trip(const Model::Pair& pair) {
        const double loose = model_->loosened(pair.limit);
        double best = pair.limit;
        for (const NodeId leaf : pair.leaves) best = (std::min)(best, region_.earliest(leaf));
        const auto in_reach = [&](NodeId leaf) { return region_.earliest(leaf) <= loose; };
        const NodeId first = pair.leaves.front();
        const bool plain = pair.leaves.size() == 1 && in_reach(first) && !region_.is_entry(first);
        const NodeId end = plain ? local(first) : add_node(best, loose);
        for (const NodeId leaf : pair.leaves) {
            if (!plain && in_reach(leaf)) add_arc(leaf, end, none, 0, 0);
        }
        // As in a corridor, a route may pass the limit by half of what rounding could account for.
        const double limit = pair.rate > 0 ? pair.limit : (pair.limit + loose) / 2;
        network_.trips.push_back({end, pair.skip, limit, best, pair.skip != none ? pair.weight : 0, pair.rate});
    }

    const Model* model_;
    GroupRegion region_;
    std::vector<NodeId> local_;  ///< By node of the model, for the group in hand.
    GroupNetwork network_;
    std::size_t next_group_ = 0;
};

}  // namespace spih::detail
