// One layer of a vector file, through GDAL, with failures turned into messages that name the file and the cause.
#pragma once

#include <ogrsf_frmts.h>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "maps/geometry.hpp"
#include "support/about.hpp"

namespace spih::planner {

/// Registers the drivers, and keeps GDAL's messages off the terminal. Call it before any other use of GDAL.
void start_gdal();

/// GDAL's last message after a space, or nothing.
[[nodiscard]] std::string gdal_reason();

/// From an EPSG code or any text that GDAL takes, with east first. Throws `InputError` at an unknown one.
[[nodiscard]] OGRSpatialReference system_named(const std::string& name);

/// False for the stand-ins that a file gets when it has no system.
[[nodiscard]] bool is_on_earth(const OGRSpatialReference& system);

using Transform = std::unique_ptr<OGRCoordinateTransformation>;

/// Throws `InputError` about `file` if PROJ knows no way between the two.
[[nodiscard]] Transform transform_between(OGRSpatialReference from, OGRSpatialReference to, const std::string& file);

/// The system that coordinates are truly in, given what the file claims (or null), `--crs` (or nothing) and their
/// extent.
[[nodiscard]] OGRSpatialReference settle_system(const std::string& file, const OGRSpatialReference* claimed,
                                                const std::string& fallback, const Box& extent, About& about);

/// The line strings in a geometry. Curves become short straight segments.
[[nodiscard]] std::vector<Line> lines_of(const OGRGeometry& geometry);

[[nodiscard]] OGRMultiPolygon shape_of(const std::vector<Rings>& polygons);

/// A field as text: a whole number has no point, and null, `nan` and `None` are empty.
[[nodiscard]] std::string cell_text(const OGRFeature& feature, int field);

class Layer {
public:
    enum class Holds { anything, places, lines, areas };

    /// `file` is a path or `PATH:LAYER`. Of several layers, this takes the one that holds what is wanted, or else the
    /// one that has one of the `usual_names`.
    Layer(const std::string& file, Holds wanted, std::string_view usual_names);

    /// Keeps the features that pass an SQL condition. `column=word,word` needs no quotes.
    void filter(const std::string& where);

    /// Makes `shape` give longitude and latitude. `overrule` and `fallback` name a system, or are empty.
    void convert_to_degrees(const std::string& overrule, const std::string& fallback, About& about);

    /// Null at the end. Throws if the file turns out to be damaged.
    [[nodiscard]] const OGRFeature* next();
    /// The current feature's geometry. Null if it has none.
    [[nodiscard]] std::unique_ptr<OGRGeometry> shape();

    [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
    /// The fields whose `header_key` is among the keys, in the order of the keys.
    [[nodiscard]] std::vector<int> fields_among(std::string_view keys) const;
    [[nodiscard]] std::optional<int> find_field(const std::string& name) const;
    [[nodiscard]] int require_field(const std::string& name) const;
    [[nodiscard]] std::string header_text() const;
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
    GDALDatasetUniquePtr dataset_;
    OGRLayer* layer_ = nullptr;
    std::vector<std::string> header_;
    Transform to_degrees_;
    OGRFeatureUniquePtr feature_;
};

}  // namespace spih::planner
