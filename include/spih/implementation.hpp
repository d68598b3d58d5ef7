// The solver, for a program that is built with SPIH_SEPARATE_COMPILATION. Include this in exactly one of its files.
#pragma once

#include <optional>

#include "spih/detail/driver/methods.hpp"
#include "spih/solve.hpp"

namespace spih::detail {

// NOLINTNEXTLINE(misc-definitions-in-headers): this header stands for a source file.
Outcome run_compiled_method(Run& run, const std::optional<Budget>& budget) { return run_method(run, budget); }

template Solution<double, double> run_solver(const Problem<double, double>&, const Options&,
                                             const std::optional<Budget>&);
template Solution<int, double> run_solver(const Problem<int, double>&, const Options&, const std::optional<Budget>&);
template Solution<int, int> run_solver(const Problem<int, int>&, const Options&, const std::optional<Budget>&);

}  // namespace spih::detail
