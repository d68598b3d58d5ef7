#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "questions/plans.hpp"
#include "spih/detail/entry/schedule.hpp"
#include "spih/questions/order.hpp"
#include "spih/questions/schedule.hpp"
#include "support/brute_force.hpp"
#include "support/random_problem.hpp"

namespace test_schedule {

using namespace spih;
using namespace spih::test;

using Town = Problem<double, double>;

/// By Bellman-Ford at each time that a job ends.
double met_at(const Town& problem, const Pair<double>& pair, std::vector<RepairJob> jobs) {
    std::sort(jobs.begin(), jobs.end(), [](const auto& a, const auto& b) { return a.end < b.end; });
    std::vector<ProjectId> done;
    while (!within_bound(distance_under(problem, pair, done), pair)) {
        if (done.size() == jobs.size()) return unreachable;
        done.push_back(jobs[done.size()].project);
    }
    return done.empty() ? 0 : jobs[done.size() - 1].end;
}

double wait_of(const Town& problem, const std::vector<RepairJob>& jobs) {
    double wait = 0;
    for (const auto& pair : problem.pairs()) {
        if (const double time = met_at(problem, pair, jobs); time != unreachable) wait += pair.weight * time;
    }
    return wait;
}

/// Over every way to give each crew a sequence of its own: the orders of the projects and of `crews - 1` dividers.
double least_wait(const Town& problem, std::vector<ProjectId> plan, unsigned crews, const std::vector<double>& work) {
    constexpr ProjectId divider = 1'000'000;
    plan.insert(plan.end(), crews - 1, divider);
    double least = unreachable;
    do {
        std::vector<RepairJob> jobs;
        double now = 0;
        for (const ProjectId project : plan) {
            now = project == divider ? 0 : now + work[project];
            if (project != divider) jobs.push_back({.project = project, .end = now});
        }
        least = (std::min)(least, wait_of(problem, jobs));
    } while (std::next_permutation(plan.begin(), plan.end()));
    return least;
}

void check_schedule(const Town& problem, const std::vector<ProjectId>& plan, unsigned crews,
                    const std::vector<double>& work, const RepairSchedule& schedule) {
    std::vector<ProjectId> done;
    std::vector<double> free_at(crews);
    for (const RepairJob& job : schedule.jobs) {
        REQUIRE(job.crew < crews);
        CHECK(job.start == free_at[job.crew]);
        CHECK(job.end == job.start + work[job.project]);
        free_at[job.crew] = job.end;
        done.push_back(job.project);
    }
    CHECK(std::is_permutation(done.begin(), done.end(), plan.begin(), plan.end()));
    REQUIRE(schedule.met_at.size() == problem.pair_count());
    for (PairId id = 0; id < problem.pair_count(); ++id)
        CHECK(schedule.met_at[id] == met_at(problem, problem.pairs()[id], schedule.jobs));
    CHECK(schedule.wait == doctest::Approx(wait_of(problem, schedule.jobs)));
    CHECK(schedule.wait_bound <= schedule.wait);
}

std::vector<double> random_work(const Town& problem, std::uint64_t seed) {
    detail::Random random(seed);
    std::vector<double> work(problem.project_costs().size());
    for (double& amount : work) amount = random.below(9);
    return work;
}

TEST_CASE("a small plan's schedule is the best of all ways to share it out, and the bound is never above that") {
    int waits = 0;
    for (std::uint64_t seed = 0; seed < seed_count(90, 3000); ++seed) {
        CAPTURE(seed);
        const Town problem = random_problem<double, double>(seed, {.nodes = 6, .edges = 8, .projects = 5, .pairs = 12});
        const std::vector<ProjectId> plan = random_plan(problem, seed);
        const std::vector<double> work = random_work(problem, seed);
        const auto crews = static_cast<unsigned>(1 + seed % 3);
        const RepairSchedule schedule = schedule_repairs(problem, plan, crews, work);
        check_schedule(problem, plan, crews, work, schedule);
        const double least = least_wait(problem, plan, crews, work);
        CHECK(schedule.wait == doctest::Approx(least));
        CHECK(schedule.wait_bound == schedule.wait);

        auto model = detail::make_model(problem);
        model.costs = work;
        detail::Probe probe(model, detail::plan_of(plan, work.size(), "plan"));
        const double bound = detail::wait_bound(probe, crews);
        CHECK(bound <= least);
        waits += bound > 0 ? 1 : 0;
    }
    CHECK(waits > 20);
}

TEST_CASE("a large plan's schedule is stated exactly, and waits no longer than handing out the order" *
          doctest::skip(spih::test::sanitized)) {
    int gains = 0;
    for (std::uint64_t seed = 0; seed < seed_count(16, 600); ++seed) {
        CAPTURE(seed);
        const Town problem =
            random_problem<double, double>(seed, {.nodes = 20, .edges = 30, .projects = 30, .pairs = 30});
        const std::vector<ProjectId> plan = random_plan(problem, seed);
        const std::vector<double> costs(problem.project_costs().begin(), problem.project_costs().end());
        const auto crews = static_cast<unsigned>(2 + seed % 2);
        const RepairSchedule schedule = schedule_repairs(problem, plan, crews);
        check_schedule(problem, plan, crews, costs, schedule);

        std::vector<RepairJob> handed_out;
        std::vector<double> free_at(crews);
        for (const auto& step : order_repairs(problem, plan)) {
            double& now = *std::min_element(free_at.begin(), free_at.end());
            handed_out.push_back({.project = step.project, .end = now += costs[step.project]});
        }
        const double plain = wait_of(problem, handed_out);
        CHECK(schedule.wait <= plain * (1 + 1e-12));
        gains += schedule.wait < plain * 0.999 ? 1 : 0;
    }
    CHECK(gains > 2);
}

TEST_CASE("the exact schedule of a longer plan waits as long as the best of every order, handed out") {
    // Villages along three closed roads, so that the wait of an order is a plain sum.
    for (std::uint64_t seed = 0; seed < seed_count(3, 40); ++seed) {
        CAPTURE(seed);
        detail::Random random(seed);
        Town problem;
        std::vector<ProjectId> order;
        const auto villages = static_cast<NodeId>(seed_count(7, 10));
        for (NodeId village = 1; village <= villages; ++village) {
            const double cost = random.below(6);
            order.push_back(problem.add_edge(village > 3 ? village - 3 : 0, village,
                                             {.length = unreachable, .upgraded_length = 1, .cost = cost}));
            problem.add_pair(village, 0, unreachable, random.below(20));
        }
        const auto crews = static_cast<unsigned>(2 + seed % 3);
        const RepairSchedule schedule = schedule_repairs(problem, order, crews);
        double least = unreachable;
        do {
            std::vector<double> free_at(crews);
            std::vector<double> met(villages);
            for (const ProjectId road : order)
                met[road] = *std::min_element(free_at.begin(), free_at.end()) += problem.project_costs()[road];
            double wait = 0;
            for (PairId road = 0; road < villages; ++road) {
                if (road >= 3) met[road] = (std::max)(met[road], met[road - 3]);
                wait += met[road] * problem.pair(road).weight;
            }
            least = (std::min)(least, wait);
        } while (std::next_permutation(order.begin(), order.end()));
        CHECK(schedule.wait == least);
        CHECK(schedule.wait_bound == least);
    }
}

TEST_CASE("the bound is tight where each of many equal repairs serves one village") {
    Town problem;
    std::vector<ProjectId> plan;
    for (NodeId village = 1; village <= 30; ++village) {
        plan.push_back(problem.add_edge(0, village, {.length = 5, .upgraded_length = 1, .cost = 2}));
        problem.add_pair(0, village, 1);
    }
    const RepairSchedule schedule = schedule_repairs(problem, plan, 3);
    CHECK(schedule.wait == 3 * 2 * (10 * 11 / 2));
    CHECK(schedule.wait_bound == doctest::Approx(schedule.wait));
}

TEST_CASE("schedule_repairs refuses bad crews and work, and can be called off") {
    Problem<int, int> problem;
    problem.add_edge(0, 1, {.length = 5, .upgraded_length = 1, .cost = 3});
    problem.add_pair(0, 1, 1);
    CHECK(schedule_repairs(problem, {0}, 4'000'000'000).wait == 3);
    CHECK(schedule_repairs(problem, {}, 2).met_at == std::vector{unreachable});
    CHECK(schedule_repairs(problem, {0}, 1, {}, [](double) { return false; }).jobs.empty());
    CHECK_THROWS_AS((void)schedule_repairs(problem, {0}, 0), std::invalid_argument);
    CHECK_THROWS_AS((void)schedule_repairs(problem, {1}, 1), std::invalid_argument);
    for (const std::vector<double>& work : {std::vector{-1.0}, {unreachable}, {1.0, 1.0}})
        CHECK_THROWS_AS((void)schedule_repairs(problem, {0}, 1, work), std::invalid_argument);
}

}  // namespace test_schedule
