// A plan as people speak of it: the projects that follow each other along one road are a stretch, which could be
// let as one contract.
#pragma once

#include <string>
#include <vector>

#include "support/dataset.hpp"

namespace spih::planner {

struct Stretch {
    std::string name{};
    std::string option{};  ///< What is done to it, such as "pave", where its links have options.
    std::vector<ProjectId> projects{};
    std::vector<EdgeId> edges{};  ///< Those that the plan shortens.
    double cost = 0;
    double km = 0;  ///< On the ground. 0 unless the coordinates are degrees.
};

/// Whether the network says enough of its roads for stretches to have names.
[[nodiscard]] inline bool names_its_roads(const Dataset& data) {
    return data.about.prepared || !data.geography.road_names.empty();
}

/// The dearest first.
[[nodiscard]] std::vector<Stretch> stretches_of(const Dataset& data, const std::vector<ProjectId>& plan);

/// The node's name, or else its id.
[[nodiscard]] std::string node_label(const Dataset& data, NodeId node);

}  // namespace spih::planner
