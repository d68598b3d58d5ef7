// The roads, cut into links that run from junction to junction.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "prepare/road.hpp"

namespace spih::planner {

struct RoadLink {
    NodeId from = 0;
    NodeId to = 0;
    std::size_t road = 0;
    bool directed = false;
    Line line{};
    double metres = 0;
    std::uint32_t structure = detail::none;  ///< The bridge or culvert that this short link stands for.
    EdgeId twin = detail::none;              ///< An earlier link, of which this is the other direction.
};

struct RoadNode {
    std::string id;
    Point position;
    std::string name{};  ///< Of the facility there, or else of a place.
    bool is_barrier = false;
};

/// A bridge or a culvert.
struct Structure {
    std::string name;
    Point position;
    double cost = 0;
    std::vector<std::optional<double>> depths{};  ///< For each flood, where it has one of its own.
};

struct LinkNetwork {
    std::vector<Road> roads{};  ///< Without their lines.
    std::vector<RoadLink> links{};
    std::vector<RoadNode> nodes{};
    std::vector<Structure> structures{};
    Box extent{};
    Names given_ids{};      ///< The nodes' ids, where the layer's columns give them.
    bool is_drawn = false;  ///< Only the positions of its lines say where they meet.

    /// The id, or one like it that the layer has not given.
    [[nodiscard]] std::string unused_id(std::string id) const {
        while (given_ids.find(id)) id += '_';
        return id;
    }
};

/// A link that is drawn twice, as some files do for its two directions, becomes one. A private road is kept only where
/// it is the only way.
[[nodiscard]] LinkNetwork cut_into_links(RoadLayer layer, const std::string& file, Reading& reading);

struct LinkPoint {
    std::size_t link = 0;
    double offset = 0;  ///< In metres from its start.
};

struct Joint {
    NodeId node = 0;
    std::size_t next_link = 0;  ///< The part that starts there. At the end of a link, its last part.
};

/// Makes a node at each point, and numbers the links anew. Points within a metre share a node.
std::vector<Joint> cut_links(LinkNetwork& network, const std::vector<LinkPoint>& points);

/// A two-way link with a speed for each direction becomes two one-way links. No link may be cut after this.
void part_directions(LinkNetwork& network);

}  // namespace spih::planner
