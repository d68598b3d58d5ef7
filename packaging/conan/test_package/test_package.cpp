#include <spih/spih.hpp>

int main() {
    spih::Problem<> problem;
    problem.add_edge(0, 1, {.length = 10, .upgraded_length = 4, .cost = 3});
    problem.add_pair(0, 1, /*bound=*/5);
    return spih::solve(problem).cost == 3 ? 0 : 1;
}
