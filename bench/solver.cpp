// The default solver on a generated problem of each shape: the cheapest plan, and the best within half of its cost.
// Each run ends at a proof or at one work limit, so the counters repeat, and only the time depends on the machine.
#include <benchmark/benchmark.h>

#include <cstdint>
#include <functional>
#include <string>

#include "spih/solve.hpp"
#include "spih/theory/design_generator.hpp"
#include "spih/theory/random_generator.hpp"
#include "spih/theory/road_generator.hpp"

namespace bench_solver {

using spih::Design;
using spih::Problem;
/// A problem is only made if its benchmark is run.
using Make = std::function<Problem<>()>;

/// A second or two.
constexpr std::uint64_t work_limit = 100'000'000;

spih::Options options() { return {.work_limit = work_limit, .threads = 1}; }

void count(benchmark::State& state, const spih::Solution<double, double>& solution) {
    state.counters["cost"] = solution.cost;
    state.counters["met"] = solution.met_weight;
    state.counters["gap"] = solution.gap();
    state.counters["work"] = static_cast<double>(solution.work);
}

void cheapest(benchmark::State& state, const Make& make) {
    const Problem<> problem = make();
    while (state.KeepRunning()) count(state, spih::solve(problem, options()));
}

void within_budget(benchmark::State& state, const Make& make) {
    const Problem<> problem = make();
    const double budget = spih::solve(problem, options()).cost / 2;
    while (state.KeepRunning()) count(state, spih::solve_within_budget(problem, budget, options()));
}

void add(const std::string& name, const Make& make) {
    benchmark::RegisterBenchmark(("solve/" + name).c_str(), cheapest, make)->Unit(benchmark::kMillisecond);
    benchmark::RegisterBenchmark(("budget/" + name).c_str(), within_budget, make)->Unit(benchmark::kMillisecond);
}

Make roads(const spih::RoadSpec& spec) {
    return [spec] { return spih::generate_roads(spec).problem; };
}

Make design(const spih::DesignSpec& spec) {
    return [spec] { return spih::generate_design(spec); };
}

bool add_all() {
    add("paper", [] { return spih::generate_random({.nodes = 100, .edges = 150, .pairs = 30, .seed = 1}); });
    add("quake", roads({.nodes = 750, .pairs = 100, .seed = 1}));
    add("segments", roads({.nodes = 750, .pairs = 100, .seed = 1, .segments = 8}));
    add("streets", roads({.nodes = 750, .pairs = 100, .seed = 1, .street_length = 6}));
    add("towns", roads({.nodes = 750, .pairs = 100, .seed = 1, .towns = 5}));
    add("flood", roads({.nodes = 3000, .pairs = 2995, .damage = 0.15, .seed = 1, .rivers = 3, .hospitals = 5}));
    add("steiner", design({.nodes = 500, .edges = 2500, .pairs = 82, .seed = 1}));
    add("forest", design({.design = Design::steiner_forest, .nodes = 640, .edges = 960, .pairs = 25, .seed = 1}));
    add("hop", design({.nodes = 52, .edges = 1326, .pairs = 51, .hops = 5, .seed = 1}));
    add("spanner", design({.design = Design::spanner, .nodes = 100, .edges = 200, .stretch = 3, .seed = 1}));
    return true;
}

const bool added = add_all();

}  // namespace bench_solver
