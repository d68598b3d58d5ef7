#include "input/near_misses.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "input/junctions.hpp"
#include "input/point_grid.hpp"
#include "support/geometry.hpp"
#include "support/ground.hpp"

namespace spih::planner {
namespace {

/// A gap that the eye misses at the scale of a town, and that is too narrow to hold a house.
constexpr double near_metres = 5;
/// In a drawing that is not to scale, a gap only counts if it is small beside the links.
constexpr double near_share_of_link = 0.05;

double distance_to_segment(Point point, Point a, Point b) {
    const Point along{b.x - a.x, b.y - a.y};
    const double squared = along.x * along.x + along.y * along.y;
    const double share =
        squared > 0 ? std::clamp(((point.x - a.x) * along.x + (point.y - a.y) * along.y) / squared, 0.0, 1.0) : 0;
    return std::hypot(a.x + share * along.x - point.x, a.y + share * along.y - point.y);
}

class NearMissFinder {
public:
    NearMissFinder(const Roads& roads, const std::vector<NodeId>& piece)
        : roads_(&roads), piece_(&piece), ends_(piece.size()), missed_(piece.size(), detail::none) {
        const std::vector<detail::Link>& links = roads.network.links;
        for (EdgeId id = 0; id < links.size(); ++id) {
            ends_[links[id].from].add(id, links[id].to);
            ends_[links[id].to].add(id, links[id].from);
        }
    }

    detail::Examples find() {
        const detail::Network& network = roads_->network;
        double total = 0;
        Point sample;
        for (EdgeId link = 0; link < network.links.size(); ++link) {
            const Line line = line_of(link);
            total += line_length(line, false);
            if (!line.empty()) sample = line.front();
        }
        const double mean_length = total / static_cast<double>(network.links.size());
        if (!std::isnormal(mean_length)) return {};
        const double metre = ground_of(roads_->geography.crs, sample).units_per_metre(sample);
        near_ = std::min(near_metres * metre, near_share_of_link * mean_length);
        touching_ = std::min(rounding_metres * metre, near_);

        PointGrid grid(mean_length);
        for (NodeId node = 0; node < ends_.size(); ++node) {
            if (const auto place = roads_->geography.position(node)) grid.add(*place, node);
        }
        for (EdgeId link = 0; link < network.links.size(); ++link) {
            const Line line = line_of(link);
            for (std::size_t at = 1; at < line.size(); ++at) search(grid, mean_length, link, line[at - 1], line[at]);
        }
        return examples();
    }

private:
    struct End {
        EdgeId link = detail::none;
        NodeId neighbour = 0;
        bool dead = true;

        void add(EdgeId id, NodeId other) {
            dead = dead && (link == detail::none || other == neighbour);
            if (link == detail::none) *this = {id, other};
        }
    };

    [[nodiscard]] Line line_of(EdgeId id) const {
        const detail::Link& link = roads_->network.links[id];
        return roads_->geography.line(id, link.from, link.to);
    }

    /// In steps of a cell, so that a long segment does not search the whole box that it spans.
    void search(const PointGrid& grid, double cell, EdgeId link, Point a, Point b) {
        const double steps = std::ceil(std::hypot(b.x - a.x, b.y - a.y) / cell);
        const auto after = [&](double step) {
            return Point{std::lerp(a.x, b.x, step / steps), std::lerp(a.y, b.y, step / steps)};
        };
        for (std::size_t step = 0; static_cast<double>(step) < steps; ++step) {
            grid.visit(after(static_cast<double>(step)), after(static_cast<double>(step + 1)), near_, [&](NodeId node) {
                if (missed_[node] == detail::none && misses(node, link, a, b)) missed_[node] = link;
            });
        }
    }

    [[nodiscard]] bool misses(NodeId node, EdgeId id, Point a, Point b) const {
        const detail::Link& link = roads_->network.links[id];
        if (link.from == node || link.to == node) return false;
        const Point place = roads_->geography.position(node).value_or(a);
        const double distance = distance_to_segment(place, a, b);
        if (distance > near_) return false;
        if ((*piece_)[node] != (*piece_)[link.from]) return true;
        if (!roads_->meets_by_place) return false;
        // A stub is near the road that it leaves.
        const End& end = ends_[node];
        const Point root = roads_->geography.position(end.neighbour).value_or(place);
        const bool stub = std::hypot(root.x - place.x, root.y - place.y) <= 2 * near_;
        return !stub && (end.dead || distance <= touching_);
    }

    [[nodiscard]] detail::Examples examples() const {
        const detail::Network& network = roads_->network;
        detail::Examples found;
        for (NodeId node = 0; node < missed_.size(); ++node) {
            if (missed_[node] == detail::none) continue;
            const EdgeId own = ends_[node].link;
            found.add((own == detail::none ? "" : "link " + detail::quote(network.link_ids[own]) + " at ") + "node " +
                      detail::quote(network.nodes[node]) + ", by link " +
                      detail::quote(network.link_ids[missed_[node]]));
        }
        return found;
    }

    const Roads* roads_;
    const std::vector<NodeId>* piece_;
    std::vector<End> ends_;
    std::vector<EdgeId> missed_;  ///< By node.
    double near_ = 0;
    double touching_ = 0;
};

}  // namespace

detail::Examples find_near_misses(const Roads& roads, const std::vector<NodeId>& piece) {
    return NearMissFinder(roads, piece).find();
}

detail::Examples find_shared_vertices(const Roads& roads) {
    std::vector<std::tuple<double, double, EdgeId>> vertices;
    const std::vector<Line>& shapes = roads.geography.shapes;
    for (EdgeId link = 0; link < shapes.size(); ++link) {
        const Line& shape = shapes[link];
        for (std::size_t at = 1; at + 1 < shape.size(); ++at) {
            if (shape[at] != shape.front() && shape[at] != shape.back())
                vertices.emplace_back(shape[at].x, shape[at].y, link);
        }
    }
    std::sort(vertices.begin(), vertices.end());
    const detail::Network& network = roads.network;
    const auto ends = [&](EdgeId link) { return std::minmax(network.links[link].from, network.links[link].to); };
    detail::Examples found;
    for (std::size_t at = 1; at < vertices.size(); ++at) {
        const auto [x, y, link] = vertices[at];
        const auto [other_x, other_y, other] = vertices[at - 1];
        if (x != other_x || y != other_y || ends(link) == ends(other)) continue;
        found.add(detail::quote(network.link_ids[other]) + " and " + detail::quote(network.link_ids[link]));
    }
    return found;
}

}  // namespace spih::planner
