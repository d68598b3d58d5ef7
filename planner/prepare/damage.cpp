#include "prepare/damage.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>

#include "maps/extract.hpp"
#include "prepare/hazard.hpp"
#include "support/layer_path.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// The longer side of the hazard's picture, in cells: about the width of the report's map.
constexpr double picture_side = 900;

class ColumnHazard : public Hazard {
public:
    std::vector<Exposure> along(const RoadLink& link, const Road& road) override {
        return {{road.hazard, link.metres}};
    }
};

class Thresholds {
public:
    enum Effect : std::uint32_t { clear, slows, closes };

    explicit Thresholds(const PrepareOptions& options)
        : closed_above_(options.closed_above.value_or(options.slow_above ? infinity<double> : 0)),
          slow_above_(options.slow_above.value_or(infinity<double>)) {}

    /// In single precision, as rasters are: their 0.3 is not above ours.
    [[nodiscard]] Effect effect_of(double value) const {
        const auto is_above = [&](double limit) { return static_cast<float>(value) > static_cast<float>(limit); };
        return is_above(closed_above_) ? closes : is_above(slow_above_) ? slows : clear;
    }

    [[nodiscard]] std::string text(double slow_speed) const {
        const std::string closed = "closed where the hazard is above " + rounded(closed_above_);
        const std::string slow =
            "slowed to " + rounded(slow_speed) + " km/h where the hazard is above " + rounded(slow_above_);
        if (std::isinf(slow_above_)) return closed_above_ == 0 ? "closed wherever the hazard reaches it" : closed;
        return std::isinf(closed_above_) ? slow : closed + ", and " + slow;
    }

private:
    double closed_above_;
    double slow_above_;
};

std::unique_ptr<Hazard> open_hazard(const PrepareOptions& options, const Box& roads, About& about) {
    if (!road_hazard_column(options).empty()) return std::make_unique<ColumnHazard>();
    std::error_code ignored;
    const bool could_be_raster =
        !is_extract(options.hazard.file) && std::filesystem::exists(options.hazard.file, ignored);
    auto raster = could_be_raster ? open_raster_hazard(options, roads, about) : nullptr;
    return raster ? std::move(raster) : open_area_hazard(options, roads, about);
}

std::optional<HazardPicture> draw_hazard(Hazard& hazard, const Thresholds& thresholds, const Box& roads) {
    const double margin = 0.15 * std::max(roads.high.x - roads.low.x, roads.high.y - roads.low.y);
    const Point low{roads.low.x - margin, roads.low.y - margin};
    const Point size{roads.high.x + margin - low.x, roads.high.y + margin - low.y};
    const double cell = std::max(size.x, size.y) / picture_side;
    if (cell == 0) return std::nullopt;
    const double columns = std::ceil(size.x / cell);
    const double rows = std::ceil(size.y / cell);
    HazardPicture picture{low,
                          {low.x + columns * cell, low.y + rows * cell},
                          static_cast<std::size_t>(columns),
                          static_cast<std::size_t>(rows)};
    Line centres(picture.columns);
    for (std::size_t row = 0; row < picture.rows; ++row) {
        for (std::size_t column = 0; column < picture.columns; ++column) {
            centres[column] = {low.x + (static_cast<double>(column) + 0.5) * cell,
                               picture.north_east.y - (static_cast<double>(row) + 0.5) * cell};
        }
        for (const double value : hazard.at(centres)) {
            const std::uint32_t effect = thresholds.effect_of(value);
            if (picture.runs.empty() || picture.runs.end()[-2] != effect)
                picture.runs.insert(picture.runs.end(), {effect, 0});
            ++picture.runs.back();
        }
    }
    return picture.runs.empty() ? std::nullopt : std::optional(std::move(picture));
}

}  // namespace

std::string road_hazard_column(const PrepareOptions& options) {
    const std::string& name = options.hazard.file;
    if (name.empty()) return options.hazard_column;
    std::error_code ignored;
    const bool is_file =
        name.find_first_of("./") != std::string::npos || std::filesystem::exists(split_layer_path(name).path, ignored);
    return is_file ? "" : name;
}

void assess_damage(LinkNetwork& network, const PrepareOptions& options, About& about) {
    if (options.hazard.file.empty() && options.hazard_column.empty()) {
        about.notes.emplace_back("There is no --hazard, so no link is damaged.");
        return;
    }
    const std::unique_ptr<Hazard> hazard = open_hazard(options, network.extent, about);
    const Thresholds thresholds(options);
    std::size_t spared = 0;
    double greatest = 0;
    for (RoadLink& link : network.links) {
        const Road& road = network.roads[link.road];
        double closed = 0;
        double slow = 0;
        for (const auto& [value, length] : hazard->along(link, road)) {
            link.hazard = std::max(link.hazard, value);
            if (thresholds.effect_of(value) == Thresholds::closes) closed += length;
            if (thresholds.effect_of(value) == Thresholds::slows && road.speed > options.slow_speed) slow += length;
        }
        greatest = std::max(greatest, link.hazard);
        if (road.bridge && !options.close_bridges) {
            spared += closed + slow > 0 ? 1U : 0U;
            continue;
        }
        link.closed_metres = std::min(closed, link.metres);
        link.slow_metres = std::min(slow, link.metres - link.closed_metres);
    }
    hazard->finish(about);
    about.notes.push_back("A road is " + thresholds.text(options.slow_speed) + "." +
                          (spared > 0 ? " Bridges stay open, which spares " + counted(spared, "link") + "." : ""));
    if (thresholds.effect_of(greatest) == Thresholds::clear) {
        about.warnings.push_back(
            {"hazard", "The hazard damages no road: its greatest value on one is " + rounded(greatest) + "."});
    }
    about.hazard = draw_hazard(*hazard, thresholds, network.extent);
}

}  // namespace spih::planner
