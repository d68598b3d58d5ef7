#include <doctest/doctest.h>

#include <cstdint>
#include <stdexcept>

#include "support/known_optimum.hpp"

namespace test_large_paths {

using namespace spih;
using namespace spih::test;
using detail::Parameters;

/// Without these, presolve would settle most small problems before the path in question is reached.
Parameters unreduced() {
    Parameters parameters;
    parameters.presolve.essential_projects = parameters.presolve.components = false;
    return parameters;
}

TEST_CASE("sent down each path of a large problem, a small one still gets a brute force's optimum") {
    Parameters few_corridors = unreduced();
    few_corridors.corridors = {.most_arcs = 0, .quick_arcs = 0, .first_pairs = 1};
    Parameters path_pools = unreduced();
    path_pools.corridors.quick_arcs = 0;
    path_pools.corridors.first_pairs = 1;
    path_pools.least_closed = 2;
    Parameters kernels = unreduced();
    kernels.corridors.large_corridor = 0;
    kernels.most_distances = 0;
    Parameters ascent = unreduced();
    ascent.least_closed = 0;
    Parameters timed = unreduced();
    timed.presolve.layers = false;
    timed.arrivals = {.patience = 0, .least_wait = 0, .progress = 2, .least_violation = 0};
    Parameters fixing = unreduced();
    fixing.fixing_patience = 0;
    Parameters sampled;
    sampled.presolve.sample_groups = 1;
    sampled.presolve.sample_above = 0;
    for (std::uint64_t seed = 10'000; seed < 10'000 + long_seed_count(120, 6000); ++seed) {
        CAPTURE(seed);
        const Judged judged(seed);
        for (const Parameters& parameters : {few_corridors, path_pools, kernels, ascent, timed, fixing, sampled})
            judged.check(parameters);
    }
}

Problem<> two_bridges() {
    Problem<> problem;
    problem.add_edge(0, 1, {.length = 9, .upgraded_length = 1, .cost = 5});
    problem.add_edge(0, 1, {.length = 9, .upgraded_length = 1, .cost = 3});
    problem.add_pair(0, 1, 1);
    return problem;
}

TEST_CASE("a known optimum that a step cuts off is caught") {
    CHECK(solve_with(two_bridges(), {.known_optimum = {0, 1}}).cost == 3);
    CHECK_THROWS_AS(solve_with(two_bridges(), {.known_optimum = {0, 0}}), std::logic_error);
}

TEST_CASE("a method whose plan misses a pair, or whose bound is above its cost, is caught") {
    const auto claim = [](const detail::Outcome& outcome) {
        return detail::answer(two_bridges(), {}, [&](detail::Run&) { return outcome; }).status;
    };
    CHECK(claim({.plan = {0, 1}, .stopped_by = StopReason::proof, .lower_bound = 3}) == Status::optimal);
    CHECK_THROWS_AS(claim({.plan = {0, 0}, .stopped_by = StopReason::proof}), std::logic_error);
    CHECK_THROWS_AS(claim({.plan = {0, 1}, .stopped_by = StopReason::proof, .lower_bound = 4}), std::logic_error);
    CHECK_THROWS_AS(claim({.plan = {0, 0}, .weight_bound = 1, .met_weight = 1}), std::logic_error);
}

}  // namespace test_large_paths
