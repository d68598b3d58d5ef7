// A network with its place on the map, read from NETWORK and --nodes.
#pragma once

#include "input/load.hpp"
#include "spih/detail/io/columns.hpp"
#include "spih/detail/io/network.hpp"
#include "spih/detail/io/nodes.hpp"
#include "support/dataset.hpp"

namespace spih::planner {

struct Roads {
    detail::Network network;
    Geography geography;
    NodeList nodes;
    bool meets_by_place = false;  ///< No columns name the links' ends.
};

/// `bounds` is what the header of the pairs' bounds measures, which bears on the choice of lengths.
[[nodiscard]] Roads read_roads(const InputOptions& options, detail::Quantity bounds, detail::Reading& reading);

}  // namespace spih::planner
