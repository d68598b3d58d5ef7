// The generators' further shapes: floods, hospitals, streets, segments, towns, and the design problems.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <set>
#include <stdexcept>
#include <vector>

#include "spih/theory/design_generator.hpp"
#include "spih/theory/road_generator.hpp"
#include "support/brute_force.hpp"

namespace test_shapes {

using namespace spih;
using test::distance_under;

std::vector<ProjectId> every_project(const Problem<>& problem, ProjectId step = 1) {
    std::vector<ProjectId> projects;
    for (ProjectId project = 0; project < problem.project_costs().size(); project += step) projects.push_back(project);
    return projects;
}

double total_cost(const Problem<>& problem) { return test::cost_of(problem, every_project(problem)); }

/// A sum that any change to the problem is likely to move.
double checksum(const Problem<>& problem) {
    double sum = total_cost(problem);
    for (const auto& edge : problem.edges()) sum += edge.from + (std::min)(edge.length, 9999.0) * (edge.project % 7);
    for (const auto& pair : problem.pairs()) sum += pair.source + pair.targets.back() + (std::min)(pair.bound, 9999.0);
    return sum;
}

TEST_CASE("a flood closes half of its damage, and every junction is bound to its nearest hospital") {
    const Problem<> problem =
        generate_roads({.nodes = 100, .pairs = 97, .damage = 0.2, .rivers = 2, .hospitals = 3}).problem;
    const auto edges = problem.edges();
    CHECK(std::count_if(edges.begin(), edges.end(), [](auto& e) { return e.length > e.upgraded_length; }) == 28);
    CHECK(std::count_if(edges.begin(), edges.end(), [](auto& e) { return e.length == infinity<double>; }) == 14);
    std::set<NodeId> ends;
    for (const auto& pair : problem.pairs()) {
        CHECK(pair.targets.size() == 3);
        CHECK(pair.bound == std::floor(1.25 * distance_under(problem, pair, every_project(problem))));
        ends.insert(pair.source);
        ends.insert(pair.targets.begin(), pair.targets.end());
    }
    CHECK(ends.size() == 100);
}

TEST_CASE("a road's segments share its project, and change no distance under any plan") {
    RoadSpec spec{.nodes = 60, .pairs = 10, .rivers = 1};
    const Problem<> plain = generate_roads(spec).problem;
    spec.segments = 5;
    const auto [drawn, positions] = generate_roads(spec);
    CHECK(drawn.edges().size() > 2 * plain.edges().size());
    CHECK(positions.size() == drawn.node_count());
    CHECK(total_cost(drawn) == total_cost(plain));
    for (const ProjectId step : {1U, 2U, 3U, 1000U}) {
        const std::vector<ProjectId> plan = every_project(plain, step);
        for (PairId id = 0; id < spec.pairs; ++id)
            CHECK(distance_under(drawn, drawn.pairs()[id], plan) == distance_under(plain, plain.pairs()[id], plan));
    }
}

TEST_CASE("a street is a few damaged roads in a row, at the sum of their costs") {
    const Problem<> problem = generate_roads({.nodes = 400, .street_length = 4}).problem;
    CHECK(total_cost(problem) == total_cost(generate_roads({.nodes = 400}).problem));
    std::map<ProjectId, std::vector<Edge<double>>> streets;
    for (const auto& edge : problem.edges()) streets[edge.project].push_back(edge);
    std::size_t longest = 0;
    for (const auto& street : streets) {
        const auto& roads = street.second;
        longest = (std::max)(longest, roads.size());
        for (std::size_t i = 1; i < roads.size(); ++i)
            CHECK((roads[i].from == roads[i - 1].to && roads[i].length > roads[i].upgraded_length));
    }
    CHECK(longest == 4);
}

TEST_CASE("towns are joined by single roads, and each keeps its trips to itself") {
    const Problem<> problem = generate_roads({.nodes = 50, .pairs = 6, .hospitals = 2, .towns = 3}).problem;
    const auto edges = problem.edges();
    CHECK(std::count_if(edges.begin(), edges.end(), [](auto& e) { return e.from / 50 != e.to / 50; }) == 2);
    REQUIRE(problem.pairs().size() == 18);
    for (PairId id = 0; id < 18; ++id) {
        const auto& pair = problem.pairs()[id];
        CHECK((pair.source / 50 == id / 6 && pair.targets.back() / 50 == id / 6));
        CHECK(pair.bound == std::floor(1.25 * distance_under(problem, pair, every_project(problem))));
    }
}

TEST_CASE("a design problem is feasible, and nothing in it is met for free") {
    for (const DesignSpec& spec : std::vector<DesignSpec>{{Design::steiner_tree, 30, 40, 29},
                                                          {Design::steiner_tree, 30, 40, 4, 2},
                                                          {Design::steiner_forest, 30, 40, 15},
                                                          {Design::spanner, 30, 40, 40}}) {
        const Problem<> problem = generate_design(spec);
        CHECK(problem.pairs().size() == spec.pairs);
        CHECK(test::meets_all(problem, every_project(problem)));
        CHECK(test::weight_met(problem, {}) == 0);
    }
    const Problem<> spanner = generate_design({.design = Design::spanner, .nodes = 20, .edges = 60, .stretch = 1.5});
    for (const auto& pair : spanner.pairs())
        CHECK(pair.bound == std::floor(1.5 * distance_under(spanner, pair, every_project(spanner))));
    CHECK_THROWS_AS((void)generate_design({.nodes = 30, .edges = 29, .pairs = 29, .hops = 1}), std::invalid_argument);
    CHECK_THROWS_AS((void)generate_design({.design = Design::steiner_forest, .pairs = 51}), std::invalid_argument);
}

// A record, not a derivation: a seed is a published name for a problem, so these may never change.
TEST_CASE("a seed gives the same shapes on every compiler and in every release") {
    const RoadSpec all{
        .nodes = 200, .seed = 1, .rivers = 2, .hospitals = 3, .street_length = 3, .segments = 4, .towns = 2};
    CHECK(checksum(generate_roads(all).problem) == 9013518);
    CHECK(checksum(generate_design({.hops = 3, .seed = 1})) == 8993579);
    CHECK(checksum(generate_design({.design = Design::steiner_forest, .seed = 1})) == 9093886);
}

}  // namespace test_shapes
