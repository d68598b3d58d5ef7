// What a study of separate scenarios comes to: two tables, a report and a summary.
#pragma once

#include <string>
#include <vector>

#include "study/folder.hpp"
#include "study/results.hpp"
#include "study/study.hpp"

namespace spih::planner {

/// There is at least one row, and all have the same members.
[[nodiscard]] std::string rows_as_csv(const OrderedJson& rows);

/// Writes scenarios.csv, links.csv and report.html, and returns what to print.
[[nodiscard]] std::string write_study_tables(const Study& study, const std::vector<ScenarioResult>& results,
                                             const StudyFolder& folder);

}  // namespace spih::planner
