// Map layers in, and the tables that a request takes out.
#pragma once

#include <filesystem>

#include "prepare/options.hpp"
#include "support/arguments.hpp"

namespace spih::planner {

struct PrepareRequest {
    PrepareOptions options;
    std::filesystem::path folder;
    bool strict = false;
    Wording wording;
};

/// Each is a flag of `spih prepare`, and a keyword of Python's `prepare`.
void add_prepare_options(Arguments& command, PrepareRequest& request);

/// Writes the folder, whole or not at all. The notes and the warnings are in the result's `about`.
[[nodiscard]] Prepared prepare_folder(const PrepareRequest& request);

}  // namespace spih::planner
