#include "prepare/damage.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <set>

#include "maps/extract.hpp"
#include "prepare/hazard.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// The longer side of the hazard's picture, in cells: about the width of the report's map.
constexpr double picture_side = 900;
/// In metres. Where a road has a bridge somewhere, no more of it than this under water is taken to be the bridge.
constexpr double guessed_bridge = 100;

/// Or no hazard at all, where the roads have no column for it.
class ColumnHazard : public Hazard {
public:
    explicit ColumnHazard(std::size_t flood) : flood_(flood) {}

    std::vector<Exposure> along(const RoadLink& link, const Road& road) override {
        return {{road.hazards.empty() ? 0 : road.hazards[flood_], link.metres}};
    }

private:
    std::size_t flood_;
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

std::unique_ptr<Hazard> open_hazard(const std::vector<Flood>& floods, std::size_t flood, const PrepareOptions& options,
                                    const Box& roads, Reading& reading) {
    const std::string& file = floods[flood].file;
    if (file.empty()) return std::make_unique<ColumnHazard>(flood);
    auto raster = is_extract(file) ? nullptr : open_raster_hazard(file, options, roads, reading);
    return raster ? std::move(raster) : open_area_hazard(file, options, roads, reading);
}

std::optional<HazardPicture> draw_hazard(Hazard& hazard, const Thresholds& thresholds, const Box& roads) {
    const auto [low, high] = pictured_box(roads);
    const Point size{high.x - low.x, high.y - low.y};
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
        for (const double value : hazard.across(centres)) {
            const std::uint32_t effect = thresholds.effect_of(value);
            if (picture.runs.empty() || picture.runs.end()[-2] != effect)
                picture.runs.insert(picture.runs.end(), {effect, 0});
            ++picture.runs.back();
        }
    }
    return picture.runs.empty() ? std::nullopt : std::optional(std::move(picture));
}

Damages expose_links(const LinkNetwork& network, Hazard& hazard, std::size_t flood, const PrepareOptions& options) {
    const Thresholds thresholds(options);
    Damages damages;
    for (const RoadLink& link : network.links) {
        const Road& road = network.roads[link.road];
        Damage& damage = damages.emplace_back();
        if (road.ferry) continue;
        const auto own =
            link.structure == detail::none ? std::nullopt : network.structures[link.structure].depths[flood];
        for (const auto& [value, length] :
             own ? std::vector<Exposure>{{*own, link.metres}} : hazard.along(link, road)) {
            damage.hazard = std::max(damage.hazard, value);
            const Thresholds::Effect effect = thresholds.effect_of(value);
            if (effect == Thresholds::closes) damage.closed_metres += length;
            if (effect == Thresholds::slows && road.speed > options.slow_speed) damage.slow_metres += length;
        }
        damage.closed = thresholds.effect_of(damage.hazard) == Thresholds::closes;
        damage.closed_metres = std::min(damage.closed_metres, link.metres);
        damage.slow_metres = std::min(damage.slow_metres, link.metres - damage.closed_metres);
    }
    return damages;
}

/// Takes the damage off the bridges, and remembers where it had to guess.
class BridgeSparer {
public:
    explicit BridgeSparer(const LinkNetwork& network) : network_(&network) {}

    void spare(Damages& damages) {
        std::map<std::size_t, std::vector<Damage*>> wet_roads;
        for (std::size_t id = 0; id < damages.size(); ++id) {
            const RoadLink& link = network_->links[id];
            if (damages[id].any() && link.structure == detail::none &&
                network_->roads[link.road].bridge != Bridge::none)
                wet_roads[link.road].push_back(&damages[id]);
        }
        for (const auto& [road, parts] : wet_roads) {
            double wet = 0;
            for (const Damage* part : parts) wet += part->metres();
            const double share = share_left(road, wet);
            for (Damage* part : parts)
                *part = {part->hazard, share * part->closed_metres, share * part->slow_metres,
                         part->closed && share > 0};
            if (share == 0) spared_.insert(road);
        }
    }

