// How long each project takes a crew.
#pragma once

#include <map>

#include "support/dataset.hpp"

namespace spih::planner {

/// Fills `data.work` from the links that have a cell in the column `work`. A project with none takes its cost.
/// Throws `InputError` if a project's links disagree.
void add_work(Dataset& data, const std::map<EdgeId, double>& work_of_link);

}  // namespace spih::planner
