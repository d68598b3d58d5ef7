// Finds the nearest point of a road.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "prepare/network.hpp"

namespace spih::planner {

struct NearestRoad {
    LinkPoint point;
    Point position;
    double metres = 0;  ///< From the point that it is nearest to.
};

/// It holds until the links change.
class RoadIndex {
public:
    /// Where a bridge, a tunnel, a ferry or a structure can be reached.
    enum class Sealed { at_ends, anywhere };
    using LinkTest = std::function<bool(const RoadLink&)>;

    explicit RoadIndex(const LinkNetwork& network, Sealed sealed = Sealed::at_ends);

    /// Among the links that pass the test, if there is one. `reach` is in metres.
    [[nodiscard]] std::optional<NearestRoad> nearest(Point point, double reach, const LinkTest& usable = {}) const;

private:
    /// Two equal points for the end of a sealed link.
    struct Segment {
        const Point* start;
        const Point* end;
        std::size_t link;
        double offset;
    };

    const LinkNetwork* network_;
    std::vector<Segment> segments_;
    BoxIndex boxes_;
};

}  // namespace spih::planner
