#include "prepare/population.hpp"

#include <algorithm>
#include <utility>

#include "maps/raster.hpp"
#include "prepare/groups.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// A count such as 999 may be real, unless this share of the cells has it.
constexpr double least_share_of_fill = 0.05;
/// In metres, beyond any walk. Further from the roads' extent, cells are only added up, as a raster may be of a
/// continent.
constexpr double lumped_beyond = 50'000;

void check_population(const Raster& raster, const PrepareOptions& options, Reading& reading) {
    if (!options.weight.empty() || !options.origins.where.empty() || !group_column(options).value_or("").empty()) {
        throw InputError(
            {raster.file()},
            "a raster has no columns, so leave out --weight and --origins-where, and give --groups polygons.");
    }
    const std::string said = detail::lower_case(raster.unit() + " " + raster.description() + " " +
                                                raster.file().substr(raster.file().find_last_of('/') + 1));
    const auto says = [&](const char* word) { return said.find(word) != std::string::npos; };
    if (!says("densit") && !says("/km") && !says("km-2") && !says("per km") && !says("per sq") && !says("/ha")) return;
    reading.warn("weight", raster.file(),
                 "it seems to hold a density, but is read as the number of people in each cell. If it does, multiply "
                 "it by the area of a cell.");
}

}  // namespace

std::optional<Origins> read_population(const PrepareOptions& options, const Box& roads, Reading& reading) {
    if (is_extract(options.origins.file)) return std::nullopt;
    auto bands = open_raster_bands(options.origins.file, RasterBands::Series::unknown, reading);
    // GDAL takes a list of points for a raster, if they lie on a grid.
    if (!bands || EQUAL(bands->dataset->GetDriverName(), "XYZ")) return std::nullopt;
    Raster raster(std::move(*bands), chosen_system(options, "origins"), reading);
    check_population(raster, options, reading);
    raster.find_fill_values({Point{0, 0}, Point{1.0 * raster.width(), 1.0 * raster.height()}}, least_share_of_fill);

    Origins origins{.weight_unit = "people", .are_cells = true};
    const Box near = roads.widened(std::max(lumped_beyond, options.snap.value_or(0)));
    Place beyond{"Beyond the map", {}, 0};
    for (int row = 0; row < raster.height(); ++row) {
        Line cells;
        for (int column = 0; column < raster.width(); ++column) {
            if (const Point cell{column + 0.5, row + 0.5}; raster.value_at(cell) > 0) cells.push_back(cell);
        }
        const Line centres = raster.to_degrees(cells);
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const double count = detail::as_typed(static_cast<float>(raster.value_at(cells[i]).value_or(0)));
            if (near.holds(centres[i])) {
                const std::string column = std::to_string(static_cast<int>(cells[i].x));
                origins.places.push_back({"Cell " + std::to_string(row) + "-" + column, centres[i], count});
                continue;
            }
            beyond.weight += count;
            if (fits_degrees({centres[i], centres[i]})) beyond.position = centres[i];
        }
    }
    if (origins.places.empty()) {
        throw InputError({raster.file()}, "none of its cells near the roads has any people. It runs from " +
                                              raster.extent().text() + " in its own coordinates, and they run from " +
                                              roads.text() + " in degrees.");
    }
    reading.notes.push_back(detail::note_on(raster.file(), counted(origins.places.size(), "cell") + " with people."));
    if (beyond.weight == 0) return origins;
    reading.notes.push_back(
        detail::note_on(raster.file(), fixed(beyond.weight, 0) +
                                           " people live far beyond the roads, and "
                                           "count as one place. Clip the raster to leave them out of the total."));
    origins.places.push_back(std::move(beyond));
    return origins;
}

}  // namespace spih::planner
