#include "prepare/snap.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

namespace spih::planner {
namespace {

/// A piece counts as large with at least one node for every so many in the largest: an island, and not a car park.
constexpr std::size_t large_piece_ratio = 10;
/// In metres. In a town the nearest junction is this near, so the search starts small and widens.
constexpr double first_reach = 100;

class Snapper {
public:
    Snapper(LinkNetwork& network, std::vector<std::size_t> piece_of, double reach)
        : network_(&network), piece_of_(std::move(piece_of)), reach_(reach), junctions_(network.extent) {
        for (NodeId node = 0; node < network.nodes.size(); ++node)
            junctions_.insert(Box(network.nodes[node].position, 0), node);
    }

    /// `usable` is by piece.
    void snap(std::vector<Place>& places, const std::vector<bool>& usable) {
        for (Place& place : places) {
            place.node = nearest_junction(place.position, usable);
            if (!place.node) place.node = join_nearest_link(place.position, usable);
            if (place.node && network_->nodes[*place.node].name.empty()) network_->nodes[*place.node].name = place.name;
        }
    }

    [[nodiscard]] std::size_t piece_of(NodeId node) const { return piece_of_[node]; }

private:
    [[nodiscard]] std::optional<NodeId> nearest_junction(Point place, const std::vector<bool>& usable) const {
        for (double reach = std::min(first_reach, reach_);; reach = std::min(3 * reach, reach_)) {
            std::optional<NodeId> nearest;
            double least = reach;
            for (const std::size_t node : junctions_.overlapping(Box(place, reach))) {
                const double distance =
                    usable[piece_of_[node]] ? metres(place, network_->nodes[node].position) : infinity<double>;
                if (distance > least) continue;
                least = distance;
                nearest = static_cast<NodeId>(node);
            }
            if (nearest || reach == reach_) return nearest;
        }
    }

    std::optional<NodeId> join_nearest_link(Point place, const std::vector<bool>& usable) {
        struct Joint {
            std::size_t link;
            std::size_t start;
            Point point;
        };
        std::optional<Joint> nearest;
        double least = reach_;
        for (const std::size_t id : link_index().overlapping(Box(place, reach_))) {
            const RoadLink& link = network_->links[id];
            if (piece_of_[link.from] != piece_of_[link.to] || !usable[piece_of_[link.from]]) continue;
            for (std::size_t start = 0; network_->roads[link.road].level == 0 && start + 1 < link.line.size();
                 ++start) {
                const Point point = nearest_on_segment(place, link.line[start], link.line[start + 1]);
                const double distance = metres(place, point);
                if (distance > least) continue;
                least = distance;
                nearest = Joint{id, start, point};
            }
        }
        if (!nearest) return std::nullopt;
        for (const NodeId end : {network_->links[nearest->link].from, network_->links[nearest->link].to}) {
            if (position_key(network_->nodes[end].position) == position_key(nearest->point)) return end;
        }
        piece_of_.push_back(piece_of_[network_->links[nearest->link].from]);
        return cut_link(*network_, nearest->link, nearest->start, nearest->point);
    }

    /// Built on first use, and kept up with the links that are cut.
    const BoxIndex& link_index() {
        if (!links_) links_.emplace(network_->extent);
        for (; indexed_ < network_->links.size(); ++indexed_)
            links_->insert(Box(network_->links[indexed_].line), indexed_);
        return *links_;
    }

    LinkNetwork* network_;
    std::vector<std::size_t> piece_of_;
    double reach_;
    BoxIndex junctions_;
    std::optional<BoxIndex> links_;
    std::size_t indexed_ = 0;
};

}  // namespace

void snap_places(LinkNetwork& network, Pieces pieces, double reach, std::vector<Place>& facilities,
                 std::vector<Place>& origins) {
    Snapper snapper(network, std::move(pieces.of_node), reach);
    const std::size_t largest = pieces.largest();
    std::vector<bool> usable;
    for (const std::size_t size : pieces.sizes)
        usable.push_back(size * large_piece_ratio >= largest && size >= std::min<std::size_t>(largest, 2));
    snapper.snap(facilities, usable);
    usable.assign(usable.size(), false);
    for (const Place& facility : facilities) {
        if (facility.node) usable[snapper.piece_of(*facility.node)] = true;
    }
    snapper.snap(origins, usable);
}

}  // namespace spih::planner
