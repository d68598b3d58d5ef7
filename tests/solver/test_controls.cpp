#include <doctest/doctest.h>

#include <atomic>
#include <chrono>
#include <stdexcept>
#include <thread>
#include <vector>

#include "spih/solve.hpp"
#include "spih/theory/random_generator.hpp"
#include "support/checks.hpp"

namespace test_controls {

using namespace spih;
using namespace spih::test;

/// Takes far more than `little_work` to prove.
const Problem<>& hard_problem() {
    static const Problem<> problem = generate_random({.nodes = 150, .edges = 400, .pairs = 150, .seed = 1});
    return problem;
}

constexpr std::uint64_t little_work = 1'500'000;

TEST_CASE("the same seed, thread count and work limit give the same plan, even in calls that run at once") {
    for (const unsigned threads : {1U, 2U, 5U}) {
        const Options options{.work_limit = little_work, .threads = threads, .seed = 7};
        Solution<double, double> other;
        std::thread caller([&] { other = solve(hard_problem(), options); });
        const auto solution = solve(hard_problem(), options);
        caller.join();
        CHECK(solution.stopped_by == StopReason::work_limit);
        CHECK(solution.projects == other.projects);
        CHECK(solution.lower_bound == other.lower_bound);
        CHECK(solution.work == other.work);
        check_consistent(hard_problem(), solution);
    }
}

TEST_CASE("a run stopped by its gap is within it, and no dearer than Algorithm B") {
    const double baseline = algorithm_b(hard_problem()).cost;
    for (const double gap : {0.4, 1.0}) {
        const auto solution = solve(hard_problem(), {.gap = gap, .threads = 2});
        CHECK(solution.stopped_by == StopReason::gap);
        CHECK(solution.gap() <= gap);
        CHECK(solution.cost <= baseline);
    }
}

TEST_CASE("progress comes on the caller's thread, and only ever improves") {
    std::vector<Progress> reports;
    const auto record = [&, caller = std::this_thread::get_id()](const Progress& progress) {
        CHECK(std::this_thread::get_id() == caller);
        reports.push_back(progress);
    };
    const auto solution = solve(hard_problem(), {.work_limit = little_work, .threads = 3, .on_progress = record});
    REQUIRE(reports.size() >= 2);
    for (std::size_t i = 1; i < reports.size(); ++i) {
        CHECK(reports[i].cost <= reports[i - 1].cost);
        CHECK(reports[i].lower_bound >= reports[i - 1].lower_bound);
    }
    CHECK(reports.back().cost == solution.cost);
}

TEST_CASE("the stop flag ends the run with the best plan so far") {
    std::atomic<bool> stop = false;
    const auto solution =
        solve(hard_problem(), {.gap = 0, .on_progress = [&](const Progress&) { stop = true; }, .stop_flag = &stop});
    CHECK(solution.stopped_by == StopReason::request);
    CHECK(solution.status == Status::feasible);
    CHECK(meets_all(hard_problem(), solution.projects));
}

#ifdef __cpp_lib_jthread
TEST_CASE("the stop token ends the run with the best plan so far") {
    std::stop_source stop;
    const auto solution =
        solve(hard_problem(),
              {.gap = 0, .on_progress = [&](const Progress&) { stop.request_stop(); }, .stop_token = stop.get_token()});
    CHECK(solution.stopped_by == StopReason::request);
    CHECK(solution.status == Status::feasible);
    CHECK(meets_all(hard_problem(), solution.projects));
}
#endif

TEST_CASE("a run with no time at all has no plan") {
    const auto solution = solve(hard_problem(), {.time_limit = std::chrono::seconds(0)});
    CHECK(solution.status == Status::unknown);
    CHECK(solution.stopped_by == StopReason::time_limit);
    CHECK(solution.gap() == 1);
}

TEST_CASE("what the callback throws, solve throws") {
    const auto fail = [](const Progress& progress) {
        if (progress.lower_bound > 0) throw std::runtime_error("enough");
    };
    CHECK_THROWS_WITH(void(solve(hard_problem(), {.gap = 0, .threads = 4, .on_progress = fail})), "enough");
}

TEST_CASE("a starting plan is never made worse, and one that no longer fits is repaired") {
    const auto good = solve(hard_problem(), {.work_limit = little_work, .threads = 1});
    CHECK(solve(hard_problem(), {.work_limit = 0}).cost > good.cost);
    CHECK(solve(hard_problem(), {.work_limit = 0, .start = good.projects}).cost <= good.cost);
    const std::vector<ProjectId> broken(good.projects.begin() + 2, good.projects.end());
    REQUIRE_FALSE(meets_all(hard_problem(), broken));
    CHECK(meets_all(hard_problem(), solve(hard_problem(), {.work_limit = 0, .start = broken}).projects));
}

TEST_CASE("bad options are refused by name") {
    const auto run = [](const Options& options) { return solve(hard_problem(), options).cost; };
    CHECK_THROWS_WITH(run({.time_limit = std::chrono::seconds(-1)}), "time_limit is negative or not a number.");
    CHECK_THROWS_WITH(run({.gap = -0.1}), "gap is negative or not a number.");
    CHECK_THROWS_WITH(run({.start = {999}}), "start: there is no project 999.");
    CHECK_THROWS_WITH(run({.force = {3}, .forbid = {3}}), "project 3 is both forced and forbidden.");
    CHECK_THROWS_AS(run({.trace = true}), std::invalid_argument);
    CHECK_THROWS_WITH(void(solve_within_budget(hard_problem(), -1)), "budget is negative or not a number.");
}

}  // namespace test_controls
