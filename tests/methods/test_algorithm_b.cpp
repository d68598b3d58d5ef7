#include <doctest/doctest.h>

#include <cstdint>
#include <vector>

#include "spih/methods/algorithm_b.hpp"
#include "spih/solve.hpp"
#include "support/checks.hpp"
#include "support/plain_algorithm_b.hpp"
#include "support/random_problem.hpp"

namespace test_algorithm_b {

using namespace spih;
using namespace spih::test;

template <Length L, Cost C>
void compare_with_plain(std::uint64_t first_seed) {
    for (std::uint64_t seed = first_seed; seed < first_seed + seed_count(60, 400); ++seed) {
        CAPTURE(seed);
        const auto problem = random_problem<L, C>(seed, {25, 60, 50, 12, false});
        const PlainResult expected = plain_algorithm_b(problem);
        const auto solution = algorithm_b(problem, {.trace = true});
        REQUIRE(solution.has_plan() == expected.feasible);
        std::vector<std::pair<ProjectId, bool>> steps;
        for (const TraceStep<L>& step : solution.trace) steps.emplace_back(step.project, step.dropped);
        CHECK(steps == expected.steps);
        CHECK(solution.projects == expected.projects);
    }
}

TEST_CASE("where shortest routes are unique, Algorithm B makes the plain transcription's decisions") {
    compare_with_plain<std::int32_t, std::int64_t>(0);
    compare_with_plain<std::int64_t, std::uint32_t>(1000);
    compare_with_plain<std::uint32_t, float>(2000);
    compare_with_plain<std::uint64_t, std::int32_t>(3000);
    compare_with_plain<float, std::uint64_t>(4000);
    compare_with_plain<double, double>(5000);
}

TEST_CASE("with ties, Algorithm B's plan meets every pair, has nothing to spare, and does not depend on tracing") {
    for (std::uint64_t seed = 0; seed < seed_count(200, 2000); ++seed) {
        CAPTURE(seed);
        const auto problem = random_problem<double, double>(seed, {12, 30, 25, 8});
        const auto solution = algorithm_b(problem);
        if (!solution.has_plan()) continue;
        check_consistent(problem, solution);
        CHECK(meets_all(problem, solution.projects));
        CHECK(algorithm_b(problem, {.trace = true}).projects == solution.projects);
        for (const ProjectId project : solution.projects) {
            std::vector<ProjectId> fewer = solution.projects;
            std::erase(fewer, project);
            CHECK_FALSE(meets_all(problem, fewer));
        }
    }
}

TEST_CASE("Algorithm B stopped part of the way still meets every pair") {
    const auto problem = random_problem<double, double>(3, {40, 90, 90, 30, false});
    const auto whole = algorithm_b(problem);
    const auto part = algorithm_b(problem, {.work_limit = whole.work * 9 / 10});
    CHECK(whole.stopped_by == StopReason::completed);
    CHECK(part.stopped_by == StopReason::work_limit);
    CHECK(meets_all(problem, part.projects));
}

TEST_CASE("64-bit lengths and costs are added up exactly, beyond what a double can tell apart") {
    constexpr std::int64_t huge = std::int64_t{1} << 60;
    Problem<std::int64_t, std::int64_t> problem;
    problem.add_edge(0, 1, {.length = huge + 1, .upgraded_length = huge, .cost = huge + 1});
    problem.add_edge(1, 2, {.length = huge + 3, .upgraded_length = huge, .cost = huge + 2});
    problem.add_pair(0, 2, 2 * huge + 1);
    for (const auto& solution : {algorithm_b(problem), solve(problem, {.method = Method::algorithm_b})}) {
        CHECK(solution.projects == std::vector<ProjectId>{1});
        CHECK(solution.cost == huge + 2);
        CHECK(solution.routes.at(0).distance == 2 * huge + 1);
    }
}

}  // namespace test_algorithm_b
