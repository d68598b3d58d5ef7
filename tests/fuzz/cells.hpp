// Runs any bytes through the parsers of map layers' cells.
#pragma once

#include <cmath>
#include <string_view>

#include "../../planner/prepare/cells.hpp"
#include "parsers.hpp"

namespace spih::fuzz {

/// A cell a line.
inline void cells(std::string_view bytes) {
    using namespace planner;
    while (!bytes.empty()) {
        const std::string_view cell = take_line(bytes);
        for (const Axis axis : {Axis::east, Axis::north})
            require(std::isfinite(parse_coordinate(cell, axis).value_or(0)), "a coordinate is finite");
        require(!list_items(cell).empty(), "a list has an item");
        require(parse_other_tags(cell).size() <= cell.size(), "a tag takes a letter");
        for (const double amount : {parse_speed(cell), parse_duration(cell), parse_people(cell).value_or(0)})
            require(amount >= 0 && std::isfinite(amount), "a speed, a time and a count are finite");
        require(!std::isnan(parse_hazard(cell).value_or(0)), "a hazard is a number");
    }
}

}  // namespace spih::fuzz
