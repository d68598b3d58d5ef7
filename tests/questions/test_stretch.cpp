#include <doctest/doctest.h>

#include <cmath>
#include <cstdint>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "spih/questions/stretch.hpp"
#include "support/brute_force.hpp"
#include "support/random_problem.hpp"

namespace test_stretch {

using namespace spih;
using namespace spih::test;

TEST_CASE("stretch_bounds multiplies Bellman-Ford's distance under every upgrade") {
    for (std::uint64_t seed = 0; seed < seed_count(300, 5000); ++seed) {
        CAPTURE(seed);
        const auto problem = random_problem<std::int32_t, std::int32_t>(seed, {.pairs = 12});
        std::vector<ProjectId> all(problem.project_costs().size());
        std::iota(all.begin(), all.end(), 0);
        const auto bounds = stretch_bounds(problem, 1.5);
        for (PairId id = 0; id < problem.pairs().size(); ++id)
            CHECK(as_double(bounds.at(id)) == std::floor(1.5 * distance_under(problem, problem.pairs()[id], all)));
    }
}

TEST_CASE("a whole bound is not lost to the rounding of its stretch, and one too large asks only for a route") {
    Problem<std::int32_t, std::int32_t> problem;
    problem.add_edge(0, 1, {.length = 100});
    problem.add_pair(0, 1, 0);
    CHECK(stretch_bounds(problem, 1.15).at(0) == 115);
    CHECK(stretch_bounds(problem, 1.159).at(0) == 115);
    CHECK(stretch_bounds(problem, 1e9).at(0) == infinity<std::int32_t>);
    CHECK_THROWS_AS((void)stretch_bounds(problem, 0.25), std::invalid_argument);
}

}  // namespace test_stretch
