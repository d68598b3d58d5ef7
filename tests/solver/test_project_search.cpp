#include <doctest/doctest.h>

#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/heuristics/part_plans.hpp"
#include "spih/detail/projects/project_search.hpp"
#include "support/checks.hpp"
#include "support/known_optimum.hpp"
#include "support/workbench.hpp"

namespace test_project_search {

using namespace spih;
using namespace spih::detail;

constexpr double penalty = 25;

/// Each pair counts for its distance, or else may be skipped.
Model model_for(const Run& run, bool timed) {
    Model model = run.model.without_graph();
    for (PairId id = 0; timed && id < model.pairs.size(); ++id) {
        Model::Pair& pair = model.pairs[id];
        pair.limit = (std::min)(run.survey.pairs[id].present, penalty);
        pair.rate = pair.weight;
    }
    if (!timed) model.add_skips();
    model.index();
    return model;
}

GroupNetwork network_of(const Model& model) {
    GroupNetworkBuilder builder(model);
    while (!builder.finished()) builder.step();
    return std::move(builder).finish();
}

/// By the brute force's distances, against buying everything.
double loss_of(const Problem<>& problem, bool timed, const Plan& plan) {
    const std::vector<ProjectId> bought = test::projects_of(plan);
    double total = 0;
    for (const Pair<double>& pair : problem.pairs()) total += pair.weight;
    if (!timed) return total - test::weight_met(problem, bought);
    const std::vector<ProjectId> all = test::projects_of(Plan(problem.project_costs().size(), 1));
    return test::time_taken(problem, {.penalty = penalty}, bought).time -
           test::time_taken(problem, {.penalty = penalty}, all).time;
}

TEST_CASE("through purchases, sales and undoing, the dynamic routes keep a brute force's loss") {
    for (std::uint64_t seed = 0; seed < test::seed_count(100, 5000); ++seed) {
        CAPTURE(seed);
        const test::Workbench bench(test::shaped_problem(seed / 2));
        const bool timed = seed % 2 == 0;
        const GroupNetwork network = network_of(model_for(bench.run, timed));
        DynamicRoutes routes(network);
        Random random(seed);
        for (int move = 0; move < 20 && !network.projects.empty(); ++move) {
            const DynamicRoutes::Mark mark = routes.mark();
            const std::vector<ProjectId> projects{random.pick(network.projects), random.pick(network.projects)};
            random.chance(0.5) ? routes.buy(projects) : routes.sell(projects);
            if (random.chance(0.3)) routes.undo(mark);
            CHECK(routes.totals().loss == doctest::Approx(loss_of(bench.problem, timed, routes.plan())));
        }
    }
}

TEST_CASE("the search by project, alone, mostly finds a brute force's best plan within a budget") {
    int searched = 0;
    int optimal = 0;
    for (std::uint64_t seed = 0; seed < test::long_seed_count(100, 3000); ++seed) {
        CAPTURE(seed);
        const test::Workbench bench(test::shaped_problem(seed / 2));
        const bool timed = seed % 2 == 0;
        const auto budget = static_cast<double>(3 + seed % 9);
        Model model = model_for(bench.run, timed);
        const Tradeoff tradeoff = Tradeoff::least_loss(budget);
        Objective objective = tradeoff.objective_for(model, 0);
        if (timed) objective.count_distances(model);
        Scored best;
        ProjectSearch(network_of(model), objective, tradeoff, 1, seed).run(best, {}, 100'000, bench.run.limits);
        best.plan.resize(bench.problem.project_costs().size());
        const double loss = loss_of(bench.problem, timed, best.plan);
        CHECK(best.budget_use <= budget);
        CHECK(best.value == doctest::Approx(loss));
        const std::vector<ProjectId> optimum = timed ? test::brute_force_time(bench.problem, {budget, penalty}).projects
                                                     : test::brute_force_budget(bench.problem, budget).projects;
        ++searched;
        optimal += loss <= loss_of(bench.problem, timed, plan_of(optimum, best.plan.size(), "plan")) + 1e-9 ? 1 : 0;
    }
    CHECK(optimal >= 0.9 * searched);
}

TEST_CASE("the plans of parts combine into the best within the budget, which neither plan for the whole was") {
    // Each of two parts has one road, and one pair to skip. The first saves 5 for 4, and the second 3 for 2.
    const Objective objective({0, 5, 0, 3}, {4, 0, 2, 0}, 4);
    std::vector<Reduced> parts(2);
    parts[0].map.links = {{0, 0}, {1, 1}};
    parts[1].map.links = {{2, 0}, {3, 1}};
    PartPlans plans(objective, parts);
    plans.add({0, 1, 0, 1});
    plans.add({1, 0, 1, 0});
    CHECK(plans.combine(1, 8) == Plan{1, 0, 0, 1});
    CHECK(plans.best_multiplier(0.5, 2) == doctest::Approx(1.25).epsilon(0.001));
}

/// Three towns that share nothing. In each, every two of three bridges serve a village, so the relaxation buys halves.
Problem<> three_towns(std::uint64_t seed) {
    Random random(seed);
    Problem<> problem;
    const ProjectId nothing = problem.add_project(0);
    for (NodeId hub = 0; hub < 21; hub += 7) {
        for (NodeId bridge = 0; bridge < 3; ++bridge) {
            problem.add_edge(hub, hub + 1 + bridge, {.length = 9, .upgraded_length = 1, .cost = random.uniform(2, 3)});
            for (const NodeId bank : {bridge, (bridge + 1) % 3})
                problem.add_edge(hub + 1 + bank, hub + 4 + bridge, {.length = 1, .directed = true, .project = nothing});
            problem.add_pair(hub, hub + 4 + bridge, 2, random.uniform(2, 3));
        }
    }
    return problem;
}

TEST_CASE("parts that share only a budget are priced, and the optimum is still a brute force's") {
    Tally tally;
    Parameters parameters{.tally = &tally};
    parameters.left_out = {Mechanism::project_search, Mechanism::local_search, Mechanism::path_pools,
                           Mechanism::all_pairs_first};
    for (std::uint64_t seed = 0; seed < test::long_seed_count(40, 1500); ++seed) {
        CAPTURE(seed);
        test::Judged(three_towns(seed), seed).check(parameters);
    }
    CHECK(tally.of(Mechanism::repricing) > 0);
}

}  // namespace test_project_search
