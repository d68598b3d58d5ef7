#include "maps/raster_bands.hpp"

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include "maps/archive.hpp"
#include "maps/systems.hpp"
#include "spih/detail/io/numbers.hpp"
#include "spih/io/input_error.hpp"
#include "support/layer_path.hpp"

namespace spih::planner {
namespace {

constexpr std::string_view raster_extensions = ".tif .tiff .asc .nc .nc4 .img .bil .flt .vrt .jp2 .png .grd";
/// These formats hold rasters, or features, or both.
constexpr std::string_view twofold_extensions = ".gpkg .nc .nc4 .vrt .sqlite .gdb";

GDALDatasetUniquePtr open_dataset(const std::string& path, unsigned kind) {
    CPLErrorReset();
    return GDALDatasetUniquePtr(GDALDataset::Open(path.c_str(), kind | GDAL_OF_VERBOSE_ERROR));
}

/// Whether it has a layer of features with that name, or with no name any at all.
bool has_features(const std::string& path, const std::string& name) {
    const GDALDatasetUniquePtr features = open_dataset(path, GDAL_OF_VECTOR);
    return features &&
           (name.empty() ? features->GetLayerCount() > 0 : features->GetLayerByName(name.c_str()) != nullptr);
}

/// Opens one of the several rasters in a file such as a NetCDF. Clears `name` once it is used.
void choose_variable(RasterBands& raster, std::string& name) {
    std::string names;
    char** const listing = raster.dataset->GetMetadata("SUBDATASETS");
    for (int number = 1;; ++number) {
        const char* const entry =
            CSLFetchNameValue(listing, ("SUBDATASET_" + std::to_string(number) + "_NAME").c_str());
        if (entry == nullptr) break;
        const std::string path = entry;
        const std::string own = path.substr(path.find_last_of(":/") + 1);
        names += (names.empty() ? "" : ", ") + detail::quote(own);
        if (!EQUAL(own.c_str(), name.c_str())) continue;
        name.clear();
        raster.dataset = open_dataset(path, GDAL_OF_RASTER);
        if (!raster.dataset) throw InputError({raster.file}, "it cannot be read as a raster." + gdal_reason());
        return;
    }
    if (raster.dataset->GetRasterCount() > 0) return;
    throw InputError({raster.file},
                     (name.empty() ? "it has several variables" : "it has no variable " + detail::quote(name)) +
                         ". Name one, as in " + raster.file + ":NAME. Its variables are " + names + ".");
}

std::string band_name(GDALRasterBand& band) {
    const char* const variable = band.GetMetadataItem("NETCDF_VARNAME");
    return variable != nullptr ? variable : band.GetDescription();
}

std::string band_names(const std::vector<GDALRasterBand*>& bands) {
    constexpr std::size_t most_named = 8;
    std::string names;
    for (std::size_t i = 0; i < std::min(bands.size(), most_named); ++i) {
        const std::string name = band_name(*bands[i]);
        names += (i == 0 ? "" : ", ") + std::to_string(bands[i]->GetBand()) +
                 (name.empty() ? "" : " " + detail::quote(name));
    }
    return bands.size() > most_named ? names + ", ..." : names;
}

void keep_named_bands(RasterBands& raster, const std::string& name) {
    const std::string names = band_names(raster.bands);
    std::erase_if(raster.bands, [&](GDALRasterBand* band) {
        return std::to_string(band->GetBand()) != name && !EQUAL(band_name(*band).c_str(), name.c_str());
    });
    if (raster.bands.empty())
        throw InputError({raster.file}, "it has no band " + detail::quote(name) + ". Its bands are " + names + ".");
}

void notice_picture(const RasterBands& raster, detail::Reading& reading) {
    const GDALColorInterp colour = raster.bands.front()->GetColorInterpretation();
    if (colour == GCI_RedBand && raster.bands.size() >= 3 && raster.bands.front()->GetRasterDataType() == GDT_Byte) {
        throw InputError({raster.file},
                         "this is a picture: its bands are colours (RGB), and not values. Use the raster "
                         "that it was drawn from, or if one band holds the values, name it, as in " +
                             raster.file + ":1.");
    }
    if (colour != GCI_PaletteIndex) return;
    reading.warn("raster", raster.file,
                 "it has a colour table, as a picture does, so the values of its band may only number the colours. If "
                 "they are true values, confirm that with " +
                     raster.file + ":1.");
}

bool is_step_in_time(GDALRasterBand& band) {
    std::string text = band_name(band);
    for (char** item = band.GetMetadata(); item != nullptr && *item != nullptr; ++item) text.append(" ").append(*item);
    text = detail::lower_case(text);
    const auto says = [&](const char* word) { return text.find(word) != std::string::npos; };
    return says("time") || says("hour") || says("step") || says("day") || says("date") || says("minute");
}

/// Bands whose names differ by more than a number or a date hold different quantities.
bool are_one_quantity(const std::vector<GDALRasterBand*>& bands) {
    std::set<std::string> stems;
    for (GDALRasterBand* band : bands) {
        std::string stem = detail::header_key(band_name(*band));
        std::erase_if(stem, detail::is_digit);
        stems.insert(std::move(stem));
    }
    return stems.size() == 1;
}

void settle_bands(RasterBands& raster, RasterBands::Series series, detail::Reading& reading) {
    std::vector<GDALRasterBand*>& bands = raster.bands;
    const std::string advice =
        " To pick a band, write " + raster.file + ":NUMBER. Its bands are " + band_names(bands) + ".";
    const bool of_floods = series == RasterBands::Series::steps_in_time;
    if (of_floods && are_one_quantity(bands)) {
        const std::string choice = "each cell takes the greatest of its " + detail::count_of(bands.size(), "band");
        if (is_step_in_time(*bands.front())) {
            reading.notes.push_back(detail::note_on(raster.file, choice + ", which are steps in time."));
        } else {
            reading.warn("raster", raster.file, choice + ", as if they were steps in time." + advice);
        }
        return;
    }
    const auto depth = std::find_if(bands.begin(), bands.end(), [&](GDALRasterBand* band) {
        return of_floods && detail::lower_case(band_name(*band)).find("depth") != std::string::npos;
    });
    bands = {depth != bands.end() ? *depth : bands.front()};
    reading.warn("raster", raster.file, "only band " + band_names(bands) + " is read." + advice);
}

}  // namespace

std::optional<RasterBands> open_raster_bands(const std::string& text, RasterBands::Series series,
                                             detail::Reading& reading) {
    auto [path, name] = split_layer_path(text);
    if (std::error_code ignored; !std::filesystem::exists(path, ignored)) return std::nullopt;
    const std::vector<std::string> all = members_of(path, raster_extensions);
    const std::vector<std::string> members = members_named(all, name);
    const bool is_packed = !members.empty() && members.front() != path;
    if (members.empty() || (is_packed && members == all && !members_of(path, ".shp .gpkg .geojson").empty()))
        return std::nullopt;
    if (members.size() > 1) {
        throw InputError({path}, "it holds several rasters. Name one, as in " + path + ":NAME. They are " +
                                     member_names(members) + ".");
    }
    const std::string& member = members.front();
    if (is_packed && members_named({member, ""}, name) == members) name.clear();
    if (detail::is_among(extension_of(member), twofold_extensions) && has_features(member, name)) return std::nullopt;

    RasterBands raster{path, open_dataset(member, GDAL_OF_RASTER)};
    if (!raster.dataset && (is_packed || detail::is_among(extension_of(member), raster_extensions)))
        throw InputError({path}, "it cannot be read as a raster." + gdal_reason());
    if (!raster.dataset) return std::nullopt;
    if (raster.dataset->GetRasterCount() == 0 && raster.dataset->GetMetadata("SUBDATASETS") == nullptr)
        return std::nullopt;
    choose_variable(raster, name);
    for (GDALRasterBand* band : raster.dataset->GetBands()) {
        if (band->GetColorInterpretation() != GCI_AlphaBand) raster.bands.push_back(band);
    }
    if (raster.bands.empty()) throw InputError({path}, "this raster has no band of values.");
    const char* const table = raster.dataset->GetMetadataItem("IDENTIFIER");  // A GeoPackage's only raster.
    if (table != nullptr && name == table) name.clear();
    name.empty() ? notice_picture(raster, reading) : keep_named_bands(raster, name);
    if (raster.bands.size() > 1) settle_bands(raster, series, reading);
    return raster;
}

}  // namespace spih::planner
