#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

#include "spih/detail/relaxation/arrival_times.hpp"
#include "spih/detail/tree/root_probing.hpp"
#include "support/checks.hpp"
#include "support/workbench.hpp"

namespace test_arrival_times {

using namespace spih;
using namespace spih::detail;

/// One depot, and limits that are tight enough for pairs to reach an edge at different times.
Problem<> timed_tree(std::uint64_t seed) {
    constexpr NodeId nodes = 7;
    Random random(seed);
    const double unit = seed % 3 == 0 ? 0.1 : 1;
    const unsigned spread = seed % 2 == 0 ? 2 : 9;
    Problem<> problem;
    for (NodeId edge = 0; edge < 12; ++edge) {
        const NodeId to = edge + 1 < nodes ? edge + 1 : 1 + random.below(nodes - 1);
        const NodeId from = random.below(to);
        const double fast = unit * (random.chance(0.1) ? 0 : 1 + random.below(spread));
        problem.add_edge(from, to,
                         {.length = random.chance(0.7) ? infinity<double> : fast + unit * (1 + random.below(spread)),
                          .upgraded_length = fast,
                          .cost = (to - from) * random.uniform(1, 3)});
    }
    const std::vector<ProjectId> all{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    for (NodeId node = 1; node < nodes; ++node) {
        problem.add_pair(0, node, test::distance_under(problem, {0, {node}}, all) + unit * random.below(spread + 1));
    }
    return problem;
}

/// Runs rounds from `root.state`, and leaves there what they came to.
void relax(test::Workbench& bench, const std::vector<Corridor>& corridors, const ShareLayout& layout, Root& root) {
    Relaxation relaxation(corridors, layout, bench.objective);
    relaxation.restore(root.state);
    REQUIRE(relaxation.narrow(std::vector(bench.objective.values.size(), Choice::open), bench.workspaces.solver()));
    for (int round = 0; round < 30; ++round) {
        const double gap = (std::max)(relaxation.estimate() - root.bound, 1e-3);
        relaxation.adjust_shares(gap, {6, 1, 0.01, 10, 0.5});
        root.bound = (std::max)(root.bound, relaxation.prove(gap, {0.5, PairSolver::Method::both}, bench.workspaces));
    }
    root.state = relaxation.state();
    root.state.means = relaxation.mean_shares();
    root.use = relaxation.plan().use();
}

/// At any prices, on any grid.
void check_grid_below_labels(const Corridor& corridor, Random& random) {
    std::vector<double> prices(corridor.upgrades.size());
    for (double& price : prices) price = random.chance(0.2) ? 0 : random.uniform(0, 5);
    const auto bound = [&](const PairSolver::Effort& effort) {
        PairHint hint{.rate = static_cast<float>(random.uniform(0, 2))};
        return PairSolver()
            .cheapest(
                corridor, [&](UpgradeId id) { return prices[id]; }, 100, effort, hint)
            .bound;
    };
    const double exact = bound({100'000, 1});
    for (const int steps : {1, 3, 20, 100}) CHECK(bound({0, steps}) <= exact * (1 + 1e-12));
    if (corridor.slack == std::floor(corridor.slack) && corridor.slack > 0) CHECK(bound({0, 100}) >= exact - 0.1);
}

struct Bounds {
    double plain = 0;
    double refined = 0;
    int windows = 0;  ///< That close.
};

Bounds refine_twice(const Problem<>& problem, Random& random) {
    test::Workbench bench(problem);
    if (bench.corridors().empty()) return {};
    const Model& model = bench.run.model;
    std::vector<Corridor> corridors(bench.corridors().begin(), bench.corridors().end());
    Root root;
    Bounds bounds;
    for (int refinement = 0; refinement < 3; ++refinement) {
        const ShareLayout layout(model, corridors, model.costs.size());
        relax(bench, corridors, layout, root);
        (refinement == 0 ? bounds.plain : bounds.refined) = root.bound;
        std::tie(corridors, root.state) =
            ArrivalTimes(model, corridors, layout, root.state, root.use, model.costs).refine();
    }
    for (const Corridor& corridor : corridors) {
        check_grid_below_labels(corridor, random);
        for (const Corridor::Window& window : corridor.windows) bounds.windows += window.until != inf ? 1 : 0;
    }
    return bounds;
}

TEST_CASE("refined by arrival time, the bound never passes a brute force's optimum, with zeros, ties and floats") {
    int windows = 0;
    for (std::uint64_t seed = 0; seed < test::long_seed_count(150, 20'000); ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const Bounds bounds = refine_twice(timed_tree(seed), random);
        CHECK(bounds.refined <= test::brute_force_cost(timed_tree(seed)).value());
        windows += bounds.windows;
    }
    CHECK(windows > 0);
}

/// Tries every choice of a depth from 1 to 3 for each node but the first, which is the root.
double cheapest_tree_of_depth_three(const std::vector<std::vector<double>>& costs) {
    double least = inf;
    std::vector<int> depths(costs.size());
    for (int choice = 0; choice < static_cast<int>(std::pow(3, costs.size() - 1)); ++choice) {
        int digits = choice;
        for (std::size_t node = 1; node < costs.size(); ++node, digits /= 3) depths[node] = 1 + digits % 3;
        double total = 0;
        for (std::size_t node = 1; node < costs.size(); ++node) {
            double link = inf;
            for (std::size_t parent = 0; parent < costs.size(); ++parent) {
                if (depths[parent] < depths[node]) link = (std::min)(link, costs[parent][node]);
            }
            total += link;
        }
        least = (std::min)(least, total);
    }
    return least;
}

TEST_CASE("on trees with a hop limit, arrival times close most of the gap, and never pass the optimum") {
    constexpr NodeId nodes = 9;
    double gap_before = 0;
    double gap_after = 0;
    for (std::uint64_t seed = 0; seed < test::seed_count(12, 1500); ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const double unit = seed % 2 == 0 ? 1 : 0.1;
        std::vector<std::pair<double, double>> points(1);
        std::vector<std::vector<double>> costs(nodes, std::vector<double>(nodes));
        Problem<> problem;
        for (NodeId node = 1; node < nodes; ++node) {
            const double x = random.uniform();
            points.emplace_back(x, random.uniform());
            for (NodeId other = 0; other < node; ++other) {
                const double distance = std::hypot(x - points[other].first, points[node].second - points[other].second);
                costs[node][other] = costs[other][node] = distance * distance;
                problem.add_edge(other, node, {.length = inf, .upgraded_length = unit, .cost = distance * distance});
            }
            problem.add_pair(0, node, 3 * unit);
        }
        const double optimum = cheapest_tree_of_depth_three(costs);
        const Bounds bounds = refine_twice(problem, random);
        CHECK(bounds.refined <= optimum);
        gap_before += 1 - bounds.plain / optimum;
        gap_after += 1 - bounds.refined / optimum;
    }
    CHECK(gap_after < gap_before / 2);
}

TEST_CASE("probing at the root never passes a brute force's optimum without a project") {
    int fixed = 0;
    for (std::uint64_t seed = 0; seed < test::seed_count(20, 1500); ++seed) {
        CAPTURE(seed);
        test::Workbench bench(timed_tree(seed));
        if (bench.corridors().empty()) continue;
        const std::vector<Corridor> corridors(bench.corridors().begin(), bench.corridors().end());
        const ShareLayout layout(bench.run.model, corridors, bench.objective.values.size());
        Root root;
        relax(bench, corridors, layout, root);
        const std::vector<double> bounds =
            RootProbing(corridors, layout, root, bench.objective, 5, bench.workspaces).bounds_without();
        const std::vector<ProjectId> best = test::brute_force_plan(bench.problem).value();
        for (const ProjectId project : best) {
            CHECK(bounds[project] <= test::brute_force_cost(bench.problem, {.forbid = {project}}).value_or(inf));
            fixed += bounds[project] > test::cost_of(bench.problem, best) ? 1 : 0;
        }
    }
    CHECK(fixed > 20);
}

}  // namespace test_arrival_times
