// `spih study --one-plan` with a goal: the best plan on average over the scenarios.
#pragma once

#include "commands/command.hpp"
#include "study/study.hpp"

namespace spih::cli {

/// Saves its plan and its bound after each round, and goes on from them when it is run again.
[[nodiscard]] ExitCode find_expected_plan(const Study& study);

}  // namespace spih::cli
