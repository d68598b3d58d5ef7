// One layer of a vector file, through GDAL, with failures turned into messages that name the file and the cause.
#pragma once

#include <ogrsf_frmts.h>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "maps/geometry.hpp"
#include "maps/systems.hpp"

namespace spih::planner {

/// Registers the drivers, and keeps GDAL's messages off the terminal. Call it before any other use of GDAL.
void start_gdal();

/// The line strings in a geometry. Curves become short straight segments.
[[nodiscard]] std::vector<Line> lines_of(const OGRGeometry& geometry);

[[nodiscard]] OGRMultiPolygon shape_of(const std::vector<Rings>& polygons);

/// A field as text: a whole number has no point, and null, `nan` and `None` are empty.
[[nodiscard]] std::string cell_text(const OGRFeature& feature, int field);

class Layer {
public:
    enum class Holds { anything, places, lines, areas };

    /// `file` is a path, perhaps of a zip file, or `PATH:LAYER`. Of several layers, this takes the one that holds what
    /// is wanted, or else the one that has one of the `usual_names`.
    Layer(const std::string& file, Holds wanted, std::string_view usual_names);

    /// Keeps the features that pass an SQL condition. Returns false if it cannot be applied.
    [[nodiscard]] bool filter(const std::string& condition);
    void rewind();

    /// Null at the end. Throws if the file turns out to be damaged.
    [[nodiscard]] const OGRFeature* next();
    /// The current feature's geometry. Null if it has none.
    [[nodiscard]] std::unique_ptr<OGRGeometry> shape();

    [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
    [[nodiscard]] const OGRSpatialReference* system() const { return layer_->GetSpatialRef(); }
    [[nodiscard]] std::string name() const { return layer_->GetName(); }
    /// A database's primary key, which GDAL keeps apart from the fields. Empty if there is none.
    [[nodiscard]] std::string key_column() const { return layer_->GetFIDColumn(); }
    [[nodiscard]] const std::string& file() const { return file_; }

    /// Names the current feature, if there is one.
    [[noreturn]] void refuse(const std::string& cause) const;

private:
    void choose(const std::string& name, Holds wanted, std::string_view usual_names);

    std::string file_;
    std::vector<GDALDatasetUniquePtr> datasets_;  ///< A zip file may hold several.
    OGRLayer* layer_ = nullptr;
    std::vector<std::string> header_;
    OGRFeatureUniquePtr feature_;
};

[[nodiscard]] bool shape_holds(const OGRGeometry& shape, Layer::Holds wanted);

}  // namespace spih::planner
