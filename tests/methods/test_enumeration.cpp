#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "spih/solve.hpp"
#include "spih/theory/random_generator.hpp"
#include "support/brute_force.hpp"
#include "support/random_problem.hpp"

namespace test_enumeration {

using namespace spih;
using namespace spih::test;

Solution<double, double> enumerate(const Problem<>& problem, Options options = {}) {
    options.method = Method::enumeration;
    return solve(problem, options);
}

/// Far beyond what enumeration can finish.
Problem<> hard_problem() { return generate_random({.nodes = 200, .edges = 250, .pairs = 30, .seed = 1}); }

void check_stopped(const Solution<double, double>& solution, StopReason reason) {
    CHECK(solution.status == Status::feasible);
    CHECK(solution.stopped_by == reason);
    CHECK(solution.lower_bound == 0);
    CHECK(meets_all(hard_problem(), solution.projects));
}

TEST_CASE("enumeration finds the brute-force optimum, with the five additions, a start, force and forbid") {
    for (std::uint64_t seed = 0; seed < seed_count(200, 3000); ++seed) {
        CAPTURE(seed);
        const auto problem = random_problem<double, double>(seed, {.projects = 9});
        detail::Random random(seed);
        Options options;
        for (ProjectId project = 0; seed % 2 == 1 && project < problem.project_costs().size(); ++project) {
            if (random.chance(0.2)) (random.chance(0.5) ? options.force : options.forbid).push_back(project);
            if (random.chance(0.4)) options.start.push_back(project);
        }
        const auto solution = enumerate(problem, options);
        const auto optimum = brute_force_cost(problem, options);
        REQUIRE(solution.status == (optimum ? Status::optimal : Status::infeasible));
        if (!optimum) continue;
        CHECK(std::abs(solution.cost - *optimum) <= 1e-9 * *optimum);
        CHECK(meets_all(problem, solution.projects));
        const auto chosen = [&](ProjectId id) {
            return std::count(solution.projects.begin(), solution.projects.end(), id) > 0;
        };
        CHECK(std::all_of(options.force.begin(), options.force.end(), chosen));
        CHECK(std::none_of(options.forbid.begin(), options.forbid.end(), chosen));
    }
}

TEST_CASE("enumeration and the default solver prove the same optimum on the paper's four smallest classes") {
    for (RandomSpec spec : std::array<RandomSpec, 4>{{{25, 35, 5}, {30, 40, 5}, {35, 45, 5}, {35, 50, 5}}}) {
        for (spec.seed = 1; spec.seed <= seed_count(2, 20); ++spec.seed) {
            CAPTURE(spec.edges);
            CAPTURE(spec.seed);
            const Problem<> problem = generate_random(spec);
            const auto enumerated = enumerate(problem);
            const auto solved = solve(problem, {.gap = 0, .threads = 1});
            CHECK(enumerated.status == Status::optimal);
            CHECK(solved.status == Status::optimal);
            CHECK(enumerated.cost == doctest::Approx(solved.cost).epsilon(1e-9));
        }
    }
}

TEST_CASE("enumeration stops at its work limit, and more work gives a cheaper plan") {
    const auto brief = enumerate(hard_problem(), {.work_limit = 0});
    const auto longer = enumerate(hard_problem(), {.work_limit = 2'000'000});
    check_stopped(brief, StopReason::work_limit);
    check_stopped(longer, StopReason::work_limit);
    CHECK(longer.cost < brief.cost);
    CHECK(longer.work < 2'010'000);
    CHECK(enumerate(hard_problem(), {.work_limit = 0, .start = longer.projects}).projects == longer.projects);
}

TEST_CASE("enumeration returns its best plan at the time limit, and does not call it optimal") {
    check_stopped(enumerate(hard_problem(), {.time_limit = std::chrono::seconds(1)}), StopReason::time_limit);
}

TEST_CASE("enumeration reports its plans, and stops on request") {
    std::atomic<bool> stop = false;
    std::vector<double> costs;
    const auto on_progress = [&](const Progress& progress) {
        costs.push_back(progress.cost);
        if (costs.size() == 2) stop = true;
    };
    const auto solution = enumerate(hard_problem(), {.on_progress = on_progress, .stop_flag = &stop});
    check_stopped(solution, StopReason::request);
    CHECK(solution.cost < costs.front());
}

TEST_CASE("enumeration refuses a start with a project that does not exist") {
    CHECK_THROWS_WITH_AS(enumerate(generate_random({}), {.start = {35}}), "start: there is no project 35.",
                         std::invalid_argument);
}

}  // namespace test_enumeration
