#include <doctest/doctest.h>

#include <cstdint>

#include "spih/detail/driver/answer.hpp"
#include "spih/detail/goals/cheapest.hpp"
#include "spih/theory/design_generator.hpp"
#include "spih/theory/road_generator.hpp"

namespace test_repeatable {

using namespace spih;

void check_repeats(const Problem<>& problem, const detail::Parameters& parameters, std::uint64_t work) {
    const auto run = [&] {
        const auto method = [&](detail::Run& given) { return detail::find_cheapest(given, parameters); };
        return detail::answer(problem, {.work_limit = work, .threads = 3}, method);
    };
    const auto first = run();
    const auto second = run();
    CHECK(first.has_plan());
    CHECK(first.projects == second.projects);
    CHECK(first.lower_bound == second.lower_bound);
    CHECK(first.work == second.work);
}

TEST_CASE("with components and tasks side by side on three threads, a run repeats") {
    detail::Parameters eager{.fixing_patience = 0};
    eager.corridors.quick_arcs = 2000;
    eager.strengthening = {.patience = 0, .least_wait = 0, .progress = 2, .least_violation = 0};
    check_repeats(generate_roads({.nodes = 200, .pairs = 30, .depots = 2, .seed = 1, .towns = 3}).problem, eager,
                  2'000'000);
    check_repeats(generate_design({.design = Design::steiner_forest, .nodes = 80, .edges = 200, .pairs = 12}), {},
                  1'000'000);
    check_repeats(generate_design({.design = Design::steiner_tree, .nodes = 30, .edges = 200, .pairs = 29, .hops = 4}),
                  {}, 1'000'000);
}

}  // namespace test_repeatable
