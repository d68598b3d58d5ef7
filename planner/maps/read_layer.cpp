// A layer as the text of a format that the command reads itself, so that its columns mean what they mean anywhere else.
#include <cpl_json.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "maps/convert.hpp"
#include "maps/layer.hpp"
#include "maps/whole_days.hpp"
#include "spih/detail/io/csv_escape.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// A shapefile cuts its column names to ten letters.
std::string uncut_name(const std::string& name) {
    constexpr std::size_t letters_kept = 10;
    for (const std::string_view whole : {"upgraded_length", "damaged_length", "travel_time", "from_node_id"}) {
        if (detail::lower_case(name) == whole.substr(0, letters_kept)) return std::string(whole);
    }
    return name;
}

/// The layer's primary key, as a further column. Empty if it has none, or if a field would mean the same.
std::string key_as_column(const Layer& layer, const detail::Role& role) {
    std::string key = layer.key_column();
    const auto is_rival = [&](const std::string& name) {
        const auto names_both = [&](const detail::KnownColumn& column) {
            return column.goes_by(detail::header_key(key)) && column.goes_by(detail::header_key(name));
        };
        return EQUAL(name.c_str(), key.c_str()) || std::any_of(role.columns.begin(), role.columns.end(), names_both);
    };
    return std::any_of(layer.header().begin(), layer.header().end(), is_rival) ? "" : key;
}

std::string json_string(const std::string& text) {
    CPLJSONArray list;
    list.Add(text);
    return list[0].Format(CPLJSONObject::PrettyFormat::Plain);
}

std::string position_json(Point point) { return "[" + exact(point.x) + "," + exact(point.y) + "]"; }

std::string geometry_json(const OGRGeometry* shape, bool as_point) {
    if (shape == nullptr) return "null";
    if (as_point) {
        OGRPoint centre;
        shape->Centroid(&centre);
        return R"({"type":"Point","coordinates":)" + position_json({centre.getX(), centre.getY()}) + "}";
    }
    std::string parts;
    for (const Line& line : lines_of(*shape)) {
        parts += parts.empty() ? "[" : ",[";
        for (const Point& point : line) parts += (&point == line.data() ? "" : ",") + position_json(point);
        parts += "]";
    }
    return R"({"type":"MultiLineString","coordinates":[)" + parts + "]}";
}

/// By its code if it has one, and otherwise in well-known text.
std::string system_text(const OGRSpatialReference* claimed) {
    if (claimed == nullptr || !is_on_earth(*claimed)) return "";
    OGRSpatialReference system = *claimed;
    if (system.GetAuthorityCode(nullptr) == nullptr) system.AutoIdentifyEPSG();
    if (const char* const code = system.GetAuthorityCode(nullptr)) {
        return std::string(system.GetAuthorityName(nullptr)) + ":" + code;
    }
    char* text = nullptr;
    system.exportToWkt(&text);
    return std::unique_ptr<char, decltype(&VSIFree)>(text, VSIFree).get();
}

}  // namespace

LayerText layer_as_geojson(const LayerRequest& request) {
    start_gdal();
    const bool points = request.role.name == detail::role::nodes.name;
    Layer layer(request.file, points ? Layer::Holds::places : Layer::Holds::lines, request.usual_names);
    std::vector<std::string> keys;
    for (const std::string& name : layer.header()) keys.push_back(json_string(uncut_name(name)) + ":");
    std::string text = R"({"type":"FeatureCollection",)";
    if (const std::string system = system_text(layer.system()); !system.empty()) {
        text += R"("crs":{"properties":{"name":)" + json_string(system) + "}},";
    }
    text += R"("features":[)";
    const std::string key = key_as_column(layer, request.role);
    while (const OGRFeature* feature = layer.next()) {
        text += text.ends_with('[') ? R"({"properties":{)" : R"(,{"properties":{)";
        for (std::size_t field = 0; field < keys.size(); ++field) {
            text += (field == 0 ? "" : ",") + keys[field] + json_string(cell_text(*feature, static_cast<int>(field)));
        }
        if (request.with_key && !key.empty())
            text += (keys.empty() ? "" : ",") + json_string(key) + ":" + std::to_string(feature->GetFID());
        text += R"(},"geometry":)" + geometry_json(layer.shape().get(), points) + "}";
    }
    return {std::move(text += "]}"), key};
}

LayerText layer_as_csv(const LayerRequest& request) {
    start_gdal();
    // The CSV reader finds a sheet's header itself, under any title, and each cell keeps the text that it has.
    const CPLConfigOptionSetter no_header("OGR_XLSX_HEADERS", "DISABLE", false);
    const CPLConfigOptionSetter all_text("OGR_XLSX_FIELD_TYPES", "STRING", false);
    Layer layer(request.file, Layer::Holds::anything, request.usual_names);
    std::vector<std::string> header = layer.header();
    std::string key = key_as_column(layer, request.role);
    // Each export numbers these afresh, so in a list of damage they name no link.
    if (detail::is_among(detail::header_key(key), "fid ogcfid objectid")) key.clear();
    if (request.with_key && !key.empty()) header.push_back(key);
    WholeDays days(layer.file(), layer.name());
    std::string text;
    const auto add_row = [&](auto cell) {
        for (std::size_t field = 0; field < header.size(); ++field) {
            // A number keeps its sign: it is not the start of a formula.
            const std::string content = cell(field);
            text +=
                (field == 0 ? "" : ",") + (detail::parse_number(content) ? content : detail::escape_csv_cell(content));
        }
        text += '\n';
    };
    if (header.empty() || header.front() != "Field1")
        add_row([&](std::size_t field) { return uncut_name(header[field]); });
    while (const OGRFeature* feature = layer.next()) {
        add_row([&](std::size_t field) {
            if (field == layer.header().size()) return std::to_string(feature->GetFID());
            return days.restore(cell_text(*feature, static_cast<int>(field)), feature->GetFID(), field);
        });
    }
    return {std::move(text), key};
}

}  // namespace spih::planner
