#include <doctest/doctest.h>

#include <array>
#include <cstddef>
#include <cstdint>

#include "support/known_optimum.hpp"

namespace test_presolve {

using namespace spih;
using namespace spih::test;
using detail::Mechanism;

constexpr std::array rules{Mechanism::loose_bounds, Mechanism::zero_lengths,  Mechanism::chains,
                           Mechanism::twin_pairs,   Mechanism::implied_pairs, Mechanism::essential_projects,
                           Mechanism::components,   Mechanism::layers};

detail::Parameters only(Mechanism rule, detail::Tally& tally) {
    detail::Parameters parameters{.tally = &tally};
    for (const Mechanism other : rules) {
        if (other != rule) parameters.left_out = parameters.left_out | detail::Mechanisms{other};
    }
    return parameters;
}

TEST_CASE("each presolve rule, alone and with the others, keeps a brute force's optimum, for every goal") {
    PresolveSummary all;
    detail::Tally tally;
    const std::uint64_t seeds = long_seed_count(120, 6000);
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        CAPTURE(seed);
        const Judged judged(seed);
        for (const Mechanism rule : rules) judged.check(only(rule, tally));
        const PresolveSummary summary = judged.check({});
        all.edges_removed += summary.edges_removed;
        all.projects_fixed += summary.projects_fixed;
        all.components += summary.components;
    }
    CHECK((all.edges_removed > 4 * seeds && all.projects_fixed > seeds / 3 && all.components > seeds / 5));
    for (const Mechanism rule : rules) CHECK_MESSAGE(tally.of(rule) > 0, static_cast<int>(rule));
}

/// From the root, two ways of three closed segments to each of two villages, and a hamlet behind the first.
Problem<> two_villages() {
    Problem<> problem;
    NodeId next = 4;
    for (const NodeId village : {1U, 2U}) {
        for (const double cost : {3.0, 4.0}) {
            const EdgeSpec<double, double> segment{
                .length = 9, .upgraded_length = 1, .project = problem.add_project(cost)};
            problem.add_edge(0, next, segment);
            problem.add_edge(next, next + 1, segment);
            problem.add_edge(next + 1, village, segment);
            next += 2;
        }
        problem.add_pair(0, village, 5);
    }
    problem.add_edge(1, 3, {.length = 2});
    problem.add_pair(0, 3, 7);
    return problem;
}

TEST_CASE("the result says what presolve removed") {
    const auto solution = solve_with(two_villages(), {});
    CHECK(solution.cost == 6);
    CHECK(solution.presolve.edges_removed == 9);
    CHECK(solution.presolve.pairs_removed == 1);
    CHECK(solution.presolve.projects_fixed == 0);
    CHECK(solution.presolve.components == 2);
    CHECK(solution.routes.at(2).edges == std::vector<EdgeId>{0, 1, 2, 12});
}

TEST_CASE("a project that a pair cannot do without is bought at once") {
    const auto solution = solve_with(two_villages(), {}, {.forbid = {0}});
    CHECK(solution.cost == 7);
    CHECK(solution.presolve.projects_fixed == 1);
    CHECK(solution.presolve.components == 1);
}

TEST_CASE("through every round of presolve, a start is never made dearer") {
    for (std::uint64_t seed = 4; seed < seed_count(300, 20'000); seed += 6) {
        CAPTURE(seed);
        const Problem<> problem = shaped_problem(seed);
        const auto best = solve_with(problem, {}, {.threads = 1});
        for (std::uint64_t work = 0; best.has_plan() && work < 3000; work += 250) {
            CHECK(agrees(solve_with(problem, {}, {.work_limit = work, .threads = 1, .start = best.projects}).cost,
                         best.cost));
        }
    }
}

}  // namespace test_presolve
