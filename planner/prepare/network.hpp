// The roads, cut into links that run from junction to junction.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "prepare/road.hpp"
#include "support/about.hpp"

namespace spih::planner {

struct RoadLink {
    NodeId from = 0;
    NodeId to = 0;
    std::size_t road = 0;
    bool directed = false;
    Line line{};
    double metres = 0;
    double hazard = 0;  ///< The greatest value along it.
    double closed_metres = 0;
    double slow_metres = 0;
};

struct RoadNode {
    std::string id;
    Point position;
    std::string name{};  ///< Of the facility there, or else of a place.
};

struct LinkNetwork {
    std::vector<Road> roads{};  ///< Without their lines.
    std::vector<RoadLink> links{};
    std::vector<RoadNode> nodes{};
    Box extent{};
};

/// A link that is drawn twice, as some files do for its two directions, becomes one.
[[nodiscard]] LinkNetwork cut_into_links(RoadLayer layer, const std::string& file, About& about);

/// Cuts a link at a point of the segment that starts at `line[start]`. The second part is the new last link.
NodeId cut_link(LinkNetwork& network, std::size_t link, std::size_t start, Point point);

}  // namespace spih::planner
