// spih._core: planner/, over numbers. Python turns the numbers back into the user's rows and ids.
// No call holds the GIL while it computes. Python watches it from another thread.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <cstdint>
#include <vector>

#include "gil.hpp"
#include "request/follow_up.hpp"
#include "request/options.hpp"
#include "request/wording.hpp"

namespace spih::python {

namespace nb = nanobind;
using namespace planner;

using Ids = std::vector<std::uint32_t>;
using Unlocked = nb::call_guard<WithoutGil>;
template <class T>
using Array = nb::ndarray<const T, nb::ndim<1>, nb::device::cpu>;

/// Everything that `spih solve` can be told. Python sets it through the command's own list of arguments.
struct Request : Arguments {
    Request() {
        add_input_options(*this, input);
        add_wording_options(*this, wording);
        section("Output");
        add_follow_up_options(*this, follow_ups);
        add_solver_options(*this, solver);
        add_curve_options(*this, solver.question);
    }
    Request(const Request&) = delete;
    Request& operator=(const Request&) = delete;

    InputOptions input;
    SolverOptions solver;
    FollowUps follow_ups;
    Wording wording;
};

void bind_requests(nb::module_& module);
void bind_datasets(nb::module_& module);
void bind_answers(nb::module_& module);

}  // namespace spih::python
