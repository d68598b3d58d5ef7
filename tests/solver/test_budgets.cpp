#include <doctest/doctest.h>

#include <cstdint>
#include <fstream>
#include <string>

#include "spih/io/read_csv.hpp"
#include "spih/questions/check.hpp"
#include "spih/solve.hpp"
#include "spih/theory/road_generator.hpp"
#include "support/checks.hpp"
#include "support/random_problem.hpp"

namespace test_budgets {

using namespace spih;
using namespace spih::test;

Problem<> read_case(const std::string& name) {
    const std::string folder = SPIH_SOURCE_DIR "/tests/solver/data/" + name;
    NamedProblem named = read_csv(folder + "/edges.csv", folder + "/pairs.csv");
    std::ifstream nodes(folder + "/nodes.csv");
    for (std::string line; std::getline(nodes, line);) {
        if (line.ends_with(",1")) named.problem.set_end_only(named.nodes.find(line.substr(0, line.size() - 2)).value());
    }
    return named.problem;
}

const Problem<>& city() {
    static const Problem<> problem = generate_roads({.nodes = 1200, .pairs = 100, .depots = 4, .seed = 1}).problem;
    return problem;
}

TEST_CASE("a budget gets a good plan before any search") {
    const double budget = algorithm_b(city()).cost / 2;
    const double for_free = check_plan(city(), {}).met_weight;
    const auto first = solve_within_budget(city(), budget, {.work_limit = 0});
    CHECK(first.cost <= budget);
    CHECK(first.met_weight - for_free > 0.4 * (100 - for_free));
}

TEST_CASE("within a budget, the result is never worse than an affordable start") {
    const double budget = algorithm_b(city()).cost / 3;
    const auto good = solve_within_budget(city(), budget, {.work_limit = 2'000'000, .threads = 1});
    REQUIRE(solve_within_budget(city(), budget, {.work_limit = 0}).met_weight < good.met_weight);
    for (const std::uint64_t work : {0U, 100'000U}) {
        CHECK(solve_within_budget(city(), budget, {.work_limit = work, .start = good.projects}).met_weight >=
              good.met_weight);
    }
}

TEST_CASE("within a budget, no seed stays with the wrong trunk roads" * doctest::skip(sanitized)) {
    const auto problem = generate_roads({.nodes = 3000, .pairs = 60, .depots = 3, .seed = 3}).problem;
    const double budget = algorithm_b(problem).cost / 3;
    // With these seeds, local search alone stays at 31 and 30, where 34 is possible.
    for (const std::uint64_t seed : {1U, 2U}) {
        CHECK(solve_within_budget(problem, budget, {.work_limit = 10'000'000, .threads = 1, .seed = seed}).met_weight >=
              32);
    }
}

TEST_CASE("a budget that is just enough for every pair takes about the work of the cheapest plan") {
    const auto problem = generate_roads({.nodes = 150, .pairs = 20, .seed = 1, .towns = 4}).problem;
    const auto cheapest = solve(problem, {.threads = 1});
    const auto within = solve_within_budget(problem, cheapest.cost, {.threads = 1});
    CHECK(within.status == Status::optimal);
    CHECK(within.cost == cheapest.cost);
    CHECK(within.work < 2 * cheapest.work);
}

TEST_CASE("the part of a budget that no plan could spend adds no work") {
    const Problem<> problem = read_case("budget-stall-plain");
    const auto round = solve_within_budget(problem, 4000, {.threads = 1});
    const auto odd = solve_within_budget(problem, 4979, {.threads = 1});
    CHECK(odd.status == Status::optimal);
    CHECK(odd.work == round.work);
}

TEST_CASE("a budget for a few huge, nearly equal costs is proven at once") {
    const Problem<> problem = read_case("budget-stall-11-projects");
    const double budget = 500'000'000'000'013;
    const auto solution = solve_within_budget(problem, budget, {.work_limit = 20'000'000, .threads = 1});
    CHECK(solution.status == Status::optimal);
    CHECK(solution.cost <= budget);
    double most = 0;
    for_each_plan(problem.project_costs().size(), {}, [&](const std::vector<ProjectId>& plan) {
        if (cost_of(problem, plan) <= budget) most = (std::max)(most, weight_met(problem, plan));
    });
    CHECK(agrees(solution.met_weight, most));
}

}  // namespace test_budgets
