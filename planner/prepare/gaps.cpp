#include "prepare/gaps.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <queue>
#include <set>
#include <tuple>
#include <unordered_set>
#include <utility>

#include "prepare/pieces.hpp"
#include "spih/detail/support/disjoint_sets.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// In metres. Pieces further apart are taken to be apart on the ground.
constexpr double widest_parting_gap = 500;
/// In metres: a slip of the hand. A gap this narrow counts even where there is a way round, if that is long.
constexpr double widest_slip = 10;
constexpr double long_way_round = 1000;

/// The end of a road, and the road that it stops short of.
struct LooseEnd {
    NodeId node;
    std::size_t link;
    NearestRoad other;
};

/// For each node, the least node of its piece. Directions do not count, and neither do barriers, which are no faults.
std::vector<NodeId> drawn_pieces(const LinkNetwork& network) {
    detail::DisjointSets sets(network.nodes.size());
    for (const RoadLink& link : network.links) sets.join(link.from, link.to);
    std::map<std::int64_t, NodeId> barriers;
    std::vector<NodeId> pieces(network.nodes.size());
    for (NodeId node = 0; node < pieces.size(); ++node) {
        if (network.nodes[node].is_barrier)
            sets.join(node, barriers.emplace(position_key(network.nodes[node].position), node).first->second);
    }
    for (NodeId node = 0; node < pieces.size(); ++node) pieces[node] = sets.find(node);
    return pieces;
}

std::unordered_set<NodeId> nodes_within(const OpenRoads& roads, NodeId start, double distance) {
    std::unordered_set<NodeId> settled;
    std::priority_queue<std::pair<double, NodeId>, std::vector<std::pair<double, NodeId>>, std::greater<>> queue;
    for (queue.emplace(0, start); !queue.empty();) {
        const auto [so_far, node] = queue.top();
        queue.pop();
        if (!settled.insert(node).second) continue;
        for (const auto& arc : roads.arcs(node)) {
            if (so_far + arc.length <= distance) queue.emplace(so_far + arc.length, arc.head);
        }
    }
    return settled;
}

/// The narrowest first. An end within `parting` metres of another piece, or in a drawn network within `slip` metres of
/// a road that is a long way round.
std::vector<LooseEnd> find_loose_ends(const LinkNetwork& network, const RoadIndex& index,
                                      const std::vector<NodeId>& pieces, double parting, double slip) {
    std::vector<std::size_t> degrees(network.nodes.size());
    for (const RoadLink& link : network.links) {
        ++degrees[link.from];
        ++degrees[link.to];
    }
    const bool is_parted = std::any_of(pieces.begin(), pieces.end(), [](NodeId piece) { return piece != 0; });
    const OpenRoads roads = network.is_drawn ? two_way_roads(network) : OpenRoads();
    const auto find_other = [&](NodeId node, const RoadLink& own) -> std::optional<NearestRoad> {
        const Point position = network.nodes[node].position;
        const auto is_apart = [&](const RoadLink& link) { return pieces[link.from] != pieces[node]; };
        const auto apart = is_parted ? index.nearest(position, parting, is_apart) : std::nullopt;
        if (!network.is_drawn || (apart && apart->metres <= slip)) return apart;
        if (!index.nearest(position, slip, [&](const RoadLink& link) { return &link != &own; })) return apart;
        const std::unordered_set<NodeId> near = nodes_within(roads, node, long_way_round);
        const auto is_far = [&](const RoadLink& link) { return !near.contains(link.from) && !near.contains(link.to); };
        const auto far = index.nearest(position, slip, is_far);
        return far ? far : apart;
    };
    std::vector<LooseEnd> ends;
    for (std::size_t id = 0; id < network.links.size(); ++id) {
        const RoadLink& link = network.links[id];
        for (const NodeId node : {link.from, link.to}) {
            if (degrees[node] != 1 || network.nodes[node].is_barrier) continue;
            if (const auto other = find_other(node, link)) ends.push_back({node, id, *other});
        }
    }
    std::stable_sort(ends.begin(), ends.end(),
                     [](const LooseEnd& a, const LooseEnd& b) { return a.other.metres < b.other.metres; });
    return ends;
}

