#include <doctest/doctest.h>

#include <array>
#include <chrono>
#include <cstdint>
#include <set>
#include <span>
#include <sstream>
#include <stdexcept>
#include <thread>
#include <utility>
#include <vector>

#include "spih/node_index.hpp"
#include "spih/solve.hpp"
#include "spih/timed_problem.hpp"

namespace test_stating {

using namespace spih;
using namespace std::chrono_literals;
using Ids = std::vector<std::uint32_t>;

TEST_CASE("a bound, a length or a cost can be changed, and the problem solved again from the last plan") {
    Problem<int, double> problem;
    problem.add_edge(0, 1, {.length = 15, .upgraded_length = 6, .cost = 5});
    problem.add_edge(1, 2, {.length = 12, .upgraded_length = 8, .cost = 2});
    problem.add_pair(0, 2, 20);
    const std::span<const Pair<int>> earlier = problem.pairs();
    Ids plan;
    const auto replan = [&] { return plan = solve(problem, {.start = plan}).projects; };
    CHECK(replan() == Ids{0});
    problem.set_bound(0, 23);
    CHECK(earlier[0].bound == 23);
    CHECK(replan() == Ids{1});
    problem.set_cost(1, 9);
    CHECK(replan() == Ids{0});
    problem.set_lengths(1, infinity<int>, 8);
    CHECK(replan() == Ids{1});

    CHECK_THROWS_WITH(problem.set_bound(1, 5), "pair 1: there is no such pair.");
    CHECK_THROWS_WITH(problem.set_cost(0, infinity<double>), "project 0: cost is infinite.");
    CHECK_THROWS_WITH(problem.set_lengths(0, 4, 9), "edge 0: upgraded_length is longer than length. Are they swapped?");
    CHECK(problem.edges()[0].length == 15);
}

TEST_CASE("targets may be any range, and equal lists are stored once") {
    Problem<> problem;
    const Ids nodes{1, 2, 3};
    problem.add_pair(0, {4, 5}, 1);
    problem.add_pair(0, nodes, 1);
    problem.add_pair(1, std::set<int>{3, 1, 2}, 1);
    problem.add_pair(2, std::array<std::int64_t, 3>{1, 2, 3}, 1);
    problem.add_pair(3, std::span(nodes), 1);
    problem.add_pair(4, {nodes.begin(), nodes.end()}, 1);
    CHECK(problem.pair(0).target_list == 0);
    for (PairId id = 1; id < problem.pair_count(); ++id) {
        CHECK(problem.pair(id).target_list == 1);
        CHECK(problem.pair(id).targets.data() == problem.pair(1).targets.data());
        CHECK(problem.pairs()[id].targets == nodes);
    }
}

TEST_CASE("the list of pairs follows additions, copies and moves, and threads may ask for it at once") {
    Problem<> problem;
    problem.add_pair(0, 1, 1);
    CHECK(problem.pairs().size() == 1);
    for (NodeId node = 2; node <= 500; ++node) problem.add_pair(0, node, node);
    Problem<> copy;
    copy.add_pair(7, 7, 7);
    CHECK(copy.pairs()[0].source == 7);
    std::thread other([&] { copy = problem, void(problem.pairs()); });
    const std::span<const Pair<double>> pairs = problem.pairs();
    other.join();
    const Problem<> moved = std::move(problem);
    CHECK(moved.pairs().data() == pairs.data());
    CHECK(pairs.back().targets == Ids{500});
    CHECK(copy.pairs().size() == 500);
    CHECK(copy.pairs()[0].source == 0);
}

TEST_CASE("a node index keeps apart ids that agree in their low 32 bits, and gives them back") {
    const std::int64_t first = 5;
    const std::int64_t second = first + (std::int64_t{1} << 32);
    NodeIndex<std::int64_t> node;
    Problem<> problem;
    problem.add_edge(node(first), node(second), {.length = 9, .upgraded_length = 1, .cost = 2});
    problem.add_pair(node(first), node(second), 1);
    const auto solution = solve(problem);
    CHECK(solution.cost == 2);
    CHECK(node[solution.routes[0].target] == second);
    CHECK(node.size() == 2);
    CHECK_FALSE(node.find(6));
}

TEST_CASE("durations in any exact unit serve as lengths") {
    TimedProblem<std::chrono::duration<int>> problem;
    problem.add_edge(0, 1, {.length = 1h, .upgraded_length = 90s, .cost = 5});
    problem.add_edge(1, 2, {.length = (std::chrono::hours::max)(), .upgraded_length = 2min, .cost = 2});
    problem.add_edge(2, 3, {.length = 10s});
    problem.add_pair(0, 2, 4min);
    problem.add_pair(0, {3, 4}, 2h);
    const auto solution = solve(problem);
    CHECK(solution.cost == 7);
    CHECK(solution.routes[1].distance == 220);
    CHECK(problem.edges()[1].length == infinity<int>);
    problem.set_bound(0, 2h);
    problem.set_lengths(1, 1min, 1min);
    CHECK(solve(problem).cost == 0);
    CHECK_THROWS_WITH(problem.add_pair(0, 1, 1'000'000h), "pair 2: bound is too large for the problem's type.");
    CHECK_THROWS_WITH(problem.add_edge(0, 1, {.length = -1s}), "edge 3: length is negative or not a number.");
}

TEST_CASE("a status and a stop reason print as their names") {
    std::ostringstream out;
    out << Status::optimal << ' ' << StopReason::time_limit;
    CHECK(out.str() == "optimal time_limit");
#ifdef __cpp_lib_format
    CHECK(std::format("{:>8} {}", Status::optimal, StopReason::gap) == " optimal gap");
#endif
}

}  // namespace test_stating
