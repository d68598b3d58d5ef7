#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <sstream>
#include <stdexcept>
#include <string>

#include "spih/io/read_csv.hpp"
#include "spih/io/read_network.hpp"
#include "spih/io/write_csv.hpp"
#include "spih/solve.hpp"
#include "support/random_problem.hpp"

namespace test_round_trip {

using namespace spih;
using doctest::Contains;

NamedProblem from_text(const std::string& edges, const std::string& pairs, const CsvOptions& options = {}) {
    std::istringstream edge_stream(edges);
    std::istringstream pair_stream(pairs);
    return read_csv(edge_stream, pair_stream, options);
}

template <Length L>
void check_round_trip(const Problem<L, double>& problem) {
    std::stringstream edges;
    std::stringstream pairs;
    std::stringstream nodes;
    write_csv(edges, pairs, problem, &nodes);
    const NamedProblem read = read_csv(edges, pairs, {.nodes = &nodes});
    const auto same_node = [&](NodeId after, NodeId before) {
        return read.nodes[after] == std::to_string(before) &&
               read.problem.is_end_only(after) == problem.is_end_only(before);
    };
    REQUIRE(read.problem.edges().size() == problem.edges().size());
    for (EdgeId id = 0; id < problem.edges().size(); ++id) {
        const Edge<L> before = problem.edges()[id];
        const Edge<double> after = read.problem.edges()[id];
        CHECK((same_node(after.from, before.from) && same_node(after.to, before.to)));
        CHECK(after.length == test::as_double(before.length));
        CHECK(after.upgraded_length == test::as_double(before.upgraded_length));
        CHECK(after.directed == before.directed);
        CHECK(read.projects[after.project] == std::to_string(before.project));
        CHECK(read.problem.project_costs()[after.project] == problem.project_costs()[before.project]);
    }
    REQUIRE(read.problem.pair_count() == problem.pair_count());
    for (PairId id = 0; id < problem.pair_count(); ++id) {
        const PairView<L> before = problem.pair(id);
        const PairView<double> after = read.problem.pair(id);
        CHECK(same_node(after.source, before.source));
        CHECK(std::equal(after.targets.begin(), after.targets.end(), before.targets.begin(), before.targets.end(),
                         same_node));
        CHECK(after.bound == test::as_double(before.bound));
        CHECK(after.weight == before.weight);
    }
}

TEST_CASE("a problem that is written as CSV reads back the same") {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        check_round_trip(test::random_problem<int, double>(seed, {9, 14, 10, 4}));
        check_round_trip(test::random_problem<double, double>(seed, {9, 14, 10, 4}));
    }
}

TEST_CASE("names are written as they were read, and what was added since gets names of its own") {
    NamedProblem named = from_text("id,from,to,length,upgraded_length,cost\n1,\"a, b\",=c,inf,0.5,2\n",
                                   "source,target,bound\n\"a, b\",=c,1\n");
    named.problem.add_edge(1, 2, {.length = 3});
    std::ostringstream edges;
    std::ostringstream pairs;
    write_csv(edges, pairs, named);
    CHECK(edges.str() ==
          "id,from,to,project,length,upgraded_length,cost,directed\n"
          "1,\"a, b\",'=c,1,inf,0.5,2,false\n1+,'=c,2,1+,3,3,0,false\n");
    CHECK(pairs.str() == "id,source,target,bound,weight\n1,\"a, b\",'=c,1,1\n");
}

TEST_CASE("what two tables cannot hold is refused before anything is written, and a failed stream is reported") {
    Problem<> problem;
    problem.add_edge(0, 1, {.length = 1});
    std::ostringstream out;
    std::ostream closed(nullptr);
    CHECK_THROWS_WITH(write_csv(closed, out, problem), "the edges could not be written.");
    problem.set_end_only(1);
    CHECK_THROWS_WITH(write_csv(out, out, problem), Contains("node 1: it is end-only"));
    CHECK(out.str().empty());
}

TEST_CASE("a reader's advice names options that a C++ caller has, and they work") {
    const std::string edges = "from,to,slow,upgraded_length,cost\na,b,9,4,1\n";
    const std::string pairs = "source,target,bound\na,b,5\n";
    CHECK_THROWS_WITH_AS(from_text(edges, pairs), Contains("edges, line 1: there is no column length"), InputError);
    CHECK_THROWS_WITH(from_text(edges, pairs), Contains("CsvOptions::columns length=HEADER"));
    CHECK(from_text(edges, pairs, {.columns = {{"length", "slow"}}}).problem.edges()[0].length == 9);
    CHECK_THROWS_WITH(from_text(edges, pairs, {.columns = {{"network.length", "slow"}, {"wieght", "bound"}}}),
                      Contains("\"wieght\""));
    try {
        from_text(edges, "source,target\na,b\n", {.columns = {{"length", "slow"}}});
        FAIL("a pair with no bound was accepted");
    } catch (const InputError& error) {
        CHECK(std::string(error.what()).find("--") == std::string::npos);
        CHECK(error.place().file == "pairs");
    }
}

TEST_CASE("in a file, a length of 2^31 - 1 is a number like any other") {
    const NamedProblem named =
        from_text("from,to,length,upgraded_length,cost\na,b,2147483647,4,1\n", "source,target,bound\na,b,2147483647\n");
    CHECK(named.problem.edges()[0].length == 2147483647);
    CHECK(named.problem.pair(0).bound == 2147483647);
}

TEST_CASE("a reader's doubts reach the caller, in the caller's terms") {
    const NamedProblem named =
        from_text("from,to,length,upgraded_length,cost\na,b,9,4,1\nb,a,9,4,1\n", "source,target,bound\na,b,5\n");
    REQUIRE(named.warnings.size() == 1);
    CHECK(named.warnings[0].ends_with("pass CsvOptions::directed."));
}

TEST_CASE("a TNTP network is read at its travel times, with end-only zones and its flows as weights") {
    std::istringstream links(
        "<NUMBER OF NODES> 4\n<FIRST THRU NODE> 3\n<NUMBER OF LINKS> 3\n<END OF METADATA>\n"
        "~ init_node term_node capacity length free_flow_time ;\n1 3 900 70 2 ;\n3 4 900 80 3 ;\n4 2 900 90 4 ;\n");
    std::istringstream trips("<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n1 : 0; 2 : 35.5;\n");
    links.exceptions(std::ios::failbit | std::ios::badbit);
    NamedProblem city = read_tntp(links, trips);
    CHECK(city.problem.is_end_only(city.nodes.find("2").value()));
    CHECK_FALSE(city.problem.is_end_only(city.nodes.find("3").value()));
    CHECK(solve(city.problem).routes.at(0).distance == 9);
    city.problem.set_lengths(1, infinity<double>, 3);
    city.problem.set_cost(1, 6);
    const auto solution = solve(city.problem);
    CHECK(solution.cost == 6);
    CHECK(solution.met_weight == 35.5);
}

TEST_CASE("a DIMACS graph is read as one-way edges, and a missing file is named") {
    std::istringstream graph("p sp 3 2\na 1 2 7\na 2 3 5\n");
    const NamedProblem named = read_dimacs(graph);
    CHECK(named.problem.edges()[1].length == 5);
    CHECK(named.problem.edges()[1].directed);
    CHECK(named.nodes[named.problem.edges()[1].to] == "3");
    CHECK_THROWS_WITH_AS(void(read_dimacs("absent.gr")), Contains("absent.gr: cannot open it"), InputError);
}

}  // namespace test_round_trip
