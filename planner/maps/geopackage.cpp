// A GeoPackage is built in memory, so that it reaches the disk whole, as every other output does.
#include <cmath>
#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>

#include "maps/convert.hpp"
#include "maps/layer.hpp"

namespace spih::planner {
namespace {

void require_written(bool done) {
    if (!done) throw std::runtime_error("cannot make the GeoPackage." + gdal_reason());
}

std::unique_ptr<OGRGeometry> ogr_geometry(const std::vector<Line>& parts, bool as_point) {
    if (parts.empty()) return nullptr;
    if (as_point) return std::make_unique<OGRPoint>(parts[0][0].x, parts[0][0].y);
    auto lines = std::make_unique<OGRMultiLineString>();
    for (const Line& part : parts) {
        OGRLineString line;
        for (const Point& point : part) line.addPoint(point.x, point.y);
        lines->addGeometry(&line);
    }
    return lines;
}

void write_layer(GDALDataset& file, const OutputLayer& content, OGRSpatialReference* system) {
    OGRLayer* const layer =
        file.CreateLayer(content.name.c_str(), system, content.of_points ? wkbPoint : wkbMultiLineString);
    require_written(layer != nullptr);
    for (const auto& [name, type] : content.columns) {
        const OGRFieldType number_type = type == OutputLayer::Type::whole ? OFTInteger : OFTReal;
        OGRFieldDefn column(name.c_str(), type == OutputLayer::Type::text ? OFTString : number_type);
        require_written(layer->CreateField(&column) == OGRERR_NONE);
    }
    for (const auto& [parts, values] : content.features) {
        OGRFeature feature(layer->GetLayerDefn());
        for (std::size_t field = 0; field < values.size(); ++field) {
            if (const auto* text = std::get_if<std::string>(&values[field])) {
                feature.SetField(static_cast<int>(field), text->c_str());
            } else if (std::isfinite(std::get<double>(values[field]))) {
                feature.SetField(static_cast<int>(field), std::get<double>(values[field]));
            }
        }
        feature.SetGeometryDirectly(ogr_geometry(parts, content.of_points).release());
        require_written(layer->CreateFeature(&feature) == OGRERR_NONE);
    }
}

}  // namespace

std::string geopackage_bytes(const std::vector<OutputLayer>& layers, const std::string& crs) {
    constexpr const char* in_memory = "/vsimem/plan.gpkg";
    start_gdal();
    OGRSpatialReference system = crs.empty() ? OGRSpatialReference() : system_named(crs);
    if (crs.empty()) system.SetLocalCS("Undefined Cartesian SRS");
    GDALDriver* const driver = GetGDALDriverManager()->GetDriverByName("GPKG");
    require_written(driver != nullptr);
    GDALDatasetUniquePtr file(driver->Create(in_memory, 0, 0, 0, GDT_Unknown, nullptr));
    require_written(file && file->StartTransaction() == OGRERR_NONE);
    for (const OutputLayer& layer : layers) write_layer(*file, layer, &system);
    require_written(file->CommitTransaction() == OGRERR_NONE);
    file.reset();
    vsi_l_offset size = 0;
    const std::unique_ptr<GByte, decltype(&VSIFree)> bytes(VSIGetMemFileBuffer(in_memory, &size, TRUE), VSIFree);
    require_written(bytes != nullptr);
    return {reinterpret_cast<const char*>(bytes.get()), static_cast<std::size_t>(size)};
}

}  // namespace spih::planner
