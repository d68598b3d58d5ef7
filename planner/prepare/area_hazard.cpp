// Polygons, each with a value or with none. An extract holds no flood, so its fords and its water stand in for one.
#include <geos_c.h>

#include <cstdint>
#include <unordered_set>
#include <utility>

#include "prepare/columns.hpp"
#include "prepare/hazard.hpp"
#include "spih/io/input_error.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

using GeosShape = std::unique_ptr<GEOSGeometry, decltype(&GEOSGeom_destroy)>;

GeosShape geos_line(const Line& line) {
    GEOSCoordSequence* const points = GEOSCoordSeq_create(static_cast<unsigned>(line.size()), 2);
    for (unsigned i = 0; i < line.size(); ++i) GEOSCoordSeq_setXY(points, i, line[i].x, line[i].y);
    return {GEOSGeom_createLineString(points), GEOSGeom_destroy};
}

class AreaHazard : public Hazard {
public:
    explicit AreaHazard(const Box& roads) : roads_(roads), index_(roads) {}

    /// Keeps only the polygons near the roads. Each stands alone, so that overlapping ones need no mending.
    void add(const OGRGeometry& shape, double value) {
        const OGRwkbGeometryType type = wkbFlatten(shape.getGeometryType());
        if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
            for (const OGRGeometry* part : *shape.toGeometryCollection()) add(*part, value);
        } else if (type == wkbPolygon) {
            add_polygon(shape, value);
        } else if (type == wkbCurvePolygon) {
            add(*std::unique_ptr<OGRGeometry>(shape.getLinearGeometry()), value);
        }
    }

    void require_overlap(const std::string& file) const {
        if (!areas_.empty()) return;
        if (extent_.low.x > extent_.high.x) throw InputError({file}, "it has no areas to take as the hazard.");
        throw InputError({file}, "its areas miss the roads. In degrees they run from " + extent_.text() +
                                     ", and the roads from " + roads_.text() + ". Is a coordinate system wrong?");
    }

    std::vector<Exposure> along(const RoadLink& link, const Road& /*road*/) override {
        std::vector<std::size_t> met = index_.overlapping(Box(link.line));
        if (met.empty()) return {};
        const GeosShape line = geos_line(link.line);
        std::erase_if(
            met, [&](std::size_t id) { return GEOSPreparedIntersects(areas_[id].prepared.get(), line.get()) != 1; });
        if (met.size() == 1 && GEOSPreparedContainsProperly(areas_[met[0]].prepared.get(), line.get()) == 1) {
            return {{areas_[met[0]].value, link.metres}};
        }
        std::vector<Exposure> parts;
        for (std::size_t i = 1; !met.empty() && i < link.line.size(); ++i) {
            const double length = metres(link.line[i - 1], link.line[i]);
            walk_segment(link.line[i - 1], link.line[i], length / longest_step, [&](Point point, double share) {
                if (const double value = value_at(point, met); value > 0) parts.push_back({value, share * length});
            });
        }
        // An area that is narrower than a step may lie between two points. One that only touches does not count.
        for (const std::size_t id : parts.empty() ? met : std::vector<std::size_t>{}) {
            if (GEOSPreparedTouches(areas_[id].prepared.get(), line.get()) == 1) continue;
            parts.push_back({areas_[id].value, std::min(longest_step / 2, link.metres)});
        }
        return parts;
    }

    std::vector<double> at(const Line& points) override {
        std::vector<double> values;
        for (const Point& point : points) values.push_back(value_at(point, index_.overlapping(Box(point, 0))));
        return values;
    }

