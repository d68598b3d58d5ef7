// Hands a run to the method that its options name.
#pragma once

#include <optional>

#include "spih/detail/driver/budget.hpp"
#include "spih/detail/driver/cheapest.hpp"
#include "spih/detail/paper/enumeration.hpp"
#include "spih/methods/algorithm_b.hpp"

namespace spih::detail {

inline Outcome run_method(Run& run, const std::optional<Budget>& budget) {
    if (budget) return BudgetedPlan(run, (std::min)(budget->amount, 1e200), budget->tolerance).solve();
    if (run.options.method == Method::algorithm_b) return run_algorithm_b(run);
    if (run.options.method == Method::enumeration) return run_enumeration(run);
    return find_cheapest(run);
}

}  // namespace spih::detail
