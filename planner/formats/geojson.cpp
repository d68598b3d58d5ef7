// GeoJSON (RFC 7946): lines are links, points are nodes, and properties are columns.
#include <algorithm>
#include <memory>
#include <utility>

#include "formats/feature_stream.hpp"
#include "formats/formats.hpp"
#include "formats/json.hpp"
#include "formats/record_table.hpp"
#include "support/geometry.hpp"

namespace spih::planner {
namespace {

/// The column of the features' own ids, until it is known whether a property names them too.
constexpr std::string_view feature_id = "feature id member";

/// The standard lets a reader take such a geometry for none.
bool has_no_positions(const nlohmann::json& coordinates) {
    return coordinates.is_array() && std::all_of(coordinates.begin(), coordinates.end(), has_no_positions);
}

/// A collection's points and lines as two tables, with their coordinates checked.
class GeoCollection {
public:
    GeoCollection(detail::TextFile file, detail::Reading& reading)
        : name_(file.name),
          points_(name_, "feature", detail::role::nodes, reading),
          lines_(std::make_unique<RecordTable>(name_, "feature", detail::role::network, reading)) {
        const nlohmann::json document =
            stream_features(std::move(file), [this](const nlohmann::json& feature) { add(feature); });
        if (!json_member(document, "features").is_array())
            throw InputError({name_}, "this is not a GeoJSON FeatureCollection: it has no list of features.");
        // The standard says longitude and latitude. Older files name a system, and some break the rule in silence.
        const nlohmann::json& name = json_member(json_member(json_member(document, "crs"), "properties"), "name");
        crs_ = name.is_string() ? canonical_crs(json_cell(name)) : (in_degrees_ ? longitude_latitude : "");
        points_.seal();
        lines_->seal();
    }

    void read_points(NodeList& nodes) {
        if (points_.empty()) throw InputError({name_}, "there are no points in it.");
        if (!points_.offers(detail::column::node_id)) points_.seal(feature_id, "id");
        nodes.read(points_);
    }

    LinkSource take_links(NodeList& nodes) {
        if (lines_->empty()) throw InputError({name_}, "there are no lines in it. A file of points goes with --nodes.");
        const bool names_ends = lines_->offers(detail::column::from) && lines_->offers(detail::column::to);
        if (points_.offers(detail::column::node_id) || (!names_ends && first_point_has_id_)) read_points(nodes);
        const bool has_id_property = lines_->offers(detail::column::link_id);
        if (!has_id_property) lines_->seal(feature_id, "id");
        if (others_ > 0)
            lines_->note("only lines and points are read, which leaves out " + detail::count_of(others_, "feature") +
                         ".");
        if (collections_ > 0) {
            lines_->warn("geometry", detail::count_of(collections_, "feature") +
                                         " of the type GeometryCollection cannot be read. "
                                         "If there are roads among them, convert those to lines.");
        }
        const auto tell = [&table = *lines_](const detail::Network& /*network*/) {
            table.note("no property says which lines are one-way. None is, or with --directed all are.");
        };
        return {.table = std::move(lines_),
                .crs = crs_,
                .ids_by_position = !has_id_property && ids_count_lines_,
                .if_no_directions = tell};
    }

    [[nodiscard]] const std::string& crs() const { return crs_; }

private:
    void add(const nlohmann::json& feature) {
        ++count_;
        if (!feature.is_object()) refuse("it is not an object.");
        const nlohmann::json& geometry = json_member(feature, "geometry");
        const nlohmann::json& coordinates = json_member(geometry, "coordinates");
        const std::string type = json_cell(json_member(geometry, "type"));
        if (type == "Point" || (type == "MultiPoint" && coordinates.is_array() && coordinates.size() <= 1)) {
            if (points_.empty()) first_point_has_id_ = feature.contains("id");
            add_record(points_, feature, "x y");
            if (has_no_positions(coordinates)) return;
            const Point place = point(type == "Point" ? coordinates : coordinates[0]);
            points_.set("x", detail::number_text(place.x));
            points_.set("y", detail::number_text(place.y));
        } else if (type == "LineString" || type == "MultiLineString" || geometry.is_null()) {
            std::string text;
            if (type == "LineString") append_line(text, coordinates);
            if (type == "MultiLineString") {
                for (const nlohmann::json& part : coordinates) append_line(text, part);
            }
            ids_count_lines_ = ids_count_lines_ && json_cell(json_member(feature, "id")) == std::to_string(count_ - 1);
            add_record(*lines_, feature, "geometry");
            lines_->set("geometry", text.empty() ? text : text + ")");
        } else {
            ++(type == "GeometryCollection" ? collections_ : others_);
        }
    }

    /// `reserved` are the columns that the geometry fills.
    void add_record(RecordTable& table, const nlohmann::json& feature, std::string_view reserved) const {
        table.add_record(count_);
        if (const nlohmann::json& properties = json_member(feature, "properties"); properties.is_object()) {
            for (const auto& property : properties.items()) {
                if (!detail::is_among(detail::header_key(property.key()), reserved))
                    table.set(property.key(), json_cell(property.value()));
            }
        }
        if (feature.contains("id")) table.set(feature_id, json_cell(json_member(feature, "id")));
    }

    Point point(const nlohmann::json& json) {
        if (!json.is_array() || json.size() < 2 || !json[0].is_number() || !json[1].is_number())
            refuse("a position is not a pair of numbers.");
        const Point point{json[0].get<double>(), json[1].get<double>()};
        in_degrees_ = in_degrees_ && could_be_degrees(point);
        return point;
    }

    /// Adds a part to well-known text that is still open.
    void append_line(std::string& text, const nlohmann::json& json) {
        if (has_no_positions(json)) return;
        if (!json.is_array() || json.size() < 2) refuse("a line needs two positions or more.");
        text += text.empty() ? "MULTILINESTRING((" : ",(";
        for (const nlohmann::json& position : json) {
            const Point place = point(position);
            text.append(detail::number_text(place.x)).append(" ").append(detail::number_text(place.y)).append(",");
        }
        text.back() = ')';
    }

    [[noreturn]] void refuse(const std::string& cause) const {
        throw InputError({name_ + ", feature " + std::to_string(count_)}, cause);
    }

    std::string name_;
    RecordTable points_;
    std::unique_ptr<RecordTable> lines_;
    std::string crs_;
    std::size_t count_ = 0;
    std::size_t others_ = 0;
    std::size_t collections_ = 0;
    bool in_degrees_ = true;
    bool first_point_has_id_ = false;
    bool ids_count_lines_ = true;  ///< As GeoPandas writes its index.
};

}  // namespace

NodeList read_geojson_nodes(detail::TextFile file, detail::Reading& reading) {
    GeoCollection collection(std::move(file), reading);
    NodeList nodes;
    collection.read_points(nodes);
    nodes.crs = collection.crs();
    return nodes;
}

LinkSource open_geojson(detail::TextFile file, NodeList& nodes, detail::Reading& reading) {
    return GeoCollection(std::move(file), reading).take_links(nodes);
}

}  // namespace spih::planner
