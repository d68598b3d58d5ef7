// The random problems of the paper's section 4. docs/paper.md lists the choices that the paper leaves open.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "spih/detail/support/random.hpp"
#include "spih/detail/theory/drawing.hpp"
#include "spih/graph/shortest_paths.hpp"
#include "spih/problem.hpp"

namespace spih {

/// The paper's n, m and r. The defaults are the first row of its Table 2.
struct RandomSpec {
    std::size_t nodes = 25;
    std::size_t edges = 35;
    std::size_t pairs = 5;
    std::uint64_t seed = 0;
};

namespace detail {

/// The paper's ranges, in hundredths.
inline std::vector<DrawnEdge> draw_paper_edges(Random& random, const RandomSpec& spec) {
    std::vector<DrawnEdge> edges;
    for (const auto& [from, to] : draw_connected_graph(random, spec.nodes, spec.edges)) {
        const Whole length = draw(random, 0, 2700);
        const Whole upgraded_length = draw(random, 0, (std::min)(length, Whole{1500}));
        const Whole cost = draw(random, 50, 150);
        edges.push_back({from, to, length, upgraded_length, cost});
    }
    return edges;
}

inline double from_hundredths(Whole value) { return static_cast<double>(value) / 100; }

}  // namespace detail

/// A connected, feasible problem whose numbers are whole hundredths. A spec gives the same problem everywhere.
/// Throws `std::invalid_argument` if no simple connected graph has that many nodes and edges.
[[nodiscard]] inline Problem<> generate_random(const RandomSpec& spec) {
    using namespace detail;
    const IeeeArithmetic arithmetic;
    require_simple_graph(spec.nodes, spec.edges);
    require_count("pairs", spec.pairs, 1, most_generated);

    Random random(spec.seed);
    Problem<> problem;
    const std::vector<DrawnEdge> edges = draw_paper_edges(random, spec);
    for (const DrawnEdge& edge : edges) {
        problem.add_edge(edge.from, edge.to,
                         {.length = from_hundredths(edge.length),
                          .upgraded_length = from_hundredths(edge.upgraded_length),
                          .cost = from_hundredths(edge.cost)});
    }

    const Graph<Whole> present = graph_of(spec.nodes, edges, &DrawnEdge::length);
    const Graph<Whole> upgraded = graph_of(spec.nodes, edges, &DrawnEdge::upgraded_length);
    ShortestPaths<Whole> longest(present);
    ShortestPaths<Whole> shortest(upgraded);
    while (problem.pair_count() < spec.pairs) {
        const auto [source, target] = draw_two_nodes(random, spec.nodes);
        longest.run(source);
        shortest.run(source);
        const Whole bound = draw(random, shortest.distance(target), longest.distance(target));
        problem.add_pair(source, target, from_hundredths(bound));
    }
    return problem;
}

}  // namespace spih
