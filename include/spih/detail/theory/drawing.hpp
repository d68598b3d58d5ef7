// What the generators share. They draw whole numbers only, one draw to a statement, so that neither a compiler's
// rounding nor its order of evaluation can change what a seed gives.
#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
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

/// Throws `std::invalid_argument` unless `low <= value <= high`. `context` says where the limits come from.
inline void require_count(const std::string& name, std::uint64_t value, std::uint64_t low, std::uint64_t high,
                          const std::string& context = "") {
    if (high > most_generated) high = most_generated;
    if (low <= value && value <= high) return;
    throw std::invalid_argument(name + " is " + std::to_string(value) + ", but must be from " + std::to_string(low) +
                                " to " + std::to_string(high) + context + ".");
}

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
