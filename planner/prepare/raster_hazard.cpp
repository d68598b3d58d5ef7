// A raster in any coordinate system, read at the nearest cell. Only the blocks under the roads are loaded.
#include <gdal_priv.h>

#include <array>
#include <optional>
#include <utility>

#include "maps/layer.hpp"
#include "prepare/hazard.hpp"
#include "spih/io/input_error.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// GDAL would otherwise take a twentieth of the machine's memory.
constexpr GIntBig block_cache_bytes = GIntBig{512} << 20;

class RasterHazard : public Hazard {
public:
    RasterHazard(GDALDatasetUniquePtr raster, const PrepareOptions& options, const Box& roads, About& about)
        : file_(options.hazard.file), raster_(std::move(raster)), band_(raster_->GetRasterBand(1)), roads_(roads) {
        std::array<double, 6> to_ground{};
        if (raster_->GetGeoTransform(to_ground.data()) != CE_None ||
            GDALInvGeoTransform(to_ground.data(), to_cell_.data()) == 0) {
            throw InputError({file_}, "this raster does not say where on Earth it lies.");
        }
        for (const int column : {0, band_->GetXSize()}) {
            for (const int row : {0, band_->GetYSize()}) {
                Point corner;
                GDALApplyGeoTransform(to_ground.data(), column, row, &corner.x, &corner.y);
                extent_.include(corner);
            }
        }
        const OGRSpatialReference system = settle_system(file_, raster_->GetSpatialRef(), options.crs, extent_, about);
        from_degrees_ = transform_between(system_named("EPSG:4326"), system, file_);
        in_degrees_ = system.IsGeographic() != 0;
        int has_no_data = 0;
        const double no_data = band_->GetNoDataValue(&has_no_data);
        if (has_no_data != 0) no_data_ = static_cast<float>(no_data);
        band_->GetBlockSize(&block_width_, &block_height_);
        if (raster_->GetRasterCount() > 1)
            about.notes.push_back(detail::note_on(file_, "only its first band is read."));
    }

    std::vector<Exposure> along(const RoadLink& link, const Road& /*road*/) override {
        const Line cells = to_cells(link.line);
        std::vector<Exposure> parts;
        for (std::size_t i = 1; i < cells.size(); ++i) {
            const double length = cells.size() == 2 ? link.metres : metres(link.line[i - 1], link.line[i]);
            const double cells_crossed = std::hypot(cells[i].x - cells[i - 1].x, cells[i].y - cells[i - 1].y);
            if (!std::isfinite(cells_crossed)) {
                metres_outside_ += length;
                continue;
            }
            // At least once in each cell, but no closer than a metre.
            const double steps = std::max(length / longest_step, std::min(cells_crossed, length));
            walk_segment(cells[i - 1], cells[i], steps, [&](Point cell, double share) {
                const std::optional<double> value = value_at(cell);
                (value ? metres_inside_ : metres_outside_) += share * length;
                if (value > 0) parts.push_back({*value, share * length});
            });
        }
        return parts;
    }

    std::vector<double> at(const Line& points) override {
        std::vector<double> values;
        for (const Point& cell : to_cells(points)) values.push_back(value_at(cell).value_or(0));
        return values;
    }

    void finish(About& about) override {
        if (metres_inside_ == 0) {
            throw InputError({file_}, "this raster misses the roads. It runs from " + extent_.text() +
                                          " in its own coordinates, and they run from " + roads_.text() +
                                          " in degrees. Is it of another place, or is a coordinate system wrong?");
        }
        constexpr double least_worth_telling = 0.01;
        const double share = metres_outside_ / (metres_inside_ + metres_outside_);
        if (share < least_worth_telling) return;
        about.warnings.push_back(
            {"hazard",
             detail::note_on(file_, fixed(100 * share, 0) + "% of the roads lie outside it, and count as clear.")});
    }

private:
    /// As a column and a row. A point that has no place in the raster's system becomes infinite.
    [[nodiscard]] Line to_cells(Line points) {
        for (Point& point : points) {
            if (from_degrees_->Transform(1, &point.x, &point.y) == 0) point = {infinity<double>, infinity<double>};
            if (in_degrees_ && point.x < extent_.low.x && point.x + 360 <= extent_.high.x) point.x += 360;
            GDALApplyGeoTransform(to_cell_.data(), point.x, point.y, &point.x, &point.y);
        }
        return points;
    }

    /// Nothing outside the raster, and 0 where it has no data.
    std::optional<double> value_at(Point cell) {
        if (!(cell.x >= 0 && cell.y >= 0 && cell.x < width_ && cell.y < height_)) return std::nullopt;
        const std::pair place{static_cast<int>(cell.x), static_cast<int>(cell.y)};
        if (place != last_cell_) last_value_ = read_cell(place.first, place.second);
        last_cell_ = place;
        return last_value_;
    }

    double read_cell(int column, int row) {
        GDALRasterBlock* const block = band_->GetLockedBlockRef(column / block_width_, row / block_height_);
        if (block == nullptr) throw InputError({file_}, "the raster is damaged." + gdal_reason());
        const GDALDataType type = block->GetDataType();
        const std::ptrdiff_t place = std::ptrdiff_t{row % block_height_} * block_width_ + column % block_width_;
        double value = 0;
        GDALCopyWords(static_cast<const char*>(block->GetDataRef()) + place * GDALGetDataTypeSizeBytes(type), type, 0,
                      &value, GDT_Float64, 0, 1);
        block->DropLock();
        return std::isnan(value) || static_cast<float>(value) == no_data_ ? 0 : value * scale_ + offset_;
    }

    std::string file_;
    GDALDatasetUniquePtr raster_;
    GDALRasterBand* band_;
    double width_ = band_->GetXSize();
    double height_ = band_->GetYSize();
    double scale_ = band_->GetScale();
    double offset_ = band_->GetOffset();
    std::optional<float> no_data_;
    int block_width_ = 1;
    int block_height_ = 1;
    Box roads_;
    Box extent_;  ///< In the raster's own system.
    bool in_degrees_ = false;
    Transform from_degrees_;
    std::array<double, 6> to_cell_{};
    std::pair<int, int> last_cell_{-1, -1};
    double last_value_ = 0;
    double metres_inside_ = 0;
    double metres_outside_ = 0;
};

}  // namespace

std::unique_ptr<Hazard> open_raster_hazard(const PrepareOptions& options, const Box& roads, About& about) {
    GDALDatasetUniquePtr raster(GDALDataset::Open(options.hazard.file.c_str(), GDAL_OF_RASTER));
    if (!raster || raster->GetRasterCount() == 0) return nullptr;
    if (!options.hazard.where.empty() || !options.hazard_column.empty()) {
        throw InputError({options.hazard.file},
                         "a raster has no columns, so leave out --hazard-where and --hazard-column.");
    }
    GDALSetCacheMax64(block_cache_bytes);
    return std::make_unique<RasterHazard>(std::move(raster), options, roads, about);
}

}  // namespace spih::planner
