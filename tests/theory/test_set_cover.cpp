#include <doctest/doctest.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <set>
#include <stdexcept>
#include <vector>

#include "spih/detail/support/random.hpp"
#include "spih/solve.hpp"
#include "spih/theory/algorithm_a.hpp"
#include "spih/theory/set_cover.hpp"
#include "support/brute_force.hpp"

namespace test_set_cover {

using namespace spih;
using detail::Random;
using Sets = std::vector<std::size_t>;
using Lengths = std::vector<double>;

/// The example of section 2.1, counted from 0.
SetCover papers_example() { return {6, {{0, 2, 3}, {0, 1, 3, 5}, {1, 2, 4}, {0, 2, 4}, {3, 5}}}; }

SetCover random_cover(Random& random) {
    SetCover cover{.elements = 1 + random.below(7U)};
    cover.sets.resize(1 + random.below(6U));
    const double density = random.uniform(0, 0.4);
    for (std::size_t element = 0; element < cover.elements; ++element) {
        cover.sets[random.below(cover.sets.size())].push_back(element);
        for (Sets& set : cover.sets) {
            if (random.chance(density)) set.push_back(element);
        }
    }
    return cover;
}

bool covers(const SetCover& cover, const Sets& chosen) {
    std::set<std::size_t> held;
    for (const std::size_t set : chosen) held.insert(cover.sets.at(set).begin(), cover.sets.at(set).end());
    return held.size() == cover.elements;
}

Sets smallest_cover(const SetCover& cover) {
    Sets best(cover.sets.size() + 1);
    for (unsigned subset = 0; subset < 1U << cover.sets.size(); ++subset) {
        Sets chosen;
        for (unsigned rest = subset; rest != 0; rest &= rest - 1)
            chosen.push_back(static_cast<std::size_t>(std::countr_zero(rest)));
        if (chosen.size() < best.size() && covers(cover, chosen)) best = chosen;
    }
    return best;
}

std::size_t shortened(const Lengths& lengths) {
    return static_cast<std::size_t>(std::count_if(lengths.begin(), lengths.end(), [](double l) { return l != 1; }));
}

bool is_feasible(const SetCoverReduction& reduction, const Lengths& lengths) {
    Problem<> fixed;
    for (const auto& edge : reduction.problem().edges()) {
        fixed.add_edge(edge.from, edge.to, {.length = lengths.at(fixed.edges().size())});
    }
    for (const auto& pair : reduction.problem().pairs()) fixed.add_pair(pair.source, pair.targets, pair.bound);
    return test::meets_all(fixed, {});
}

/// Shortens random edges until the vector is just feasible. Most seeds favour the edges between sets and elements,
/// which makes the long zigzag routes of step 3; lengths on a coarse grid make ties.
Lengths random_feasible_lengths(Random& random, const SetCoverReduction& reduction) {
    const auto edges = reduction.problem().edges();
    const double at_hub = random.pick<double>({0.05, 0.2, 1});
    const int steps = random.pick<int>({1, 2, 4, 10, 1000});
    Lengths lengths(edges.size(), 1);
    while (!is_feasible(reduction, lengths)) {
        for (int changes = 0; changes < 3;) {
            const std::size_t id = random.below(edges.size());
            if ((edges[id].from == reduction.hub() || edges[id].to == reduction.hub()) && !random.chance(at_hub))
                continue;
            lengths[id] = (std::min)(lengths[id], random.below(steps) / static_cast<double>(steps));
            ++changes;
        }
    }
    return lengths;
}

TEST_CASE("the paper's set-cover example becomes the network of Figure 1, whose optimum is 2") {
    const SetCoverReduction reduction(papers_example());
    const Problem<>& problem = reduction.problem();
    CHECK(problem.node_count() == 5 + 2 * 6 + 1);
    CHECK(problem.edges().size() == 6 + 5 + 15);
    CHECK(problem.pairs().size() == 6);
    for (const auto& pair : problem.pairs()) CHECK(test::distance_under(problem, pair, {}) == 3);
    CHECK(smallest_cover(papers_example()).size() == 2);
    CHECK(solve(problem).cost == 2);
}

TEST_CASE("on 500 set-cover problems the reduced optimum is the smallest cover's size, and both maps keep it") {
    for (std::uint64_t seed = 0; seed < 500; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const SetCover cover = random_cover(random);
        const SetCoverReduction reduction(cover);
        const Sets smallest = smallest_cover(cover);

        const auto solution = solve(reduction.problem(), {.gap = 0, .threads = 1});
        CHECK(solution.status == Status::optimal);
        CHECK(solution.cost == static_cast<double>(smallest.size()));
        const Sets found = cover_from_lengths(reduction, solution.lengths);
        CHECK(covers(cover, found));
        CHECK(found.size() == smallest.size());

        CHECK(reduction.plan_from_cover(smallest).size() == smallest.size());
        CHECK(test::meets_all(reduction.problem(), reduction.plan_from_cover(smallest)));
        CHECK(shortened(reduction.lengths_from_cover(smallest)) == smallest.size());
        CHECK(is_feasible(reduction, reduction.lengths_from_cover(smallest)));
    }
}

TEST_CASE("on 2,000 feasible vectors Algorithm A's output is feasible, no dearer, and gives a cover") {
    for (std::uint64_t seed = 0; seed < 2000; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const SetCover cover = random_cover(random);
        const SetCoverReduction reduction(cover);
        const Lengths given = random_feasible_lengths(random, reduction);

        const Lengths rewritten = algorithm_a(reduction, given);
        CHECK(is_feasible(reduction, rewritten));
        CHECK(shortened(rewritten) <= shortened(given));
        const Sets found = cover_from_lengths(reduction, given);
        CHECK(covers(cover, found));
        CHECK(found.size() <= shortened(given));
    }
}

TEST_CASE("Algorithm A moves a five-edge route's savings to the hub, as formula 2.1 says") {
    // Edges: hub to sets 0 and 1; sources to hub; set 0 to element 0; set 1 to elements 0 and 1. Element 1 is reached
    // through set 0, element 0 and set 1, at 0.5.
    const SetCoverReduction reduction({2, {{0}, {0, 1}}});
    CHECK(algorithm_a(reduction, {0, 1, 1, 1, 0, 0.25, 0.25}) == Lengths{0, 0, 1, 1, 1, 1, 1});
}

TEST_CASE("nothing to cover needs no set") {
    const SetCoverReduction reduction(SetCover{});
    CHECK(reduction.plan_from_cover({}).empty());
    CHECK(cover_from_lengths(reduction, {}).empty());
}

TEST_CASE("the reduction and its maps name what is wrong with their input") {
    using Error = std::invalid_argument;
    CHECK_THROWS_WITH_AS(SetCoverReduction({2, {{0}, {1, 2}}}),
                         "set 1: there is no element 2. Number the elements from 0.", Error);
    CHECK_THROWS_WITH_AS(SetCoverReduction({3, {{0}, {2}}}), "element 1: none of the sets holds it.", Error);

    const SetCoverReduction reduction(papers_example());
    CHECK_THROWS_WITH_AS((void)reduction.plan_from_cover({1, 4}), "element 2: none of the sets holds it.", Error);
    CHECK_THROWS_WITH_AS((void)reduction.plan_from_cover({5}), "there is no set 5.", Error);
    CHECK_THROWS_WITH_AS((void)algorithm_a(reduction, {0}), "there are 1 lengths for 26 edges.", Error);
    CHECK_THROWS_WITH_AS((void)algorithm_a(reduction, Lengths(26, -1)), "edge 0: its length is not between 0 and 1.",
                         Error);
    CHECK_THROWS_WITH_AS((void)algorithm_a(reduction, Lengths(26, 0.7)),
                         "pair 0: it misses its bound under these lengths.", Error);
}

}  // namespace test_set_cover
