// An undamaged road-like network: a bent grid with streets left out, and faster roads at regular intervals.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <tuple>
#include <vector>

#include "spih/detail/support/random.hpp"
#include "spih/detail/theory/drawing.hpp"

namespace spih::detail {

/// Junctions in rows, about 100 m apart. The last row may be short.
class StreetGrid {
public:
    using Place = std::array<Whole, 2>;  ///< In metres.

    StreetGrid(Random& random, std::size_t node_count) : width_(width_for(node_count)), places_(node_count) {
        for (std::size_t node = 0; node < node_count; ++node) {
            places_[node][0] = static_cast<Whole>(node % width_) * 100 + draw(random, 0, 70);
            places_[node][1] = static_cast<Whole>(node / width_) * 100 + draw(random, 0, 70);
        }
    }

    /// With no street left out: each junction has one to its east and one to its north, except at the borders.
    static std::size_t most_roads(std::size_t node_count) {
        const std::size_t width = width_for(node_count);
        return 2 * node_count - width - (node_count + width - 1) / width;
    }

    [[nodiscard]] const std::vector<Place>& places() const { return places_; }

    /// Rounded down. A square root is correctly rounded everywhere.
    [[nodiscard]] Whole metres_between(NodeId a, NodeId b) const {
        const Whole east = places_[a][0] - places_[b][0];
        const Whole north = places_[a][1] - places_[b][1];
        return static_cast<Whole>(std::sqrt(static_cast<double>(east * east + north * north)));
    }

    /// `count` roads that connect every junction, main roads first, with lengths in tenths of a second.
    [[nodiscard]] std::vector<DrawnEdge> draw_roads(Random& random, std::size_t count) const {
        std::vector<Street> streets = every_street();
        random.shuffle(streets);
        std::stable_partition(streets.begin(), streets.end(), [](const Street& s) { return s.km_per_hour > slowest; });
        move_spanning_tree_to_front(streets);
        streets.resize(count);
        std::sort(streets.begin(), streets.end(),
                  [](const Street& a, const Street& b) { return std::tie(a.from, a.to) < std::tie(b.from, b.to); });

        std::vector<DrawnEdge> roads;
        roads.reserve(count);
        for (const auto& [from, to, km_per_hour] : streets) {
            const Whole time = metres_between(from, to) * 36 / km_per_hour;
            roads.push_back({.from = from, .to = to, .length = time, .upgraded_length = time});
        }
        return roads;
    }

private:
    struct Street {
        NodeId from{};
        NodeId to{};
        int km_per_hour{};
    };

    static constexpr int slowest = 30;

    static std::size_t width_for(std::size_t node_count) {
        return static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(node_count))));
    }

    /// Every 8th row or column is a main road, and every 64th a motorway.
    static int speed_along(std::size_t line) {
        if (line % 64 == 36) return 90;
        return line % 8 == 4 ? 50 : slowest;
    }

    [[nodiscard]] std::vector<Street> every_street() const {
        std::vector<Street> streets;
        const auto add = [&](NodeId from, std::size_t to, std::size_t line) {
            if (to < places_.size()) streets.push_back({from, static_cast<NodeId>(to), speed_along(line)});
        };
        for (NodeId node = 0; node < places_.size(); ++node) {
            if ((node + 1) % width_ != 0) add(node, node + 1, node / width_);
            add(node, node + width_, node % width_);
        }
        return streets;
    }

    /// Kruskal's method, in the streets' order. Those that close a cycle follow, still in that order.
    void move_spanning_tree_to_front(std::vector<Street>& streets) const {
        std::vector<NodeId> parent(places_.size());
        std::iota(parent.begin(), parent.end(), NodeId{0});
        const auto root = [&](NodeId node) {
            for (; parent[node] != node; node = parent[node]) parent[node] = parent[parent[node]];
            return node;
        };
        std::vector<Street> tree;
        std::vector<Street> rest;
        for (const Street& street : streets) {
            const NodeId a = root(street.from);
            const NodeId b = root(street.to);
            (a == b ? rest : tree).push_back(street);
            parent[(std::max)(a, b)] = (std::min)(a, b);
        }
        std::copy(rest.begin(), rest.end(), std::copy(tree.begin(), tree.end(), streets.begin()));
    }

    std::size_t width_;
    std::vector<Place> places_;
};

}  // namespace spih::detail
