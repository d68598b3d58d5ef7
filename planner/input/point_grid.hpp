// Finds the points near a place, by the square cells that they lie in.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <unordered_map>

#include "support/dataset.hpp"

namespace spih::planner {

class PointGrid {
public:
    /// A search is quick if its box is no wider than a cell.
    explicit PointGrid(double cell) : cell_(cell) {}

    void add(Point point, std::uint32_t id) { ids_.emplace(key(index(point.x), index(point.y)), id); }

    /// Visits every point within `margin` of the box between `a` and `b`, and perhaps others.
    template <std::invocable<std::uint32_t> Visit>
    void visit(Point a, Point b, double margin, Visit visit) const {
        for (auto x = index(std::min(a.x, b.x) - margin); x <= index(std::max(a.x, b.x) + margin); ++x) {
            for (auto y = index(std::min(a.y, b.y) - margin); y <= index(std::max(a.y, b.y) + margin); ++y) {
                for (auto [at, end] = ids_.equal_range(key(x, y)); at != end; ++at) visit(at->second);
            }
        }
    }

private:
    /// Past this, a double no longer tells one cell from the next.
    static constexpr double farthest = 1e15;

    [[nodiscard]] std::int64_t index(double coordinate) const {
        return static_cast<std::int64_t>(std::floor(std::clamp(coordinate / cell_, -farthest, farthest)));
    }

    static std::uint64_t key(std::int64_t x, std::int64_t y) {
        return static_cast<std::uint64_t>(x) * 0x9E3779B97F4A7C15 + static_cast<std::uint64_t>(y);
    }

    double cell_;
    std::unordered_multimap<std::uint64_t, std::uint32_t> ids_;
};

}  // namespace spih::planner
