// Road-like problems of any size: towns, an earthquake or a flood, and trips that the damage has made too long.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "spih/detail/support/random.hpp"
#include "spih/detail/theory/damage.hpp"
#include "spih/detail/theory/drawing.hpp"
#include "spih/detail/theory/road_shapes.hpp"
#include "spih/detail/theory/street_grid.hpp"
#include "spih/detail/theory/trips.hpp"
#include "spih/problem.hpp"

namespace spih {

struct RoadSpec {
    std::size_t nodes = 1000;
    std::optional<std::size_t> edges{};  ///< From `nodes - 1` to nearly `2 * nodes`. By default 1.4 to a node.
    std::size_t pairs = 50;
    std::size_t depots = 5;  ///< The pairs' sources, which share them equally.
    std::size_t epicentres = 3;
    double damage = 0.35;   ///< The fraction of the roads that are 2 to 8 times slower until repaired.
    double stretch = 1.25;  ///< A pair's bound, as a multiple of its distance before the damage.
    std::uint64_t seed = 0;
    std::size_t rivers =
        0;  ///< If there are any, they flood, in place of the epicentres, and close half of the damaged roads.
    std::size_t hospitals = 0;      ///< If there are any, each pair goes to the nearest, and there are no depots.
    std::size_t street_length = 1;  ///< Up to this many damaged roads in a row are one project.
    std::size_t segments = 1;       ///< Each road is drawn as 1 to this many edges of one project. The optimum stays.
    std::size_t towns = 1;  ///< Each has all of the above. They are joined in a row, but cannot affect each other.
};

struct RoadNetwork {
    Problem<> problem{};                             ///< Whole numbers; lengths are in tenths of a second.
    std::vector<std::array<double, 2>> positions{};  ///< Each node's x and y, in metres.
};

namespace detail {

/// Returns the number of roads.
inline std::size_t check_road_spec(const RoadSpec& spec) {
    require_count("nodes", spec.nodes, 2, most_generated / 2);
    const std::string among = " among " + std::to_string(spec.nodes) + " nodes";
    const std::size_t most_roads = StreetGrid::most_roads(spec.nodes);
    const std::size_t roads = spec.edges.value_or((std::min)(spec.nodes + spec.nodes * 2 / 5, most_roads));
    require_count("edges", roads, spec.nodes - 1, most_roads, " for roads" + among);
    require_count("rivers", spec.rivers, 0, spec.nodes, among);
    if (spec.rivers == 0) require_count("epicentres", spec.epicentres, 1, spec.nodes, among);
    if (spec.hospitals == 0) {
        require_count("depots", spec.depots, 1, spec.nodes, among);
        require_count("pairs", spec.pairs, 1, std::uint64_t{spec.depots} * (spec.nodes - 1),
                      " with " + std::to_string(spec.depots) + " depots" + among);
    } else {
        require_count("hospitals", spec.hospitals, 1, spec.nodes - 1, among);
        require_count("pairs", spec.pairs, 1, spec.nodes - spec.hospitals,
                      " with " + std::to_string(spec.hospitals) + " hospitals" + among);
    }
    require_count("street_length", spec.street_length, 1, most_generated);
    require_count("segments", spec.segments, 1, most_generated / roads, among);
    require_count("towns", spec.towns, 1, most_generated / (std::max)(roads * spec.segments, spec.pairs),
                  " of this size");
    if (!(0 <= spec.damage && spec.damage <= 1)) throw std::invalid_argument("damage must be a fraction from 0 to 1.");
    require_stretch(spec.stretch);
    return roads;
}

/// Draws one town, and adds it to the east of those that the network has.
class TownBuilder {
public:
    TownBuilder(const RoadSpec& spec, std::uint64_t seed, RoadNetwork& network)
        : spec_(&spec),
          network_(&network),
          first_node_(static_cast<NodeId>(network.positions.size())),
          random_(seed),
          grid_(random_, spec.nodes),
          junctions_(spec.nodes) {
        std::iota(junctions_.begin(), junctions_.end(), NodeId{0});
    }

