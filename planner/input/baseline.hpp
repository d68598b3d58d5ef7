// The input before any --upgrades file. One baseline serves all the scenarios of a study.
#pragma once

#include "input/load.hpp"
#include "spih/detail/io/columns.hpp"
#include "spih/detail/io/network.hpp"
#include "spih/detail/io/pairs.hpp"
#include "support/dataset.hpp"

namespace spih::planner {

struct Baseline {
    detail::Network network;
    detail::Trips trips;
    Geography geography;
    detail::Reading reading;
};

/// Reads all but `options.upgrades`.
[[nodiscard]] Baseline read_baseline(const InputOptions& options);

/// The problem, once the network has had its upgrades.
[[nodiscard]] NamedProblem make_problem(detail::Network network, detail::Trips trips, const InputOptions& options);

}  // namespace spih::planner
