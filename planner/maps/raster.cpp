#include "maps/raster.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "spih/io/input_error.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// GDAL would otherwise take a twentieth of the machine's memory.
constexpr GIntBig block_cache_bytes = GIntBig{256} << 20;
/// 256 MB of values.
constexpr std::size_t most_cells_held = std::size_t{1} << 26;
/// Some files are one block, and are read in strips of at most this many cells.
constexpr int most_block_cells = 1 << 20;
/// No depth and no count of people reaches this.
constexpr float least_absurd_value = 1e9F;
constexpr float no_data = std::numeric_limits<float>::quiet_NaN();

bool is_customary_fill(float value) {
    constexpr std::array customary{127.F, 255.F, 999.F, 9999.F, 32767.F, 65535.F, 99999.F, 999999.F};
    return value >= least_absurd_value || std::find(customary.begin(), customary.end(), value) != customary.end();
}

Line transformed(Line points, OGRCoordinateTransformation& transform) {
    std::vector<double> x;
    std::vector<double> y;
    for (const Point& point : points) {
        x.push_back(point.x);
        y.push_back(point.y);
    }
    std::vector<int> placed(points.size());
    transform.Transform(static_cast<int>(points.size()), x.data(), y.data(), nullptr, placed.data());
    for (std::size_t i = 0; i < points.size(); ++i)
        points[i] = placed[i] != 0 ? Point{x[i], y[i]} : Point{infinity<double>, infinity<double>};
    return points;
}

Point affine(std::array<double, 6> matrix, Point point) {
    GDALApplyGeoTransform(matrix.data(), point.x, point.y, &point.x, &point.y);
    return point;
}

}  // namespace

Raster::Raster(RasterBands source, const SystemChoice& system, detail::Reading& reading)
    : source_(std::move(source)),
      reading_(&reading),
      width_(source_.dataset->GetRasterXSize()),
      height_(source_.dataset->GetRasterYSize()) {
    GDALSetCacheMax64(block_cache_bytes);
    if (source_.dataset->GetGeoTransform(to_ground_.data()) != CE_None ||
        GDALInvGeoTransform(to_ground_.data(), to_cell_.data()) == 0) {
        throw InputError({file()}, "this raster does not say where on Earth it lies.");
    }
    Box centres;  // A global raster's outer cells may be centred on the poles.
    for (const double across : {0.0, 1.0}) {
        for (const double down : {0.0, 1.0}) {
            extent_.include(affine(to_ground_, {across * width_, down * height_}));
            centres.include(affine(to_ground_, {0.5 + across * (width_ - 1), 0.5 + down * (height_ - 1)}));
        }
    }
    const OGRSpatialReference own =
        settle_system(file(), source_.dataset->GetSpatialRef(), system,
                      fits_degrees(extent_) || !fits_degrees(centres) ? extent_ : centres, reading);
    from_degrees_ = transform_between(system_named("EPSG:4326"), own, file());
    to_degrees_ = transform_between(own, system_named("EPSG:4326"), file());
    in_degrees_ = own.IsGeographic() != 0;
    source_.bands.front()->GetBlockSize(&block_width_, &block_height_);
    block_width_ = std::clamp(block_width_, 1, most_block_cells);
    block_height_ = std::clamp(block_height_, 1, most_block_cells / block_width_);
}

std::string Raster::unit() const {
    GDALRasterBand& band = *source_.bands.front();
    if (const char* const stated = band.GetUnitType(); stated != nullptr && *stated != '\0') return stated;
    for (const char* key : {"units", "unit"}) {
        if (const char* const stated = band.GetMetadataItem(key)) return stated;
        if (const char* const stated = source_.dataset->GetMetadataItem(key)) return stated;
    }
    return "";
}

std::string Raster::description() const {
    GDALRasterBand& band = *source_.bands.front();
    std::string text = band.GetDescription();
    for (const char* key : {"NETCDF_VARNAME", "standard_name", "long_name"}) {
        if (const char* const name = band.GetMetadataItem(key)) text.append(text.empty() ? "" : " ").append(name);
    }
    return detail::lower_case(text);
}

Line Raster::to_cells(Line points) const {
    points = transformed(std::move(points), *from_degrees_);
    for (Point& point : points) {
        if (in_degrees_ && point.x < extent_.low.x && point.x + 360 <= extent_.high.x) point.x += 360;
        point = affine(to_cell_, point);
    }
    return points;
}

Line Raster::to_degrees(Line cells) const {
    for (Point& cell : cells) cell = affine(to_ground_, cell);
    cells = transformed(std::move(cells), *to_degrees_);
    for (Point& point : cells) point.x -= extent_.high.x > 359 && in_degrees_ && point.x > 180 ? 360 : 0;
    return cells;
}

