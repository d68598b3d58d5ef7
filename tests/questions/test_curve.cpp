#include <doctest/doctest.h>

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "spih/questions/curve.hpp"
#include "support/brute_force.hpp"
#include "support/random_problem.hpp"

namespace test_curve {

using namespace spih;
using namespace spih::test;

/// Three closed roads from a clinic, to villages of 5, 4 and 3 people.
Problem<double, double> three_villages() {
    Problem<double, double> problem;
    for (const NodeId village : {1U, 2U, 3U}) {
        problem.add_edge(0, village,
                         {.length = infinity<double>, .upgraded_length = 1, .cost = village == 1 ? 4. : 2.});
        problem.add_pair(village, 0, 1, 6 - village);
    }
    return problem;
}

template <Length L, Cost C>
void check_honest(const Problem<L, C>& problem, const std::vector<CurvePoint<L, C>>& curve) {
    double met_before = 0;
    for (const auto& [budget, solution] : curve) {
        CHECK(cost_of(problem, solution.projects) <= static_cast<double>(budget) * (1 + tolerance<C>));
        CHECK(solution.met_weight == doctest::Approx(weight_met(problem, solution.projects)));
        CHECK(solution.met_weight >= met_before);
        CHECK(solution.weight_bound.value_or(-1) >= solution.met_weight * (1 - 1e-12));
        met_before = solution.met_weight;
    }
}

TEST_CASE("a budget curve gives up an earlier purchase where that buys more") {
    const auto curve = budget_curve(three_villages(), 5);
    const std::vector<std::vector<ProjectId>> plans{{}, {1}, {1, 2}, {0, 1}, {0, 1, 2}};
    REQUIRE(curve.size() == 5);
    for (std::size_t i = 0; i < 5; ++i) {
        CHECK(curve[i].budget == 2 * static_cast<double>(i));
        CHECK(curve[i].solution.projects == plans[i]);
    }
}

TEST_CASE("a budget curve starts at what the forced projects cost, and ends where nothing allowed helps") {
    const auto curve = budget_curve(three_villages(), 2, {.force = {2, 2}, .forbid = {1}});
    REQUIRE(curve.size() == 2);
    CHECK(curve[0].budget == 2);
    CHECK(curve[1].budget == 6);
    CHECK(curve[1].solution.met_weight == 8);
}

TEST_CASE_TEMPLATE("each point of a budget curve is the best that brute force finds", T, std::int32_t, double) {
    for (std::uint64_t seed = 0; seed < seed_count(25, 1000); ++seed) {
        CAPTURE(seed);
        const auto problem = random_problem<T, T>(seed, {.projects = 8});
        const auto curve = budget_curve(problem, 4, {.gap = 0, .threads = 1});
        REQUIRE(curve.size() == 4);
        check_honest(problem, curve);
        for (const auto& [budget, solution] : curve) {
            CHECK(solution.met_weight == doctest::Approx(brute_force_budget(problem, budget).weight));
        }
        const BestWithinBudget enough = brute_force_budget(problem, infinity<T>);
        CHECK(curve.front().budget == 0);
        CHECK(static_cast<double>(curve.back().budget) == doctest::Approx(enough.cost));
    }
}

TEST_CASE("a budget curve that is cut short still never falls") {
    for (std::uint64_t seed = 0; seed < seed_count(20, 300); ++seed) {
        CAPTURE(seed);
        const auto problem =
            random_problem<double, double>(seed, {.nodes = 30, .edges = 70, .projects = 60, .pairs = 25});
        const auto curve = budget_curve(problem, 6, {.work_limit = 3000 * (seed + 1), .threads = 1});
        CHECK(!curve.empty());
        check_honest(problem, curve);
    }
}

TEST_CASE("a budget curve needs two points") {
    CHECK_THROWS_AS(static_cast<void>(budget_curve(three_villages(), 1)), std::invalid_argument);
}

}  // namespace test_curve
