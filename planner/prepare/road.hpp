// A road as its file draws it, before it is cut at the junctions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "maps/geometry.hpp"
#include "spih/detail/io/columns.hpp"
#include "spih/io/names.hpp"

namespace spih::planner {

using detail::Reading;

/// A point of a line at which no other road can join it. The numbers just above it are for vertices that no file has.
inline constexpr std::int64_t no_junction = std::numeric_limits<std::int64_t>::min();

/// How much of a road is a bridge.
enum class Bridge : std::uint8_t {
    none,
    whole,
    doubtful,  ///< The whole is marked as one, but it is long for a bridge.
    part       ///< It was merged from several ways, or gives its bridge's length.
};

struct Road {
    std::string feature{};  ///< Its id in the file.
    std::string name{};
    std::string road_class{};
    std::string project{};
    double speed = 0;               ///< In km/h, along `line`.
    double back_speed = 0;          ///< Against it.
    double ferry_minutes = 0;       ///< From end to end, if that is stated.
    double bridge_metres = 0;       ///< 0 if it is not stated.
    std::vector<double> hazards{};  ///< For each flood, from the roads' own columns. Empty if no flood is in one.
    int level = 0;                  ///< Above 0 over other roads, and below 0 under them.
    int direction = 0;              ///< 1 if it is one-way along `line`, and -1 if against it.
    Bridge bridge = Bridge::none;
    bool is_one_osm_way = false;
    bool ford = false;
    bool ferry = false;
    bool tunnel = false;
    bool is_private = false;  ///< It is for getting to places on it, and not for passing through.
    Line line{};
    std::vector<std::int64_t> vertices{};  ///< For each point of `line`. Roads meet where these are equal.

    /// Whether one can get onto it only at its ends.
    [[nodiscard]] bool is_sealed() const { return bridge == Bridge::whole || tunnel || ferry; }
};

struct RoadLayer {
    /// What a vertex is: an OpenStreetMap id, a number in `node_names`, or a key that means nothing to the user.
    enum class Vertices { ids, names, positions };

    std::vector<Road> roads{};
    Vertices vertices = Vertices::positions;
    Names node_names{};
    std::int64_t barrier_ends = 0;      ///< So many vertices above `no_junction` are where a barrier stops a road.
    std::size_t one_way_conflicts = 0;  ///< One-way lines that are drawn against their from and to columns.
    bool from_openstreetmap = false;
};

}  // namespace spih::planner
