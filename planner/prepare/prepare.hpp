// From map layers to the command's own tables.
#pragma once

#include "prepare/options.hpp"

namespace spih::planner {

/// Throws `InputError` at a layer that cannot be used. It writes nothing.
[[nodiscard]] Prepared prepare(const PrepareOptions& given);

}  // namespace spih::planner
