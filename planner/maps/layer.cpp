#include "maps/layer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>

#include "maps/archive.hpp"
#include "spih/detail/io/columns.hpp"
#include "spih/detail/io/numbers.hpp"
#include "spih/io/input_error.hpp"
#include "support/layer_path.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// What is looked for in a zip file.
constexpr std::string_view layer_extensions = ".shp .gpkg .geojson .json .geojsonl .fgb .kml .gml .tab .gdb .sqlite";

bool is_of_kind(OGRwkbGeometryType type, Layer::Holds wanted) {
    const auto is = [&](OGRwkbGeometryType one, OGRwkbGeometryType many) {
        return OGR_GT_IsSubClassOf(wkbFlatten(type), one) != 0 || OGR_GT_IsSubClassOf(wkbFlatten(type), many) != 0;
    };
    if (wanted == Layer::Holds::lines) return is(wkbCurve, wkbMultiCurve);
    if (wanted == Layer::Holds::areas) return is(wkbSurface, wkbMultiSurface);
    return wanted == Layer::Holds::anything || is(wkbPoint, wkbMultiPoint) || is(wkbSurface, wkbMultiSurface);
}

/// A layer of mixed shapes holds whatever any of its features does.
bool can_hold(OGRLayer& layer, Layer::Holds wanted) {
    const OGRwkbGeometryType type = wkbFlatten(layer.GetGeomType());
    if (is_of_kind(type, wanted)) return true;
    if (type != wkbUnknown && type != wkbGeometryCollection) return false;
    bool found = false;
    for (OGRFeatureUniquePtr feature; !found && (feature.reset(layer.GetNextFeature()), feature);)
        found = feature->GetGeometryRef() != nullptr && shape_holds(*feature->GetGeometryRef(), wanted);
    layer.ResetReading();
    return found;
}

/// As OSMnx writes it: `['primary', 'track']`.
std::string list_text(const OGRFeature& feature, int field) {
    std::string items;
    const auto add = [&](const std::string& item) { items += (items.empty() ? "" : ", ") + item; };
    int count = 0;
    if (const char* const* texts = feature.GetFieldAsStringList(field)) {
        for (; texts[count] != nullptr; ++count) add("'" + std::string(texts[count]) + "'");
        return count == 1 ? texts[0] : count == 0 ? "" : "[" + items + "]";
    }
    std::string_view numbers = feature.GetFieldAsString(field);  // Such as (2:10,20).
    detail::take_until(numbers, ':');
    for (numbers = detail::take_until(numbers, ')'); !numbers.empty(); ++count)
        add(std::string(detail::take_until(numbers, ',')));
    return count <= 1 ? items : "[" + items + "]";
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

bool shape_holds(const OGRGeometry& shape, Layer::Holds wanted) {
    if (wkbFlatten(shape.getGeometryType()) != wkbGeometryCollection)
        return is_of_kind(shape.getGeometryType(), wanted);
    const OGRGeometryCollection& parts = *shape.toGeometryCollection();
    return std::any_of(parts.begin(), parts.end(), [&](const OGRGeometry* part) { return shape_holds(*part, wanted); });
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
    const OGRFieldType type = feature.GetFieldDefnRef(field)->GetType();
    if (type == OFTStringList || type == OFTIntegerList || type == OFTInteger64List || type == OFTRealList)
        return list_text(feature, field);
    if (type == OFTReal) {
        const double number = feature.GetFieldAsDouble(field);
        if (std::isnan(number)) return "";
        const bool single = feature.GetFieldDefnRef(field)->GetSubType() == OFSTFloat32;
        return exact(single ? detail::as_typed(static_cast<float>(number)) : number);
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
    for (const std::string& member : members_of(path, layer_extensions)) {
        static constexpr std::array<const char*, 2> csv_options{"GEOM_POSSIBLE_NAMES=geometry,geom,wkt", nullptr};
        CPLErrorReset();
        datasets_.emplace_back(GDALDataset::Open(member.c_str(), GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR, nullptr,
                                                 extension_of(member) == ".csv" ? csv_options.data() : nullptr));
        // Beside the layers, a zip file may hold some other JSON.
        if (!datasets_.back() && member != path && extension_of(member) == ".json") {
            datasets_.pop_back();
        } else if (!datasets_.back()) {
            refuse("it cannot be read as a layer of features." + gdal_reason());
        }
    }
    choose(name, wanted, usual_names);
    const OGRFeatureDefn& columns = *layer_->GetLayerDefn();
    for (int i = 0; i < columns.GetFieldCount(); ++i) header_.emplace_back(columns.GetFieldDefn(i)->GetNameRef());
}

void Layer::choose(const std::string& name, Holds wanted, std::string_view usual_names) {
    std::string names;
    std::vector<OGRLayer*> fitting;
    std::vector<OGRLayer*> layers;
    for (const GDALDatasetUniquePtr& dataset : datasets_) {
        for (OGRLayer* layer : dataset->GetLayers()) layers.push_back(layer);
    }
    for (OGRLayer* layer : layers) {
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

bool Layer::filter(const std::string& condition) {
    CPLErrorReset();
    // Some drivers find the fault only when they are read.
    if (layer_->SetAttributeFilter(condition.c_str()) != OGRERR_NONE) return false;
    feature_.reset(layer_->GetNextFeature());
    const bool accepted = CPLGetLastErrorType() != CE_Failure;
    if (accepted) rewind();
    feature_.reset();
    return accepted;
}

void Layer::rewind() {
    feature_.reset();
    layer_->ResetReading();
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
    return geometry;
}

void Layer::refuse(const std::string& cause) const {
    throw InputError({feature_ ? file_ + ", feature " + std::to_string(feature_->GetFID()) : file_}, cause);
}

}  // namespace spih::planner
