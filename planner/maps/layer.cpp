#include "maps/layer.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <filesystem>

#include "spih/detail/io/columns.hpp"
#include "spih/detail/io/numbers.hpp"
#include "spih/io/input_error.hpp"
#include "support/layer_path.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// No network is this small in metres or feet, so such an extent near the origin is in degrees.
constexpr double widest_in_degrees = 30;

bool fits_degrees(const Box& box) {
    return box.low.x >= -180 && box.high.x <= 360 && box.low.y >= -90 && box.high.y <= 90;
}

bool can_only_be_degrees(const Box& box) {
    const auto is_whole = [](Point point) { return point == Point{std::floor(point.x), std::floor(point.y)}; };
    const bool whole = is_whole(box.low) && is_whole(box.high);
    return fits_degrees(box) && !whole && std::max(box.high.x - box.low.x, box.high.y - box.low.y) < widest_in_degrees;
}

bool can_hold(OGRLayer& layer, Layer::Holds wanted) {
    OGRwkbGeometryType type = wkbFlatten(layer.GetGeomType());
    if (type == wkbUnknown) {
        const OGRFeatureUniquePtr first(layer.GetNextFeature());
        layer.ResetReading();
        if (first && first->GetGeometryRef() != nullptr) type = wkbFlatten(first->GetGeometryRef()->getGeometryType());
    }
    const auto is = [&](OGRwkbGeometryType one, OGRwkbGeometryType many) {
        return OGR_GT_IsSubClassOf(type, one) != 0 || OGR_GT_IsSubClassOf(type, many) != 0;
    };
    if (wanted == Layer::Holds::lines) return is(wkbCurve, wkbMultiCurve);
    if (wanted == Layer::Holds::areas) return is(wkbSurface, wkbMultiSurface);
    return wanted == Layer::Holds::anything || is(wkbPoint, wkbMultiPoint) || is(wkbSurface, wkbMultiSurface);
}

void append_lines(const OGRGeometry& geometry, std::vector<Line>& lines) {
    const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
    if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
        for (const OGRGeometry* part : *geometry.toGeometryCollection()) append_lines(*part, lines);
    } else if (type == wkbLineString) {
        const OGRLineString& points = *geometry.toLineString();
        Line line;
        for (int i = 0; i < points.getNumPoints(); ++i) line.push_back({points.getX(i), points.getY(i)});
        if (line.size() >= 2) lines.push_back(std::move(line));
    } else if (OGR_GT_IsCurve(type) != 0) {
        append_lines(*std::unique_ptr<OGRGeometry>(geometry.getLinearGeometry()), lines);
    }
}

}  // namespace

void start_gdal() {
    CPLSetErrorHandler(CPLQuietErrorHandler);
    GDALAllRegister();
    start_geos();
}

std::string gdal_reason() {
    const std::string message = CPLGetLastErrorMsg();
    return message.empty() ? "" : " GDAL says: " + message;
}

