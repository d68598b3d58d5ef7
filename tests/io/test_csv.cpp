#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "spih/io/read_csv.hpp"

namespace test_csv {

using namespace spih;
using doctest::Contains;

const std::string header = "from,to,length,upgraded_length,cost\n";
const std::string no_pairs = "source,target,bound\n";

NamedProblem parse(const std::string& edges, const std::string& pairs = no_pairs) {
    return detail::parse_csv({"edges.csv", edges}, {"pairs.csv", pairs});
}

TEST_CASE("an upgraded time is held against the travel time, and not the length") {
    const NamedProblem named = parse("from,to,length,travel_time,upgraded_time,cost\na,b,900,7,2,1\n");
    CHECK(named.problem.edges()[0].length == 7);
    CHECK(named.warnings.empty());
}

TEST_CASE("a time against a distance raises a warning") {
    const NamedProblem named = parse(header + "a,b,9,1,5\n", "source,target,max_time\na,b,3\n");
    CHECK(named.problem.pair(0).bound == 3);
    CHECK(named.warnings.size() == 1);
}

TEST_CASE("the two arcs of an OSMnx street are paid for once, unless their costs differ") {
    const std::string first = "u,v,key,length,upgraded_length,cost\n1,2,0,9,1,10\n";
    for (const char* back : {"2,1,0,9,1,10\n", "2,1,0,9,1,\n"}) {
        const NamedProblem named = parse(first + back);
        REQUIRE(named.problem.project_costs().size() == 1);
        CHECK(named.problem.project_costs()[0] == 10);
    }
    const NamedProblem apart = parse(first + "2,1,0,9,1,4\n");
    CHECK(apart.problem.project_costs().size() == 2);
    CHECK(apart.warnings.size() == 1);
    CHECK_THROWS_WITH_AS(parse(first + "2,1,0,9,1,10\n2,3,0,9,1,\n"), Contains("line 4, column cost"), InputError);
}

TEST_CASE("directed is backwards at -1, with a warning where that could mean true") {
    const std::string rows = "from,to,length,upgraded_length,cost,directed\na,b,1,,,-1\n";
    const NamedProblem named = parse(rows + "b,c,1,,,1\n");
    CHECK(named.nodes[named.problem.edges()[0].from] == "b");
    CHECK(named.warnings.empty());
    CHECK(parse(rows).warnings.size() == 1);
}

TEST_CASE("read_csv gives the problem in the files, with its ids") {
    const std::string folder = SPIH_SOURCE_DIR "/tests/io/";
    const NamedProblem named = read_csv(folder + "edges.csv", folder + "pairs.csv", {.directed = true});
    const auto edges = named.problem.edges();
    REQUIRE(edges.size() == 3);
    CHECK(named.edges[0] == "007");
    CHECK(named.edges[2] == "3");
    CHECK(named.nodes[edges[1].to] == "St. Mary's, east");
    CHECK(edges[1].length == infinity<double>);
    CHECK((edges[0].directed && !edges[1].directed));
    CHECK(edges[1].project == edges[2].project);
    CHECK(named.projects[edges[0].project] == "007");
    CHECK(named.problem.project_costs()[named.projects.find("bridge").value()] == 8);
    CHECK(named.pairs[0] == "ambulance");
    CHECK(named.problem.pairs()[0].weight == 2.5);
    CHECK_THROWS_AS((void)read_csv(folder + "missing.csv", folder + "pairs.csv"), InputError);
}

TEST_CASE("a CSV as people save it gives the same edges as a clean one") {
    for (const char* text : {
             "from,to,length,upgraded_length,cost\na,b,1.234,0.5,3\nb,c,7,7,0",
             "from;to;length;upgraded_length;cost\r\na;b;1,234;0,5;3\r\nb;c;7;7;0\r\n",
             "U\tV\tLength (km)\tUpgraded Length\tCOST\ra\tb\t1.234\t.5\t3\r\r\t\t\rb\tc\t7\t7\t0\r",
             "\"Roads, "
             "2024\nSource,survey\n\ncost,upgraded_length,length,destination,origin\n3,0.5,1.234,b,a\n0,7,7,c,b",
             "sep=,\n\"from\", \"to\",length,upgraded_length,cost,note\n a "
             ",b,\"1,234\",\"0,5\",3,\"x\n\"\"y\"\"\"\nb,c,7,7,0",
             "from,to,length,upgraded_length,cost\na,b,1234e-3,0.5,3,\nb,c,7,7,-0,\n,,,,\n",
         }) {
        INFO(std::string(text));
        const NamedProblem named = parse(text);
        REQUIRE(named.edges.size() == 2);
        const auto& edge = named.problem.edges()[0];
        CHECK(named.nodes[edge.from] + named.nodes[edge.to] + named.edges[1] == "ab2");
        CHECK(std::vector{edge.length, edge.upgraded_length, named.problem.project_costs()[0]} ==
              std::vector{1.234, 0.5, 3.0});
    }
}

TEST_CASE("a number that could be read two ways is refused, unless the file shows which") {
    const std::string semicolons = "from;to;length;upgraded_length;cost\n";
    CHECK_THROWS_WITH(parse(header + "a,b,9,1,\"1,234\""), Contains("line 2, column cost: 1,234 is ambiguous"));
    CHECK_THROWS_WITH(parse(header + "a,b,9.5,1,\"1,234\""), Contains("1,234 is ambiguous"));
    CHECK_THROWS_WITH(parse(header + "a,b,\"1,234\",500,1"), Contains("1,234 on line 2 is ambiguous"));
    CHECK_THROWS_WITH(parse(semicolons + "a;b;9;1;1,234"), Contains("1,234 is ambiguous"));
    CHECK_THROWS_WITH(parse(semicolons + "a;b;9;1;1.234"), Contains("1.234 is ambiguous"));
    CHECK_THROWS_WITH(parse(semicolons + "a;b;9;1;1.234\nb;c;2,5;1;1"), Contains("1.234 is ambiguous"));
    CHECK_THROWS_WITH(parse(semicolons + "a;b;9;1;1.23.456"), Contains("thousands separators"));
    CHECK(parse(semicolons + "a;b;9;1;1.234,5\nb;c;2;1;2.000").problem.project_costs()[1] == 2000);
    CHECK(parse(semicolons + "a;b;9;1;1,234\nb;c;2,5;1;1").problem.project_costs()[0] == 1.234);
    CHECK(parse(semicolons + "a;b;9;1;0,234").problem.project_costs()[0] == 0.234);
}

TEST_CASE("an error names the file, the line, the column and the cause") {
    CHECK_THROWS_WITH(parse("Title\n" + header + "\"a\r\na\",b,2,1,1\n\na,b,2,1,-3"),
                      "edges.csv, line 6, column cost: -3 is negative.");
    CHECK_THROWS_WITH(parse(header + "a,b,NaN,1,1"), Contains("column length: \"NaN\" is not a number"));
    CHECK_THROWS_WITH(parse(header + "a,b,2,,1"), Contains("column upgraded_length: the cell is empty"));
    CHECK_THROWS_WITH(parse(header + "a,b,2,1"), Contains("column cost: the cell is empty"));
    CHECK_THROWS_WITH(parse(header + "a,b,2,1,inf"), Contains("must be finite"));
    CHECK_THROWS_WITH(parse(header + "a,b,1,2,1"), Contains("swapped"));
    CHECK_THROWS_WITH(parse(header + "a,b,2,5,1,1"), Contains("6 cells, but the header has 5"));
    CHECK_THROWS_WITH(parse(header + "a,\"b,2,1,1\nb,c,2,1,1"), Contains("line 2: a quote opens"));
    CHECK_THROWS_WITH(parse(header + "a,\"b\"c,2,1,1"), Contains("follows a closing quote"));
    CHECK_THROWS_WITH(parse("from,to,length,cost\na,b,1,1\n"), Contains("no column upgraded_length"));
    CHECK_THROWS_WITH(parse("Length," + header + "1,a,b,1,1,1\n"), Contains("both \"Length\" and \"length\""));
    CHECK_THROWS_WITH(parse("id," + header + "x,a,b,2,1,1\nx,a,b,2,1,1"), Contains("line 3, column id: the id \"x\""));
    CHECK_THROWS_WITH(parse("directed," + header + "maybe,a,b,2,1,1"), Contains("neither true nor false"));
    CHECK_THROWS_WITH(parse(header), Contains("no links"));
    CHECK_THROWS_WITH(parse("\n \n"), Contains("the file is empty"));
    CHECK_THROWS_WITH(parse(header + "a,b,2,1,1", no_pairs + "a,zed,1"),
                      "pairs.csv, line 2, column target: the network has no node \"zed\".");
    CHECK_THROWS_WITH(parse(header + "a,e\xCC\x81,2,1,1", no_pairs + "a,\xC3\xA9,1"), Contains("accents"));
}

TEST_CASE("a project has one cost, and an id of its own") {
    const std::string top = "project," + header;
    CHECK_THROWS_WITH(parse(top + "p,a,b,2,1,4\np,b,c,2,1,5"), Contains("line 3, column cost: project \"p\" costs 5"));
    CHECK_THROWS_WITH(parse(top + "p,a,b,2,1,\np,b,c,2,1,"),
                      Contains("line 2, column project: project \"p\" has no cost"));
    CHECK_THROWS_WITH(parse(top + ",a,b,2,1,4\n1,b,c,2,1,4"), Contains("has the id of a link"));
    const NamedProblem named = parse(top + ",a,b,2,2,0\n1,b,c,2,1,4");
    CHECK(named.projects.find("1") == named.problem.edges()[1].project);
    CHECK(named.projects.size() == 2);
}

TEST_CASE("a|b is either target, unless a node has that very id") {
    const std::string edges = header + "s,a,1,1,0\ns,b,1,1,0\ns,a|b,1,1,0";
    const NamedProblem named = parse(edges, no_pairs + "s,b | a,1\ns,a|b,1");
    CHECK(named.problem.pairs()[0].targets == std::vector<NodeId>{2, 1});
    CHECK(named.problem.pairs()[1].targets == std::vector<NodeId>{3});
    CHECK_THROWS_WITH(parse(edges, no_pairs + "s,a|c,1"), Contains("no node \"c\""));
    CHECK_THROWS_WITH(parse(edges, no_pairs + "s,a|,1"), Contains("ends in a |"));
}

TEST_CASE("an escaped cell is no formula, and reads back as it was") {
    CHECK(detail::escape_csv_cell("=1+1") == "'=1+1");
    CHECK(detail::escape_csv_cell("'s-Hertogenbosch") == "'s-Hertogenbosch");
    for (const std::string id : {"=1+1", "'=1", "''@x", "-5", "+x", " =x", "\t=x", "'a", " a ", "a,\"b\";\r\nc"}) {
        CHECK(parse(header + detail::escape_csv_cell(id) + ",b,2,1,1").nodes[0] == id);
    }
}

TEST_CASE("a row or a header past the limits is refused") {
    const std::string long_cell(detail::limits::line_bytes, 'x');
    CHECK_THROWS_WITH(parse(header + long_cell + ",b,2,1,1"), Contains("line 2: the line is longer than the limit"));
    CHECK_THROWS_WITH(parse(header + "\"a\n" + long_cell), Contains("line 2: a quote is not closed within the limit"));
    CHECK_THROWS_WITH(parse("from,to,cost" + std::string(detail::limits::columns, ',')),
                      Contains("more columns than the limit"));
}

}  // namespace test_csv
