// What the hazard does to each link.
#pragma once

#include <string>

#include "prepare/network.hpp"
#include "prepare/options.hpp"

namespace spih::planner {

/// The column of the roads that holds the hazard, or nothing. `--hazard` may name it, where no file has that name.
[[nodiscard]] std::string road_hazard_column(const PrepareOptions& options);

/// Sets each link's hazard and its closed and slow lengths, and gives `about` the rule and the picture.
void assess_damage(LinkNetwork& network, const PrepareOptions& options, About& about);

}  // namespace spih::planner
