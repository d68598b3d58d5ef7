#include <doctest/doctest.h>

#include <cstdint>
#include <stdexcept>
#include <vector>

#include "spih/graph/shortest_paths.hpp"
#include "support/random_problem.hpp"

namespace test_shortest_paths {

using namespace spih;
using namespace spih::test;

Graph<int> graph_of(const Problem<int, double>& problem) {
    std::vector<Graph<int>::Edge> edges;
    for (const Edge<int>& edge : problem.edges()) edges.push_back({edge.from, edge.to, edge.length, edge.directed});
    Graph<int> graph(problem.node_count(), edges);
    for (NodeId node = 0; node < problem.node_count(); ++node) graph.set_end_only(node, problem.is_end_only(node));
    return graph;
}

TEST_CASE("distances in both directions equal Bellman-Ford's, from a search that is used again and again") {
    for (std::uint64_t seed = 0; seed < 50; ++seed) {
        const auto problem = random_problem<int, double>(seed, {15, 35, 35, 1});
        const Graph<int> graph = graph_of(problem);
        CHECK(graph.edge_count() == problem.edges().size());
        ShortestPaths<int> search(graph);
        for (NodeId start = 0; start < 3; ++start) {
            search.run(start);
            for (NodeId node = 0; node < graph.node_count(); ++node) {
                CHECK(as_double(search.distance(node)) == distance_under(problem, {start, {node}}, {}));
            }
            search.run(start, {.direction = Direction::backward});
            for (NodeId node = 0; node < graph.node_count(); ++node) {
                CHECK(as_double(search.distance(node)) == distance_under(problem, {node, {start}}, {}));
            }
        }
    }
}

TEST_CASE("a search gives the route, and stops at its cutoff") {
    const Graph<int> graph(4, {{0, 1, 2}, {2, 1, 3}, {0, 2, 9}, {2, 3, 1}});
    ShortestPaths<int> search(graph);
    search.run(0, {.cutoff = 5});
    CHECK(search.route(2) == std::vector<EdgeId>{0, 1});
    CHECK_FALSE(search.reached(3));
}

TEST_CASE("a distance that does not fit its type is refused, unless a shorter one does") {
    const Graph<int> far_apart(3, {{0, 1, 2'000'000'000}, {1, 2, 2'000'000'000}});
    CHECK_THROWS_AS(ShortestPaths<int>(far_apart).run(0), std::overflow_error);
    const Graph<int> with_shortcut(3, {{0, 1, 2'000'000'000}, {1, 2, 2'000'000'000}, {0, 2, 2'100'000'000}});
    ShortestPaths<int> search(with_shortcut);
    search.run(0);
    CHECK(search.distance(2) == 2'100'000'000);
}

TEST_CASE("a node that is not in the graph is refused, wherever it is given") {
    Graph<int> graph(2, {{0, 1, 1}});
    ShortestPaths<int> search(graph);
    search.run(0);
    CHECK_THROWS_WITH(void(search.distance(2)), "node 2 is not in the graph.");
    for (const std::int64_t node : {std::int64_t{-1}, std::int64_t{2}, (std::int64_t{1} << 32) + 1}) {
        const auto id = static_cast<std::uint64_t>(node);
        CHECK_THROWS_AS(void(search.distance(id)), std::invalid_argument);
        CHECK_THROWS_AS(void(search.reached(id)), std::invalid_argument);
        CHECK_THROWS_AS(void(search.route(id)), std::invalid_argument);
        CHECK_THROWS_AS(search.run(id), std::invalid_argument);
        CHECK_THROWS_AS(void(graph.arcs(id)), std::invalid_argument);
        CHECK_THROWS_AS(void(graph.is_end_only(id)), std::invalid_argument);
        CHECK_THROWS_AS(graph.set_end_only(id), std::out_of_range);
    }
}

TEST_CASE("a graph names its bad edge") {
    CHECK_THROWS_WITH(Graph<int>(2, {{0, 1, 1}, {0, 1, -1}}), "edge 1: length is negative or not a number.");
    CHECK_THROWS_WITH(Graph<int>(2, {{0, 2, 1}}), "edge 0: one of its ends is not in the graph.");
}

}  // namespace test_shortest_paths
