// Nodes by name, lengths as durations, a change of mind, and the problem as CSV.
#include <chrono>
#include <iostream>
#include <set>
#include <spih/io/write_csv.hpp>
#include <spih/spih.hpp>

int main() {
    using namespace std::chrono_literals;
    spih::NodeIndex node;  // For OpenStreetMap's ids: NodeIndex<std::int64_t>.
    const spih::NodeId village = node("village");
    const std::set<spih::NodeId> clinics{node("north clinic"), node("south clinic")};

    spih::TimedProblem<std::chrono::seconds> problem;
    problem.add_edge(village, node("north clinic"), {.length = 1h, .upgraded_length = 25min, .cost = 2});
    problem.add_edge(village, node("south clinic"), {.length = 2h, .upgraded_length = 750s, .cost = 5});
    const spih::PairId trip = problem.add_pair(village, clinics, 30min);

    auto solution = spih::solve(problem);
    std::cout << solution.status << ": " << node[solution.routes[trip].target] << '\n';  // optimal: north clinic

    problem.set_bound(trip, 15min);
    solution = spih::solve(problem, {.start = solution.projects});
    std::cout << solution.status << ": " << node[solution.routes[trip].target] << '\n';  // optimal: south clinic

    spih::write_csv(std::cout, std::cout, problem);
}