    void remark(const std::string& file, Reading& reading) const {
        if (!spared_.empty())
            reading.notes.push_back("Bridges stay open, which spares " + counted(spared_.size(), "line") + ".");
        if (!merged_.empty()) {
            reading.warn("bridge", file,
                         "the hazard reaches " + lines_text(merged_) +
                             " merged from several ways, of which only a part is a bridge. Where at most " +
                             rounded(guessed_bridge) +
                             " m is hit, that is taken for the bridge, and otherwise "
                             "nothing is spared. Give the unmerged ways, or --column bridge_length=HEADER.");
        }
        if (doubtful_.empty()) return;
        reading.warn("bridge", file,
                     "the hazard spares " + lines_text(doubtful_) +
                         " long for a bridge, but marked as one. If only a part is the bridge, cut the line there, or "
                         "pass --column bridge_length=HEADER, --structures FILE or --close-bridges.");
    }

private:
    /// The share of a road's `wet` metres that is not on its bridge.
    double share_left(std::size_t id, double wet) {
        const Road& road = network_->roads[id];
        if (road.bridge == Bridge::doubtful) doubtful_.insert(id);
        if (road.bridge != Bridge::part) return 0;
        // A raster is read at steps, so the water may seem wider than it is by one.
        constexpr double step = 10;
        if (road.bridge_metres > 0) return wet <= road.bridge_metres + step ? 0 : 1 - road.bridge_metres / wet;
        merged_.insert(id);
        return wet <= guessed_bridge ? 0 : 1;
    }

    /// "2 lines (feature 7; Mill Road) that are".
    [[nodiscard]] std::string lines_text(const std::set<std::size_t>& roads) const {
        detail::Examples names;
        for (const std::size_t id : roads) {
            const Road& road = network_->roads[id];
            names.add(road.name.empty() ? "feature " + road.feature : printable(road.name));
        }
        return counted(roads.size(), "line") + " (" + names.text() + (roads.size() == 1 ? ") that is" : ") that are");
    }

    const LinkNetwork* network_;
    std::set<std::size_t> spared_, merged_, doubtful_;
};

}  // namespace

std::vector<Damages> assess_damage(const LinkNetwork& network, const std::vector<Flood>& floods,
                                   const PrepareOptions& options, std::vector<HazardPicture>& pictures,
                                   Reading& reading) {
    if (!floods.front().has_map() && network.structures.empty()) {
        if (options.improvements.empty()) reading.notes.emplace_back("There is no --hazard, so no link is damaged.");
        return {Damages(network.links.size())};
    }
    const Thresholds thresholds(options);
    BridgeSparer bridges(network);
    std::vector<Damages> all;
    double greatest = 0;
    for (std::size_t flood = 0; flood < floods.size(); ++flood) {
        const std::unique_ptr<Hazard> hazard = open_hazard(floods, flood, options, network.extent, reading);
        Damages& damages = all.emplace_back(expose_links(network, *hazard, flood, options));
        for (const Damage& damage : damages) greatest = std::max(greatest, damage.hazard);
        if (!options.close_bridges) bridges.spare(damages);
        hazard->finish(reading);
        if (std::optional<HazardPicture> picture = draw_hazard(*hazard, thresholds, network.extent)) {
            if (floods[flood].years) picture->scenario = floods[flood].name();
            pictures.push_back(std::move(*picture));
        }
    }
    reading.notes.push_back("A road is " + thresholds.text(options.slow_speed) + ".");
    bridges.remark(options.roads.file, reading);
    if (thresholds.effect_of(greatest) == Thresholds::clear) {
        reading.warnings.push_back(
            {"hazard", "The hazard damages no road: its greatest value on one is " + rounded(greatest) + "."});
    }
    return all;
}

}  // namespace spih::planner
