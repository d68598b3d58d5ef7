#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <vector>

#include "spih/questions/one_plan.hpp"
#include "support/brute_force.hpp"
#include "support/random_problem.hpp"

namespace test_expectation {

using namespace spih;
using namespace spih::test;

constexpr double close = 1e-8;

/// A random town, spared some of its damage in each scenario, and what every allowed plan does on average.
template <Length L, Cost C>
class Floods {
public:
    struct Average {
        double cost = 0;
        double met = 0;
        double cut_off = 0;
        double time = 0;
    };

    explicit Floods(std::uint64_t seed) : random_(seed) {
        const Problem<L, C> town = random_problem<L, C>(seed, {.projects = 7});
        const std::uint64_t count = 1 + seed % 5;
        for (std::uint64_t scenario = 0; scenario < count; ++scenario) {
            scenarios.push_back(scenario > 0 && random_.chance(0.2) ? scenarios.front() : spared(town));
            const double part = seed % 3 == 0 ? random_.uniform(0, 1) : random_.below(3U) / 2.0;
            probabilities.push_back(part / static_cast<double>(count));
            for (const auto& pair : town.pairs()) weight += probabilities.back() * pair.weight;
        }
        options = random_options(seed, town.project_costs().size());
        for (const C cost : town.project_costs()) budget += random_.uniform(0, 0.7) * static_cast<double>(cost);
        time.budget = budget;
        if (random_.chance(0.6)) time.penalty = random_.uniform(0, 40);
        if (random_.chance(0.3)) {
            for (PairId id = 0; id < town.pair_count(); ++id)
                time.penalties.push_back(random_.chance(0.2) ? unreachable : random_.below(40U));
        }
        for_each_plan(town.project_costs().size(), options, [&](const auto& plan) { plans.push_back(average(plan)); });
    }

    [[nodiscard]] Average average(const std::vector<ProjectId>& plan) const {
        Average mean{cost_of(scenarios.front(), plan)};
        for (std::size_t scenario = 0; scenario < scenarios.size(); ++scenario) {
            const TimeTaken taken = time_taken(scenarios[scenario], time, plan);
            mean.met += probabilities[scenario] * weight_met(scenarios[scenario], plan);
            mean.cut_off += probabilities[scenario] * taken.cut_off;
            mean.time += probabilities[scenario] * taken.time;
        }
        return mean;
    }

    std::vector<Problem<L, C>> scenarios;
    std::vector<double> probabilities;
    double weight = 0;
    double budget = 0;
    LeastTime time;
    Options options;
    std::vector<Average> plans;

private:
    Problem<L, C> spared(const Problem<L, C>& town) {
        Problem<L, C> scenario = town;
        for (EdgeId id = 0; id < town.edges().size(); ++id) {
            const auto& edge = town.edges()[id];
            if (random_.chance(0.3)) scenario.set_lengths(id, edge.upgraded_length, edge.upgraded_length);
        }
        return scenario;
    }

