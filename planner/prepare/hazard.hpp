// A hazard, such as the depth of a flood, as a value at each point.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "prepare/network.hpp"
#include "prepare/options.hpp"

namespace spih::planner {

/// A value, and how much of a link has it. An infinite value is a hazard of no stated size.
struct Exposure {
    double value;
    double metres;
};

class Hazard {
public:
    virtual ~Hazard() = default;

    /// The parts of the link that have a value above 0. Any other part may be left out.
    [[nodiscard]] virtual std::vector<Exposure> along(const RoadLink& link, const Road& road) = 0;
    /// For the report's map: a value for each point, or none if the hazard has no map.
    [[nodiscard]] virtual std::vector<double> at(const Line& /*points*/) { return {}; }
    /// After every link was measured: says what was odd, and throws if the hazard missed the roads altogether.
    virtual void finish(About& /*about*/) {}
};

/// Null if the file is not a raster.
[[nodiscard]] std::unique_ptr<Hazard> open_raster_hazard(const PrepareOptions& options, const Box& roads, About& about);
/// From a layer or an extract.
[[nodiscard]] std::unique_ptr<Hazard> open_area_hazard(const PrepareOptions& options, const Box& roads, About& about);

/// In metres: about the width of a street, so that a stream across a road is not stepped over.
inline constexpr double longest_step = 10;

/// Visits points from `a` to `b`, both included, with the share of the way that each stands for.
template <std::invocable<Point, double> Visit>
void walk_segment(Point a, Point b, double least_steps, Visit visit) {
    const auto steps = static_cast<std::size_t>(std::max(std::ceil(least_steps), 1.0));
    const double share = 1 / static_cast<double>(steps);
    for (std::size_t step = 0; step <= steps; ++step) {
        const double along = static_cast<double>(step) * share;
        visit(Point{a.x + (b.x - a.x) * along, a.y + (b.y - a.y) * along}, step % steps == 0 ? share / 2 : share);
    }
}

}  // namespace spih::planner
