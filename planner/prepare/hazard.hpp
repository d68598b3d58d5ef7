// A hazard, such as the depth of a flood, as a value at each point.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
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
    /// For the report's map: a value for each of the points, which are evenly spaced on a straight line. None if the
    /// hazard has no map.
    [[nodiscard]] virtual std::vector<double> across(const Line& /*points*/) { return {}; }
    /// After every link was measured: says what was odd, and throws if the hazard missed the roads altogether.
    virtual void finish(Reading& /*reading*/) {}
};

/// What the report's map shows of the hazard: the roads, and a margin.
[[nodiscard]] Box pictured_box(const Box& roads);

/// Null if the file is not a raster.
[[nodiscard]] std::unique_ptr<Hazard> open_raster_hazard(const std::string& file, const PrepareOptions& options,
                                                         const Box& roads, Reading& reading);
/// From a layer or an extract.
[[nodiscard]] std::unique_ptr<Hazard> open_area_hazard(const std::string& file, const PrepareOptions& options,
                                                       const Box& roads, Reading& reading);

/// As header keys.
inline constexpr std::string_view depth_columns =
    "depth depthm waterdepth flooddepth maxdepth depthmax hmax depthcm depthmm depthft";

/// `cm` for `depth_cm` or `Depth (cm)`. Empty if it names none but the metre.
[[nodiscard]] std::string_view unit_in_header(std::string_view header);

/// What to multiply a file's depths by, so that they are in the unit of the thresholds. It says what it decided.
[[nodiscard]] double depth_scale(std::string_view unit, const PrepareOptions& options, const std::string& file,
                                 Reading& reading);

}  // namespace spih::planner
