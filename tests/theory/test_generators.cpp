#include <doctest/doctest.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <set>
#include <stdexcept>
#include <utility>
#include <vector>

#include "spih/theory/random_generator.hpp"
#include "spih/theory/road_generator.hpp"
#include "support/brute_force.hpp"

namespace test_generators {

using namespace spih;

/// Of every bit of a problem.
std::uint64_t digest(const Problem<>& problem) {
    std::uint64_t hash = 0;
    const auto add = [&](auto... values) {
        ((hash = std::rotl(hash, 7) * 1099511628211U + std::bit_cast<std::uint64_t>(static_cast<double>(values))), ...);
    };
    for (const auto& e : problem.edges())
        add(e.from, e.to, e.length, e.upgraded_length, problem.project_costs()[e.project]);
    for (const auto& pair : problem.pairs()) add(pair.source, pair.targets.front(), pair.bound);
    return hash;
}

double distance_with_every_upgrade(const Problem<>& problem, const Pair<double>& pair) {
    std::vector<ProjectId> all(problem.project_costs().size());
    std::iota(all.begin(), all.end(), ProjectId{0});
    return test::distance_under(problem, pair, all);
}

void check_simple_and_connected(const Problem<>& problem, std::size_t nodes, std::size_t edges) {
    REQUIRE(problem.node_count() == nodes);
    CHECK(problem.edges().size() == edges);
    std::set<std::pair<NodeId, NodeId>> joined;
    std::vector<NodeId> part(nodes);
    std::iota(part.begin(), part.end(), NodeId{0});
    for (const auto& edge : problem.edges()) {
        if (edge.from != edge.to) joined.insert(std::minmax(edge.from, edge.to));
        std::replace(part.begin(), part.end(), NodeId{part[edge.from]}, NodeId{part[edge.to]});
    }
    CHECK(joined.size() == edges);
    CHECK(std::set(part.begin(), part.end()).size() == 1);
}

TEST_CASE("a random problem has the sizes asked for and the paper's ranges, from a tree to a complete graph") {
    for (RandomSpec spec : std::vector<RandomSpec>{{2, 1, 3}, {9, 8, 5}, {9, 36, 5}, {35, 50, 15}}) {
        for (; spec.seed < 10; ++spec.seed) {
            const Problem<> problem = generate_random(spec);
            check_simple_and_connected(problem, spec.nodes, spec.edges);
            for (const auto& edge : problem.edges()) {
                CHECK(edge.length <= 27);
                CHECK(edge.upgraded_length <= 15);
                CHECK(std::abs(problem.project_costs()[edge.project] - 1) <= 0.5);
            }
            CHECK(problem.pairs().size() == spec.pairs);
            for (const auto& pair : problem.pairs()) {
                CHECK(pair.source != pair.targets.front());
                CHECK(pair.bound >= distance_with_every_upgrade(problem, pair) - 1e-9);
                CHECK(pair.bound <= test::distance_under(problem, pair, {}) + 1e-9);
            }
        }
    }
}

TEST_CASE("a random problem's numbers have the means of their uniform distributions") {
    const Problem<> problem = generate_random({.nodes = 2000, .edges = 10'000, .pairs = 1});
    double length = 0;
    double upgraded_length = 0;
    double cost = 0;
    for (const auto& edge : problem.edges()) {
        length += edge.length / 10'000;
        upgraded_length += edge.upgraded_length / 10'000;
        cost += problem.project_costs()[edge.project] / 10'000;
    }
    CHECK(length == doctest::Approx(13.5).epsilon(0.02));
    CHECK(upgraded_length == doctest::Approx((15 * 3.75 + 12 * 7.5) / 27).epsilon(0.02));
    CHECK(cost == doctest::Approx(1).epsilon(0.01));
}

// A record, not a derivation: a seed is a published name for a problem, so these may never change.
TEST_CASE("a seed gives the same problem on every compiler and in every release") {
    CHECK(digest(generate_random({.nodes = 35, .edges = 50, .pairs = 15, .seed = 1})) == 6268647490556526466U);
    CHECK(digest(generate_roads({.nodes = 1500, .pairs = 30, .seed = 1}).problem) == 2070299561583792454U);
    CHECK(digest(generate_random({.seed = 1})) != digest(generate_random({.seed = 2})));
    CHECK(digest(generate_roads({.seed = 1}).problem) != digest(generate_roads({.seed = 2}).problem));
}

TEST_CASE("a road network is connected at every size, from a tree to the full grid") {
    for (std::size_t nodes = 2; nodes <= 30; ++nodes) {
        const RoadSpec tree{.nodes = nodes, .edges = nodes - 1, .pairs = 1, .depots = 1, .epicentres = 1};
        check_simple_and_connected(generate_roads(tree).problem, nodes, nodes - 1);
    }
    check_simple_and_connected(generate_roads({.nodes = 100}).problem, 100, 140);
    check_simple_and_connected(generate_roads({.nodes = 100, .edges = 180}).problem, 100, 180);
    check_simple_and_connected(generate_roads({.nodes = 7, .edges = 8, .pairs = 3}).problem, 7, 8);
}

TEST_CASE("the damage covers the fraction asked for, slows roads 2 to 8 times, and is local") {
    const auto [problem, positions] = generate_roads({.nodes = 2500, .epicentres = 1, .damage = 0.05});
    std::set<std::pair<int, int>> squares;
    std::size_t damaged = 0;
    for (const auto& edge : problem.edges()) {
        CHECK((edge.length > edge.upgraded_length) == (problem.project_costs()[edge.project] > 0));
        if (edge.length == edge.upgraded_length) continue;
        ++damaged;
        CHECK(std::abs(edge.length / edge.upgraded_length - 5) <= 3);
        squares.emplace(static_cast<int>(positions[edge.from][0] / 500),
                        static_cast<int>(positions[edge.from][1] / 500));
    }
    CHECK(damaged == 175);
    CHECK(squares.size() < 30);  // Of 100. Scattered damage would touch over 80.
}

TEST_CASE("depots share distinct pairs equally, each cut off by the damage and bound to a multiple of normal") {
    const Problem<> problem = generate_roads({.nodes = 400, .pairs = 40, .depots = 4, .stretch = 1.5}).problem;
    std::map<NodeId, std::set<NodeId>> places;
    for (const auto& pair : problem.pairs()) {
        places[pair.source].insert(pair.targets.front());
        CHECK(pair.bound == std::floor(1.5 * distance_with_every_upgrade(problem, pair)));
        CHECK(test::distance_under(problem, pair, {}) > pair.bound);
    }
    CHECK(places.size() == 4);
    for (const auto& depot : places) CHECK(depot.second.size() == 10);
}

TEST_CASE("where too few places are cut off, others make up the pairs") {
    CHECK(generate_roads({.nodes = 10, .pairs = 18, .depots = 2, .damage = 0}).problem.pairs().size() == 18);
}

TEST_CASE("the generators refuse sizes that no network has, and give the range") {
    using Error = std::invalid_argument;
    CHECK_THROWS_WITH_AS((void)generate_random({.nodes = 5, .edges = 11}),
                         "edges is 11, but must be from 4 to 10 to connect 5 nodes without parallel edges.", Error);
    CHECK_THROWS_AS((void)generate_random({.nodes = 5, .edges = 3}), Error);
    CHECK_THROWS_AS((void)generate_random({.nodes = 1, .edges = 0}), Error);
    CHECK_THROWS_AS((void)generate_random({.pairs = 0}), Error);
    CHECK_THROWS_WITH_AS((void)generate_roads({.nodes = 100, .edges = 181}),
                         "edges is 181, but must be from 99 to 180 for roads among 100 nodes.", Error);
    CHECK_THROWS_AS((void)generate_roads({.nodes = 10, .pairs = 19, .depots = 2}), Error);
    CHECK_THROWS_AS((void)generate_roads({.depots = 0}), Error);
    CHECK_THROWS_AS((void)generate_roads({.epicentres = 0}), Error);
    CHECK_THROWS_AS((void)generate_roads({.damage = std::nan("")}), Error);
    CHECK_THROWS_AS((void)generate_roads({.stretch = 0.9}), Error);
}

}  // namespace test_generators
