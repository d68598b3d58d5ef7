#include <doctest/doctest.h>

#include <cstdint>

#include "spih/detail/driver/answer.hpp"
#include "spih/detail/goals/cheapest.hpp"
#include "support/checks.hpp"
#include "support/workbench.hpp"

namespace test_lagrangian {

using namespace spih;
using namespace spih::detail;

/// Divides at once, and whatever the blocks share.
constexpr BlockParameters eagerly{
    .least_groups = 0, .least_gap = 0, .head_start = 0, .least_cohesion = 0, .trial = 5000};

/// Each pair needs one of two bridges repaired, nearly always in its own valley. Odd cycles of such choices leave the
/// linear program a gap. A bridge is crossed either path, and some pairs share a source.
Problem<> valleys(std::uint64_t seed) {
    constexpr NodeId bridges = 10;
    Random random(seed);
    Problem<> problem;
    const ProjectId nothing = problem.add_project(0);
    for (NodeId bridge = 0; bridge < bridges; ++bridge) {
        const double cost = seed % 2 == 0 ? 5 + random.below(4) : random.uniform(1, 1.5);
        problem.add_edge(2 * bridge, 2 * bridge + 1, {.length = 9, .upgraded_length = 1, .cost = cost});
    }
    NodeId source = 2 * bridges;
    for (NodeId target = source + 1; target < 2 * bridges + 40; target += 2) {
        if (random.chance(0.9)) source = target - 1;
        const NodeId valley = random.below(2U) * 5;
        const NodeId first = random.below(5U);
        const NodeId second = random.chance(0.1) ? random.below(bridges) : valley + (first + 1 + random.below(4U)) % 5;
        for (const NodeId bridge : {valley + first, second}) {
            const NodeId bank = 2 * bridge + random.below(2U);
            problem.add_edge(source, bank, {.length = 1, .directed = true, .project = nothing});
            problem.add_edge(bank ^ 1, target, {.length = 1, .directed = true, .project = nothing});
        }
        problem.add_pair(source, target, 3);
    }
    return problem;
}

TEST_CASE("the blocks' bound never passes a brute force's optimum, and often passes the root's bound") {
    int lifted = 0;
    for (std::uint64_t seed = 0; seed < test::seed_count(24, 1500); ++seed) {
        CAPTURE(seed);
        test::Workbench bench(valleys(seed));
        const Model& model = bench.run.model;
        BranchAndBound whole(model, bench.corridors(), bench.objective,
                             bench.objective.score(Plan(model.costs.size(), 1)), {}, bench.workspaces);
        whole.offer(
            bench.objective.score(plan_of(test::brute_force_plan(bench.problem).value(), model.costs.size(), "plan")));
        while (whole.root() == nullptr && !whole.finished()) whole.advance(1, inf);
        if (whole.finished()) continue;
        const Parameters parameters{.blocks = eagerly};
        LagrangianDecomposition blocks(model, whole, bench.objective, seed, bench.workspaces, parameters);
        while (!blocks.finished()) blocks.advance(whole.best(), whole.bound(), 10'000, inf);
        CHECK(blocks.bound() <= test::brute_force_cost(bench.problem).value());
        lifted += blocks.bound() > 1.01 * whole.bound() ? 1 : 0;
    }
    CHECK(lifted >= 6);
}

TEST_CASE("with blocks beside the tree, the optimum is a brute force's, and the run repeats") {
    Parameters parameters{.blocks = eagerly, .least_closed = 2};
    Tally tally;
    parameters.left_out = {Mechanism::components};
    parameters.tally = &tally;
    const auto dividing = [&](Run& run) { return find_cheapest(run, parameters); };
    for (std::uint64_t seed = 0; seed < test::seed_count(10, 1000); ++seed) {
        CAPTURE(seed);
        const Problem<> problem = valleys(seed);
        const auto solution = answer(problem, {.threads = 2}, dividing);
        CHECK(solution.status == Status::optimal);
        CHECK(test::agrees(solution.cost, test::brute_force_cost(problem).value()));
        CHECK(test::meets_all(problem, solution.projects));
        CHECK(answer(problem, {.threads = 2}, dividing).work == solution.work);
    }
    CHECK(tally.of(Mechanism::blocks) > 0);
}

}  // namespace test_lagrangian
