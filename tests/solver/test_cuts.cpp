#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <vector>

#include "spih/detail/relaxation/separation.hpp"
#include "support/known_optimum.hpp"
#include "support/workbench.hpp"

namespace test_cuts {

using namespace spih;
using namespace spih::detail;

/// Unrelated pairs, each of which needs a part of what upgrades could save it. Some roads are closed, one-way or free.
Problem<> scattered_pairs(std::uint64_t seed) {
    constexpr NodeId nodes = 8;
    constexpr ProjectId edges = 12;
    Random random(seed);
    const double unit = seed % 3 == 0 ? 0.1 : 1;
    Problem<> problem;
    std::vector<ProjectId> all;
    for (NodeId edge = 0; edge < edges; ++edge) {
        const bool ring = edge < nodes;
        const NodeId from = ring ? edge : random.below(nodes);
        const double fast = unit * random.below(4U);
        problem.add_edge(from, (from + (ring ? 1 : 1 + random.below(3U))) % nodes,
                         {.length = !ring && random.chance(0.3) ? inf : fast + unit * (1 + random.below(4U)),
                          .upgraded_length = fast,
                          .cost = random.chance(0.05) ? 0 : random.uniform(1, 4),
                          .directed = !ring && random.chance(0.3)});
        all.push_back(edge);
    }
    for (int pair = 0; pair < 10; ++pair) {
        const NodeId source = random.below(nodes);
        const NodeId target = (source + 2 + random.below(nodes - 3)) % nodes;
        const double best = test::distance_under(problem, {source, {target}}, all);
        const double present = test::distance_under(problem, {source, {target}}, {});
        problem.add_pair(source, target, best + random.uniform(0.2, 0.8) * (present - best));
    }
    return problem;
}

struct Relaxed {
    RelaxationState state;
    std::vector<double> use;
    double bound = 0;
};

/// Runs rounds from `state`. The bound is 0 if no plan agrees with the choices.
Relaxed relax(test::Workbench& bench, const ShareLayout& layout, const RelaxationState& state,
              const std::vector<Choice>& choices, Random& random) {
    Relaxation relaxation(bench.corridors(), layout, bench.objective);
    relaxation.restore(state);
    if (!relaxation.narrow(choices, bench.workspaces.solver())) return {};
    double bound = 0;
    for (int round = 0; round < 40; ++round) {
        const double gap = (std::max)(relaxation.estimate() - bound, 1e-3);
        relaxation.adjust_shares(gap, {random.uniform(0, 8), 1, 0.01, 10, 0.8});
        bound = (std::max)(bound, relaxation.prove(gap, {random.below(3) / 2.0}, bench.workspaces));
    }
    return {relaxation.state(), relaxation.plan().use(), bound};
}

TEST_CASE("cuts close most of the gap of unrelated pairs, and no bound with them passes a brute force's optimum") {
    double gap_before = 0;
    double gap_after = 0;
    for (std::uint64_t seed = 0; seed < test::long_seed_count(60, 20'000); ++seed) {
        CAPTURE(seed);
        Random random(seed);
        test::Workbench bench(scattered_pairs(seed));
        if (bench.corridors().empty()) continue;
        const Model& model = bench.run.model;
        const double optimum = test::brute_force_cost(bench.problem).value();
        std::vector<Choice> choices(model.costs.size(), Choice::open);
        auto layout = std::make_unique<ShareLayout>(model, bench.corridors(), choices.size());
        Relaxed relaxed = relax(bench, *layout, {}, choices, random);
        gap_before += optimum - relaxed.bound;
        for (int pass = 0; pass < 3; ++pass) {
            const Separation separation(model, bench.corridors(), *layout, relaxed.state, relaxed.use, model.costs);
            auto next = std::make_unique<ShareLayout>(model, bench.corridors(), choices.size(), separation.cuts());
            relaxed = relax(bench, *next, separation.carry_over(*next, model.costs), choices, random);
            layout = std::move(next);
            CHECK(relaxed.bound <= optimum);
        }
        gap_after += optimum - relaxed.bound;
        if (layout->cuts.empty()) continue;

        const auto [forced, forbidden] = layout->cuts[random.below(layout->cuts.size())].projects;
        Options options;
        if (seed % 4 != 0) choices[forced] = Choice::bought, options.force = {forced};
        if (seed % 4 != 1) choices[forbidden] = Choice::forbidden, options.forbid = {forbidden};
        CHECK(relax(bench, *layout, relaxed.state, choices, random).bound <=
              test::brute_force_cost(bench.problem, options).value_or(inf) * (1 + 1e-12));
    }
    CHECK(gap_after < gap_before / 2);
}

TEST_CASE("with cuts and no heuristic, the tree finds a brute force's optimum, and never closes its node") {
    Tally tally;
    for (std::uint64_t seed = 0; seed < test::long_seed_count(60, 20'000); ++seed) {
        CAPTURE(seed);
        const Problem<> problem = scattered_pairs(seed);
        const std::vector<ProjectId> best = test::brute_force_plan(problem).value();
        Parameters parameters{.strengthening = {.patience = 0, .least_wait = 0, .progress = 2, .least_violation = 0.05},
                              .fixing_patience = 0,
                              .known_optimum = Plan(problem.project_costs().size()),
                              .left_out = {Mechanism::local_search, Mechanism::arrival_times},
                              .tally = &tally};
        for (const ProjectId project : best) parameters.known_optimum[project] = 1;
        const auto solution = test::solve_with(problem, parameters);
        CHECK(solution.status == Status::optimal);
        CHECK(test::agrees(solution.cost, test::cost_of(problem, best)));
    }
    CHECK(tally.of(Mechanism::cuts) > 0);
}

}  // namespace test_cuts
