#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "questions/plans.hpp"
#include "spih/questions/check.hpp"
#include "support/brute_force.hpp"
#include "support/random_problem.hpp"

namespace test_check {

using namespace spih;
using namespace spih::test;

template <Length L, Cost C>
void check_route(const Problem<L, C>& problem, const Pair<L>& pair, const Route<L>& route,
                 const std::vector<ProjectId>& plan) {
    const double distance = distance_under(problem, pair, plan);
    CHECK(as_double(route.distance) == distance);
    CHECK(as_double(route.distance_before) == distance_under(problem, pair, {}));
    CHECK(route.met == within_bound(distance, pair));
    if (distance == unreachable) return;
    NodeId at = pair.source;
    double walked = 0;
    for (const EdgeId id : route.edges) {
        const Edge<L>& edge = problem.edges()[id];
        CHECK((edge.from == at || (edge.to == at && !edge.directed)));
        at = edge.from == at ? edge.to : edge.from;
        walked +=
            as_double(std::count(plan.begin(), plan.end(), edge.project) > 0 ? edge.upgraded_length : edge.length);
    }
    CHECK(at == route.target);
    CHECK(walked == distance);
}

TEST_CASE_TEMPLATE("check_plan agrees with Bellman-Ford on random plans", T, std::int32_t, double) {
    for (std::uint64_t seed = 0; seed < seed_count(400, 5000); ++seed) {
        CAPTURE(seed);
        const auto problem = random_problem<T, T>(seed);
        const auto plan = random_plan(problem, seed);
        const auto check = check_plan(problem, plan);
        CHECK(check.cost == cost_of(problem, plan));
        CHECK(check.met_weight == weight_met(problem, plan));
        CHECK(check.unmet.empty() == meets_all(problem, plan));
        for (PairId id = 0; id < problem.pairs().size(); ++id) {
            check_route(problem, problem.pairs()[id], check.routes[id], plan);
        }
    }
}

TEST_CASE_TEMPLATE("check_plan is as exact where every node has a trip to the same places", T, std::int32_t, double) {
    for (std::uint64_t seed = 0; seed < seed_count(150, 5000); ++seed) {
        CAPTURE(seed);
        auto problem = random_problem<T, T>(seed, {.nodes = 10, .edges = 16, .pairs = 2});
        for (NodeId node = 0; node < 10; ++node) problem.add_pair(node, {3, 1}, 4);
        const auto plan = random_plan(problem, seed);
        const auto check = check_plan(problem, plan);
        for (PairId id = 0; id < problem.pair_count(); ++id)
            check_route(problem, problem.pairs()[id], check.routes[id], plan);
    }
}

TEST_CASE("check_plan counts a repeated project once, lists only shortened edges, and refuses an unknown project") {
    Problem<std::int32_t, std::int32_t> problem;
    const ProjectId street = problem.add_project(7);
    problem.add_edge(0, 1, {.length = 2, .project = street});
    problem.add_edge(1, 2'000'000'000, {.length = 9, .upgraded_length = 3, .project = street});
    problem.add_pair(0, 2'000'000'000, 5);
    CHECK(check_plan(problem, {street, street}).cost == 7);
    CHECK(check_plan(problem, {street}).upgrades == std::vector<EdgeId>{1});
    CHECK(check_plan(problem, {}).unmet == std::vector<PairId>{0});
    CHECK_THROWS_WITH_AS((void)check_plan(problem, {1}), "plan: there is no project 1.", std::invalid_argument);
}

TEST_CASE("check_plan compares whole numbers exactly, and others within the tolerance") {
    const auto meets = [](double first, double second, double bound) {
        Problem<double, double> problem;
        problem.add_edge(0, 1, {.length = first});
        problem.add_edge(1, 2, {.length = second});
        problem.add_pair(0, 2, bound);
        return check_plan(problem, {}).unmet.empty();
    };
    CHECK(meets(0.1, 0.2, 0.3));
    CHECK_FALSE(meets(0.1, 0.2, 0.29999));
    CHECK_FALSE(meets(4e12, 1, 4e12));
}

TEST_CASE("check_plan refuses a distance that does not fit the length type") {
    Problem<std::int32_t, std::int32_t> problem;
    problem.add_edge(0, 1, {.length = 2'000'000'000});
    problem.add_edge(1, 2, {.length = 2'000'000'000});
    problem.add_pair(0, 2, 5);
    CHECK_THROWS_AS((void)check_plan(problem, {}), std::overflow_error);
}

}  // namespace test_check
