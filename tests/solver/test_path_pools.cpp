#include <doctest/doctest.h>

#include <cstdint>

#include "spih/detail/driver/path_pool_heuristic.hpp"
#include "support/checks.hpp"
#include "support/workbench.hpp"

namespace test_sketcher {

using namespace spih;
using namespace spih::detail;

TEST_CASE("plans on braided routes meet every pair, and are mostly a brute force's optimum") {
    int sketched = 0;
    int optimal = 0;
    for (std::uint64_t seed = 0; seed < test::seed_count(80, 3000); ++seed) {
        CAPTURE(seed);
        test::Workbench bench(seed);
        if (bench.corridors().empty()) continue;
        Scored best = bench.objective.score(Plan(bench.objective.prices.size(), 1));
        PathPoolHeuristic sketcher(bench.run, bench.objective, bench.workspaces);
        for (int epoch = 0; epoch < 10 && best.price > 0; ++epoch) best = sketcher.advance(best, {});
        CHECK(test::meets_all(bench.problem, test::projects_of(best.plan)));
        ++sketched;
        optimal += test::agrees(best.price, test::brute_force_cost(bench.problem).value()) ? 1 : 0;
    }
    CHECK(sketched > 20);
    CHECK(optimal > sketched / 2);
}

}  // namespace test_sketcher
