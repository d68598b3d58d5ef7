#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "spih/detail/tree/dijkstra_steiner.hpp"
#include "spih/solve.hpp"
#include "support/checks.hpp"
#include "support/workbench.hpp"

namespace test_dijkstra_steiner {

using namespace spih;
using namespace spih::detail;

/// A few leaves to join to node 0, by closed edges. Few distinct costs make ties, and a few edges are free.
Problem<> steiner_tree(std::uint64_t seed) {
    Random random(seed);
    const NodeId nodes = 10 + random.below(20U);
    const unsigned spread = seed % 3 == 0 ? 2 : 20;
    const double unit = seed % 2 == 0 ? 1 : 0.137;
    Problem<> problem;
    for (NodeId edge = 1; edge < 5 * nodes / 2; ++edge) {
        const NodeId to = edge < nodes ? edge : random.below(nodes);
        const double cost = unit * (1 + random.below(spread));
        const double length = random.chance(0.03) ? 0 : infinity<double>;
        problem.add_edge(random.below(edge < nodes ? edge : nodes), to, {length, 0, cost});
    }
    for (unsigned left = 3 + random.below(5U); left > 0; --left) problem.add_pair(0, 1 + random.below(nodes - 1), 0);
    return problem;
}

/// Dreyfus and Wagner's recursion over every set of leaves, with nothing pruned.
double dreyfus_wagner(const Problem<>& problem) {
    const std::size_t sets = std::size_t{1} << problem.pair_count();
    std::vector<std::vector<double>> least(sets, std::vector<double>(problem.node_count(), inf));
    for (PairId pair = 0; pair < problem.pair_count(); ++pair)
        least[std::size_t{1} << pair][problem.pair(pair).targets[0]] = 0;
    for (std::size_t set = 1; set < sets; ++set) {
        std::vector<double>& row = least[set];
        for (std::size_t part = (set - 1) & set; part > 0; part = (part - 1) & set) {
            for (NodeId node = 0; node < row.size(); ++node)
                row[node] = std::min(row[node], least[part][node] + least[set ^ part][node]);
        }
        for (std::vector<double> before; before != row;) {
            before = row;
            for (const Edge<double>& edge : problem.edges()) {
                const double cost = edge.length == 0 ? 0 : problem.project_costs()[edge.project];
                row[edge.from] = std::min(row[edge.from], row[edge.to] + cost);
                row[edge.to] = std::min(row[edge.to], row[edge.from] + cost);
            }
        }
    }
    return least.back()[0];
}

TEST_CASE("Dijkstra-Steiner finds the optimum of Dreyfus and Wagner, and its bound never passes it") {
    int searched = 0;
    for (std::uint64_t seed = 0; seed < test::seed_count(60, 20'000); ++seed) {
        CAPTURE(seed);
        test::Workbench bench(steiner_tree(seed));
        const Model& model = bench.run.model;
        if (bench.corridors().empty() || !DijkstraSteiner::applies(model)) continue;
        const double optimum = dreyfus_wagner(bench.problem);
        DualAscent ascent(model, bench.run.survey, std::vector<std::uint8_t>(2 * model.costs.size()), seed);
        while (!ascent.finished() && seed % 5 != 0) ascent.step();
        DijkstraSteiner search(model, ascent.take_charges());
        double highest = 0;
        while (!search.finished()) {
            search.step(seed % 7 < 3 ? optimum : 2 * optimum);
            highest = std::max(highest, search.bound());
        }
        const std::vector<ProjectId> projects = test::projects_of(search.plan());
        CHECK(highest <= optimum);
        CHECK(test::meets_all(bench.problem, projects));
        CHECK(test::agrees(test::cost_of(bench.problem, projects), optimum));
        CHECK(test::agrees(solve(bench.problem).cost, optimum));
        ++searched;
    }
    CHECK(searched > 40);
}

}  // namespace test_dijkstra_steiner
