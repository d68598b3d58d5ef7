// Hands a problem to a mixed-integer solver. The column y<k> is 1 if the project with id k - 1 is bought.
#pragma once

#include <ostream>
#include <stdexcept>
#include <string>
#include <utility>

#include "spih/detail/export/flow_model.hpp"
#include "spih/detail/export/formats.hpp"
#include "spih/goals.hpp"
#include "spih/problem.hpp"

namespace spih {
namespace detail {

template <Length L, Cost C>
Program feasible_program(const Problem<L, C>& problem, const FlowGoal& goal = {}) {
    FlowModel model = make_flow_model(problem, goal);
    if (model.unpriced) {
        throw std::invalid_argument("pair " + std::to_string(*model.unpriced) +
                                    ": it is cut off, so a model needs a penalty for it.");
    }
    if (model.infeasible.empty()) return std::move(model.program);
    throw std::invalid_argument("pair " + std::to_string(model.infeasible.front()) +
                                ": it misses its bound even with every upgrade, so there is no model to write.");
}

}  // namespace detail

/// In free MPS. Throws `std::invalid_argument`, with nothing written, if the problem is infeasible.
template <Length L, Cost C>
void write_mps(std::ostream& out, const Problem<L, C>& problem) {
    detail::write_program_as_mps(out, detail::feasible_program(problem));
}

/// In the CPLEX LP format. Throws as `write_mps` does.
template <Length L, Cost C>
void write_lp(std::ostream& out, const Problem<L, C>& problem) {
    detail::write_program_as_lp(out, detail::feasible_program(problem));
}

/// The same for a goal. They also throw if a plan of least time could reconnect a pair that has no penalty.
template <Length L, Cost C, detail::AnyGoal Kind>
void write_mps(std::ostream& out, const Problem<L, C>& problem, const Kind& goal) {
    detail::write_program_as_mps(out, detail::feasible_program(problem, goal));
}

template <Length L, Cost C, detail::AnyGoal Kind>
void write_lp(std::ostream& out, const Problem<L, C>& problem, const Kind& goal) {
    detail::write_program_as_lp(out, detail::feasible_program(problem, goal));
}

}  // namespace spih