private:
    struct Area {
        GeosShape shape;
        std::unique_ptr<const GEOSPreparedGeometry, decltype(&GEOSPreparedGeom_destroy)> prepared;
        double value;
    };

    void add_polygon(const OGRGeometry& polygon, double value) {
        if (polygon.IsEmpty() != 0) return;
        OGREnvelope envelope;
        polygon.getEnvelope(&envelope);
        const Box box(Line{{envelope.MinX, envelope.MinY}, {envelope.MaxX, envelope.MaxY}});
        extent_.include(box.low);
        extent_.include(box.high);
        if (!box.overlaps(roads_)) return;
        const std::unique_ptr<OGRGeometry> closed(polygon.clone());
        closed->closeRings();
        closed->flattenTo2D();
        std::vector<unsigned char> bytes(closed->WkbSize());
        closed->exportToWkb(wkbNDR, bytes.data());
        GeosShape shape(GEOSGeomFromWKB_buf(bytes.data(), bytes.size()), GEOSGeom_destroy);
        if (!shape) return;  // A ring of fewer than three points has no inside.
        const GEOSPreparedGeometry* const prepared = GEOSPrepare(shape.get());
        index_.insert(box, areas_.size());
        areas_.push_back({std::move(shape), {prepared, GEOSPreparedGeom_destroy}, value});
    }

    [[nodiscard]] double value_at(Point point, const std::vector<std::size_t>& candidates) const {
        if (candidates.empty()) return 0;
        const GeosShape place(GEOSGeom_createPointFromXY(point.x, point.y), GEOSGeom_destroy);
        double value = 0;
        for (const std::size_t id : candidates) {
            const Area& area = areas_[id];
            if (area.value > value && GEOSPreparedContains(area.prepared.get(), place.get()) == 1) value = area.value;
        }
        return value;
    }

    Box roads_;
    Box extent_;
    BoxIndex index_;
    std::vector<Area> areas_;
};

/// Fords, and minor roads in mapped water. Larger roads there are taken to run on embankments.
class MappedWater : public AreaHazard {
public:
    MappedWater(const std::string& file, const Box& roads) : AreaHazard(roads) {
        read_osm_nodes(file, TagFilter("ford"),
                       [&](const OsmObject& ford) { fords_.insert(position_key(ford.line[0])); });
        read_osm_areas(file, TagFilter("natural=water,wetland waterway=riverbank"),
                       [&](const OsmObject& water) { add(shape_of(water.area), infinity<double>); });
    }

    std::vector<Exposure> along(const RoadLink& link, const Road& road) override {
        if (road.ford) return {{infinity<double>, link.metres}};
        std::vector<Exposure> parts;
        if (detail::is_among(road.road_class, "unclassified residential living_street service track")) {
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

std::unique_ptr<Hazard> open_extract_hazard(const PrepareOptions& options, const Box& roads, About& about) {
    const LayerChoice& choice = options.hazard;
    if (choice.where.empty()) {
        about.notes.push_back(
            detail::note_on(choice.file, "fords, and minor roads in mapped water, stand in for a flood map."));
        return std::make_unique<MappedWater>(choice.file, roads);
    }
    auto hazard = std::make_unique<AreaHazard>(roads);
    read_osm_areas(choice.file, TagFilter(choice.where), [&](const OsmObject& area) {
        const auto value =
            options.hazard_column.empty() ? std::nullopt : hazard_value(area.tags(options.hazard_column));
        hazard->add(shape_of(area.area), value.value_or(infinity<double>));
    });
    hazard->require_overlap(choice.file);
    return hazard;
}

/// The chosen column, or with a threshold to compare it with, one that is named for a depth.
std::optional<int> value_field(const Layer& layer, const PrepareOptions& options, About& about) {
    if (!options.hazard_column.empty()) return layer.require_field(options.hazard_column);
    if (!options.closed_above && !options.slow_above) return std::nullopt;
    const std::vector<int> usual = layer.fields_among("depth depthm waterdepth flooddepth hazard value");
    if (usual.empty()) {
        about.warnings.push_back({"hazard", detail::note_on(layer.file(),
                                                            "no column is known to hold a depth, so every area is "
                                                            "above the threshold. Name one with --hazard-column. ") +
                                                layer.header_text()});
        return std::nullopt;
    }
    about.notes.push_back(detail::note_on(
        layer.file(), "the hazard is from " + layer.header()[static_cast<std::size_t>(usual[0])] + "."));
    return usual[0];
}

}  // namespace

std::unique_ptr<Hazard> open_area_hazard(const PrepareOptions& options, const Box& roads, About& about) {
    if (is_extract(options.hazard.file)) return open_extract_hazard(options, roads, about);
    Layer layer(options.hazard.file, Layer::Holds::areas, "hazard flood floods");
    layer.convert_to_degrees("", options.crs, about);
    layer.filter(options.hazard.where);
    const std::optional<int> field = value_field(layer, options, about);
    auto hazard = std::make_unique<AreaHazard>(roads);
    while (const OGRFeature* feature = layer.next()) {
        const double value = field ? hazard_value(layer, *feature, *field) : infinity<double>;
        if (const auto shape = layer.shape()) hazard->add(*shape, value);
    }
    hazard->require_overlap(layer.file());
    return hazard;
}

}  // namespace spih::planner
