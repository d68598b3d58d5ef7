// Solves every scenario apart, on threads or on ranks, and saves each result as it ends.
#pragma once

#include <vector>

#include "commands/command.hpp"
#include "runs/ranks.hpp"
#include "study/folder.hpp"
#include "study/results.hpp"
#include "study/study.hpp"

namespace spih::cli {

/// The results, in the order of `study.files()`. Those that the folder has already are not solved again.
[[nodiscard]] std::vector<ScenarioResult> solve_each_scenario(const Study& study, const StudyFolder& folder,
                                                              Ranks& ranks);

/// The part of every other rank: solves the scenarios that it is handed, if it sees the same input.
void follow_the_first_rank(const StudyOptions& options, const Ranks& ranks);

}  // namespace spih::cli