    detail::Random random_;
};

bool is_near(double a, double b) { return std::abs(a - b) <= close * (1 + std::abs(b)); }

/// Each returns whether its plan buys anything.
template <Length L, Cost C>
bool check_most_weight(const Floods<L, C>& floods) {
    const auto found = solve_for_all(floods.scenarios, floods.probabilities, MostWeight{floods.budget}, floods.options);
    const auto fits = [&](const auto& plan) { return plan.cost <= floods.budget; };
    REQUIRE(found.status ==
            (std::any_of(floods.plans.begin(), floods.plans.end(), fits) ? Status::optimal : Status::infeasible));
    if (!found.has_plan()) return false;
    const auto own = floods.average(found.projects);
    CHECK(fits(own));
    CHECK(is_near(found.value(), own.met));
    CHECK(found.bound() == found.value());
    CHECK(std::none_of(floods.plans.begin(), floods.plans.end(), [&](const auto& plan) {
        return fits(plan) && (is_near(plan.met, own.met) ? plan.cost < own.cost - close : plan.met > own.met);
    }));
    Options hurried = floods.options;
    hurried.work_limit = 1;
    CHECK(solve_for_all(floods.scenarios, floods.probabilities, MostWeight{floods.budget}, hurried).bound() >=
          own.met - close);
    return !found.projects.empty();
}

template <Length L, Cost C>
bool check_share(const Floods<L, C>& floods, double share) {
    double least = unreachable;
    for (const auto& plan : floods.plans) {
        if (plan.met >= share * floods.weight * (1 - 1e-12)) least = (std::min)(least, plan.cost);
    }
    const auto found = solve_for_all(floods.scenarios, floods.probabilities, Meet{share}, floods.options);
    REQUIRE(found.status == (least == unreachable ? Status::infeasible : Status::optimal));
    if (!found.has_plan()) return false;
    CHECK(is_near(found.value(), least));
    CHECK(floods.average(found.projects).met >= share * floods.weight - close);
    return !found.projects.empty();
}

template <Length L, Cost C>
bool check_least_time(const Floods<L, C>& floods, bool priced) {
    LeastTime goal = floods.time;
    if (priced && goal.penalties.empty() && goal.penalty != unreachable) goal.value_of_time = 0.7;
    const auto found = solve_for_all(floods.scenarios, floods.probabilities, goal, floods.options);
    const auto fits = [&](const auto& plan) { return plan.cost <= floods.budget; };
    REQUIRE(found.status ==
            (std::any_of(floods.plans.begin(), floods.plans.end(), fits) ? Status::optimal : Status::infeasible));
    if (!found.has_plan()) return false;
    const auto own = floods.average(found.projects);
    const auto loss = [&](const auto& plan) {
        return plan.time + plan.cost / goal.value_of_time.value_or(unreachable);
    };
    CHECK(fits(own));
    CHECK(is_near(found.value(), own.time));
    CHECK(is_near(found.total_distance.value().before, floods.average({}).time));
    CHECK(is_near(found.met_weight, own.met));
    CHECK(std::none_of(floods.plans.begin(), floods.plans.end(), [&](const auto& plan) {
        if (!is_near(plan.cut_off, own.cut_off)) return fits(plan) && plan.cut_off < own.cut_off;
        return fits(plan) && loss(plan) < loss(own) && !is_near(loss(plan), loss(own));
    }));
    if (goal.value_of_time) return !found.projects.empty();
    Options hurried = floods.options;
    hurried.work_limit = 1;
    CHECK(solve_for_all(floods.scenarios, floods.probabilities, goal, hurried).bound() <= own.time + close);
    return !found.projects.empty();
}

template <Length L, Cost C>
void check_goals(std::uint64_t seeds) {
    std::vector<std::uint64_t> buying(3);
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        CAPTURE(seed);
        const Floods<L, C> floods(seed);
        buying[0] += check_most_weight(floods) ? 1U : 0U;
        buying[1] += check_share(floods, static_cast<double>(5 + seed % 6) / 10) ? 1U : 0U;
        buying[2] += check_least_time(floods, seed % 4 == 0) ? 1U : 0U;
    }
    CHECK(*std::min_element(buying.begin(), buying.end()) > seeds / 10);
}

TEST_CASE("solve_for_all finds the brute force's best plan on average, for each goal") {
    check_goals<double, double>(seed_count(80, 2000));
    check_goals<std::int32_t, std::int32_t>(seed_count(40, 1000));
}

TEST_CASE("solve_for_all takes scenarios to be equally likely, and refuses bad probabilities") {
    std::vector<Problem<>> scenarios(2);
    for (const double length : {9.0, 5.0}) {
        Problem<>& scenario = scenarios[length == 9 ? 0 : 1];
        scenario.add_edge(0, 1, {.length = length, .upgraded_length = 1, .cost = 1});
        scenario.add_pair(0, 1, 1);
    }
    CHECK(solve_for_all(scenarios, {}, LeastTime{.budget = 0}).value() == 7);
    const auto refuses = [&](const std::vector<double>& probabilities, const char* words) {
        CHECK_THROWS_WITH_AS((void)solve_for_all(scenarios, probabilities, MostWeight{1}), doctest::Contains(words),
                             std::invalid_argument);
    };
    refuses({1}, "1 probabilities for 2");
    refuses({0.5, std::nan("")}, "scenario 1");
    refuses({0.6, 0.6}, "more than 1");
    scenarios[1].set_cost(0, 2);
    refuses({0.5, 0.5}, "its projects");
}

}  // namespace test_expectation
