// What the generators share. They draw whole numbers only, one draw to a statement, so that neither a compiler's
// rounding nor its order of evaluation can change what a seed gives.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "spih/detail/support/random.hpp"
#include "spih/graph/graph.hpp"

namespace spih::detail {

using Whole = std::int64_t;

/// Keeps every id, and the number of arcs, within 32 bits.
inline constexpr std::uint64_t most_generated = 1'000'000'000;

/// Uniform on `low..high`, both included.
inline Whole draw(Random& random, Whole low, Whole high) {
    return low + static_cast<Whole>(random.below(static_cast<std::uint64_t>(high - low) + 1));
}

inline NodeId draw_node(Random& random, std::size_t node_count) {
    return static_cast<NodeId>(random.below(node_count));
}

/// Up to `count` of `nodes`, at random and without repeats.
inline std::vector<NodeId> draw_from(Random& random, std::vector<NodeId> nodes, std::size_t count) {
    count = (std::min)(count, nodes.size());
    for (std::size_t i = 0; i < count; ++i) std::swap(nodes[i], nodes[i + draw_node(random, nodes.size() - i)]);
    nodes.resize(count);
    return nodes;
}

using Ends = std::pair<NodeId, NodeId>;

inline Ends draw_two_nodes(Random& random, std::size_t node_count) {
    const NodeId first = draw_node(random, node_count);
    const NodeId other = draw_node(random, node_count - 1);
    return {first, other < first ? other : other + 1};
}

/// Joins each node to an earlier one, then adds edges at random. There is no loop and no parallel edge.
inline std::set<Ends> draw_connected_graph(Random& random, std::size_t node_count, std::size_t edge_count) {
    std::set<Ends> edges;
    for (NodeId node = 1; node < node_count; ++node) edges.emplace(draw_node(random, node), node);
    while (edges.size() < edge_count) {
        const auto [a, b] = draw_two_nodes(random, node_count);
        edges.emplace((std::min)(a, b), (std::max)(a, b));
    }
    return edges;
}

/// Throws `std::invalid_argument` unless `low <= value <= high`. `context` says where the limits come from.
inline void require_count(const std::string& name, std::uint64_t value, std::uint64_t low, std::uint64_t high,
                          const std::string& context = "") {
    if (high > most_generated) high = most_generated;
    if (low <= value && value <= high) return;
    throw std::invalid_argument(name + " is " + std::to_string(value) + ", but must be from " + std::to_string(low) +
                                " to " + std::to_string(high) + context + ".");
}

inline void require_simple_graph(std::size_t nodes, std::size_t edges) {
    require_count("nodes", nodes, 2, most_generated);
    require_count("edges", edges, nodes - 1, std::uint64_t{nodes} * (nodes - 1) / 2,
                  " to connect " + std::to_string(nodes) + " nodes without parallel edges");
}

inline void require_stretch(double stretch) {
    if (!(1 <= stretch && stretch <= 1000)) throw std::invalid_argument("stretch must be from 1 to 1000.");
}

/// As a length of a `Problem<>`.
inline double real_of(Whole value) { return value == infinity<Whole> ? infinity<double> : static_cast<double>(value); }

struct DrawnEdge {
    NodeId from{};
    NodeId to{};
    Whole length{};
    Whole upgraded_length{};
    Whole cost{};
};

/// The network at one of its two lengths.
inline Graph<Whole> graph_of(std::size_t node_count, const std::vector<DrawnEdge>& edges, Whole DrawnEdge::*length) {
    std::vector<Graph<Whole>::Edge> measured;
    measured.reserve(edges.size());
    for (const DrawnEdge& edge : edges) measured.push_back({edge.from, edge.to, edge.*length});
    return {node_count, measured};
}

}  // namespace spih::detail