/// By piece.
std::map<NodeId, Behind> contents_of(const LinkNetwork& network, const RoadIndex& index,
                                     const std::vector<NodeId>& pieces, double reach,
                                     const std::vector<Place>& facilities, const Origins& origins) {
    std::map<NodeId, Behind> contents;
    for (const RoadLink& link : network.links) contents[pieces[link.from]].road_metres += link.metres;
    const auto nearest_piece = [&](const Place& place) -> Behind* {
        const auto road = index.nearest(place.position, reach);
        return road ? &contents[pieces[network.links[road->point.link].from]] : nullptr;
    };
    for (const Place& facility : facilities) {
        if (Behind* const piece = nearest_piece(facility)) ++piece->facilities;
    }
    for (const Place& origin : origins.places) {
        Behind* const piece = nearest_piece(origin);
        if (piece == nullptr) continue;
        ++piece->places;
        piece->weight += origin.weight;
    }
    return contents;
}

/// The gaps that join the pieces into trees: for each piece, its neighbours and the gap to each.
using GapForest = std::map<NodeId, std::vector<std::pair<NodeId, std::size_t>>>;

/// Each tree hangs from its longest piece with a facility, and a gap has behind it all that hangs below it.
void count_behind(const GapForest& forest, std::map<NodeId, Behind> contents, std::vector<Gap>& gaps) {
    std::vector<NodeId> roots;
    for (const auto& entry : forest) roots.push_back(entry.first);
    const auto rank = [&](NodeId piece) {
        return std::pair(contents[piece].facilities > 0, contents[piece].road_metres);
    };
    std::stable_sort(roots.begin(), roots.end(), [&](NodeId a, NodeId b) { return rank(a) > rank(b); });
    std::set<NodeId> seen;
    std::vector<std::tuple<NodeId, NodeId, std::size_t>> steps;  // A piece, the one above it, and the gap between.
    for (const NodeId root : roots) {
        if (!seen.insert(root).second) continue;
        for (std::vector<NodeId> pending{root}; !pending.empty();) {
            const NodeId piece = pending.back();
            pending.pop_back();
            for (const auto& [below, gap] : forest.at(piece)) {
                if (!seen.insert(below).second) continue;
                steps.emplace_back(below, piece, gap);
                pending.push_back(below);
            }
        }
    }
    for (; !steps.empty(); steps.pop_back()) {
        const auto [piece, above, gap] = steps.back();
        const Behind& behind = gaps[gap].behind = contents[piece];
        Behind& sum = contents[above];
        sum = {sum.road_metres + behind.road_metres, sum.facilities + behind.facilities, sum.places + behind.places,
               sum.weight + behind.weight};
    }
}

std::string gap_position(const Gap& gap) {
    return fixed(gap.metres, 1) + " m at " + fixed(gap.position.x, 5) + ", " + fixed(gap.position.y, 5);
}

std::string gap_text(const Gap& gap, const std::string& weight_unit) {
    const std::string where = gap_position(gap);
    const Behind& behind = gap.behind;
    if (behind.road_metres == 0) return where + ", with a long way round";
    const std::string facilities = behind.facilities == 0 ? ""
                                                          : ", " + std::to_string(behind.facilities) +
                                                                (behind.facilities == 1 ? " facility" : " facilities");
    return where + ", with " + fixed(behind.road_metres / 1000, 1) + " km of road" + facilities + " and " +
           (weight_unit == "places" ? counted(behind.places, "place")
                                    : fixed(behind.weight, 0) + " " + printable(weight_unit)) +
           " behind it";
}

}  // namespace

