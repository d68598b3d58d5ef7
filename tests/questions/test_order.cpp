#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "questions/plans.hpp"
#include "spih/detail/entry/order.hpp"
#include "spih/questions/order.hpp"
#include "support/brute_force.hpp"
#include "support/random_problem.hpp"

namespace test_order {

using namespace spih;
using namespace spih::test;

using Town = Problem<double, double>;

/// What `order_repairs` makes least, by Bellman-Ford after every step.
double wait_of(const Town& problem, const std::vector<ProjectId>& order) {
    double wait = 0;
    for (const auto& pair : problem.pairs()) {
        if (!within_bound(distance_under(problem, pair, order), pair)) continue;
        std::vector<ProjectId> done;
        while (!within_bound(distance_under(problem, pair, done), pair)) done.push_back(order[done.size()]);
        wait += pair.weight * cost_of(problem, done);
    }
    return wait;
}

/// Checks every figure of every step, and returns the order.
std::vector<ProjectId> checked_order(const Town& problem, const std::vector<ProjectId>& plan) {
    std::vector<ProjectId> done;
    for (const auto& step : order_repairs(problem, plan)) {
        const std::vector<ProjectId> before = done;
        done.push_back(step.project);
        std::vector<PairId> newly_met;
        for (PairId id = 0; id < problem.pairs().size(); ++id) {
            const auto& pair = problem.pairs()[id];
            const auto meets = [&](const auto& some) {
                return within_bound(distance_under(problem, pair, some), pair);
            };
            if (meets(done) && !meets(before)) newly_met.push_back(id);
        }
        CHECK(step.pairs == newly_met);
        CHECK(step.spent == cost_of(problem, done));
        CHECK(step.met_weight == doctest::Approx(weight_met(problem, done)));
    }
    CHECK(std::is_permutation(done.begin(), done.end(), plan.begin(), plan.end()));
    return done;
}

TEST_CASE("a small plan's order is the best of all its permutations") {
    for (std::uint64_t seed = 0; seed < seed_count(100, 3000); ++seed) {
        CAPTURE(seed);
        const Town problem = random_problem<double, double>(seed, {.nodes = 6, .edges = 8, .projects = 5});
        std::vector<ProjectId> plan = random_plan(problem, seed);
        const double wait = wait_of(problem, checked_order(problem, plan));
        double least = unreachable;
        do {
            least = (std::min)(least, wait_of(problem, plan));
        } while (std::next_permutation(plan.begin(), plan.end()));
        CHECK(wait <= least * (1 + 1e-12));
    }
}

TEST_CASE("every step of a large plan's order is stated exactly") {
    for (std::uint64_t seed = 0; seed < seed_count(40, 1000); ++seed) {
        CAPTURE(seed);
        const Town problem =
            random_problem<double, double>(seed, {.nodes = 20, .edges = 36, .projects = 36, .pairs = 12});
        checked_order(problem, random_plan(problem, seed));
    }
}

TEST_CASE("the search for large plans comes within 1% of the exact order on average") {
    double excess = 0;
    double hits = 0;
    double count = 0;
    for (std::uint64_t seed = 0; seed < seed_count(150, 3000); ++seed) {
        const Town problem =
            random_problem<double, double>(seed, {.nodes = 11, .edges = 14, .projects = 11, .pairs = 20});
        const std::vector<ProjectId> plan = random_plan(problem, seed);
        const auto model = detail::make_model(problem);
        detail::Probe probe(model, detail::plan_of(plan, model.costs.size(), "plan"));
        const double least = wait_of(problem, detail::exact_order(probe));
        if (least == 0) continue;
        const double above = wait_of(problem, detail::searched_schedule(probe).order) / least - 1;
        excess += above;
        hits += above < 1e-9 ? 1 : 0;
        ++count;
    }
    CAPTURE(count);
    CHECK(hits / count > 0.9);
    CHECK(excess / count < 0.01);
}

TEST_CASE("a dear bridge that serves many comes before cheap roads that serve one each") {
    Town problem;
    std::vector<ProjectId> plan{0};
    problem.add_edge(0, 1, {.length = infinity<double>, .upgraded_length = 1, .cost = 10});
    for (NodeId village = 2; village < 22; ++village) {
        plan.push_back(problem.add_edge(0, village, {.length = 5, .upgraded_length = 1, .cost = 1}));
        problem.add_pair(0, village, 1);
        problem.add_pair(0, 1, 1);
    }
    const auto steps = order_repairs(problem, plan);
    CHECK(steps.front().project == 0);
    CHECK(steps.front().met_weight == 20);
}

TEST_CASE("a long queue is ordered with rising progress, can be called off, and states every step exactly") {
    // A chain of closed roads, with a village at each node: the first k roads serve k villages, and no others do.
    constexpr NodeId villages = 120;
    Town problem;
    std::vector<ProjectId> plan;
    for (NodeId village = 1; village <= villages; ++village) {
        plan.push_back(
            problem.add_edge(village - 1, village, {.length = infinity<double>, .upgraded_length = 1, .cost = 1}));
        problem.add_pair(0, village, infinity<double>);
    }
    std::vector<double> shares;
    const auto steps = order_repairs(problem, plan, [&](double share) { return shares.emplace_back(share) <= 1; });
    REQUIRE(steps.size() == villages);
    for (NodeId step = 0; step < villages; ++step) CHECK(steps[step].pairs == std::vector<PairId>{step});
    CHECK(shares.size() > 2);
    CHECK(std::is_sorted(shares.begin(), shares.end()));
    CHECK(order_repairs(problem, plan, [](double share) { return share == 0; }).empty());
}

}  // namespace test_order
