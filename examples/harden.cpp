// What to strengthen with one budget, against floods of different odds.
#include <iostream>
#include <spih/questions/one_plan.hpp>
#include <spih/spih.hpp>
#include <vector>

namespace {

/// Two villages, each with a bridge to the town. Every scenario has the same projects, at the same costs.
spih::Problem<> valley(bool north_falls, bool south_falls) {
    constexpr double closed = spih::infinity<double>;
    spih::Problem<> roads;
    roads.add_edge(1, 0, {.length = north_falls ? closed : 20, .upgraded_length = 20, .cost = 5});
    roads.add_edge(2, 0, {.length = south_falls ? closed : 30, .upgraded_length = 30, .cost = 5});
    roads.add_pair(1, 0, 60, 100);
    roads.add_pair(2, 0, 60, 400);
    return roads;
}

}  // namespace

int main() {
    const std::vector years{valley(false, false), valley(true, false), valley(true, true)};
    const std::vector odds{0.79, 0.2, 0.01};

    const auto plan = spih::solve_for_all(years, odds, spih::MostWeight{5});
    std::cout << "strengthen bridge " << plan.projects.at(0) << ": " << plan.value() << " people keep their access\n";

    const auto quickest = spih::solve_for_all(years, odds, spih::LeastTime{.budget = 5, .penalty = 240});
    std::cout << "the expected total is then " << quickest.value() << " minutes\n";
}