void close_gaps(LinkNetwork& network, double widest, const std::string& file, Reading& reading) {
    const std::vector<LooseEnd> ends =
        find_loose_ends(network, RoadIndex(network), drawn_pieces(network), widest, std::min(widest, widest_slip));
    std::vector<LinkPoint> points;
    std::vector<std::size_t> roads;
    for (const LooseEnd& end : ends) {
        points.push_back(end.other.point);
        roads.push_back(network.links[end.link].road);
    }
    const std::vector<Joint> joints = cut_links(network, points);
    std::set<std::pair<NodeId, NodeId>> closed;
    for (std::size_t i = 0; i < ends.size(); ++i) {
        const NodeId from = ends[i].node;
        const NodeId to = joints[i].node;
        if (!closed.insert(std::minmax(from, to)).second) continue;
        Line line{network.nodes[from].position, network.nodes[to].position};
        const double length = metres(line);
        network.links.push_back({from, to, roads[i], false, std::move(line), length});
    }
    reading.notes.push_back(detail::note_on(
        file, "--join closes " + counted(closed.size(), "gap") + " of at most " + rounded(widest) + " m."));
}

std::vector<Gap> find_gaps(const LinkNetwork& network, const RoadIndex& index, double reach,
                           const std::vector<Place>& facilities, const Origins& origins) {
    const std::vector<NodeId> pieces = drawn_pieces(network);
    detail::DisjointSets joined(pieces.size());
    GapForest forest;
    std::vector<Gap> gaps;
    std::unordered_set<std::int64_t> far_sides;  // Two ends that face each other are one gap.
    for (const LooseEnd& end : find_loose_ends(network, index, pieces, widest_parting_gap, widest_slip)) {
        const NodeId own = pieces[end.node];
        const NodeId other = pieces[network.links[end.other.point.link].from];
        const Point position = network.nodes[end.node].position;
        if (joined.join(own, other)) {
            forest[own].emplace_back(other, gaps.size());
            forest[other].emplace_back(own, gaps.size());
        } else if (own != other || far_sides.contains(position_key(position))) {
            continue;
        }
        far_sides.insert(position_key(end.other.position));
        gaps.push_back({between(position, end.other.position, 0.5), end.other.metres});
    }
    if (!forest.empty()) count_behind(forest, contents_of(network, index, pieces, reach, facilities, origins), gaps);
    const auto rank = [](const Gap& gap) {
        return std::tuple(gap.behind.weight, gap.behind.facilities, gap.behind.road_metres);
    };
    std::stable_sort(gaps.begin(), gaps.end(), [&](const Gap& a, const Gap& b) { return rank(a) > rank(b); });
    return gaps;
}

std::string gap_advice(const Gap& gap) {
    return "If the road goes on across the gap of " + gap_position(gap) + ", pass --join " +
           rounded(std::floor(gap.metres) + 1) + ".";
}

void remark_on_gaps(const std::vector<Gap>& gaps, const std::string& weight_unit, const std::string& file,
                    Reading& reading) {
    detail::Examples serious;
    double first_width = 0;
    for (const Gap& gap : gaps) {
        if (gap.behind.places + gap.behind.facilities == 0 && gap.behind.road_metres > 0) continue;
        if (serious.empty()) first_width = gap.metres;
        serious.add(gap_text(gap, weight_unit));
    }
    if (!serious.empty()) {
        reading.warn("gap", file,
                     "its roads have " + counted(serious.count(), "gap") + ": " + serious.text() +
                         ". If the road goes on there, pass --join " + rounded(std::floor(first_width) + 1) +
                         ". They are listed in gaps.csv.");
    }
    if (gaps.size() == serious.count()) return;
    reading.notes.push_back(detail::note_on(file, "nobody is behind " + counted(gaps.size() - serious.count(), "gap") +
                                                      " in its roads. They are listed in gaps.csv."));
}

}  // namespace spih::planner
