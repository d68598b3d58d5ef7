// Polygons, each with a value or with none. An extract holds no flood, so its fords and its water stand in for one.
#include <algorithm>
#include <cstdint>
#include <unordered_set>
#include <utility>

#include "prepare/areas.hpp"
#include "prepare/cells.hpp"
#include "prepare/features.hpp"
#include "prepare/hazard.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

class AreaHazard : public Hazard {
public:
    explicit AreaHazard(const Box& roads) : roads_(roads), areas_(pictured_box(roads)) {}

    void add(const OGRGeometry& shape, double value) {
        areas_.add(shape, values_.size());
        values_.push_back(value);
    }

    void require_overlap(const std::string& file) const {
        if (areas_.any_near(roads_)) return;
        const Box& extent = areas_.extent();
        if (extent.low.x > extent.high.x) throw InputError({file}, "it has no areas to take as the hazard.");
        throw InputError({file}, "its areas miss the roads. In degrees they run from " + extent.text() +
                                     ", and the roads from " + roads_.text() + ". Is a coordinate system wrong?");
    }

    std::vector<Exposure> along(const RoadLink& link, const Road& /*road*/) override {
        std::vector<Exposure> parts;
        if (!areas_.any_near(Box(link.line))) return parts;
        double wet = 0;
        for (std::size_t i = 1; i < link.line.size(); ++i) {
            const Point a = link.line[i - 1];
            const Point b = link.line[i];
            const double length = link.line.size() == 2 ? link.metres : metres(a, b);
            double start = 0;
            for (const double end : areas_.crossings(a, b)) {
                const double value = end > start ? value_at(between(a, b, (start + end) / 2)) : 0;
                const double part = (end - std::exchange(start, end)) * length;
                if (value > 0) parts.push_back({value, part});
                if (value > 0) wet += part;
            }
        }
        // In metres. A road that ends on an outline may pass it by the rounding of its coordinates.
        constexpr double least_wet = 0.05;
        if (wet < std::min(least_wet, link.metres / 2)) parts.clear();
        return parts;
    }

    std::vector<double> across(const Line& points) override {
        std::vector<double> values;
        const auto steps = static_cast<double>(points.size() - 1);
        for (const double end : areas_.crossings(points.front(), points.back())) {
            const std::size_t past = static_cast<std::size_t>(end * steps) + 1;
            if (past > values.size()) values.resize(past, value_at(points[(values.size() + past - 1) / 2]));
        }
        return values;
    }

private:
    [[nodiscard]] double value_at(Point point) const {
        double value = 0;
        for (const std::size_t area : areas_.owners_at(point, Areas::Outline::outside))
            value = std::max(value, values_[area]);
        return value;
    }

    Box roads_;
    Areas areas_;
    std::vector<double> values_;
};

/// Fords, and minor roads in mapped water. Larger roads there are taken to run on embankments.
class MappedWater : public AreaHazard {
public:
    MappedWater(const std::string& file, const Box& roads) : AreaHazard(roads) {
        read_osm_nodes(file, TagFilter("ford highway=ford"),
                       [&](const OsmObject& ford) { fords_.insert(position_key(ford.line[0])); });
        read_osm_areas(file, TagFilter("natural=water,wetland waterway=riverbank"),
                       [&](const OsmObject& water) { add(shape_of(water.area), infinity<double>); });
    }

    std::vector<Exposure> along(const RoadLink& link, const Road& road) override {
        if (road.ford) return {{infinity<double>, link.metres}};
        std::vector<Exposure> parts;
        if (detail::is_among(road.road_class, "unclassified residential living_street service track road")) {
            parts = AreaHazard::along(link, road);
        }
        for (const Point& point : link.line) {
            if (fords_.contains(position_key(point))) parts.push_back({infinity<double>, ford_metres});
        }
        return parts;
    }

private:
    /// A ford is mapped as a point. This is the length of a small causeway over it.
    static constexpr double ford_metres = 50;

    std::unordered_set<std::int64_t> fords_;
};

std::unique_ptr<Hazard> open_extract_hazard(const std::string& file, const PrepareOptions& options, const Box& roads,
                                            Reading& reading) {
    if (options.hazard_where.empty()) {
        reading.notes.push_back(
            detail::note_on(file, "fords, and minor roads in mapped water, stand in for a flood map."));
        return std::make_unique<MappedWater>(file, roads);
    }
    auto hazard = std::make_unique<AreaHazard>(roads);
    read_osm_areas(file, TagFilter(options.hazard_where), [&](const OsmObject& area) {
        hazard->add(shape_of(area.area), parse_hazard(area.tags(options.hazard_column)).value_or(infinity<double>));
    });
    hazard->require_overlap(file);
    return hazard;
}