OGRSpatialReference system_named(const std::string& name) {
    OGRSpatialReference system;
    const std::string text = detail::parse_count(name) ? "EPSG:" + name : name;
    if (system.SetFromUserInput(text.c_str(), OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) !=
        OGRERR_NONE) {
        throw InputError({}, "the coordinate system " + detail::quote(name) +
                                 " is unknown. Name it with --crs, as in --crs EPSG:32736.");
    }
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

bool is_on_earth(const OGRSpatialReference& system) {
    const char* const name = system.GetName();
    return !system.IsEmpty() && system.IsLocal() == 0 && (name == nullptr || !STARTS_WITH_CI(name, "undefined"));
}

Transform transform_between(OGRSpatialReference from, OGRSpatialReference to, const std::string& file) {
    from.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    to.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    CPLErrorReset();
    Transform transform(OGRCreateCoordinateTransformation(&from, &to));
    if (!transform) throw InputError({file}, "its coordinate system cannot be converted to degrees." + gdal_reason());
    return transform;
}

OGRSpatialReference settle_system(const std::string& file, const OGRSpatialReference* claimed,
                                  const std::string& fallback, const Box& extent, About& about) {
    const std::string span = "its coordinates run from " + extent.text();
    if (claimed != nullptr && !is_on_earth(*claimed)) claimed = nullptr;
    if (claimed == nullptr && fits_degrees(extent) && (fallback.empty() || can_only_be_degrees(extent))) {
        about.notes.push_back(detail::note_on(file, "it names no coordinate system, and is read as degrees."));
        return system_named("EPSG:4326");
    }
    if (claimed == nullptr && fallback.empty()) {
        throw InputError({file}, "its coordinate system is unknown, and " + span +
                                     ", which are not degrees. Name the system with --crs, as in --crs EPSG:32736.");
    }
    OGRSpatialReference system = claimed != nullptr ? *claimed : system_named(fallback);
    const std::string name = system.GetName() != nullptr ? system.GetName() : "a nameless system";
    if (system.IsGeographic() != 0 && !fits_degrees(extent)) {
        if (!fallback.empty() && claimed != nullptr) return settle_system(file, nullptr, fallback, extent, about);
        throw InputError({file}, "its coordinate system is said to be " + name + ", but " + span +
                                     ", which are not degrees. Name the true system with --crs.");
    }
    if (system.IsProjected() == 0 || !can_only_be_degrees(extent)) return system;
    about.warnings.push_back({"coordinates", detail::note_on(file, "it claims to be in " + name + ", but " + span +
                                                                       ". They are read as degrees.")});
    return system_named("EPSG:4326");
}

std::vector<Line> lines_of(const OGRGeometry& geometry) {
    std::vector<Line> lines;
    append_lines(geometry, lines);
    return lines;
}

OGRMultiPolygon shape_of(const std::vector<Rings>& polygons) {
    OGRMultiPolygon shape;
    for (const Rings& rings : polygons) {
        OGRPolygon polygon;
        for (const Line& line : rings) {
            OGRLinearRing ring;
            for (const Point& point : line) ring.addPoint(point.x, point.y);
            polygon.addRing(&ring);
        }
        shape.addGeometry(&polygon);
    }
    return shape;
}

std::string cell_text(const OGRFeature& feature, int field) {
    if (!feature.IsFieldSetAndNotNull(field)) return "";
    if (feature.GetFieldDefnRef(field)->GetType() == OFTReal) {
        const double number = feature.GetFieldAsDouble(field);
        if (std::isnan(number)) return "";
        if (feature.GetFieldDefnRef(field)->GetSubType() != OFSTFloat32) return exact(number);
        std::array<char, 32> text{};  // As it was typed: 0.1, and not 0.10000000149.
        const auto end = std::to_chars(text.data(), text.data() + text.size(), static_cast<float>(number));
        return exact(detail::parse_number({text.data(), end.ptr}).value_or(number));
    }
    const std::string_view text = detail::trim(feature.GetFieldAsString(field));
    if (text == "nan" || text == "None") return "";
    std::string cell(text);
    if (CPLIsUTF8(cell.c_str(), -1) != 0) return cell;
    const std::unique_ptr<char, decltype(&VSIFree)> recoded(CPLRecode(cell.c_str(), "CP1252", CPL_ENC_UTF8), VSIFree);
    return recoded.get();
}

Layer::Layer(const std::string& file, Holds wanted, std::string_view usual_names) {
    const auto [path, name] = split_layer_path(file);
    file_ = path;
    if (std::error_code ignored; !std::filesystem::exists(path, ignored)) refuse("there is no such file.");
    static constexpr std::array<const char*, 4> csv_options{"X_POSSIBLE_NAMES=lon,lng,long,longitude,x,easting",
                                                            "Y_POSSIBLE_NAMES=lat,latitude,y,northing",
                                                            "GEOM_POSSIBLE_NAMES=geometry,geom,wkt", nullptr};
    const bool is_csv = detail::lower_case(path).ends_with(".csv");
    CPLErrorReset();
    dataset_.reset(GDALDataset::Open(path.c_str(), GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, nullptr,
                                     is_csv ? csv_options.data() : nullptr));
    if (!dataset_) refuse("it cannot be read as a layer of features." + gdal_reason());
    choose(name, wanted, usual_names);
    const OGRFeatureDefn& columns = *layer_->GetLayerDefn();
    for (int i = 0; i < columns.GetFieldCount(); ++i) header_.emplace_back(columns.GetFieldDefn(i)->GetNameRef());
}

void Layer::choose(const std::string& name, Holds wanted, std::string_view usual_names) {
    std::string names;
    std::vector<OGRLayer*> fitting;
    for (OGRLayer* layer : dataset_->GetLayers()) {
        names += (names.empty() ? "" : ", ") + detail::quote(layer->GetName());
        if (name.empty() ? can_hold(*layer, wanted) : EQUAL(name.c_str(), layer->GetName())) fitting.push_back(layer);
    }
    const std::string listing = names.empty() ? " It has no layers." : " Its layers are " + names + ".";
    constexpr std::array contents{"", " of points or areas", " of lines", " of areas"};
    const std::string kind = contents[static_cast<std::size_t>(wanted)];
    if (fitting.empty()) refuse("it has no layer" + (name.empty() ? kind : " " + detail::quote(name)) + "." + listing);
    if (fitting.size() > 1) {
        std::erase_if(fitting, [&](OGRLayer* layer) {
            return !detail::is_among(detail::header_key(layer->GetName()), usual_names);
        });
    }
    if (fitting.size() != 1)
        refuse("it has several layers" + kind + ". Name one, as in " + file_ + ":LAYER." + listing);
    layer_ = fitting.front();
}

void Layer::filter(const std::string& where) {
    if (where.empty()) return;
    std::string condition = where;
    std::string_view words = where;
    const std::optional<int> field = find_field(std::string(detail::trim(detail::take_until(words, '='))));
    if (field && where.find_first_of("'\"<>!") == std::string::npos && words.find('=') == std::string_view::npos &&
        layer_->GetLayerDefn()->GetFieldDefn(*field)->GetType() == OFTString) {
        std::string list;
        while (!words.empty()) list.append(",'").append(detail::trim(detail::take_until(words, ','))).append("'");
        condition = '"' + header_[static_cast<std::size_t>(*field)] + "\" IN (" + list.erase(0, 1) + ")";
    }
    CPLErrorReset();
    const bool accepted = layer_->SetAttributeFilter(condition.c_str()) == OGRERR_NONE;
    const bool picks_any = accepted && OGRFeatureUniquePtr(layer_->GetNextFeature());
    if (!accepted || CPLGetLastErrorType() == CE_Failure) {
        refuse("the filter " + detail::quote(where) + " cannot be applied. " + header_text() + gdal_reason());
    }
    if (!picks_any) refuse("no feature passes the filter " + detail::quote(where) + ".");
    layer_->ResetReading();
}

void Layer::convert_to_degrees(const std::string& overrule, const std::string& fallback, About& about) {
    OGREnvelope envelope;
    if (layer_->GetExtent(&envelope) != OGRERR_NONE) refuse("none of its features has a position.");
    layer_->ResetReading();
    const Box extent(Line{{envelope.MinX, envelope.MinY}, {envelope.MaxX, envelope.MaxY}});
    const OGRSpatialReference degrees = system_named("EPSG:4326");
    const bool has_latitudes = system() == nullptr && !fields_among("lat latitude").empty();
    const OGRSpatialReference own =
        overrule.empty() ? settle_system(file_, has_latitudes ? &degrees : system(), fallback, extent, about)
                         : system_named(overrule);
    to_degrees_ = transform_between(own, degrees, file_);
}

const OGRFeature* Layer::next() {
    CPLErrorReset();
    feature_.reset(layer_->GetNextFeature());
    if (CPLGetLastErrorType() == CE_Failure) refuse("the file is damaged." + gdal_reason());
    return feature_.get();
}

std::unique_ptr<OGRGeometry> Layer::shape() {
    std::unique_ptr<OGRGeometry> geometry(feature_->StealGeometry());
    if (!geometry || geometry->IsEmpty() != 0) return nullptr;
    if (!to_degrees_) return geometry;
    const bool converted = geometry->transform(to_degrees_.get()) == OGRERR_NONE;
    OGREnvelope box;
    geometry->getEnvelope(&box);
    if (!converted || !fits_degrees(Box(Line{{box.MinX, box.MinY}, {box.MaxX, box.MaxY}}))) {
        refuse("it lies nowhere on Earth. Is the coordinate system wrong, or are x and y swapped?");
    }
    return geometry;
}

std::vector<int> Layer::fields_among(std::string_view keys) const {
    std::vector<int> fields;
    for (std::string_view key = detail::take_word(keys); !key.empty(); key = detail::take_word(keys)) {
        for (std::size_t field = 0; field < header_.size(); ++field) {
            if (detail::header_key(header_[field]) == key) fields.push_back(static_cast<int>(field));
        }
    }
    return fields;
}

std::optional<int> Layer::find_field(const std::string& name) const {
    const int field = layer_->GetLayerDefn()->GetFieldIndex(name.c_str());
    return field >= 0 ? std::optional(field) : std::nullopt;
}

int Layer::require_field(const std::string& name) const {
    const std::optional<int> field = find_field(name);
    if (!field) refuse("there is no column " + detail::quote(name) + ". " + header_text());
    return *field;
}

std::string Layer::header_text() const {
    std::string names;
    for (const std::string& name : header_) names += (names.empty() ? "" : ", ") + name;
    return names.empty() ? "It has no columns." : "Its columns are " + names + ".";
}

void Layer::refuse(const std::string& cause) const {
    throw InputError({feature_ ? file_ + ", feature " + std::to_string(feature_->GetFID()) : file_}, cause);
}

}  // namespace spih::planner
