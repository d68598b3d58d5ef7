// A raster of depths, read at the nearest cell.
#include <algorithm>
#include <cmath>
#include <filesystem>
#include <optional>
#include <utility>

#include "maps/raster.hpp"
#include "prepare/attributes.hpp"
#include "prepare/hazard.hpp"
#include "spih/io/input_error.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// In metres: about the width of a street, so that a stream across a road is not stepped over.
constexpr double longest_step = 10;
/// In metres. Floods are seldom deeper on a road, even on a bridge over the river itself.
constexpr double deepest_usual_flood = 15;

/// As the raster states it, or else as its band or its file is named.
std::string unit_of(const Raster& raster) {
    if (std::string stated = raster.unit(); !stated.empty()) return stated;
    return std::string(
        unit_in_header(raster.description() + " " + std::filesystem::path(raster.file()).stem().string()));
}

class RasterHazard : public Hazard {
public:
    RasterHazard(RasterBands bands, const PrepareOptions& options, const Box& roads, Reading& reading)
        : raster_(std::move(bands), chosen_system(options, "hazard"), reading),
          scale_(depth_scale(unit_of(raster_), options, raster_.file(), reading)),
          threshold_(std::max(options.closed_above.value_or(0), options.slow_above.value_or(0))),
          roads_(roads) {
        Box cells;
        for (const Point& cell :
             raster_.to_cells({roads.low, roads.high, {roads.low.x, roads.high.y}, {roads.high.x, roads.low.y}})) {
            if (std::isfinite(cell.x) && std::isfinite(cell.y)) cells.include(cell);
        }
        raster_.find_fill_values(cells, 0);
    }

    std::vector<Exposure> along(const RoadLink& link, const Road& /*road*/) override {
        const Line cells = raster_.to_cells(link.line);
        std::vector<Exposure> parts;
        for (std::size_t i = 1; i < cells.size(); ++i)
            walk(cells[i - 1], cells[i], cells.size() == 2 ? link.metres : metres(link.line[i - 1], link.line[i]),
                 parts);
        for (const auto& [value, length] : parts) {
            metres_wet_ += length;
            metres_too_deep_ += value > deepest_usual_flood ? length : 0;
            greatest_ = std::max(greatest_, value);
        }
        return parts;
    }

    std::vector<double> across(const Line& points) override {
        std::vector<double> values;
        for (const Point& cell : raster_.to_cells(points))
            values.push_back(raster_.value_at(cell).value_or(0) * scale_);
        return values;
    }

    void finish(Reading& reading) override {
        const std::string& file = raster_.file();
        if (metres_inside_ == 0) {
            throw InputError({file}, "this raster misses the roads. It runs from " + raster_.extent().text() +
                                         " in its own coordinates, and they run from " + roads_.text() +
                                         " in degrees. Is it of another place, or is a coordinate system wrong?");
        }
        constexpr double least_worth_telling = 0.01;
        if (const double share = metres_outside_ / (metres_inside_ + metres_outside_); share >= least_worth_telling)
            reading.warn("hazard", file, fixed(100 * share, 0) + "% of the roads lie outside it, and count as clear.");
        const std::string advice = " For a depth, take the height of the ground from it.";
        if (is_called_a_level()) {
            reading.warn("hazard", file,
                         "it is called " + detail::quote(raster_.description()) +
                             ", which is a water level or an elevation, but is read as a depth." + advice);
        } else if (threshold_ > 0 && threshold_ < deepest_usual_flood / 3 && metres_too_deep_ > metres_wet_ / 2) {
            reading.warn(
                "hazard", file,
                "its values on the roads run up to " + rounded(greatest_) +
                    ", which is too much for a depth in metres. Are they in cm or mm, a fill value for no data, the "
                    "shades of a picture, or a water level or an elevation above the sea?" +
                    advice);
        }
    }

private:
    /// Reads both ends, and points between: at least one in each cell, but no closer than a metre.
    void walk(Point a, Point b, double length, std::vector<Exposure>& parts) {
        const double cells_crossed = std::hypot(b.x - a.x, b.y - a.y);
        if (!std::isfinite(cells_crossed)) {
            metres_outside_ += length;
            return;
        }
        const auto steps = static_cast<std::size_t>(
            std::ceil(std::max({length / longest_step, std::min(cells_crossed, length), 1.0})));
        const double share = 1 / static_cast<double>(steps);
        for (std::size_t step = 0; step <= steps; ++step) {
            const std::optional<double> value = raster_.value_at(between(a, b, static_cast<double>(step) * share));
            const double part = length * (step % steps == 0 ? share / 2 : share);
            (value ? metres_inside_ : metres_outside_) += part;
            if (value > 0) parts.push_back({*value * scale_, part});
        }
    }

    [[nodiscard]] bool is_called_a_level() const {
        const std::string name = raster_.description();
        const auto says = [&](const char* word) { return name.find(word) != std::string::npos; };
        if (says("depth") || says("above_ground") || says("above ground")) return false;
        return says("waterlevel") || says("water level") || says("water_level") || says("elevation") ||
               says("surface") || says("altitude") || detail::is_among(name, "wse wsel stage zs zsmax level");
    }

    Raster raster_;
    double scale_;
    double threshold_;
    Box roads_;
    double metres_inside_ = 0;
    double metres_outside_ = 0;
    double metres_wet_ = 0;
    double metres_too_deep_ = 0;
    double greatest_ = 0;
};

}  // namespace

std::unique_ptr<Hazard> open_raster_hazard(const std::string& file, const PrepareOptions& options, const Box& roads,
                                           Reading& reading) {
    std::optional<RasterBands> bands = open_raster_bands(file, RasterBands::Series::steps_in_time, reading);
    if (!bands) return nullptr;
    if (!options.hazard_where.empty() || !options.hazard_column.empty()) {
        throw InputError({bands->file},
                         "a raster has no columns, so leave out --hazard-where and --hazard-column. To "
                         "pick a band or a variable, write FILE:NAME.");
    }
    return std::make_unique<RasterHazard>(std::move(*bands), options, roads, reading);
}

}  // namespace spih::planner
