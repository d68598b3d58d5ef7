// The network as a page draws it: on a plane, a line for each road, with no more points than can be mailed.
#pragma once

#include <vector>

#include "report/json.hpp"
#include "support/dataset.hpp"

namespace spih::planner {

/// Packed columns by edge (`id`, `project`, `from`, `to`, `length`, `upgraded_length`, `directed`, `road` and the
/// lines' `points`), by node (`nodes`) and by project (`projects`, `costs`). Then the labels, the pairs' `ends`, the
/// places `left_out` and the `hazards`. Coordinates are whole numbers, with north up.
[[nodiscard]] OrderedJson network_object(const Dataset& data);

/// Every node that is some pair's target, in rising order.
[[nodiscard]] std::vector<NodeId> targets_of(const Dataset& data);

}  // namespace spih::planner
