// Part of the wheel's map module, whose GDAL is pyogrio's. It tells that GDAL where pyogrio keeps its data.
#include <cpl_conv.h>
#include <dlfcn.h>
#include <ogr_srs_api.h>

#include <array>
#include <filesystem>
#include <string>

namespace {

[[gnu::constructor]] void find_data() {
    Dl_info gdal{};
    if (::dladdr(reinterpret_cast<void*>(&CPLSetConfigOption), &gdal) == 0) return;
    const std::filesystem::path package = std::filesystem::path(gdal.dli_fname).parent_path() / "../pyogrio";
    const std::string proj = package / "proj_data";
    OSRSetPROJSearchPaths(std::array<const char*, 2>{proj.c_str(), nullptr}.data());
    CPLSetConfigOption("GDAL_DATA", (package / "gdal_data").c_str());
}

}  // namespace
