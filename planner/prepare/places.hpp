// The origins and the facilities: points, or the centres of areas, with a name and a weight.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "maps/geometry.hpp"
#include "prepare/options.hpp"

namespace spih::planner {

struct Place {
    std::string name;
    Point position;
    double weight = 1;
    std::optional<NodeId> node{};  ///< Where it joins the network, if it does.
};

/// Their names are unique. Sets the unit of the weights.
[[nodiscard]] std::vector<Place> read_origins(const PrepareOptions& options, About& about);
[[nodiscard]] std::vector<Place> read_facilities(const PrepareOptions& options, About& about);

}  // namespace spih::planner
