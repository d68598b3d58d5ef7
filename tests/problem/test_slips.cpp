// Slips that C++ lets through, and that must not give a wrong answer in silence.
#include <doctest/doctest.h>

#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "spih/solve.hpp"

#ifdef __SSE2_MATH__
#include <xmmintrin.h>
#endif

namespace test_slips {

using namespace spih;

template <Length L, Cost C>
Edge<L> edge_from(const EdgeSpec<L, C>& spec) {
    Problem<L, C> problem;
    problem.add_edge(0, 1, spec);
    return problem.edges()[0];
}

TEST_CASE("a length that is assigned to an empty spec makes no free upgrade") {
    EdgeSpec<double, double> road;
    road.length = 50;
    CHECK(edge_from(road).upgraded_length == 50);

    EdgeSpec<int, double> whole;
    whole.length = 50;
    CHECK_THROWS_WITH(edge_from(whole), doctest::Contains("edge 0: it would be upgraded to length 0 for free."));
}

TEST_CASE("an upgrade to length 0 that was meant still stands") {
    EdgeSpec<double, double> road;
    road.length += 50;
    road.upgraded_length += 0;
    CHECK(edge_from(road).upgraded_length == 0);

    EdgeSpec<int, double> priced;
    priced.length = 50;
    priced.cost = 3;
    CHECK(edge_from(priced).upgraded_length == 0);
    priced.cost = 0;
    CHECK(edge_from(priced).upgraded_length == 0);

    EdgeSpec<double, double> damaged{.length = 0};
    damaged.length = 50;
    CHECK(edge_from(damaged).upgraded_length == 0);
    CHECK(edge_from<int, int>({.length = 50, .upgraded_length = 0}).upgraded_length == 0);
    CHECK(edge_from<double, double>({.length = 50, .upgraded_length = -std::log(1.0)}).upgraded_length == 0);
    CHECK_FALSE(std::signbit(edge_from<double, double>({}).upgraded_length));
}

TEST_CASE("an id of 64 bits is refused, and never taken for a smaller one") {
    const std::uint64_t wide = (std::uint64_t{1} << 32) + 1;
    Problem<> problem;
    problem.add_edge(0, 1, {.length = 1});
    problem.add_edge(0, 1, {.length = 1});
    problem.set_end_only(1);
    CHECK_THROWS_WITH(problem.add_edge(0, wide, {.length = 1}),
                      "edge 2: a node id is negative or above 2^31 - 1. Number the nodes with a NodeIndex.");
    CHECK_THROWS_AS(problem.add_pair(wide, 0, 1), std::invalid_argument);
    CHECK_THROWS_AS(problem.add_pair(0, wide, 1), std::invalid_argument);
    CHECK_THROWS_AS(problem.add_pair(0, {1, wide}, 1), std::invalid_argument);
    CHECK_THROWS_AS(problem.add_pair(0, std::vector<std::int64_t>{1, -1}, 1), std::invalid_argument);
    CHECK_THROWS_AS(problem.set_end_only(wide), std::invalid_argument);
    CHECK_THROWS_AS(problem.set_cost(wide, 1), std::invalid_argument);
    CHECK_FALSE(problem.is_end_only(wide));
    CHECK(problem.pair_count() == 0);
    CHECK(problem.node_count() == 2);
}

TEST_CASE("a number that the problem's type cannot hold is refused") {
    Problem<unsigned, unsigned> problem;
    CHECK_THROWS_WITH(problem.add_pair(0, 1, -1), "pair 0: bound is negative or not a number.");
    CHECK_THROWS_WITH(problem.add_pair(0, {1, 2}, -0.5), "pair 0: bound is negative or not a number.");
    CHECK_THROWS_WITH(problem.add_pair(0, 1, 5'000'000'000), "pair 0: bound is too large for the problem's type.");
    CHECK_THROWS_WITH(problem.add_pair(0, 1, 0x1p32), "pair 0: bound is too large for the problem's type.");
    CHECK_THROWS_WITH(problem.add_project(-1), "project 0: cost is negative or not a number.");
    CHECK_THROWS_WITH(void(solve_within_budget(problem, -1)), "budget is negative or not a number.");
    CHECK(problem.pair(problem.add_pair(0, 1, 20.5)).bound == 20);
    CHECK(problem.pair(problem.add_pair(0, 1, infinity<double>)).bound == infinity<unsigned>);
}

TEST_CASE("an integer type's infinity closes a road of a problem in doubles") {
    Problem<> problem;
    problem.add_edge(0, 1, {.length = infinity<int>, .upgraded_length = 5, .cost = 3});
    problem.add_edge(0, 1, {.length = infinity<unsigned>});
    problem.add_pair(0, 1, infinity<int>);
    CHECK(problem.edges()[1].upgraded_length == infinity<double>);
    CHECK(problem.pair(0).bound == infinity<double>);
    CHECK(solve(problem).cost == 3);

    problem.set_lengths(0, 2147483647.0, 5);  // The number itself.
    CHECK(solve(problem).cost == 0);
}

#ifdef __SSE2_MATH__
TEST_CASE("a solve is right while the processor flushes tiny numbers to zero, and leaves that mode on") {
    Problem<> problem;
    problem.add_edge(0, 1, {.length = 0x1p-1030, .upgraded_length = 0x1p-1031, .cost = 3});
    problem.add_pair(0, 1, 0x1p-1031);

    constexpr unsigned flush_results_and_operands = 0x8040;
    const unsigned usual = _mm_getcsr();
    _mm_setcsr(usual | flush_results_and_operands);
    const double cost = solve(problem).cost;
    const unsigned after = _mm_getcsr();
    _mm_setcsr(usual);
    CHECK(cost == 3);
    CHECK((after & flush_results_and_operands) == flush_results_and_operands);
}
#endif

}  // namespace test_slips
