#include <doctest/doctest.h>

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "questions/plans.hpp"
#include "spih/questions/explain.hpp"
#include "support/brute_force.hpp"
#include "support/random_problem.hpp"

namespace test_explain {

using namespace spih;
using namespace spih::test;

template <Length L, Cost C>
void check_reason(const Problem<L, C>& problem, const std::vector<ProjectId>& plan, const Reason<L>& reason) {
    std::vector<ProjectId> without = plan;
    std::erase(without, reason.project);
    std::size_t listed = 0;
    for (PairId id = 0; id < problem.pairs().size(); ++id) {
        const Pair<L>& pair = problem.pairs()[id];
        const double distance = distance_under(problem, pair, without);
        if (within_bound(distance, pair) || !within_bound(distance_under(problem, pair, plan), pair)) continue;
        REQUIRE(listed < reason.pairs.size());
        const Miss<L>& miss = reason.pairs[listed++];
        CHECK(miss.pair == id);
        CHECK((as_double(miss.distance) == distance || as_double(miss.distance) == doctest::Approx(distance)));
    }
    CHECK(listed == reason.pairs.size());
}

TEST_CASE_TEMPLATE("explain_plan lists exactly the pairs that Bellman-Ford loses without each project", T, std::int32_t,
                   double) {
    std::size_t misses = 0;
    for (std::uint64_t seed = 0; seed < seed_count(400, 5000); ++seed) {
        CAPTURE(seed);
        const auto problem = random_problem<T, T>(seed, {.nodes = 10, .edges = 18, .projects = 14});
        const auto plan = random_plan(problem, seed);
        const auto reasons = explain_plan(problem, plan);
        REQUIRE(reasons.size() == plan.size());
        for (std::size_t place = 0; place < plan.size(); ++place) {
            CHECK(reasons[place].project == plan[place]);
            check_reason(problem, plan, reasons[place]);
            misses += reasons[place].pairs.size();
        }
    }
    CHECK(misses > 200);
}

TEST_CASE("explain_plan is as exact where every node has a trip to the same places, or from one") {
    std::size_t misses = 0;
    for (std::uint64_t seed = 0; seed < seed_count(150, 5000); ++seed) {
        CAPTURE(seed);
        auto problem = random_problem<double, double>(seed, {.nodes = 14, .edges = 20, .projects = 12, .pairs = 1});
        const auto plan = random_plan(problem, seed);
        for (NodeId node = 0; node < 14; ++node) {
            Pair<double> pair = seed % 2 == 0 ? Pair<double>{node, {0, 1}} : Pair<double>{0, {node, (node + 5) % 14}};
            pair.bound = distance_under(problem, pair, plan) * (node % 3 == 0 ? 1.5 : 1);
            problem.add_pair(pair.source, pair.targets, pair.bound);
        }
        for (const auto& reason : explain_plan(problem, plan)) {
            check_reason(problem, plan, reason);
            misses += reason.pairs.size();
        }
    }
    CHECK(misses > 500);
}

TEST_CASE("explain_plan's work on a long closed road is near the size of its answer") {
    constexpr NodeId villages = 400;
    Problem<double, double> problem;
    std::vector<ProjectId> plan;
    for (NodeId village = 1; village <= villages; ++village) {
        plan.push_back(
            problem.add_edge(village - 1, village, {.length = unreachable, .upgraded_length = 1, .cost = 1}));
        problem.add_pair(village, 0, unreachable);
    }
    int questions = 0;  // One for each two million units of work.
    const auto reasons = explain_plan(problem, plan, [&](double) { return ++questions > 0; });
    for (NodeId road = 0; road < villages; ++road) CHECK(reasons[road].pairs.size() == villages - road);
    CHECK(questions == 1);
}

TEST_CASE("explain_plan can be called off") {
    Problem<double, double> problem;
    problem.add_edge(0, 1, {.length = 5, .upgraded_length = 1, .cost = 1});
    problem.add_pair(0, 1, 1);
    CHECK(explain_plan(problem, {0}, [](double) { return true; }).size() == 1);
    CHECK(explain_plan(problem, {0}, [](double) { return false; }).empty());
}

TEST_CASE("explain_plan refuses an unknown project") {
    CHECK_THROWS_AS((void)explain_plan(Problem<double, double>{}, {0}), std::invalid_argument);
}

}  // namespace test_explain
