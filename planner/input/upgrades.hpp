// An --upgrades file: the links that can change, what they are like before and after, and what that costs.
#pragma once

#include <filesystem>
#include <vector>

#include "spih/detail/io/columns.hpp"
#include "spih/detail/io/network.hpp"

namespace spih::planner {

/// Changes the links that the file lists, and returns them in rising order.
std::vector<EdgeId> apply_upgrades(const std::filesystem::path& file, detail::Network& network,
                                   detail::Reading& reading);

}  // namespace spih::planner
