// The figures that `spih prepare` prints, and its remarks on who is left out.
#pragma once

#include <string>
#include <vector>

#include "prepare/damage.hpp"
#include "prepare/places.hpp"

namespace spih::planner {

/// The layers, once they are joined to each other.
struct Region {
    LinkNetwork network;
    Origins origins;
    std::vector<Place> facilities;
    std::vector<NodeId> targets{};  ///< The facilities' nodes, each once.
};

[[nodiscard]] std::string prepared_summary(const Region& region, const std::vector<Flood>& floods,
                                           const std::vector<Damages>& damages);

/// `reach` is in metres.
void remark_on_places(const Region& region, double reach, Reading& reading);

}  // namespace spih::planner
