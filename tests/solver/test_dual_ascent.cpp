#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "spih/detail/heuristics/completion.hpp"
#include "spih/detail/heuristics/tree_search.hpp"
#include "spih/detail/tree/reduced_cost_fixing.hpp"
#include "support/checks.hpp"
#include "support/shaped_problem.hpp"
#include "support/workbench.hpp"

namespace test_dual_ascent {

using namespace spih;
using namespace spih::detail;

TEST_CASE("dual ascent never passes a brute force's optimum, and fixing at that cost keeps an optimal plan") {
    int tight = 0;
    int fixed = 0;
    for (std::uint64_t seed = 0; seed < test::seed_count(200, 10'000); ++seed) {
        CAPTURE(seed);
        test::Workbench bench(test::shaped_problem(seed));
        if (bench.corridors().empty()) continue;
        const Model& model = bench.run.model;
        const std::vector<ProjectId> best = test::brute_force_plan(bench.problem).value();
        const double optimum = test::cost_of(bench.problem, best);
        ArcBounds arcs(model, /*may_direct=*/true);
        for (std::uint64_t round = 0; round < 2; ++round) {
            DualAscent ascent(model, bench.run.survey, arcs.forbidden(optimum), seed + round);
            while (!ascent.finished()) ascent.step();
            CHECK(ascent.bound() <= optimum);
            tight += ascent.bound() > 0.999 * optimum ? 1 : 0;
            arcs.learn(ascent, 2 * optimum + 1);
        }
        const Plan nothing(model.costs.size());
        fixed += arcs.removable(optimum, nothing) > 0 ? 1 : 0;
        Model left = arcs.without_forbidden(optimum, nothing);
        left.index();
        const auto missed = evaluate(left, plan_of(best, nothing.size(), "plan"), bench.run.pool).missed;
        CHECK(std::count(missed.begin(), missed.end(), 1) == 0);
    }
    CHECK(tight > 100);
    CHECK(fixed > 50);
}

TEST_CASE("the tree search's plans meet every pair, and are mostly optimal") {
    int searched = 0;
    int optimal = 0;
    for (std::uint64_t seed = 0; seed < test::seed_count(200, 10'000); ++seed) {
        CAPTURE(seed);
        test::Workbench bench(test::shaped_problem(seed));
        if (bench.corridors().empty()) continue;
        TreeSearch search(bench.run.model, bench.run.survey, seed);
        search.start({});
        if (seed % 2 == 0) search.adopt(Plan(bench.run.model.costs.size(), 1));
        double least = inf;
        for (int step = 0; step < 150; ++step) {
            search.step();
            if (!search.has_plan()) continue;
            const std::vector<ProjectId> projects = test::projects_of(search.plan());
            REQUIRE(test::meets_all(bench.problem, projects));
            least = (std::min)(least, test::cost_of(bench.problem, projects));
        }
        ++searched;
        optimal += test::agrees(least, test::brute_force_cost(bench.problem).value()) ? 1 : 0;
    }
    CHECK(optimal > 0.8 * searched);
}

}  // namespace test_dual_ascent
