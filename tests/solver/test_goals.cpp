#include <doctest/doctest.h>

#include <chrono>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "spih/questions/curve.hpp"
#include "spih/solve.hpp"
#include "support/checks.hpp"
#include "support/shaped_problem.hpp"

namespace test_goals {

using namespace spih;
using namespace spih::test;

/// From a clinic: a slow road to 10 people, a closed one to 1, and a slow one to 4.
Problem<> three_roads() {
    Problem<> problem;
    problem.add_edge(0, 1, {.length = 9, .upgraded_length = 5, .cost = 3});
    problem.add_edge(0, 2, {.length = infinity<double>, .upgraded_length = 7, .cost = 4});
    problem.add_edge(0, 3, {.length = 8, .upgraded_length = 2, .cost = 1});
    problem.add_pair(1, 0, 5, 10);
    problem.add_pair(2, 0, 7, 1);
    problem.add_pair(3, 0, 2, 4);
    return problem;
}

TEST_CASE("with a penalty, the least time buys what saves most, and gives its totals") {
    const auto plan = solve(three_roads(), LeastTime{.budget = 4, .penalty = 20});
    CHECK(plan.status == Status::optimal);
    CHECK(plan.projects == std::vector<ProjectId>{0, 2});
    CHECK(plan.total_distance.value().before == 90 + 20 + 32);
    CHECK(plan.value() == 50 + 20 + 8);
    CHECK(plan.bound() == plan.value());
    CHECK(plan.gap() == 0);
    CHECK(plan.met_weight == 14);
}

TEST_CASE("with no penalty, reconnecting comes before any saving of time") {
    const auto plan = solve(three_roads(), LeastTime{.budget = 5});
    CHECK(plan.status == Status::optimal);
    CHECK(plan.projects == std::vector<ProjectId>{1, 2});
    CHECK(plan.value() == 90 + 7 + 8);
}

TEST_CASE("with a value of time, a plan buys only what saves more than it costs") {
    // The roads save 40, 13 and 24, which are worth 4, 1.3 and 2.4.
    CHECK(solve(three_roads(), LeastTime{.penalty = 20, .value_of_time = 0.1}).projects ==
          std::vector<ProjectId>{0, 2});
    CHECK(solve(three_roads(), LeastTime{.penalty = 20, .value_of_time = 0.05}).projects == std::vector<ProjectId>{2});
}

TEST_CASE("a crowd that must stay cut off does not blur the time of the rest") {
    Problem<> problem;
    problem.add_edge(0, 1, {.length = infinity<double>, .upgraded_length = 100.5, .cost = 50});
    problem.add_pair(1, 0, 1, 1e9);
    for (const NodeId village : {2U, 3U, 4U}) {
        problem.add_edge(0, village, {.length = 30.1, .upgraded_length = 30 - 0.1 * village, .cost = 1});
        problem.add_pair(village, 0, 1);
    }
    CHECK(solve(problem, LeastTime{.budget = 1}).projects == std::vector<ProjectId>{3});
}

TEST_CASE("a bad goal is refused, with the reason") {
    const auto refuses = [](const auto& goal, const char* words) {
        CHECK_THROWS_WITH_AS(static_cast<void>(solve(three_roads(), goal)), doctest::Contains(words),
                             std::invalid_argument);
    };
    refuses(LeastTime{.budget = -1}, "budget is negative");
    refuses(MostWeight{std::nan("")}, "budget is negative or not a number");
    refuses(LeastTime{.penalty = -1}, "penalty is negative");
    refuses(LeastTime{.penalties = {1, 2}}, "2 penalties for 3 pairs");
    refuses(LeastTime{.penalties = {1, std::nan(""), 2}}, "pair 1: its penalty");
    refuses(LeastTime{.penalty = 9, .value_of_time = 0}, "value_of_time");
    refuses(LeastTime{.value_of_time = 1}, "pair 1 is cut off");
    refuses(Meet{95}, "from 0 to 1");
}

TEST_CASE("a share counts the weight of pairs that can never be met") {
    CHECK(solve(three_roads(), Meet{0.9}).projects == std::vector<ProjectId>{0, 2});
    CHECK(solve(three_roads(), Meet{0.9}).value() == 4);
    const auto plan = solve(three_roads(), Meet{0.5}, {.forbid = {0}});
    CHECK(plan.status == Status::infeasible);
    CHECK(plan.failing_pairs.at(0).pair == 0);
}

TEST_CASE("a start that meets the share is never made dearer") {
    CHECK(solve(three_roads(), Meet{0.6}, {.work_limit = 0}).cost == 8);
    CHECK(solve(three_roads(), Meet{0.6}, {.work_limit = 0, .start = {0}}).cost == 3);
}

TEST_CASE("within a budget there is a plan even with no time at all") {
    CHECK(solve(three_roads(), MostWeight{4}, {.time_limit = std::chrono::seconds(0)}).has_plan());
    CHECK(solve(three_roads(), LeastTime{4}, {.time_limit = std::chrono::seconds(0)}).has_plan());
}

/// No penalty, one for all, or one for some pairs.
LeastTime random_goal(std::uint64_t seed, std::size_t pairs) {
    detail::Random random(seed);
    LeastTime goal{.budget = random.chance(0.1) ? infinity<double> : random.below(15)};
    if (seed % 3 == 1) goal.penalty = random.uniform(0, 30);
    while (seed % 3 == 2 && goal.penalties.size() < pairs)
        goal.penalties.push_back(random.chance(0.5) ? infinity<double> : random.below(30));
    return goal;
}

template <Length L, Cost C>
void check_least_time(const Problem<L, C>& problem, std::uint64_t seed, int& reconnected) {
    const LeastTime goal = random_goal(seed, problem.pair_count());
    Options options = random_options(seed, problem.project_costs().size());
    const TimeTaken best = brute_force_time(problem, goal, options);
    const auto plan = solve(problem, goal, options);
    REQUIRE(plan.status == (best.cut_off == unreachable ? Status::infeasible : Status::optimal));
    if (!plan.has_plan()) return;
    check_consistent(problem, plan);
    CHECK(agrees(time_taken(problem, goal, plan.projects).cut_off, best.cut_off));
    CHECK(agrees(plan.value(), best.time));
    CHECK(agrees(plan.total_distance.value().before, time_taken(problem, goal, {}).time));
    reconnected += best.cut_off < time_taken(problem, goal, {}).cut_off ? 1 : 0;

    options.work_limit = 150 * (seed % 40);
    const auto early = solve(problem, goal, options);
    CHECK(static_cast<double>(early.cost) <= goal.budget * (1 + tolerance<C>));
    CHECK(agrees(early.value(), time_taken(problem, goal, early.projects).time));
    CHECK(early.bound() <= best.time * (1 + 1e-9));
}

TEST_CASE("the least time is a brute force's, and a run that is cut short has a valid bound") {
    int reconnected = 0;
    for (std::uint64_t seed = 0; seed < long_seed_count(240, 12'000); ++seed) {
        CAPTURE(seed);
        check_least_time(shaped_problem(seed / 3), seed, reconnected);
        if (seed % 4 == 0) check_least_time(random_problem<std::int32_t, std::int32_t>(seed), seed, reconnected);
    }
    CHECK(reconnected > 10);
}

TEST_CASE("each point of a curve of the least time, at chosen budgets, is a brute force's") {
    for (std::uint64_t seed = 0; seed < long_seed_count(24, 1000); ++seed) {
        CAPTURE(seed);
        const Problem<> problem = shaped_problem(seed);
        LeastTime goal = random_goal(seed, problem.pair_count());
        const auto curve = budget_curve(problem, {9, 0, 4, 9, 6.5}, goal, {.gap = 0, .threads = 1});
        REQUIRE(curve.size() == 4);
        CHECK(curve[2].budget == 6.5);
        for (const auto& [budget, solution] : curve) {
            goal.budget = budget;
            CHECK(agrees(solution.value(), brute_force_time(problem, goal).time));
        }
    }
}

}  // namespace test_goals
