// A road as its file draws it, before it is cut at the junctions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "maps/geometry.hpp"
#include "spih/io/names.hpp"

namespace spih::planner {

/// A point of a line at which no other road can join it.
inline constexpr std::int64_t no_junction = std::numeric_limits<std::int64_t>::min();

struct Road {
    std::string feature{};  ///< Its id in the file.
    std::string name{};
    std::string road_class{};
    double speed = 0;   ///< In km/h.
    double hazard = 0;  ///< From the roads' own hazard column.
    int level = 0;      ///< Above 0 over other roads, and below 0 under them.
    bool bridge = false;
    bool ford = false;
    int direction = 0;  ///< 1 if it is one-way along `line`, and -1 if against it.
    Line line{};
    std::vector<std::int64_t> vertices{};  ///< For each point of `line`. Roads meet where these are equal.
};

struct RoadLayer {
    /// What a vertex is: an OpenStreetMap id, a number in `node_names`, or a key that means nothing to the user.
    enum class Vertices { ids, names, positions };

    std::vector<Road> roads{};
    Vertices vertices = Vertices::positions;
    Names node_names{};
    std::size_t one_way_conflicts = 0;  ///< One-way lines that are drawn against their from and to columns.
    bool from_openstreetmap = false;
};

}  // namespace spih::planner
