#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "spih/detail/heuristics/neighbourhood.hpp"
#include "support/known_optimum.hpp"

namespace test_neighbourhoods {

using namespace spih;
using namespace spih::test;
using detail::Mechanism;
using detail::Plan;

std::vector<ProjectId> projects_of(const Plan& plan, std::size_t count) {
    std::vector<ProjectId> projects;
    for (ProjectId project = 0; project < count; ++project) {
        if (plan[project] != 0) projects.push_back(project);
    }
    return projects;
}

TEST_CASE("a neighbourhood's own plans meet its pairs just when they do so with the rest of the plan") {
    std::size_t met = 0;
    std::size_t missed = 0;
    for (std::uint64_t seed = 0; seed < seed_count(300, 5000); ++seed) {
        CAPTURE(seed);
        const Problem<> problem = shaped_problem(seed);
        const std::size_t count = problem.project_costs().size();
        detail::Run run(problem, {.threads = 1});
        detail::Random random(seed);
        const auto draw = [&](double part) {
            Plan plan(count);
            for (std::uint8_t& bought : plan) bought = random.chance(part) ? 1 : 0;
            return plan;
        };
        if (run.model.pairs.empty()) continue;
        detail::Neighbourhood neighbourhood(run.model, draw(0.8), std::vector<double>(count, 0.5), 3, random);
        CHECK(neighbourhood.size() <= 3);
        std::uint64_t work = 0;
        detail::Model part = neighbourhood.make_model(run.pool, work);
        part.index();
        const Plan inside = draw(0.5);
        const std::vector<std::uint8_t> misses = detail::evaluate(part, inside, run.pool).missed;
        const bool meets = std::find(misses.begin(), misses.end(), 1) == misses.end();
        CHECK(meets == meets_all(problem, projects_of(neighbourhood.blend(inside, neighbourhood.plan()), count)));
        ++(meets ? met : missed);
    }
    CHECK(met > 0);
    CHECK(missed > 0);
}

TEST_CASE("with neighbourhoods as the only heuristic, a small problem gets a brute force's optimum") {
    detail::Tally tally;
    const detail::Parameters parameters{
        .neighbourhood_wait = 0,
        .left_out = {Mechanism::essential_projects, Mechanism::components, Mechanism::project_search,
                     Mechanism::local_search, Mechanism::path_pools, Mechanism::tree_search},
        .tally = &tally};
    for (std::uint64_t seed = 20'000; seed < 20'000 + long_seed_count(150, 6000); ++seed) {
        CAPTURE(seed);
        Judged(seed).check(parameters);
    }
    CHECK(tally.of(Mechanism::neighbourhoods) > 0);
}

}  // namespace test_neighbourhoods