    /// Returns the town's first node.
    NodeId build(std::size_t road_count, double west) && {
        std::vector<DrawnEdge> roads = grid_.draw_roads(random_, road_count);
        if (spec_->rivers > 0) {
            flood(random_, grid_, draw_from(random_, junctions_, spec_->rivers), spec_->damage, roads);
        } else {
            shake(random_, grid_, draw_from(random_, junctions_, spec_->epicentres), spec_->damage, roads);
        }
        for (const auto& [x, y] : grid_.places()) network_->positions.push_back({west + real_of(x), real_of(y)});
        const TripEnds ends(spec_->nodes, roads, spec_->stretch);
        if (spec_->hospitals > 0) {
            add_hospital_trips(ends);
        } else {
            add_depot_trips(ends);
        }
        add_roads(roads);  // Last, so that what it draws changes nothing else.
        return first_node_;
    }

private:
    void add_depot_trips(const TripEnds& ends) {
        const std::vector<NodeId> depots = draw_from(random_, junctions_, (std::min)(spec_->depots, spec_->pairs));
        const auto pairs_before = [&](std::uint64_t depot) { return spec_->pairs * depot / depots.size(); };
        for (std::size_t i = 0; i < depots.size(); ++i) {
            const auto share = static_cast<std::size_t>(pairs_before(i + 1) - pairs_before(i));
            for (const auto& [place, bound] : ends.draw_around(random_, {depots[i]}, share))
                network_->problem.add_pair(first_node_ + depots[i], first_node_ + place, real_of(bound));
        }
    }

    void add_hospital_trips(const TripEnds& ends) {
        std::vector<NodeId> hospitals = draw_from(random_, junctions_, spec_->hospitals);
        const std::vector<TripEnds::End> homes = ends.draw_around(random_, hospitals, spec_->pairs);
        for (NodeId& hospital : hospitals) hospital += first_node_;
        for (const auto& [place, bound] : homes)
            network_->problem.add_pair(first_node_ + place, hospitals, real_of(bound));
    }

    void add_roads(const std::vector<DrawnEdge>& roads) {
        const std::vector<EdgeId> first = first_roads_of_streets(roads, spec_->street_length);
        std::vector<Whole> costs(roads.size());
        for (EdgeId id = 0; id < roads.size(); ++id) costs[first[id]] += roads[id].cost;
        std::vector<ProjectId> projects(roads.size());
        for (EdgeId id = 0; id < roads.size(); ++id) {
            if (first[id] == id) projects[id] = network_->problem.add_project(real_of(costs[id]));
            add_segments(roads[id], projects[first[id]]);
        }
    }

    void add_segments(const DrawnEdge& road, ProjectId project) {
        const Whole count = draw(random_, 1, static_cast<Whole>(spec_->segments));
        NodeId from = first_node_ + road.from;
        for (Whole index = 0; index < count; ++index) {
            const NodeId to = index + 1 < count ? add_node_along(road, index + 1, count) : first_node_ + road.to;
            const DrawnEdge segment = segment_of(road, index, count);
            network_->problem.add_edge(from, to,
                                       {.length = real_of(segment.length),
                                        .upgraded_length = real_of(segment.upgraded_length),
                                        .project = project});
            from = to;
        }
    }

    NodeId add_node_along(const DrawnEdge& road, Whole parts, Whole count) {
        auto& positions = network_->positions;
        std::array<double, 2> position = positions[first_node_ + road.from];
        for (const std::size_t axis : {0U, 1U})
            position[axis] +=
                real_of((grid_.places()[road.to][axis] - grid_.places()[road.from][axis]) * parts / count);
        positions.push_back(position);
        return static_cast<NodeId>(positions.size() - 1);
    }

    const RoadSpec* spec_;
    RoadNetwork* network_;
    NodeId first_node_;
    Random random_;
    StreetGrid grid_;
    std::vector<NodeId> junctions_;
};

}  // namespace detail

/// A connected, feasible problem. A spec gives the same problem everywhere, and specs that differ only in their pairs,
/// depots, hospitals or stretch give the same roads, but for their segments. Takes two searches for each depot. Throws
/// `std::invalid_argument`.
[[nodiscard]] inline RoadNetwork generate_roads(const RoadSpec& spec) {
    // One intact road leads from a town to the next, so no route that leaves a town can come back into it elsewhere.
    constexpr double metres_between_towns = 1000;
    constexpr double time_between_towns = 400;  // At 90 km/h.
    const detail::IeeeArithmetic arithmetic;
    const std::size_t road_count = detail::check_road_spec(spec);
    RoadNetwork network;
    detail::TownBuilder(spec, spec.seed, network).build(road_count, 0);
    detail::Random seeds(spec.seed);
    for (std::size_t town = 1; town < spec.towns; ++town) {
        const auto east = std::max_element(network.positions.begin(), network.positions.end());
        const auto exit = static_cast<NodeId>(east - network.positions.begin());
        const double west = (*east)[0] + metres_between_towns;
        const NodeId entry = detail::TownBuilder(spec, seeds.next(), network).build(road_count, west);
        network.problem.add_edge(exit, entry, {.length = time_between_towns});
    }
    return network;
}

}  // namespace spih
