// Where no column names a line's ends, lines meet where their ends are equal but for rounding.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "formats/formats.hpp"
#include "input/point_grid.hpp"
#include "spih/detail/io/nodes.hpp"

namespace spih::planner {

/// Six decimals of a degree, which many tools keep, are this fine. No two real junctions are as close.
inline constexpr double rounding_metres = 0.1;

/// A junction takes the id of a listed node at its place, and is otherwise named "x y".
class Junctions {
public:
    /// `tolerance` is in the unit of the coordinates.
    Junctions(const NodeList& nodes, double tolerance);

    /// The names of the junctions at a line's two ends.
    [[nodiscard]] std::pair<std::string, std::string> ends_of(const Line& line);

    /// Lets the network know its junctions by all their names, and says what was joined.
    void finish(detail::Network& network, const detail::Table& table) const;

private:
    struct Junction {
        Point place;
        std::string name;
    };

    /// The nearest within the tolerance. `but` only counts if it is at the very place, so a short line stays a line.
    [[nodiscard]] std::optional<std::uint32_t> nearest(Point place, std::uint32_t but) const;
    std::uint32_t add(Point place, std::string name);
    std::uint32_t junction_at(Point end, std::uint32_t but);

    double tolerance_;
    PointGrid grid_;
    std::vector<Junction> junctions_;
    std::vector<std::pair<std::string, std::uint32_t>> other_names_;
    detail::Examples shared_places_;
    std::size_t moved_ends_ = 0;
};

}  // namespace spih::planner
