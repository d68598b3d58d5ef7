#include <doctest/doctest.h>

#include <cmath>
#include <vector>

#include "spih/detail/model/objective.hpp"
#include "spih/questions/check.hpp"
#include "spih/solve.hpp"

namespace test_rounding {

using namespace spih;

/// A cheap upgrade to `length`, and a dear one that surely meets the bound of 1.
Problem<> near_the_bound(double length) {
    Problem<> problem;
    problem.add_edge(0, 1, {.length = 5, .upgraded_length = length, .cost = 1});
    problem.add_edge(0, 1, {.length = 5, .upgraded_length = 0.5, .cost = 10});
    problem.add_pair(0, 1, 1);
    return problem;
}

TEST_CASE("solve, check and enumeration share one rule at the bound") {
    const double limit = 1 + tolerance<double>;
    for (const double length : {1.0, limit, std::nextafter(limit, 2), 1.000000001002, 1.00000000102, 1.1}) {
        CAPTURE(length);
        const Problem<> problem = near_the_bound(length);
        const double cost = length <= limit ? 1 : 10;
        CHECK(check_plan(problem, {0}).unmet.empty() == (cost == 1));
        CHECK(solve(problem, {.method = Method::enumeration}).cost == cost);
        const auto solution = solve(problem, {.start = {0}});
        CHECK(solution.cost == cost);
        CHECK(check_plan(problem, solution.projects).unmet.empty());
        CHECK(solve_within_budget(problem, 1).met_weight == (cost == 1 ? 1 : 0));
    }
    CHECK(solve(near_the_bound(1.000000001002)).status == Status::optimal);
}

TEST_CASE("forbidding an unrelated project does not change the rule at the bound") {
    Problem<> problem;
    problem.add_edge(0, 1, {.length = 2'000'000'001, .upgraded_length = 1, .cost = 7});
    problem.add_edge(2, 3, {.length = 2, .upgraded_length = 0.5, .cost = 1});
    problem.add_pair(0, 1, 2'000'000'000);
    CHECK(solve(problem).cost == 0);
    CHECK(solve(problem, {.forbid = {1}}).cost == 0);
}

TEST_CASE("costs and weights too small for a normal double are still proven") {
    Problem<> problem;
    problem.add_edge(0, 1, {.length = 5, .upgraded_length = 1, .cost = 3e-320});
    problem.add_edge(0, 1, {.length = 5, .upgraded_length = 1, .cost = 1e-320});
    problem.add_pair(0, 1, 1, 1e-320);
    for (const auto& solution :
         {solve(problem, {.work_limit = 100'000}), solve_within_budget(problem, 2e-320, {.work_limit = 100'000})}) {
        CHECK(solution.status == Status::optimal);
        CHECK(solution.projects == std::vector<ProjectId>{1});
    }
}

TEST_CASE("costs in tenths are still known as such once presolve has added some up") {
    CHECK(detail::Objective({0.1 + 0.2, 0.7}).round_up(0.61) == doctest::Approx(0.7));
    CHECK(detail::Objective({0.1 + 0.2, 0.7001}).round_up(0.61) == 0.61);
}

}  // namespace test_rounding
