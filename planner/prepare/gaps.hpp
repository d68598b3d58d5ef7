// Gaps in the drawing: where a road stops short of another, and so parts the network or forces a long way round.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "prepare/places.hpp"
#include "prepare/road_index.hpp"

namespace spih::planner {

/// What lies beyond a gap, as seen from the largest piece with a facility. Nothing, for a gap that has a way round.
struct Behind {
    double road_metres = 0;
    std::size_t facilities = 0;
    std::size_t places = 0;
    double weight = 0;
};

struct Gap {
    Point position;
    double metres = 0;
    Behind behind{};
};

/// Adds a short link across each gap of at most `widest` metres.
void close_gaps(LinkNetwork& network, double widest, const std::string& file, Reading& reading);

/// Those that matter most come first. A place is behind a gap if the nearest road within `reach` is.
[[nodiscard]] std::vector<Gap> find_gaps(const LinkNetwork& network, const RoadIndex& index, double reach,
                                         const std::vector<Place>& facilities, const Origins& origins);

/// A sentence on how to close it.
[[nodiscard]] std::string gap_advice(const Gap& gap);

void remark_on_gaps(const std::vector<Gap>& gaps, const std::string& weight_unit, const std::string& file,
                    Reading& reading);

}  // namespace spih::planner
