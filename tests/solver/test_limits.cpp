#include <doctest/doctest.h>

#include <cstddef>

#include "spih/questions/check.hpp"
#include "spih/solve.hpp"
#include "spih/theory/road_generator.hpp"

namespace test_limits {

using namespace spih;

const Problem<>& city() {
    static const Problem<> problem = generate_roads({.nodes = 600, .pairs = 40, .depots = 2, .seed = 3}).problem;
    return problem;
}

TEST_CASE("with too little memory for a proof, a run ends with a valid plan and says why") {
    const auto unlimited = solve(city(), {.gap = 0.02, .threads = 1});
    for (const std::size_t bytes : {std::size_t{0}, std::size_t{500'000}}) {
        const auto solution = solve(city(), {.gap = 0, .threads = 1, .memory_limit = bytes});
        CHECK(solution.stopped_by == StopReason::memory_limit);
        CHECK(solution.status == Status::feasible);
        CHECK(check_plan(city(), solution.projects).unmet.empty());
        CHECK(solution.lower_bound <= unlimited.cost);
    }
}

TEST_CASE("with too little memory for a proof, a run within a budget ends once its plans stop gaining") {
    const Options tight{.gap = 0, .threads = 1, .memory_limit = 900'000};
    const double budget = algorithm_b(city()).cost / 4;
    CHECK(solve(city(), MostWeight{budget}, tight).stopped_by == StopReason::memory_limit);
}

TEST_CASE("one long trip over closed roads keeps the work limit") {
    constexpr NodeId side = 120;
    detail::Random random(1);
    Problem<> problem;
    for (NodeId node = 0; node < side * side; ++node) {
        for (const NodeId next : {node % side + 1 < side ? node + 1 : node, node + side}) {
            if (next == node || next >= side * side) continue;
            problem.add_edge(
                node, next,
                {.length = infinity<double>, .upgraded_length = random.uniform(1, 9), .cost = random.uniform(1, 9)});
        }
    }
    problem.add_pair(0, side * side - 1, 8 * side);
    constexpr std::uint64_t limit = 5'000'000;
    CHECK(solve(problem, {.work_limit = limit, .threads = 1}).work < 2 * limit);
}

TEST_CASE("a pair with tens of thousands of routes between two hubs is proven") {
    constexpr NodeId routes = 20'000;
    Problem<> problem;
    for (NodeId route = 0; route < routes; ++route) {
        problem.add_edge(0, 2 + route, {.length = 5, .upgraded_length = 1, .cost = 10.0 + (route + 7) % routes});
        problem.add_edge(2 + route, 1, {.length = 5, .upgraded_length = 1, .cost = 30.0 + (route + 7) % routes});
    }
    problem.add_pair(0, 1, 6);
    const auto solution = solve(problem, {.work_limit = 2000 * routes, .threads = 1});
    CHECK(solution.status == Status::optimal);
    CHECK(solution.cost == 10);
}

}  // namespace test_limits
