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
    About about{};
};

/// Reads all but `given.upgrades`.
[[nodiscard]] Baseline read_baseline(const InputOptions& given);

/// Pairs whose cell is empty are a group with no name.
[[nodiscard]] Groups groups_of(const detail::Trips& trips);

/// The problem, once the network has had its upgrades.
[[nodiscard]] NamedProblem make_problem(detail::Network network, detail::Trips trips, const InputOptions& options);

}  // namespace spih::planner
