// Hands a problem to a mixed-integer solver. The column y<k> is 1 if the project with id k - 1 is bought.
#pragma once

#include <ostream>
#include <stdexcept>
#include <string>
#include <utility>

#include "spih/detail/export/flow_model.hpp"
#include "spih/detail/export/formats.hpp"
#include "spih/problem.hpp"

namespace spih {
namespace detail {

template <Length L, Cost C>
Program feasible_program(const Problem<L, C>& problem) {
    FlowModel model = make_flow_model(problem);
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

}  // namespace spih
