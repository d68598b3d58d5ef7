// Notes and warnings on the input, as the user meets them.
#pragma once

#include <string>
#include <vector>

#include "support/dataset.hpp"

namespace spih::planner {

/// For --strict: throws an `InputError` that holds every warning, if there is one.
void refuse_warnings(const std::vector<Warning>& warnings);

/// Adds those of a kind that the list lacks: a thousand scenarios tend to repeat themselves.
void add_new_kinds(std::vector<Warning>& warnings, const std::vector<Warning>& more);

}  // namespace spih::planner
