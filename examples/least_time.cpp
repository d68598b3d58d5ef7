// Four questions about the same three roads: the most weight, a share of it, the least time, and what pays.
#include <iostream>
#include <spih/spih.hpp>

int main() {
    spih::Problem<> roads;  // Each leads to the clinic, node 0. Lengths are in minutes.
    roads.add_edge(1, 0, {.length = 40, .upgraded_length = 32, .cost = 4});
    roads.add_edge(2, 0, {.length = 90, .upgraded_length = 30, .cost = 3});
    roads.add_edge(3, 0, {.length = spih::infinity<double>, .upgraded_length = 50, .cost = 2});
    roads.add_pair(1, 0, 60, 1000);
    roads.add_pair(2, 0, 60, 100);
    roads.add_pair(3, 0, 60, 20);

    std::cout << "4 brings " << spih::solve(roads, spih::MostWeight{4}).value() << " people within the hour\n";
    std::cout << "95% of them cost " << spih::solve(roads, spih::Meet{0.95}).value() << '\n';

    const auto quickest = spih::solve(roads, spih::LeastTime{.budget = 4, .penalty = 240});
    const spih::TotalDistance total = quickest.total_distance.value();
    std::cout << "4 saves " << total.before - total.after << " minutes, with a gap of " << quickest.gap() << '\n';

    const auto paying = spih::solve(roads, spih::LeastTime{.penalty = 240, .value_of_time = 0.0006});
    std::cout << paying.projects.size() << " of the roads save more than they cost\n";
}
