// A workbook stores a duration in days. GDAL reads it as a time of day, so 26:00:00 comes out as 02:00:00.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>

namespace spih::planner {

/// Puts the days back. It opens the sheet itself, once it has met a time.
class WholeDays {
public:
    WholeDays(std::string workbook, std::string sheet) : workbook_(std::move(workbook)), sheet_(std::move(sheet)) {}

    /// `row` counts from 1 and `column` from 0. Any other cell comes back as it is.
    [[nodiscard]] std::string restore(std::string cell, std::int64_t row, std::size_t column);

private:
    void read_sheet();

    std::string workbook_, sheet_;
    /// The cells with a format, and a number of 1 or more, by their address.
    std::optional<std::map<std::string, double>> numbers_;
};

}  // namespace spih::planner
