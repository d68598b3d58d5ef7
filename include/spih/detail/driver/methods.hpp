// Hands a run to the method that its options name.
#pragma once

#include <optional>

#include "spih/detail/driver/default_solver.hpp"
#include "spih/detail/paper/algorithm_b.hpp"
#include "spih/detail/paper/enumeration.hpp"

namespace spih::detail {

inline Outcome run_method(Run& run, const std::optional<Budget>& budget) {
    if (budget) return DefaultSolver(run).within(*budget);
    if (run.options.method == Method::algorithm_b) return run_algorithm_b(run);
    if (run.options.method == Method::enumeration) return run_enumeration(run);
    return DefaultSolver(run).cheapest();
}

}  // namespace spih::detail
