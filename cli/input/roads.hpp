// A network with its place on the map, read from NETWORK and --nodes.
#pragma once

#include "dataset.hpp"
#include "input/load.hpp"
#include "input/nodes.hpp"
#include "spih/detail/io/columns.hpp"
#include "spih/detail/io/network.hpp"

namespace spih::cli {

struct Roads {
    detail::Network network;
    Geography geography;
    NodeList nodes;
};

[[nodiscard]] Roads read_roads(const InputOptions& options, detail::Reading& reading);

}  // namespace spih::cli
