// `spih study --one-plan`: runs the search, saves it after each round, and delivers its answer.
#pragma once

#include "commands/command.hpp"
#include "study/study.hpp"

namespace spih::cli {

[[nodiscard]] ExitCode find_one_plan(const Study& study);

}  // namespace spih::cli
