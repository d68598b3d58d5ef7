#include <doctest/doctest.h>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "spih/questions/one_plan.hpp"
#include "support/brute_force.hpp"
#include "support/random_problem.hpp"

namespace test_one_plan {

using namespace spih;
using namespace spih::test;
using Town = Problem<std::int32_t, std::int32_t>;

/// The town with some of its damage spared, and with its node ids raised by `shift`.
Town scenario_of(const Town& town, std::uint64_t seed, NodeId shift) {
    detail::Random random(seed);
    Town scenario;
    for (const auto cost : town.project_costs()) scenario.add_project(cost);
    for (const auto& edge : town.edges()) {
        scenario.add_edge(edge.from + shift, edge.to + shift,
                          {.length = random.chance(0.5) ? edge.length : edge.upgraded_length,
                           .upgraded_length = edge.upgraded_length,
                           .directed = edge.directed,
                           .project = edge.project});
    }
    for (auto pair : town.pairs()) {
        for (NodeId& target : pair.targets) target += shift;
        scenario.add_pair(pair.source + shift, pair.targets, pair.bound);
    }
    for (NodeId node = 0; node < town.node_count(); ++node) scenario.set_end_only(node + shift, town.is_end_only(node));
    return scenario;
}

TEST_CASE("solve_for_all finds the brute force's cheapest plan for every scenario") {
    int feasible = 0;
    for (std::uint64_t seed = 0; seed < seed_count(60, 2000); ++seed) {
        CAPTURE(seed);
        const Town town = random_problem<std::int32_t, std::int32_t>(seed, {.projects = 8});
        std::vector<Town> scenarios;
        std::vector<Town> shifted;
        for (std::uint64_t scenario = 0; scenario <= seed % 7; ++scenario) {
            scenarios.push_back(scenario_of(town, 10 * seed + scenario, 0));
            shifted.push_back(scenario_of(town, 10 * seed + scenario, 1000));
        }
        const auto meets_each = [&](const std::vector<ProjectId>& plan) {
            return std::all_of(scenarios.begin(), scenarios.end(), [&](const Town& s) { return meets_all(s, plan); });
        };
        Options options{.threads = 1};
        if (seed % 3 == 0) options.forbid = {0};
        if (seed % 3 == 1) options.force = {0};
        double least = unreachable;
        for_each_plan(town.project_costs().size(), options, [&](const std::vector<ProjectId>& plan) {
            if (cost_of(town, plan) < least && meets_each(plan)) least = cost_of(town, plan);
        });

        const auto plan = solve_for_all(shifted, options);
        REQUIRE(plan.status == (least == unreachable ? Status::infeasible : Status::optimal));
        const auto fails = [](const auto& pairs) { return !pairs.empty(); };
        CHECK(std::any_of(plan.failing_pairs.begin(), plan.failing_pairs.end(), fails) == !plan.has_plan());
        if (!plan.has_plan()) continue;
        ++feasible;
        CHECK(plan.cost == least);
        CHECK(meets_each(plan.projects));

        const std::atomic<bool> stop = true;
        options.stop_flag = &stop;
        const auto hurried = solve_for_all(shifted, options);
        CHECK(hurried.lower_bound <= least);
        CHECK(meets_each(hurried.projects));
    }
    CHECK(feasible > 20);
}

TEST_CASE("solve_for_all refuses scenarios whose projects differ") {
    std::vector<Town> scenarios(2);
    scenarios[0].add_project(3);
    scenarios[1].add_project(4);
    CHECK_THROWS_WITH_AS((void)solve_for_all(scenarios), doctest::Contains("scenario 1"), std::invalid_argument);
}

}  // namespace test_one_plan
