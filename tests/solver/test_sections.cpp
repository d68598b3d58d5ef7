#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "spih/detail/relaxation/share_layout.hpp"
#include "support/known_optimum.hpp"
#include "support/workbench.hpp"

namespace test_sections {

using namespace spih;
using namespace spih::detail;

/// Walks every shortest simple route from one node under a plan, and counts its runs in the bought sections.
class RouteWalk {
public:
    RouteWalk(const test::Workbench& bench, const Sections& sections, const Plan& plan, NodeId source)
        : model_(&bench.run.model), sections_(&sections), plan_(&plan), route_{source} {
        for (NodeId node = 0; node < model_->node_count(); ++node) {
            const Pair<double> pair{.source = source, .targets = {node}};
            distances_.push_back(test::distance_under(bench.problem, pair, test::projects_of(plan)));
        }
        walk(0, none);
    }

    int long_runs = 0;
    int second_runs = 0;

private:
    void walk(double length, std::uint32_t last) {  // NOLINT(misc-no-recursion)
        for (const Dijkstra::Arc& arc : model_->graph.arcs(route_.back(), Direction::forward)) {
            const double further = length + model_->length(arc.edge, *plan_);
            if (further == inf || further > distances_[arc.head] + 1e-9) continue;
            if (std::find(route_.begin(), route_.end(), arc.head) != route_.end()) continue;
            const std::uint32_t section =
                (*plan_)[model_->edges[arc.edge].project] != 0 ? sections_->of(arc.edge) : none;
            const bool again =
                section != none && std::find(crossed_.begin(), crossed_.end(), section) != crossed_.end();
            (section == last ? long_runs : second_runs) += again ? 1 : 0;
            route_.push_back(arc.head);
            crossed_.push_back(section);
            if (model_->end_only[arc.head] == 0) walk(further, section);
            route_.pop_back();
            crossed_.pop_back();
        }
    }

    const Model* model_;
    const Sections* sections_;
    const Plan* plan_;
    std::vector<double> distances_;
    std::vector<NodeId> route_;
    std::vector<std::uint32_t> crossed_;
};

TEST_CASE("under any plan, no shortest route leaves a bought section and joins it again") {
    int long_runs = 0;
    for (std::uint64_t seed = 0; seed < test::seed_count(60, 20'000); ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const test::Workbench bench(test::in_streets(random));
        const Sections sections(bench.run.model);
        for (NodeId source = 0; source < bench.problem.node_count(); ++source) {
            Plan plan(bench.run.model.costs.size());
            for (std::uint8_t& bought : plan) bought = random.chance(0.6) ? 1 : 0;
            const RouteWalk walk(bench, sections, plan, source);
            CHECK(walk.second_runs == 0);
            long_runs += walk.long_runs;
        }
    }
    CHECK(long_runs > 200);
}

TEST_CASE("a street that a route may leave for a short cut is not one section, and is still paid for once") {
    Problem<> problem;
    const ProjectId street = problem.add_project(5);
    for (NodeId node = 0; node < 4; ++node)
        problem.add_edge(node, node + 1, {.length = 9, .upgraded_length = 2, .project = street});
    problem.add_edge(1, 3, {.length = 9, .upgraded_length = 1, .cost = 1});
    problem.add_edge(0, 4, {.length = 9, .upgraded_length = 1, .cost = 7});
    problem.add_pair(0, 4, 5);
    const test::Workbench bench(problem);
    const Sections sections(bench.run.model);
    CHECK(sections.of(0) == sections.of(2));
    CHECK(sections.of(0) != sections.of(3));
    CHECK(test::solve_with(problem, {}).cost == 6);
}

TEST_CASE("all the runs of a pair in one section are charged the same share") {
    Problem<> problem;
    const ProjectId street = problem.add_project(5);
    for (NodeId node = 0; node < 3; ++node)
        problem.add_edge(node, node + 1, {.length = 2, .upgraded_length = 1, .project = street});
    problem.add_pair(0, 3, 5);
    const test::Workbench bench(problem);
    const ShareLayout layout(bench.run.model, bench.corridors(), 1);
    CHECK(layout.crossing_count() == 1);
    CHECK(layout.lane_count() == 6);
}

}  // namespace test_sections
