#include <doctest/doctest.h>

#include <cstdint>
#include <vector>

#include "spih/detail/relaxation/relaxation.hpp"
#include "support/workbench.hpp"

namespace test_relaxation {

using namespace spih;
using namespace spih::detail;

TEST_CASE("no round's bound passes a brute force's optimum, however wildly the shares move and are smoothed") {
    int close = 0;
    for (std::uint64_t seed = 0; seed < test::seed_count(80, 3000); ++seed) {
        CAPTURE(seed);
        Random random(seed);
        test::Workbench bench(seed);
        if (bench.corridors().empty()) continue;
        const double optimum = test::brute_force_cost(bench.problem).value();
        const ShareLayout layout(bench.run.model, bench.corridors(), bench.objective.values.size());
        Relaxation relaxation(bench.corridors(), layout, bench.objective);
        relaxation.restore({});
        REQUIRE(relaxation.narrow(std::vector(bench.objective.values.size(), Choice::open), bench.workspaces.solver()));
        double bound = 0;
        for (int round = 0; round < 40; ++round) {
            const double gap = optimum * random.uniform(0.01, 3) + 1e-9;  // A wide one lets pairs be skipped.
            relaxation.adjust_shares(gap, {random.uniform(0, 12), 1, 0.03, 3, 0.5});
            const auto method = static_cast<PairSolver::Method>(round % 3);
            bound = relaxation.prove(gap, {random.below(3) / 2.0, method}, bench.workspaces);
            CHECK(bound <= optimum);
        }
        close += bound > 0.95 * optimum ? 1 : 0;
    }
    CHECK(close > 10);
}

}  // namespace test_relaxation
