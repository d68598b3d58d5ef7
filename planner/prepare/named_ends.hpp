// A layer that is a network already: two columns name the nodes at each line's ends.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "prepare/road.hpp"

namespace spih::planner {

class NamedEnds {
public:
    /// For each road, in order. An empty name is missing.
    void add(const std::string& from, const std::string& to);

    /// Gives the roads their vertices. Returns false, and changes nothing, unless every road names both its ends and
    /// the lines bear the names out.
    [[nodiscard]] bool apply(RoadLayer& layer, const std::string& file, Reading& reading);

private:
    /// Each node's position. It is missing where only one line ends there, as either of its ends could be meant.
    [[nodiscard]] std::vector<std::optional<Point>> locate_nodes(const std::vector<Road>& roads) const;

    Names names_;
    std::vector<std::array<NodeId, 2>> ends_;
    bool complete_ = true;
};

}  // namespace spih::planner