void Raster::find_fill_values(const Box& cells, double least_share) {
    const auto within = [](double place, int size) { return static_cast<int>(std::clamp(place, 0.0, size - 1.0)); };
    if (!(cells.low.x <= cells.high.x && cells.low.y <= cells.high.y)) return;
    const int left = within(cells.low.x, width_);
    const int top = within(cells.low.y, height_);
    const int columns = within(cells.high.x, width_) - left + 1;
    const int rows = within(cells.high.y, height_) - top + 1;
    constexpr int most_rows = 256;  // Enough to meet a value that fills the dry land.
    std::map<float, double> suspects;
    float greatest = 0;
    double seen = 0;
    for (GDALRasterBand* band : source_.bands) {
        for (int row = 0; row < rows; row += (rows + most_rows - 1) / most_rows) {
            for (const float value : read_band(*band, left, top + row, columns, 1)) {
                ++seen;
                if (is_customary_fill(value)) {
                    ++suspects[value];
                } else if (value > greatest) {
                    greatest = value;
                }
            }
        }
    }
    const bool is_masked = (source_.bands.front()->GetMaskFlags() & GMF_ALL_VALID) == 0;
    for (const auto& [value, count] : suspects) {
        // The top of a byte's range is the usual mark of "flooded" in a map that has no depths.
        const bool may_be_real =
            value < 2 * greatest || count < least_share * seen || (value <= 255 && (greatest == 0 || is_masked));
        if (may_be_real && value < least_absurd_value) continue;
        fill_values_.insert(value);
        reading_->warn("raster", file(),
                       "it holds " + (value < least_absurd_value ? rounded(value) : "a huge number") + " in " +
                           fixed(std::ceil(100 * count / seen), 0) +
                           "% of its cells, which looks like a fill value and is read as no data. Declare it as the "
                           "raster's nodata value, or if it is real, write another number.");
    }
    blocks_.clear();
}

std::optional<double> Raster::value_at(Point cell) {
    if (!(cell.x >= 0 && cell.y >= 0 && cell.x < width_ && cell.y < height_)) return std::nullopt;
    const int column = static_cast<int>(cell.x);
    const int row = static_cast<int>(cell.y);
    const int left = column - column % block_width_;
    const int top = row - row % block_height_;
    const int columns = std::min(block_width_, width_ - left);
    const std::int64_t corner = std::int64_t{top} * width_ + left;
    auto block = blocks_.find(corner);
    if (block == blocks_.end()) {
        if (cells_held_ > most_cells_held) blocks_.clear();
        if (blocks_.empty()) cells_held_ = 0;
        Block values = read_block(left, top, columns, std::min(block_height_, height_ - top));
        cells_held_ += values.size();
        block = blocks_.emplace(corner, std::move(values)).first;
    }
    return block->second[static_cast<std::size_t>((row - top) * columns + column - left)];
}

Raster::Block Raster::read_block(int left, int top, int columns, int rows) {
    Block greatest(static_cast<std::size_t>(columns * rows));
    for (GDALRasterBand* band : source_.bands) {
        const Block values = read_band(*band, left, top, columns, rows);
        const double scale = band->GetScale();
        const double offset = band->GetOffset();
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (!(values[i] < least_absurd_value) || fill_values_.contains(values[i])) continue;
            const double value = std::min<double>(values[i] * scale + offset, least_absurd_value);
            if (value > greatest[i]) greatest[i] = static_cast<float>(value);
        }
    }
    return greatest;
}

Raster::Block Raster::read_band(GDALRasterBand& band, int left, int top, int columns, int rows) const {
    const auto read = [&](GDALRasterBand& from, void* cells, GDALDataType type) {
        CPLErrorReset();
        if (from.RasterIO(GF_Read, left, top, columns, rows, cells, columns, rows, type, 0, 0, nullptr) != CE_None)
            throw InputError({file()}, "the raster is damaged." + gdal_reason());
    };
    Block values(static_cast<std::size_t>(columns) * static_cast<std::size_t>(rows));
    read(band, values.data(), GDT_Float32);
    // Before version 3.7, GDAL gives signed bytes as unsigned ones.
    const char* const pixel_type = band.GetMetadataItem("PIXELTYPE", "IMAGE_STRUCTURE");
    if (band.GetRasterDataType() == GDT_Byte && pixel_type != nullptr && EQUAL(pixel_type, "SIGNEDBYTE")) {
        for (float& value : values) value -= value > 127 ? 256.F : 0.F;
    }
    if ((band.GetMaskFlags() & GMF_ALL_VALID) != 0) return values;
    std::vector<GByte> mask(values.size());
    read(*band.GetMaskBand(), mask.data(), GDT_Byte);
    // A mask of its own hides a declared value from GDAL's.
    int is_declared = 0;
    const double declared = band.GetNoDataValue(&is_declared);
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (mask[i] == 0 || (is_declared != 0 && values[i] == declared)) values[i] = no_data;
    }
    return values;
}

}  // namespace spih::planner
