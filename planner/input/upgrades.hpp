// An --upgrades file: the links that can change, what they are like before and after, and what that costs.
#pragma once

#include <filesystem>
#include <vector>

#include "spih/detail/io/columns.hpp"
#include "spih/detail/io/network.hpp"

namespace spih::planner {

/// Changes the links that the file lists, and returns them in rising order. Each option of a link becomes a new link,
/// after all the others. Where it is the link's only row, the link itself takes it, unless `options_apart`: other files
/// may then have other options for that link.
std::vector<EdgeId> apply_upgrades(const std::filesystem::path& file, detail::Network& network,
                                   detail::Reading& reading, bool options_apart = false);
std::vector<EdgeId> apply_upgrades(detail::Table& table, detail::Network& network, bool options_apart = false);

}  // namespace spih::planner
