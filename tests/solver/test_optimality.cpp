#include <doctest/doctest.h>

#include <cstdint>
#include <utility>

#include "spih/solve.hpp"
#include "support/checks.hpp"
#include "support/random_problem.hpp"

namespace test_optimality {

using namespace spih;
using namespace spih::test;

Shape shape_for(std::uint64_t seed) { return seed % 2 == 0 ? Shape{} : Shape{9, 17, 12, 10}; }

template <Length L, Cost C>
void check_obeyed(const Solution<L, C>& solution, const Options& options) {
    const auto bought = [&](ProjectId id) {
        return std::count(solution.projects.begin(), solution.projects.end(), id);
    };
    for (const ProjectId project : options.force) CHECK(bought(project) == 1);
    for (const ProjectId project : options.forbid) CHECK(bought(project) == 0);
}

template <Length L, Cost C>
void compare_costs(std::uint64_t first_seed) {
    for (std::uint64_t seed = first_seed; seed < first_seed + long_seed_count(100, 4000); ++seed) {
        CAPTURE(seed);
        const auto problem = random_problem<L, C>(seed, shape_for(seed));
        Options options = random_options(seed, problem.project_costs().size());
        const auto optimum = brute_force_cost(problem, options);
        const auto solution = solve(problem, options);
        REQUIRE(solution.status == (optimum ? Status::optimal : Status::infeasible));
        if (!optimum) continue;
        CHECK(agrees(solution.cost, *optimum));
        CHECK(solution.lower_bound == solution.cost);
        CHECK(meets_all(problem, solution.projects));
        check_consistent(problem, solution);
        check_obeyed(solution, options);

        options.work_limit = solution.work * (seed % 10) / 10;
        const auto early = solve(problem, options);
        CHECK(meets_all(problem, early.projects));
        CHECK((early.status == Status::optimal ? agrees(early.cost, *optimum)
                                               : as_double(early.lower_bound) <= *optimum));
    }
}

template <Length L, Cost C>
void compare_budgets(std::uint64_t first_seed) {
    for (std::uint64_t seed = first_seed; seed < first_seed + long_seed_count(100, 2500); ++seed) {
        CAPTURE(seed);
        const auto problem = random_problem<L, C>(seed, shape_for(seed));
        Options options = random_options(seed, problem.project_costs().size());
        const auto budget = static_cast<C>(brute_force_cost(problem, options).value_or(10) * double(seed % 11) / 10);
        const BestWithinBudget best = brute_force_budget(problem, budget, options);
        const auto solution = solve_within_budget(problem, budget, options);
        REQUIRE(solution.status == (best.weight >= 0 ? Status::optimal : Status::infeasible));
        if (best.weight < 0) continue;
        CHECK(agrees(solution.met_weight, best.weight));
        CHECK(agrees(solution.cost, best.cost));
        CHECK(solution.weight_bound == solution.met_weight);
        check_consistent(problem, solution);
        check_obeyed(solution, options);

        options.work_limit = solution.work * (seed % 10) / 10;
        const auto early = solve_within_budget(problem, budget, options);
        CHECK(as_double(early.cost) <= as_double(budget) * (1 + tolerance<C>));
        CHECK(early.weight_bound >= best.weight * (1 - 1e-9));
        CHECK(as_double(early.lower_bound) <= best.cost * (1 + tolerance<C>));
    }
}

TEST_CASE("the cost equals a brute force's, and a run stopped early proves no more than is true") {
    compare_costs<std::int32_t, std::int64_t>(0);
    compare_costs<std::int64_t, std::uint32_t>(10'000);
    compare_costs<std::uint32_t, float>(20'000);
    compare_costs<std::uint64_t, std::int32_t>(30'000);
    compare_costs<float, std::uint64_t>(40'000);
    compare_costs<double, double>(50'000);
}

TEST_CASE("within a budget, the weight and the cost equal a brute force's") {
    compare_budgets<std::int32_t, std::int64_t>(60'000);
    compare_budgets<double, double>(70'000);
}

TEST_CASE("trips of many small upgrades, which the route search takes on, reach the optimum of a knapsack") {
    constexpr NodeId length = 60;
    detail::Random random(1);
    Problem<> problem;
    std::vector<double> cheapest(201, unreachable);  // To save at least this much.
    cheapest[0] = 0;
    for (NodeId node = 0; node < length; ++node) {
        const std::size_t saving = 3 + random.below(9U);
        const auto cost = static_cast<double>(10 * saving + random.below(20U));
        problem.add_edge(node, node + 1, {.length = 20, .upgraded_length = 20 - double(saving), .cost = cost});
        for (std::size_t need = 200; need > 0; --need) {
            cheapest[need] = (std::min)(cheapest[need], cost + cheapest[need - (std::min)(need, saving)]);
        }
    }
    problem.add_pair(0, length, 20 * length - 200);
    problem.add_pair(0, length, 20 * length - 150);
    const auto solution = solve(problem, {.work_limit = 1'000'000, .threads = 2});
    CHECK(solution.cost == cheapest[200]);
    CHECK(solution.lower_bound <= cheapest[200]);
    CHECK(solution.gap() < 0.01);
}

TEST_CASE("a project of two edges that one source crosses in opposite senses is charged once") {
    Problem<> problem;
    const ProjectId project = problem.add_project(5);
    problem.add_edge(0, 1, {.length = 9, .upgraded_length = 1, .project = project});
    problem.add_edge(2, 0, {.length = 9, .upgraded_length = 1, .project = project});
    problem.add_edge(0, 1, {.length = 9, .upgraded_length = 1, .cost = 4});
    problem.add_edge(2, 0, {.length = 9, .upgraded_length = 1, .cost = 4});
    problem.add_pair(0, 1, 1);
    problem.add_pair(0, 2, 1);
    const auto solution = solve(problem, {.start = {1, 2}});
    CHECK(solution.cost == 5);
    CHECK(solution.lower_bound == 5);
}

TEST_CASE("a light pair that the budget can meet is not lost beside a heavy one that it cannot") {
    for (const auto& [heavy, light] : {std::pair(1e6, 1e-4), std::pair(1e10, 1.0 / 3), std::pair(1e13, 1.0)}) {
        Problem<> problem;
        problem.add_edge(0, 1, {.length = 9, .upgraded_length = 1, .cost = 100});
        problem.add_edge(2, 3, {.length = 9, .upgraded_length = 1, .cost = 1});
        problem.add_pair(0, 1, 1, heavy);
        problem.add_pair(2, 3, 1, light);
        CHECK(solve_within_budget(problem, 1).projects == std::vector<ProjectId>{1});
    }
}

TEST_CASE("a free upgrade that no pair needs is left out") {
    Problem<> problem;
    problem.add_edge(0, 1, {.length = 2, .upgraded_length = 1, .cost = 0});
    problem.add_edge(1, 2, {.length = 9, .upgraded_length = 1, .cost = 3});
    problem.add_pair(0, 2, 5);
    CHECK(solve(problem, {.start = {0, 1}}).projects == std::vector<ProjectId>{1});
}

}  // namespace test_optimality
