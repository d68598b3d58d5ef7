// What a study of separate scenarios comes to: two tables, a report and a summary.
#pragma once

#include <string>
#include <vector>

#include "study/folder.hpp"
#include "study/results.hpp"
#include "study/study.hpp"

namespace spih::planner {

/// Writes scenarios.csv, links.csv and report.html, and returns what to print.
[[nodiscard]] std::string write_study_tables(const Study& study, const std::vector<ScenarioResult>& results,
                                             const StudyFolder& folder);

}  // namespace spih::planner
