#include <doctest/doctest.h>

#include <map>
#include <string>
#include <vector>

#include "spih/detail/io/bulk_names.hpp"
#include "spih/detail/io/encoding.hpp"
#include "spih/detail/io/numbers.hpp"
#include "spih/detail/io/wkt.hpp"
#include "spih/detail/support/random.hpp"
#include "spih/io/names.hpp"

namespace test_text {

using namespace spih;
using namespace std::string_literals;
using doctest::Contains;

std::string decoded(const std::string& bytes) {
    std::vector<std::string> notes;
    return detail::decode("f", bytes, notes).text;
}

TEST_CASE("names are numbered as a std::map would number them, whether or not they look like row numbers") {
    const std::vector<std::string> starts{"", "", "", "0", "-", "+", "n", "21474836", "42949672"};
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        detail::Random random(seed);
        Names names;
        std::map<std::string, std::uint32_t> expected;
        for (std::uint64_t step = 0; step < 400; ++step) {
            const std::string name = step < 15 * seed ? std::to_string(step + seed % 3)
                                                      : random.pick(starts) + std::to_string(random.below(99));
            REQUIRE(names.find(name).has_value() == expected.contains(name));
            const auto [entry, is_new] = expected.emplace(name, static_cast<std::uint32_t>(expected.size()));
            REQUIRE(names.insert(name) == std::pair(entry->second, is_new));
            REQUIRE(names.find(name) == entry->second);
            REQUIRE(names[entry->second] == name);
        }
    }
}

TEST_CASE("names that were inserted in bulk are numbered and found as if they had come one by one") {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        detail::Random random(seed);
        const std::uint64_t range = seed % 2 == 0 ? 300 : 100'000;  // Dense, and sparse.
        std::vector<std::uint64_t> wholes(400);
        for (std::size_t at = 0; at < wholes.size(); ++at) wholes[at] = at < 11 * seed ? at + 5 : random.below(range);
        const bool as_texts = seed % 4 >= 2;
        const auto name = [&](std::size_t at) {
            return (as_texts && at % 3 == 2 ? "n" : "") + std::to_string(wholes[at]);
        };
        const auto key = [&](std::size_t at, std::string& room) { return detail::NameKey::of(room = name(at)); };
        Names bulk;
        Names single;
        const auto take = [&](std::size_t at, std::uint32_t id) { REQUIRE(id == single.insert(name(at)).first); };
        detail::BulkNames::expect(bulk, 200);
        detail::BulkNames::insert_all(bulk, wholes.size(), key, take);
        for (int step = 0; step < 400; ++step) {
            const std::string later = (step % 5 == 0 ? "n" : "") + std::to_string(random.below(600));
            REQUIRE(bulk.find(later) == single.find(later));
            REQUIRE(bulk.insert(later) == single.insert(later));
        }
        for (std::uint32_t id = 0; id < single.size(); ++id) REQUIRE(bulk.find(single[id]) == id);
        for (std::uint32_t id = 0; id < single.size(); ++id) REQUIRE(bulk[id] == single[id]);
    }
}

TEST_CASE("names survive growth, a copy and a move, after some of them were shown") {
    constexpr std::uint32_t count = 9000;
    const auto name = [](std::uint32_t id) {
        if (id < 70) return std::to_string(id + 1);
        return id % 3 == 0 ? "n" + std::to_string(id) : std::to_string(id % 3 == 1 ? 2 * id : 100'003 * id);
    };
    Names names;
    detail::BulkNames::expect(names, count / 2);
    for (std::uint32_t id = 0; id < count; ++id) {
        REQUIRE(names.insert(name(id)) == std::pair(id, true));
        REQUIRE(names[id] == name(id));
    }
    const Names copy = names;
    const std::string* const shown = &names[1];
    const Names moved = std::exchange(names, {});
    CHECK(&moved[1] == shown);
    for (const Names* kept : {&copy, &moved}) {
        for (std::uint32_t id = 0; id < count; ++id) REQUIRE(kept->find(name(id)) == id);
        for (std::uint32_t id = 0; id < count; ++id) REQUIRE((*kept)[id] == name(id));
    }
}

TEST_CASE("every encoding gives the same UTF-8") {
    const std::string text = "a\xC3\xA9\xE2\x82\xAC";
    CHECK(decoded(text) == text);
    CHECK(decoded("\xEF\xBB\xBF" + text) == text);
    CHECK(decoded("a\xE9\x80") == text);
    CHECK(decoded("\xFF\xFE\x61\0\xE9\0\xAC\x20"s) == text);
    CHECK(decoded("\xFE\xFF\0\x61\0\xE9\x20\xAC"s) == text);
    CHECK(decoded("a\0\xE9\0\xAC\x20"s) == text);
    CHECK(decoded("\xFF\xFE\x34\xD8\x1E\xDD") == "\xF0\x9D\x84\x9E");
}

TEST_CASE("bytes that are no text are refused, with the line") {
    CHECK_THROWS_WITH(decoded("\xC3\xA9\r\n\r\xE9"), Contains("line 3: the file mixes UTF-8"));
    CHECK_THROWS_WITH(decoded("ab\nc\0"s), Contains("line 2: there is a NUL"));
    CHECK_THROWS_WITH(decoded("\xFF\xFE\x34\xD8\x61\0"s), Contains("not valid UTF-16"));
    CHECK_THROWS_WITH(decoded("\xFF\xFE\x61"), Contains("middle of a letter"));
    CHECK_THROWS_WITH(decoded("PK\x03\x04"), Contains("workbook"));
}

TEST_CASE("a number is decimal or infinite, and never NaN") {
    CHECK(detail::parse_number("+1.5e+003") == 1500);
    CHECK(detail::parse_number("12.") == 12);
    CHECK(detail::parse_number("Infinity") == infinity<double>);
    for (const char* text :
         {"", "nan", "nan(1)", "0x10", "1e999", "1e", "--1", "+-1", "1 2", ".", "in", "inf infinity"}) {
        CHECK_MESSAGE(!detail::parse_number(text), text);
    }
}

TEST_CASE("well-known text gives its lines, nothing for other shapes, and a failure if it is broken") {
    using Parts = std::vector<detail::Line>;
    CHECK(detail::parse_wkt("LineString(1 2,3 -4)") == Parts{{{1, 2}, {3, -4}}});
    CHECK(detail::parse_wkt("MULTILINESTRING Z ((1 2 9, 3 4 9), (5 6 9, 7 8 9))") ==
          Parts{{{1, 2}, {3, 4}}, {{5, 6}, {7, 8}}});
    CHECK(detail::parse_wkt("LINESTRING EMPTY") == Parts{});
    for (const char* text : {"POINT (1 2)", "LINESTRING (1 2)", "LINESTRING (1 2, 3 4", "LINESTRING (1 2, 3)",
                             "MULTILINESTRING ((1 2, 3 4)"}) {
        CHECK_MESSAGE(!detail::parse_wkt(text), text);
    }
}

}  // namespace test_text
