#include <doctest/doctest.h>

#include <vector>

#include "spih/detail/heuristics/prices.hpp"

namespace test_prices {

using namespace spih;
using namespace spih::detail;

TEST_CASE("a perturbation leans against the plan only where the fractional plan disagrees, until it ends") {
    const Objective objective({10, 10, 10, 10});
    std::vector<Corridor> corridors(1);
    for (ProjectId project = 0; project < 4; ++project) corridors[0].upgrades.push_back({project, 0, 1});
    const CorridorIndex index(corridors, 4);
    const Guide guide{{1, 0.2, 0.8, 0}};
    Prices prices(objective, index, guide);
    Random random(1);
    const std::vector<ProjectId> doubted{1, 2};

    prices.perturb({1, 1, 0, 0}, 1, random);
    CHECK(prices.cost(0) == 10);
    CHECK((prices.cost(1) > 10 && prices.cost(1) < 18));
    CHECK((prices.cost(2) < 10 && prices.cost(2) > 2));
    CHECK(prices.cost(3) == 10);
    CHECK(prices.surcharge(doubted) == doctest::Approx(prices.cost(1) + prices.cost(2) - 20));

    prices.end_perturbation();
    CHECK(prices.cost(1) == 10);
    CHECK(prices.surcharge(doubted) == 0);
}

TEST_CASE("a draw gives each project one factor within its limits, and forgets what was raised") {
    const Objective objective({10, 10});
    std::vector<Corridor> corridors(1);
    for (ProjectId project = 0; project < 2; ++project) corridors[0].upgrades.push_back({project, 0, 1});
    const CorridorIndex index(corridors, 2);
    const Guide guide{{1, 0}};
    Prices prices(objective, index, guide);
    Random random(1);

    prices.draw({.discount = 0.5, .noise = 0.1}, random);
    const double used = prices.factor(0);
    CHECK((used >= 0.5 && used < 0.55));
    CHECK((prices.factor(1) >= 1 && prices.factor(1) < 1.1));
    CHECK(prices.factor(1) != 2 * used);
    prices.raise(0, 4);
    CHECK(prices.factor(0) == 4 * used);

    prices.draw({}, random);
    CHECK(prices.factor(0) == 1);
}

}  // namespace test_prices
