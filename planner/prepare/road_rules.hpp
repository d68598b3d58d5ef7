// What a road's columns or tags say of it, as a car's router reads them.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "prepare/attributes.hpp"
#include "prepare/class_table.hpp"
#include "prepare/road.hpp"

namespace spih::planner {

/// The text of one attribute of one feature. Empty if it has none.
using Attributes = std::function<std::string(const Attribute&)>;

/// Whether a node with these tags stops a car.
[[nodiscard]] bool stops_cars(const Tags& tags);

class RoadRules {
public:
    /// OpenStreetMap holds every kind of line, so there a class that the table lacks is left out.
    RoadRules(const PrepareOptions& options, bool is_raw_osm, Reading& reading);

    /// Everything but the id and the shape. Nothing if it is not a road for cars.
    [[nodiscard]] std::optional<Road> describe(const Attributes& attributes);

    /// Says what was decided for the roads so far.
    void remark(const std::string& file, Reading& reading) const;

private:
    /// Counts by word.
    using Tally = std::map<std::string, std::size_t>;

    [[nodiscard]] bool read_class(Road& road, const Attributes& attributes);
    [[nodiscard]] bool read_access(Road& road, const Attributes& attributes);
    void read_speeds(Road& road, const Attributes& attributes);
    void read_direction(Road& road, const Attributes& attributes);
    void read_level(Road& road, const Attributes& attributes);

    const PrepareOptions* options_;
    bool is_raw_osm_;
    ClassTable speeds_;
    std::size_t own_speeds_ = 0;
    std::size_t table_speeds_ = 0;
    std::size_t ferries_ = 0;
    Tally guessed_speeds_;
    Tally left_out_;
    Tally closed_;
    Tally unclear_directions_;
    Tally unclear_bridges_;
};

/// Once a road has its line: settles what depends on its length.
void measure_road(Road& road);

}  // namespace spih::planner
