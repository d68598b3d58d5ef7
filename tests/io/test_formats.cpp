#include <doctest/doctest.h>

#include <filesystem>
#include <string>
#include <utility>

#include "fuzz/parsers.hpp"
#include "spih/detail/io/dimacs.hpp"
#include "spih/detail/io/tntp.hpp"

namespace test_formats {

using namespace spih::detail;
using doctest::Contains;

/// The header and the rows, with a comma after each cell and a slash after each row.
template <class Format, class... Roles>
std::string rows(std::string text, const Roles&... role) {
    Reading reading;
    Format table({"f", std::move(text)}, role..., reading);
    std::string all;
    for (const std::string& heading : table.header()) all += heading + ",";
    while (table.next()) {
        all += "/";
        for (std::size_t field = 0; field < table.header().size(); ++field) all += std::string(table.cell(field)) + ",";
    }
    return all;
}

std::string links(std::string text) { return rows<TntpTable>(std::move(text), role::network); }
std::string arcs(std::string text) { return rows<DimacsTable>(std::move(text), role::network); }

TEST_CASE("TNTP links may end in a semicolon or not, and tabs can show an empty cell") {
    CHECK(links("<NUMBER OF LINKS> 3\r\n~\tInit node\tTerm node\tLength\tB\t;\r\n\t1\t2\t3\t4\t;\n~ x\n2 01 5 "
                "6;\n\t3\t1\t\t7") == "Init node,Term node,Length,B,/1,2,3,4,/2,1,5,6,/3,1,,7,");
    CHECK(links("~ made up\n1 2 9 3 4 ;") == "init_node,term_node,capacity,length,free_flow_time,/1,2,9,3,4,");
    CHECK(rows<TntpTable>("Node X Y ;\n1 \t2.5\t \t-3\t;", role::nodes) == "node,x,y,/1,2.5,-3,");
    CHECK(rows<TntpTable>("1 2 3", role::nodes) == "node,x,y,/1,2,3,");
}

TEST_CASE("TNTP trips give a row for each entry") {
    CHECK(rows<TntpTrips>("<END OF METADATA>\nOrigin 1\n 2 : 4.5;  3:0;\nOrigin\t2\n\nOrigin 3\n1 \t: \t7 ") ==
          "origin zone,destination zone,flow,/1,2,4.5,/1,3,0,/3,1,7,");
    CHECK_THROWS_WITH(rows<TntpTrips>("2 : 4;"), Contains("Origin N"));
    CHECK_THROWS_WITH(rows<TntpTrips>("Origin 1\n2 : 4; 3"), Contains("line 2: \"3\" is not"));
    CHECK_THROWS_WITH(rows<TntpTrips>("Origin 1\n2 : -4;"), Contains("negative"));
}

TEST_CASE("DIMACS gives its arcs and its coordinates") {
    CHECK(arcs("c x\np sp 2 2\na 1 2 5\nc y\na 2 1 7\n") == "from,to,length,/1,2,5,/2,1,7,");
    CHECK(rows<DimacsTable>("p aux sp co 1\nv 1 -7 4", role::nodes) == "id,x,y,/1,-7,4,");
    CHECK_THROWS_WITH(arcs("a 1 2 5"), Contains("p sp NODES ARCS"));
    CHECK_THROWS_WITH(arcs("p sp 2 1\na 1 3 5"), Contains("line 2, column to: node 3 is not among"));
    CHECK_THROWS_WITH(arcs("p sp 2 1\na 1 2"), Contains("a FROM TO LENGTH"));
}

TEST_CASE("a header's counts are compared with the file, and never trusted") {
    CHECK_THROWS_WITH(arcs("p sp 2 2000000000\na 1 2 5"), Contains("claims 2000000000 arcs, but it has 1"));
    CHECK_THROWS_WITH(arcs("p sp 4000000000 1\na 1 2 5"), Contains("limit"));
    CHECK_THROWS_WITH(links("<NUMBER OF NODES> 4000000000\n1 2 9 3 4"), Contains("limit"));
    CHECK_THROWS_WITH(links("<NUMBER OF LINKS> 2\n1 2 9 3 4"), Contains("claims 2 links, but it has 1"));
    CHECK_THROWS_WITH(links("1 2 9 3 4\n2 1 9 3"), Contains("line 2: the line has 4 values, where 5"));
    CHECK_THROWS_WITH(links("1 x 9 3 4"), Contains("not a node's number"));
}

TEST_CASE("each parser accepts its fuzzing seeds, and survives them cut short anywhere") {
    std::size_t seeds = 0;
    for (const char* name : {"csv", "tntp", "dimacs", "wkt"}) {
        for (const auto& file :
             std::filesystem::directory_iterator(std::string(SPIH_SOURCE_DIR "/tests/fuzz/seeds/") + name)) {
            INFO(file.path().string());
            const std::string bytes = read_bytes(file.path());
            CHECK(spih::fuzz::run(spih::fuzz::parser_named(name), bytes));
            for (std::size_t size = 0; size < bytes.size(); ++size) {
                CHECK_NOTHROW(spih::fuzz::run(spih::fuzz::parser_named(name), bytes.substr(0, size)));
            }
            ++seeds;
        }
    }
    CHECK(seeds >= 4);
}

}  // namespace test_formats
