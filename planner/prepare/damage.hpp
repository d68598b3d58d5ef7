// What a flood does to each link.
#pragma once

#include <vector>

#include "prepare/floods.hpp"
#include "prepare/network.hpp"

namespace spih::planner {

struct Damage {
    double hazard = 0;  ///< The greatest value along the link.
    double closed_metres = 0;
    double slow_metres = 0;
    bool closed = false;

    [[nodiscard]] double metres() const { return closed_metres + slow_metres; }
    [[nodiscard]] bool any() const { return closed || slow_metres > 0; }
};

/// By link.
using Damages = std::vector<Damage>;

/// One for each flood. Each that has a map also gets a picture.
[[nodiscard]] std::vector<Damages> assess_damage(const LinkNetwork& network, const std::vector<Flood>& floods,
                                                 const PrepareOptions& options, std::vector<HazardPicture>& pictures,
                                                 Reading& reading);

}  // namespace spih::planner
