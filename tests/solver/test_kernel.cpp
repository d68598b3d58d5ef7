#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "spih/detail/corridors/narrower.hpp"
#include "spih/detail/heuristics/local_search.hpp"
#include "support/checks.hpp"
#include "support/workbench.hpp"

namespace test_kernel {

using namespace spih;
using namespace spih::detail;

Plan random_plan(std::size_t size, double fraction, Random& random) {
    Plan plan(size);
    for (std::uint8_t& bought : plan) bought = random.chance(fraction) ? 1 : 0;
    return plan;
}

/// Returns how many of some random plans met the pair on kept edges alone.
int compare_narrowed(const Problem<>& problem, const Corridor& corridor, Random& random) {
    const std::size_t count = problem.project_costs().size();
    PairSolver solver;
    Plan kept = random_plan(count, 0.6, random);
    REQUIRE(solver.shortest(corridor, Plan(count, 1)));
    for (const UpgradeId upgrade : solver.path().upgrades) kept[corridor.upgrades[upgrade].project] = 1;
    const Corridor narrowed = Narrower().narrow(corridor, kept);
    const Pair<double>& pair = problem.pairs()[corridor.pair];
    int met = 0;
    for (int attempt = 0; attempt < 8; ++attempt) {
        const Plan plan = random_plan(count, 0.7, random);
        const bool fits = solver.shortest(narrowed, plan);
        CHECK((!fits || test::within_bound(test::distance_under(problem, pair, test::projects_of(plan)), pair)));
        if (!solver.shortest(corridor, plan)) continue;
        const auto is_kept = [&](UpgradeId upgrade) { return kept[corridor.upgrades[upgrade].project] != 0; };
        if (!std::all_of(solver.path().upgrades.begin(), solver.path().upgrades.end(), is_kept)) continue;
        CHECK(fits);
        ++met;
    }
    return met;
}

TEST_CASE("a narrowed corridor keeps every path on the kept edges, and invents none") {
    int met = 0;
    for (std::uint64_t seed = 0; seed < test::seed_count(150, 5000); ++seed) {
        CAPTURE(seed);
        Random random(seed);
        test::Workbench bench(seed);
        for (const Corridor& corridor : bench.corridors()) met += compare_narrowed(bench.problem, corridor, random);
    }
    CHECK(met > 500);
}

TEST_CASE("the search in kernels gives valid plans, and nearly always a brute force's optimum") {
    int searched = 0;
    int optimal = 0;
    for (std::uint64_t seed = 0; seed < test::seed_count(60, 1500); ++seed) {
        CAPTURE(seed);
        test::Workbench bench(seed);
        if (bench.corridors().empty()) continue;
        const std::size_t count = bench.objective.values.size();
        const CorridorIndex index(bench.corridors(), count);
        const Guide guide{std::vector<double>(seed % 2 * count, 0.5)};
        Scored best = bench.objective.score(Plan(count, 1));
        const Parameters parameters{.corridors = {.large_corridor = 0}};
        LocalSearch(bench.corridors(), index, bench.objective, guide, seed, parameters)
            .run(best, 50'000, bench.workspaces);
        CHECK(test::meets_all(bench.problem, test::projects_of(best.plan)));
        ++searched;
        optimal += test::agrees(best.value, test::brute_force_cost(bench.problem).value()) ? 1 : 0;
    }
    CHECK(searched > 20);
    CHECK(optimal >= 0.95 * searched);
}

}  // namespace test_kernel
