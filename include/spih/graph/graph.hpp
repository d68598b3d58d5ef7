// A compact graph with edge lengths, which can be walked forwards or backwards. It knows nothing of upgrades.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "spih/types.hpp"

namespace spih {

namespace detail {

[[noreturn]] inline void refuse_node(WideId node) {
    throw std::invalid_argument("node " + std::to_string(node) + " is not in the graph.");
}

inline NodeId node_among(WideId node, std::size_t count) {
    if (node >= count) refuse_node(node);
    return static_cast<NodeId>(node);
}

}  // namespace detail

/// `backward` walks one-way edges against their direction, so a search gives distances to its start.
enum class Direction : std::uint8_t { forward, backward };

/// Asking about a node that is not in the graph throws `std::invalid_argument`.
template <Length L>
class Graph {
public:
    struct Edge {
        NodeId from{};
        NodeId to{};
        L length{};  ///< `infinity<L>` closes the edge.
        bool directed = false;
    };

    /// An edge, seen from one end.
    struct Arc {
        NodeId head;
        EdgeId edge;
        L length;
    };

    Graph() = default;

    /// Edges are numbered by their place in `edges`. Throws `std::invalid_argument` at a bad node or length.
    Graph(std::size_t node_count, const std::vector<Edge>& edges) : edge_count_(edges.size()), end_only_(node_count) {
        for (std::size_t id = 0; id < edges.size(); ++id) {
            const Edge& edge = edges[id];
            if (edge.from >= node_count || edge.to >= node_count) refuse(id, "one of its ends is not in the graph.");
            if (!(edge.length > L{} || edge.length == L{})) refuse(id, "length is negative or not a number.");
            directed_ = directed_ || edge.directed;
        }
        index(edges, Direction::forward);
        if (directed_) index(edges, Direction::backward);
    }

    /// Routes may start or end at this node, but not pass through it. Throws `std::out_of_range` at a bad node.
    void set_end_only(detail::WideId node, bool end_only = true) {
        end_only_.at(node < node_count() ? static_cast<NodeId>(node) : node_count()) = end_only ? 1 : 0;
    }

    [[nodiscard]] bool is_end_only(detail::WideId node) const {
        return end_only_[detail::node_among(node, node_count())] != 0;
    }
    [[nodiscard]] std::size_t node_count() const { return end_only_.size(); }
    [[nodiscard]] std::size_t edge_count() const { return edge_count_; }

    /// The arcs that leave a node, in the order of their edges. Loops shorten nothing and are left out.
    [[nodiscard]] std::span<const Arc> arcs(detail::WideId node, Direction direction = Direction::forward) const {
        const NodeId tail = detail::node_among(node, node_count());
        const Side& side = sides_[directed_ && direction == Direction::backward ? 1 : 0];
        return {side.arcs.data() + side.first[tail], side.arcs.data() + side.first[tail + 1]};
    }

private:
    struct Side {
        std::vector<std::uint32_t> first;
        std::vector<Arc> arcs;
    };

    [[noreturn]] static void refuse(std::size_t edge, const char* cause) {
        throw std::invalid_argument("edge " + std::to_string(edge) + ": " + cause);
    }

    /// A counting sort of the arcs by their tail.
    void index(const std::vector<Edge>& edges, Direction direction) {
        const auto for_each_arc = [&](auto&& visit) {
            for (auto id = static_cast<EdgeId>(edges.size()); id-- > 0;) {
                const Edge& edge = edges[id];
                if (edge.from == edge.to) continue;
                if (!edge.directed || direction == Direction::forward) visit(edge.from, Arc{edge.to, id, edge.length});
                if (!edge.directed || direction == Direction::backward) visit(edge.to, Arc{edge.from, id, edge.length});
            }
        };
        Side& side = sides_[direction == Direction::backward ? 1 : 0];
        side.first.assign(node_count() + 1, 0);
        for_each_arc([&](NodeId tail, const Arc&) { ++side.first[tail]; });
        std::partial_sum(side.first.begin(), side.first.end(), side.first.begin());
        side.arcs.resize(side.first.back());
        for_each_arc([&](NodeId tail, const Arc& arc) { side.arcs[--side.first[tail]] = arc; });
    }

    std::size_t edge_count_ = 0;
    bool directed_ = false;
    std::vector<std::uint8_t> end_only_;
    std::array<Side, 2> sides_;
};

}  // namespace spih
