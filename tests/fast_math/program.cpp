// Checks a plan whose lengths are so small that flushing them to zero would meet the pair. `./dev fast-math` links it
// beside odd_file.cpp, in many ways. It prints "right", "wrong", or the library's refusal.
#include <cstdio>
#include <limits>
#include <stdexcept>

#include "spih/questions/check.hpp"

int main() {
    constexpr double tiny = 100 * std::numeric_limits<double>::denorm_min();
    constexpr double twice = 2 * tiny;
    spih::Problem<> problem;
    problem.add_edge(0, 1, {.length = twice, .upgraded_length = tiny, .cost = 1});
    problem.add_pair(0, 1, tiny);
    try {
        std::puts(spih::check_plan(problem, {}).unmet.size() == 1 ? "right" : "wrong");
    } catch (const std::logic_error& refusal) {
        std::puts(refusal.what());
    }
}
