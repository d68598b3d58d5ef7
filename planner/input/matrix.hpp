// A square table of trips, with origins down the side and destinations across the top, read as a list.
#pragma once

#include <memory>

#include "input/roads.hpp"

namespace spih::planner {

/// The table itself, unless its headers are the network's nodes or zones.
[[nodiscard]] std::unique_ptr<detail::Table> as_list_of_trips(std::unique_ptr<detail::Table> table, Roads& roads,
                                                              detail::Reading& reading);

}  // namespace spih::planner
