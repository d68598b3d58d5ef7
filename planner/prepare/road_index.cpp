#include "prepare/road_index.hpp"

#include <algorithm>

namespace spih::planner {

RoadIndex::RoadIndex(const LinkNetwork& network, Sealed sealed) : network_(&network), boxes_(network.extent) {
    const auto add = [&](const Segment& segment) {
        boxes_.insert({*segment.start, *segment.end}, segments_.size());
        segments_.push_back(segment);
    };
    for (std::size_t id = 0; id < network.links.size(); ++id) {
        const RoadLink& link = network.links[id];
        const Line& line = link.line;
        if (sealed == Sealed::at_ends && (network.roads[link.road].is_sealed() || link.structure != detail::none)) {
            add({line.data(), line.data(), id, 0});
            add({&line.back(), &line.back(), id, link.metres});
            continue;
        }
        double offset = 0;
        for (std::size_t end = 1; end < line.size(); ++end) {
            if (end > 1) offset += metres(line[end - 2], line[end - 1]);
            add({&line[end - 1], &line[end], id, offset});
        }
    }
}

std::optional<NearestRoad> RoadIndex::nearest(Point point, double reach, const LinkTest& usable) const {
    constexpr double first_reach = 60;  // In a town a street is this near, so the search starts small and widens.
    for (double radius = std::min(first_reach, reach);; radius = std::min(2 * radius, reach)) {
        const Segment* best = nullptr;
        Foot least{0, infinity<double>};
        for (const std::size_t id : boxes_.overlapping(Box(point, radius))) {
            const Segment& segment = segments_[id];
            const Foot foot = foot_on_segment(point, *segment.start, *segment.end);
            if (foot.metres >= least.metres || (usable && !usable(network_->links[segment.link]))) continue;
            least = foot;
            best = &segment;
        }
        constexpr double rounding = 0.01;  // So that a reach of 0 takes a point on the road.
        if (best != nullptr && least.metres <= radius + rounding) {
            const Point position = between(*best->start, *best->end, least.share);
            const double offset = best->offset + least.share * metres(*best->start, *best->end);
            return NearestRoad{{best->link, offset}, position, metres(point, position)};
        }
        if (radius == reach) return std::nullopt;
    }
}

}  // namespace spih::planner
