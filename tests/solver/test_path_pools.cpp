#include <doctest/doctest.h>
#include <vector>

#include <cstdint>

#include "spih/detail/heuristics/path_pools.hpp"
#include "spih/detail/tree/branch_and_bound.hpp"
#include "support/checks.hpp"
#include "support/workbench.hpp"

namespace test_path_pools {

using namespace spih;
using namespace spih::detail;

TEST_CASE("plans on path pools meet every pair, and are mostly a brute force's optimum") {
    int planned = 0;
    int optimal = 0;
    for (std::uint64_t seed = 0; seed < test::seed_count(80, 3000); ++seed) {
        CAPTURE(seed);
        test::Workbench bench(seed);
        if (bench.corridors().empty()) continue;
        Scored best = bench.objective.score(Plan(bench.objective.values.size(), 1));
        PathPools pools(bench.run.model, bench.run.survey, bench.run.pool);
        Random random(seed);
        for (int renewal = 0; renewal < 3 && best.value > 0; ++renewal) {
            std::vector<Corridor> corridors;
            pools.renew(best.plan, {}, corridors, random, bench.run.limits);
            CHECK(test::meets_all(bench.problem, test::projects_of(pools.plan())));
            BranchAndBound tree(bench.run.model, corridors, bench.objective, best, {}, bench.workspaces);
            for (int epoch = 0; epoch < 6 && !tree.finished(); ++epoch) tree.advance(2000, inf);
            best = tree.best();
        }
        CHECK(test::meets_all(bench.problem, test::projects_of(best.plan)));
        ++planned;
        optimal += test::agrees(best.value, test::brute_force_cost(bench.problem).value()) ? 1 : 0;
    }
    CHECK(planned > 20);
    CHECK(optimal > planned / 2);
}

}  // namespace test_path_pools
