// A graph has two arcs for a two-way street, and each carries the cost of the whole street. That is paid once.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "spih/detail/io/direction_column.hpp"
#include "spih/detail/io/link_index.hpp"
#include "spih/detail/io/network.hpp"

namespace spih::detail {

/// Gives two arcs one project and one cost. False if they state different costs. A cost that is missing is NaN.
inline bool join_arcs(Network& network, EdgeId first, EdgeId second) {
    Link& a = network.links[first];
    Link& b = network.links[second];
    const auto is_silent = [](const Link& arc) { return std::isnan(arc.cost) || (arc.cost == 0 && !arc.can_change()); };
    if (!is_silent(a) && !is_silent(b) && !is_same_cost(a.cost, b.cost)) return false;
    if (!is_silent(a) || !is_silent(b)) a.cost = b.cost = std::fmax(a.cost, b.cost);
    b.twin = first;
    return true;
}

/// Joins the opposite arcs that `marks` does not call one-way streets. Where several streets join the same two nodes,
/// the shortest each way belong together, and so on. Returns the pairs that stay apart for their costs.
inline std::vector<std::array<EdgeId, 2>> join_directions(Network& network, const std::vector<Way>& marks) {
    std::vector<std::array<EdgeId, 2>> apart;
    std::array<std::vector<EdgeId>, 2> arcs;
    const auto shorter = [&](EdgeId a, EdgeId b) {
        const double difference = network.links[a].upgraded_length - network.links[b].upgraded_length;
        return difference < 0 || (!(difference > 0) && a < b);
    };
    LinkIndex(network).for_each_parallel([&](std::span<const LinkIndex::Entry> parallel) {
        for (auto& way : arcs) way.clear();
        for (const LinkIndex::Entry& entry : parallel) {
            const Link& link = network.links[entry.link];
            const bool one_way = marks[entry.link] == Way::forward || marks[entry.link] == Way::backward;
            if (link.directed && !one_way && link.project == none) arcs[entry.descends ? 1 : 0].push_back(entry.link);
        }
        for (auto& way : arcs) std::sort(way.begin(), way.end(), shorter);
        for (std::size_t rank = 0; rank < arcs[0].size() && rank < arcs[1].size(); ++rank) {
            const auto [first, second] = std::minmax(arcs[0][rank], arcs[1][rank]);
            const bool matters = network.links[first].can_change() || network.links[second].can_change();
            if (matters && !join_arcs(network, first, second)) apart.push_back({first, second});
        }
    });
    return apart;
}

}  // namespace spih::detail
