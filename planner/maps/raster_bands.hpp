// Which bands of a raster file hold the values: the one that `FILE:NAME` picks, or else those that the file suggests.
#pragma once

#include <gdal_priv.h>

#include <optional>
#include <string>
#include <vector>

#include "spih/detail/io/columns.hpp"

namespace spih::planner {

struct RasterBands {
    /// What several bands are likely to be.
    enum class Series { steps_in_time, unknown };

    std::string file;
    GDALDatasetUniquePtr dataset;
    std::vector<GDALRasterBand*> bands{};
};

/// `text` is a path, or `PATH:NAME` with a band's number or description, a NetCDF variable, or a member of a zip file.
/// Nothing if it is no raster. Throws `InputError` at one that is damaged, or is a picture.
[[nodiscard]] std::optional<RasterBands> open_raster_bands(const std::string& text, RasterBands::Series series,
                                                           detail::Reading& reading);

}  // namespace spih::planner
