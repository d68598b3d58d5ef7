// Classic problems of network design, as special cases: every edge of a random graph is closed until it is bought.
#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "spih/detail/support/random.hpp"
#include "spih/detail/theory/drawing.hpp"
#include "spih/graph/shortest_paths.hpp"
#include "spih/problem.hpp"

namespace spih {

enum class Design {
    steiner_tree,    ///< Join node 0 to `pairs` other nodes.
    steiner_forest,  ///< Join `pairs` pairs of nodes, no two of which share one.
    spanner,         ///< Keep the two ends of every edge within `stretch` times their distance. A length is its cost.
};

struct DesignSpec {
    Design design = Design::steiner_tree;
    std::size_t nodes = 100;
    std::size_t edges = 300;
    std::size_t pairs = 10;             ///< Not for a spanner.
    std::optional<std::size_t> hops{};  ///< Only for a tree: the most edges between node 0 and a node that it joins.
    double stretch = 2;                 ///< Only for a spanner.
    std::uint64_t seed = 0;
};

namespace detail {

inline void add_tree_pairs(Random& random, const DesignSpec& spec, const Graph<Whole>& hop_graph, Problem<>& problem) {
    const double bound = spec.hops ? static_cast<double>(*spec.hops) : infinity<double>;
    ShortestPaths<Whole> search(hop_graph);
    search.run(0);
    std::vector<NodeId> within_reach;
    for (NodeId node = 1; node < spec.nodes; ++node) {
        if (real_of(search.distance(node)) <= bound) within_reach.push_back(node);
    }
    require_count("pairs", spec.pairs, 1, within_reach.size(), ", the nodes that the root can reach");
    for (const NodeId terminal : draw_from(random, within_reach, spec.pairs)) problem.add_pair(0, terminal, bound);
}

inline void add_forest_pairs(Random& random, const DesignSpec& spec, Problem<>& problem) {
    require_count("pairs", spec.pairs, 1, spec.nodes / 2, ", so that no two share a node");
    std::vector<NodeId> nodes(spec.nodes);
    std::iota(nodes.begin(), nodes.end(), NodeId{0});
    const std::vector<NodeId> ends = draw_from(random, nodes, 2 * spec.pairs);
    for (std::size_t end = 0; end < ends.size(); end += 2) problem.add_pair(ends[end], ends[end + 1], infinity<double>);
}

inline void add_spanner_pairs(const std::vector<DrawnEdge>& edges, const Graph<Whole>& graph, double stretch,
                              Problem<>& problem) {
    ShortestPaths<Whole> search(graph);
    for (const DrawnEdge& edge : edges) {
        search.run(
            std::span(&edge.from, 1), {}, [](const auto& arc) { return arc.length; }, [](NodeId) { return Whole{}; },
            [&](NodeId node) { return node == edge.to; });
        problem.add_pair(edge.from, edge.to, real_of(static_cast<Whole>(stretch * real_of(search.distance(edge.to)))));
    }
}

}  // namespace detail

/// A connected, feasible problem, with whole costs from 1 to 100. A spec gives the same problem everywhere, and specs
/// with the same sizes and seed give the same graph and costs. Throws `std::invalid_argument`.
[[nodiscard]] inline Problem<> generate_design(const DesignSpec& spec) {
    using namespace detail;
    constexpr Whole highest_cost = 100;
    const IeeeArithmetic arithmetic;
    require_simple_graph(spec.nodes, spec.edges);
    require_stretch(spec.stretch);
    if (spec.hops && spec.design != Design::steiner_tree) throw std::invalid_argument("only a tree has a hop limit.");
    if (spec.hops) require_count("hops", *spec.hops, 1, most_generated);

    Random random(spec.seed);
    Problem<> problem;
    std::vector<DrawnEdge> edges;
    for (const auto& [from, to] : draw_connected_graph(random, spec.nodes, spec.edges)) {
        const Whole cost = draw(random, 1, highest_cost);
        const Whole length = spec.design == Design::spanner ? cost : 1;
        edges.push_back({from, to, infinity<Whole>, length, cost});
        problem.add_edge(from, to,
                         {.length = infinity<double>, .upgraded_length = real_of(length), .cost = real_of(cost)});
    }
    const Graph<Whole> graph = graph_of(spec.nodes, edges, &DrawnEdge::upgraded_length);
    if (spec.design == Design::steiner_tree) add_tree_pairs(random, spec, graph, problem);
    if (spec.design == Design::steiner_forest) add_forest_pairs(random, spec, problem);
    if (spec.design == Design::spanner) add_spanner_pairs(edges, graph, spec.stretch, problem);
    return problem;
}

}  // namespace spih
