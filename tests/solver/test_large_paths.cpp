#include <doctest/doctest.h>

#include <cstdint>
#include <stdexcept>
#include <vector>

#include "support/known_optimum.hpp"

namespace test_large_paths {

using namespace spih;
using namespace spih::test;
using detail::Mechanism;
using detail::Parameters;

/// Without these, presolve would settle most small problems before the path in question is reached.
Parameters unreduced(detail::Tally& tally, detail::Mechanisms more = {}) {
    return {.left_out = more | detail::Mechanisms{Mechanism::essential_projects, Mechanism::components},
            .tally = &tally};
}

TEST_CASE("sent down each path of a large problem, a small one still gets a brute force's optimum") {
    detail::Tally tally;
    Parameters few_corridors = unreduced(tally);
    few_corridors.corridors = {.most_arcs = 0, .quick_arcs = 0, .first_pairs = 1, .first_nodes = 0};
    Parameters path_pools = unreduced(tally);
    path_pools.corridors.quick_arcs = 0;
    path_pools.corridors.first_pairs = 1;
    path_pools.least_closed = 2;
    path_pools.corridors.large_corridor = 0;
    path_pools.first_bound = {.arcs = 20, .least_nodes = 2};
    Parameters kernels = unreduced(tally);
    kernels.corridors.large_corridor = 0;
    kernels.most_distances = 0;
    Parameters ascent = unreduced(tally);
    ascent.least_closed = 0;
    Parameters timed = unreduced(tally, {Mechanism::layers});
    timed.strengthening = {.patience = 0, .least_wait = 0, .progress = 2, .least_violation = 0};
    Parameters cut = timed;
    cut.left_out = cut.left_out | detail::Mechanisms{Mechanism::arrival_times};
    Parameters fixing = unreduced(tally);
    fixing.fixing_patience = 0;
    Parameters truncated = unreduced(tally, {Mechanism::project_search, Mechanism::all_pairs_first});
    truncated.corridors.first_nodes = 0;
    truncated.few_pairs = 0;
    // With no heuristic, the tree must find the optimum itself, so a bound that is too high would show.
    const Parameters tree_alone{
        .left_out = {Mechanism::project_search, Mechanism::local_search, Mechanism::path_pools, Mechanism::tree_search},
        .tally = &tally};
    Parameters sampled;
    sampled.presolve.sample_groups = 1;
    sampled.presolve.sample_above = 0;
    for (std::uint64_t seed = 10'000; seed < 10'000 + long_seed_count(120, 6000); ++seed) {
        CAPTURE(seed);
        const Judged judged(seed);
        for (const Parameters& parameters :
             {few_corridors, path_pools, kernels, ascent, timed, cut, fixing, truncated, tree_alone, sampled})
            judged.check(parameters);
    }
    for (const Mechanism reached :
         {Mechanism::project_search, Mechanism::local_search, Mechanism::tree_search, Mechanism::path_pools,
          Mechanism::dual_ascent, Mechanism::root_fixing, Mechanism::priced_parts, Mechanism::arrival_times,
          Mechanism::first_bound, Mechanism::truncation, Mechanism::kernels, Mechanism::all_pairs_first})
        CHECK_MESSAGE(tally.of(reached) > 0, static_cast<int>(reached));
}

TEST_CASE("a truncated corridor keeps the way to a target that its search did not come to") {
    Problem<> problem;
    const ProjectId dear = problem.add_project(100);
    for (NodeId node = 0; node < 6; ++node) problem.add_edge(node, node + 1, {infinity<double>, 1, 0, false, dear});
    for (NodeId node = 1; node < 6; ++node) problem.add_pair(0, node, 9, 0.125);
    problem.add_edge(0, 7, {.length = infinity<double>, .upgraded_length = 14, .cost = 1});
    problem.add_pair(0, {6, 7}, 20, 10);
    detail::Tally tally;
    const Parameters parameters{
        .corridors = {.first_nodes = 0}, .left_out = {Mechanism::project_search}, .tally = &tally};
    const std::vector<double> penalties(problem.pair_count(), 20);
    const auto method = [&](detail::Run& run) { return detail::TimeSolver(run, penalties, 0, parameters).within({1}); };
    CHECK(detail::answer(problem, {}, method, detail::InfeasiblePairs::are_left_out).projects ==
          std::vector<ProjectId>{1});
    CHECK(tally.of(Mechanism::truncation) > 0);
}

TEST_CASE("a tree that starts from the root of a larger budget still gets a brute force's optimum") {
    const Parameters tree_alone{.left_out = {Mechanism::project_search, Mechanism::local_search, Mechanism::path_pools,
                                             Mechanism::all_pairs_first}};
    std::size_t warm_starts = 0;
    for (std::uint64_t seed = 0; seed < long_seed_count(60, 3000); ++seed) {
        CAPTURE(seed);
        const auto problem =
            random_problem<double, double>(seed, {.nodes = 10, .edges = 20, .projects = 10, .pairs = 8});
        detail::SavedRoot root;
        for (const double budget : {24.0, 16.0, 11.0, 7.0}) {
            warm_starts += root.state.pools.empty() ? 0U : 1U;
            const auto method = [&](detail::Run& run) {
                return detail::WeightSolver(run, tree_alone).within({budget, tolerance<double>}, {.root = &root});
            };
            const auto solution =
                detail::answer(problem, {.gap = 0, .threads = 1}, method, detail::InfeasiblePairs::are_left_out);
            CHECK(solution.status == Status::optimal);
            CHECK(agrees(solution.met_weight, brute_force_budget(problem, budget).weight));
        }
    }
    CHECK(warm_starts > 0);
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
    CHECK_THROWS_AS(claim({.plan = {0, 0}, .weight_bound = 1, .met_weight = 1, .demand = detail::Demand::some_weight}),
                    std::logic_error);
}

}  // namespace test_large_paths
