#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/corridors/builder.hpp"
#include "spih/detail/model/run.hpp"
#include "spih/detail/pricing/pair_solver.hpp"
#include "spih/theory/road_generator.hpp"
#include "support/random_problem.hpp"
#include "support/workbench.hpp"

namespace test_pair_solver {

using namespace spih;
using namespace spih::detail;

/// The first pair alone, with each edge its own project, for which the one-pair problem is the whole problem.
Problem<> one_trip(const Problem<>& given, Random& random) {
    Problem<> problem;
    for (const Edge<double>& edge : given.edges()) {
        problem.add_edge(edge.from, edge.to, {edge.length, edge.upgraded_length, random.uniform(0, 9), edge.directed});
        problem.set_end_only(edge.to, given.is_end_only(edge.to));
    }
    for (const Pair<double>& pair : given.pairs()) problem.add_pair(pair.source, pair.targets, pair.bound);
    return problem;
}

/// Returns whether the seed gave a pair to solve. Small problems never run out of labels, so the price table is reached
/// only by asking for none.
bool compare(std::uint64_t seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto problem = one_trip(test::random_problem<double, double>(seed, {8, 12, 12, 1, seed % 3 != 0}), random);
    Run run(problem, {.threads = 1});
    run.make_survey();
    if (run.survey.pairs.empty() || !run.survey.pairs[0].violated || run.survey.pairs[0].infeasible) return false;
    const double optimum = test::brute_force_cost(problem).value();
    const Sections sections(run.model);
    CorridorBuilder builder(run.model, sections);
    builder.start_group(0);
    const Corridor corridor = builder.build(0);
    const double cutoff = optimum * random.uniform(1.01, 3);
    const auto bound = [&](const PairSolver::Effort& effort) {
        const auto price_of = [&](UpgradeId upgrade) { return run.model.costs[corridor.upgrades[upgrade].project]; };
        PairHint hint{.rate = static_cast<float>(random.uniform(0, 3))};
        const PairSolver::Result result = PairSolver().cheapest(corridor, price_of, cutoff, effort, hint);
        CHECK(result.found);
        CHECK(result.bound <= optimum * (1 + 1e-12));
        return result.bound;
    };
    CHECK(bound({100'000, 1}) >= optimum * (1 - 1e-12));
    const double fine = bound({0, 1024});
    if (run.model.length_margin == 0) CHECK(fine >= optimum * 0.99);
    bound({0, 1 + random.below(40)});
    for (int steps = 1; steps < 30; steps += 3) bound({0, steps});
    return true;
}

TEST_CASE("labels find one pair's optimum, and the price table never passes it, on any grid") {
    int solved = 0;
    for (std::uint64_t seed = 0; seed < test::seed_count(400, 20'000); ++seed) solved += compare(seed) ? 1 : 0;
    CHECK(solved > 100);
}

TEST_CASE("the price table finds a path whose detour the grid rounds far down") {
    for (const unsigned seed : {2861U, 9162U, 9509U, 12729U, 18208U}) CHECK(compare(seed));
}

TEST_CASE("on long pairs through a city, the price table never passes the labels' exact answer") {
    int compared = 0;
    for (std::uint64_t seed = 0; seed < test::seed_count(2, 150); ++seed) {
        CAPTURE(seed);
        Random random(seed);
        Run run(generate_roads({.nodes = 400, .pairs = 8, .depots = 1, .damage = 0.7, .seed = seed}).problem, {});
        run.make_survey();
        const Sections sections(run.model);
        CorridorBuilder builder(run.model, sections);
        builder.start_group(0);
        for (const PairId pair : run.model.groups[0].pairs) {
            if (!run.survey.pairs[pair].violated) continue;
            const Corridor corridor = builder.build(pair);
            const auto price_of = [&](UpgradeId upgrade) {
                return run.model.costs[corridor.upgrades[upgrade].project];
            };
            PairSolver solver;
            PairHint exact_hint;
            const double optimum = solver.cheapest(corridor, price_of, 1e4, {1'000'000, 1}, exact_hint).bound;
            for (const int steps : {3, 20, 70, 256, 2048}) {
                PairHint hint{.rate = static_cast<float>(random.uniform(0, 2))};
                const double cutoff = optimum * random.uniform(1.001, 1.5);
                CHECK(solver.cheapest(corridor, price_of, cutoff, {0, steps}, hint).bound <= optimum * (1 + 1e-12));
            }
            ++compared;
        }
    }
    CHECK(compared > 5);
}

/// The least price by a plain dynamic program over whole detours, with no bound to prune by.
double plain_cheapest(const Corridor& corridor, const std::vector<double>& prices) {
    const auto width = static_cast<std::size_t>(corridor.slack) + 1;
    std::vector<std::vector<double>> least(corridor.node_count(), std::vector<double>(width, inf));
    least[corridor.source()].assign(width, 0);
    bool changed = true;
    const auto cross = [&](NodeId tail, NodeId head, double detour, double price) {
        if (detour > corridor.slack) return;
        for (std::size_t from = 0, to = static_cast<std::size_t>(detour); to < width; ++from, ++to) {
            changed = changed || least[tail][from] + price < least[head][to];
            least[head][to] = (std::min)(least[head][to], least[tail][from] + price);
        }
    };
    while (std::exchange(changed, false)) {
        for (NodeId node = corridor.node_count(); node-- > 0;) {
            for (const Corridor::Arc& arc : corridor.arcs_from(node)) {
                cross(node, arc.head, arc.slow, 0);
                cross(node, arc.head, arc.fast, prices[arc.upgrade]);
            }
        }
    }
    return least[Corridor::target].back();
}

/// Returns how many rough paths there were.
std::size_t check_every_method(const Corridor& corridor, Random& random) {
    std::vector<double> prices(corridor.upgrades.size() + 1);
    for (UpgradeId id = 0; id < corridor.upgrades.size(); ++id) prices[id] = std::pow(100, random.uniform());
    const double optimum = plain_cheapest(corridor, prices);
    const auto price_of = [&](UpgradeId id) { return prices[id]; };
    std::size_t rough = 0;
    for (const auto method : {PairSolver::Method::exact, PairSolver::Method::rough, PairSolver::Method::both}) {
        for (const std::size_t labels : {0U, 1'000'000U}) {
            PairSolver solver;
            PairHint hint{.rate = static_cast<float>(random.uniform(0, 2))};
            const double bound =
                solver.cheapest(corridor, price_of, 2 * optimum + 1, {labels, 256, method}, hint).bound;
            CHECK(bound <= optimum * (1 + 1e-12));
            if (labels > 0 && method != PairSolver::Method::rough) CHECK(bound >= optimum * (1 - 1e-6));
            for (const Path& path : solver.rough_paths()) CHECK(path.detour <= corridor.slack);
            rough += solver.rough_paths().size();
        }
    }
    return rough;
}

TEST_CASE("in large corridors, no method passes a plain dynamic program, and rough paths meet their pairs") {
    std::size_t rough = 0;
    for (std::uint64_t seed = 0; seed < test::seed_count(1, 60); ++seed) {
        CAPTURE(seed);
        Random random(seed);
        test::Workbench bench(
            generate_roads({.nodes = 1200, .pairs = 6, .depots = 2, .damage = 0.8, .seed = seed}).problem);
        REQUIRE(bench.run.model.length_margin == 0);
        for (const Corridor& corridor : bench.corridors()) rough += check_every_method(corridor, random);
    }
    CHECK(rough > 0);
}

TEST_CASE("each width of vector lowers a row of the grid as a plain loop does") {
    Random random(1);
    for (int round = 0; round < 50; ++round) {
        std::vector<std::int16_t> row(5 * grid_block);
        std::vector<std::int16_t> other(row.size());
        for (std::int16_t& entry : row) entry = static_cast<std::int16_t>(random.below(1000));
        for (std::int16_t& entry : other) entry = static_cast<std::int16_t>(random.below(16'000));
        std::vector<std::int16_t> expected = row;
        BlockRange changed{4 * grid_block, 0};
        for (int at = grid_block; at < 4 * grid_block; ++at) {
            const auto place = static_cast<std::size_t>(at);
            if (other[place] + 7 >= row[place]) continue;
            expected[place] = static_cast<std::int16_t>(other[place] + 7);
            changed = {std::min(changed.begin, at - at % grid_block), at - at % grid_block + grid_block};
        }
        for (const LowerRow lower : {LowerRow{lower_row_narrow}, fastest_lower_row()}) {
            std::vector<std::int16_t> lowered = row;
            CHECK(lower(lowered.data(), other.data(), 7, {grid_block, 4 * grid_block}) == changed);
            CHECK(lowered == expected);
        }
    }
}

}  // namespace test_pair_solver
