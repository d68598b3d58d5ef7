// A raster in any coordinate system, as one value for each cell. Only the blocks that are asked for are loaded.
#pragma once

#include <gdal_priv.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "maps/raster_bands.hpp"
#include "maps/systems.hpp"

namespace spih::planner {

class Raster {
public:
    /// `reading` must outlive it.
    Raster(RasterBands source, const SystemChoice& system, detail::Reading& reading);

    [[nodiscard]] const std::string& file() const { return source_.file; }
    [[nodiscard]] int width() const { return width_; }
    [[nodiscard]] int height() const { return height_; }
    /// In its own system.
    [[nodiscard]] const Box& extent() const { return extent_; }
    /// As the file states it. Empty if it does not.
    [[nodiscard]] std::string unit() const;
    /// All that the file calls its values, in lower case.
    [[nodiscard]] std::string description() const;

    /// From degrees to a column and a row, and back. A point that has no place in the other system becomes infinite.
    [[nodiscard]] Line to_cells(Line points) const;
    [[nodiscard]] Line to_degrees(Line cells) const;

    /// Looks over a box of cells for a number such as 9999 that marks no data without being declared, and warns of it.
    /// It must stand far above the other values, and fill at least `least_share` of the cells.
    void find_fill_values(const Box& cells, double least_share);

    /// The greatest of the bands. Nothing outside the raster, and 0 where it has no data.
    [[nodiscard]] std::optional<double> value_at(Point cell);

private:
    using Block = std::vector<float>;

    [[nodiscard]] Block read_block(int left, int top, int columns, int rows);
    /// As stored, and NaN where the mask says that there is no data.
    [[nodiscard]] Block read_band(GDALRasterBand& band, int left, int top, int columns, int rows) const;

    RasterBands source_;
    detail::Reading* reading_;
    int width_;
    int height_;
    Box extent_;
    bool in_degrees_ = false;
    Transform from_degrees_;
    Transform to_degrees_;
    std::array<double, 6> to_ground_{};
    std::array<double, 6> to_cell_{};
    std::set<float> fill_values_;
    int block_width_ = 1;
    int block_height_ = 1;
    std::unordered_map<std::int64_t, Block> blocks_;  ///< By the number of their first cell.
    std::size_t cells_held_ = 0;
};

}  // namespace spih::planner