/// What the columns of a layer say of each area: how deep it is, or whether it is flooded at all.
class AreaValues {
public:
    AreaValues(const Features& layer, const PrepareOptions& options, Reading& reading)
        : layer_(&layer),
          is_strict_(options.closed_above || options.slow_above || !options.hazard_column.empty()),
          columns_(layer.header().size()) {
        const auto first_among = [&](const std::string& keys) {
            const std::vector<Field> fields = layer.fields_among(keys);
            return fields.empty() ? Field{} : fields.front();
        };
        if (options.hazard_column.empty()) {
            // GDAL and ArcGIS name the column so, where they turn a raster into polygons.
            depth_ = first_among(std::string(depth_columns) + " hazard value" + (is_strict_ ? "" : " dn gridcode"));
            flag_ = first_among("flooded isflooded wet iswet inundated flood");
        } else {
            depth_ = layer.require_field(options.hazard_column);
        }
        if (const Field field = depth_ ? depth_ : flag_) layer.note("the hazard is from " + layer.heading(field) + ".");
        if (depth_) scale_ = depth_scale(unit_in_header(layer.heading(depth_)), options, layer.name(), reading);
        if (depth_ || flag_ || !is_strict_) return;
        layer.warn("hazard",
                   "no column is known to hold a depth, so every area is above the threshold. Name one with "
                   "--hazard-column. " +
                       layer.header_text());
    }

    [[nodiscard]] double read_row() {
        if (flag_ && parse_hazard(layer_->value(flag_)) == 0.0) return 0;
        if (!depth_ && !flag_) survey_row();
        if (!depth_) return infinity<double>;
        const std::optional<double> depth = is_strict_ ? layer_->hazard(depth_) : parse_hazard(layer_->value(depth_));
        constexpr double greatest_fill = -99;  // As in -9999.
        if (depth > greatest_fill) return *depth * scale_;
        ++unmeasured_;
        return infinity<double>;
    }

    void finish() const {
        if (unmeasured_ > 0 && is_strict_) {
            layer_->warn("hazard",
                         layer_->heading(depth_) + " is missing for " + counted(unmeasured_, "area") +
                             ", which may be of any depth, and so is above the threshold. Write 0 for a dry one.");
        }
        for (std::size_t field = 0; field < columns_.size(); ++field) {
            const Column& column = columns_[field];
            if (!column.has_dry || !column.has_wet || column.has_count || layer_->key(field).ends_with("id")) continue;
            layer_->warn("hazard", "every area counts as flooded, but the column " + layer_->heading(field) +
                                       " may tell the dry ones. If it does, pass --hazard-column " +
                                       layer_->heading(field) + " or --hazard-where.");
        }
    }

private:
    struct Column {
        bool has_dry = false;
        bool has_wet = false;
        bool has_count = false;  ///< A number other than 0 and 1.
    };

    void survey_row() {
        for (std::size_t field = 0; field < columns_.size(); ++field) {
            if (!layer_->has_value(field)) continue;
            const double value = parse_hazard(layer_->cell(field)).value_or(1);
            Column& column = columns_[field];
            (value == 0 ? column.has_dry : value == 1 || std::isinf(value) ? column.has_wet : column.has_count) = true;
        }
    }

    const Features* layer_;
    bool is_strict_;  ///< Values matter, so one that cannot be read is an error.
    Field depth_, flag_;
    double scale_ = 1;
    std::size_t unmeasured_ = 0;
    std::vector<Column> columns_;
};

}  // namespace

std::unique_ptr<Hazard> open_area_hazard(const std::string& file, const PrepareOptions& options, const Box& roads,
                                         Reading& reading) {
    if (is_extract(file)) return open_extract_hazard(file, options, roads, reading);
    Features layer({file, options.hazard_where}, {"hazard", Layer::Holds::areas, "hazard flood floods"}, options,
                   reading);
    AreaValues values(layer, options, reading);
    auto hazard = std::make_unique<AreaHazard>(roads);
    while (layer.next()) {
        if (const auto shape = layer.shape()) hazard->add(*shape, values.read_row());
    }
    values.finish();
    layer.warn_of_shapeless("area");
    hazard->require_overlap(layer.name());
    return hazard;
}

}  // namespace spih::planner
