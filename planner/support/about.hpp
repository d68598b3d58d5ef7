// What a report needs beyond the problem itself: what its numbers measure, where they came from, and who is not in it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "spih/detail/io/warning.hpp"
#include "spih/detail/io/wkt.hpp"

namespace spih::planner {

/// A grid over the network, in longitude and latitude. A cell is 0 if it is clear, 1 if it slows, and 2 if it closes.
struct HazardPicture {
    detail::Point south_west{};
    detail::Point north_east{};
    std::size_t columns = 0;
    std::size_t rows = 0;
    std::vector<std::uint32_t> runs{};  ///< A value and a count in turn, row by row from the north.
    std::string scenario{};             ///< Its name, if it is one of several floods.
};

/// A place that is too far from any road that leads to a facility to be planned for.
struct LeftOut {
    std::string name{};
    detail::Point position{};  ///< In longitude and latitude.
    double weight = 0;
    std::string group{};
};

/// An empty text is not known.
struct Wording {
    std::string title{};
    std::string length_unit{};  ///< Such as "min".
    std::string cost_unit{};    ///< Such as "km" or "USD".
    std::string weight_unit{};  ///< Such as "people".
    std::string credit{};
};

/// `spih prepare` saves this as about.json, beside its tables.
struct About {
    Wording wording{};
    bool prepared = false;            ///< Each pair is then a place, on its way to the nearest facility.
    std::optional<double> bound{};    ///< `--bound`, if it holds for every pair. It is not saved.
    std::optional<double> stretch{};  ///< The same.
    std::vector<std::string> notes{};
    std::vector<detail::Warning> warnings{};
    std::vector<LeftOut> left_out{};
    std::vector<HazardPicture> hazards{};
    std::string any_facility{};            ///< The node that stands for all the facilities, if one does.
    std::vector<std::string> scenarios{};  ///< The names of those that it wrote.
};

}  // namespace spih::planner
