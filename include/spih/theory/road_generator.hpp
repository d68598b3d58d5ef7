// Road-like problems of any size: a city, damage around a few epicentres, and depots that must reach places again.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "spih/detail/support/random.hpp"
#include "spih/detail/theory/drawing.hpp"
#include "spih/detail/theory/street_grid.hpp"
#include "spih/graph/graph.hpp"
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
    require_count("depots", spec.depots, 1, spec.nodes, among);
    require_count("epicentres", spec.epicentres, 1, spec.nodes, among);
    require_count("pairs", spec.pairs, 1, std::uint64_t{spec.depots} * (spec.nodes - 1),
                  " with " + std::to_string(spec.depots) + " depots" + among);
    const auto within = [](double value, double low, double high) { return low <= value && value <= high; };
    if (!within(spec.damage, 0, 1)) throw std::invalid_argument("damage must be a fraction from 0 to 1.");
    if (!within(spec.stretch, 1, 1000)) throw std::invalid_argument("stretch must be from 1 to 1000.");
    return roads;
}

/// Up to `count` of `nodes`, at random and without repeats.
inline std::vector<NodeId> draw_from(Random& random, std::vector<NodeId> nodes, std::size_t count) {
    count = (std::min)(count, nodes.size());
    for (std::size_t i = 0; i < count; ++i) std::swap(nodes[i], nodes[i + draw_node(random, nodes.size() - i)]);
    nodes.resize(count);
    return nodes;
}

/// Slows the roads nearest to an epicentre. Distances are blurred, so the damage thins out and has no sharp rim.
inline void damage_roads(Random& random, const StreetGrid& grid, const std::vector<NodeId>& epicentres, double fraction,
                         std::vector<DrawnEdge>& roads) {
    std::vector<std::pair<Whole, EdgeId>> exposure;
    for (EdgeId id = 0; id < roads.size(); ++id) {
        Whole metres = infinity<Whole>;
        for (const NodeId centre : epicentres) metres = (std::min)(metres, grid.metres_between(centre, roads[id].from));
        exposure.emplace_back(metres * draw(random, 40, 160), id);
    }
    std::sort(exposure.begin(), exposure.end());
    exposure.resize(static_cast<std::size_t>(fraction * static_cast<double>(roads.size())));
    for (const auto& exposed : exposure) {
        DrawnEdge& road = roads[exposed.second];
        road.length = road.upgraded_length * draw(random, 200, 800) / 100;
        road.cost = grid.metres_between(road.from, road.to) * draw(random, 15, 65) / 100;
    }
}

/// Dial's search, with a ring of buckets for a heap: several times faster, and these roads' short whole times allow it.
inline std::vector<Whole> road_times_from(NodeId source, const Graph<Whole>& roads) {
    constexpr std::size_t ring = 2048;  // A road takes from 12 (30 m at 90 km/h) to 1,760 (8 times 184 m at 30).
    std::vector<std::vector<NodeId>> buckets(ring);
    const auto bucket_at = [&](Whole time) -> auto& { return buckets[static_cast<std::size_t>(time) % ring]; };
    std::vector<Whole> times(roads.node_count(), infinity<Whole>);
    times[source] = 0;
    bucket_at(0).push_back(source);
    for (Whole now = 0, last = 0; now <= last; bucket_at(now++).clear()) {
        for (const NodeId node : bucket_at(now)) {
            if (times[node] != now) continue;
            for (const auto& arc : roads.arcs(node)) {
                const Whole arrival = now + arc.length;
                if (arrival >= times[arc.head]) continue;
                times[arc.head] = arrival;
                bucket_at(arrival).push_back(arc.head);
                last = (std::max)(last, arrival);
            }
        }
    }
    return times;
}

/// Gives each depot its share of the pairs: places that the damage cut off, and others only when those run out.
inline void add_relief_pairs(Random& random, const RoadSpec& spec, const std::vector<NodeId>& depots,
                             const std::vector<DrawnEdge>& roads, Problem<>& problem) {
    const Graph<Whole> damaged_roads = graph_of(spec.nodes, roads, &DrawnEdge::length);
    const Graph<Whole> normal_roads = graph_of(spec.nodes, roads, &DrawnEdge::upgraded_length);
    for (std::size_t i = 0; i < depots.size(); ++i) {
        const std::vector<Whole> damaged = road_times_from(depots[i], damaged_roads);
        const std::vector<Whole> normal = road_times_from(depots[i], normal_roads);
        const auto bound = [&](NodeId node) {
            return static_cast<Whole>(spec.stretch * static_cast<double>(normal[node]));
        };
        std::vector<NodeId> cut_off;
        std::vector<NodeId> served;
        for (NodeId node = 0; node < spec.nodes; ++node) {
            if (node != depots[i]) (damaged[node] > bound(node) ? cut_off : served).push_back(node);
        }
        const std::size_t total = spec.pairs * (i + 1) / depots.size();
        for (const auto* places : {&cut_off, &served}) {
            for (const NodeId place : draw_from(random, *places, total - problem.pair_count())) {
                problem.add_pair(depots[i], place, static_cast<double>(bound(place)));
            }
        }
    }
}

}  // namespace detail

/// A connected, feasible problem. A spec gives the same problem everywhere, and specs that differ only in their pairs,
/// depots or stretch give the same roads. Takes two searches for each depot. Throws
/// `std::invalid_argument`.
[[nodiscard]] inline RoadNetwork generate_roads(const RoadSpec& spec) {
    using namespace detail;
    const IeeeArithmetic arithmetic;
    const std::size_t road_count = check_road_spec(spec);
    Random random(spec.seed);
    std::vector<NodeId> nodes(spec.nodes);
    std::iota(nodes.begin(), nodes.end(), NodeId{0});

    const StreetGrid grid(random, spec.nodes);
    std::vector<DrawnEdge> roads = grid.draw_roads(random, road_count);
    const std::vector<NodeId> epicentres = draw_from(random, nodes, spec.epicentres);
    damage_roads(random, grid, epicentres, spec.damage, roads);

    RoadNetwork network;
    const auto real = [](Whole value) { return static_cast<double>(value); };
    for (const auto& [x, y] : grid.places()) network.positions.push_back({real(x), real(y)});
    for (const DrawnEdge& road : roads) {
        network.problem.add_edge(
            road.from, road.to,
            {.length = real(road.length), .upgraded_length = real(road.upgraded_length), .cost = real(road.cost)});
    }
    const std::vector<NodeId> depots = draw_from(random, nodes, (std::min)(spec.depots, spec.pairs));
    add_relief_pairs(random, spec, depots, roads, network.problem);
    return network;
}

}  // namespace spih
