#include "maps/archive.hpp"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>

#include <algorithm>
#include <filesystem>
#include <memory>

#include "maps/systems.hpp"
#include "spih/detail/io/limits.hpp"
#include "spih/io/input_error.hpp"

namespace spih::planner {

std::string extension_of(const std::string& path) {
    return detail::lower_case(std::filesystem::path(path).extension().string());
}

std::vector<std::string> members_of(const std::string& path, std::string_view extensions) {
    const std::string kind = extension_of(path);
    if (kind == ".gz") {
        if (!detail::is_among(extension_of(path.substr(0, path.size() - kind.size())), extensions)) return {};
        CPLSetThreadLocalConfigOption("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO");  // Or GDAL leaves a file beside it.
        return {"/vsigzip/" + path};
    }
    if (kind != ".zip") return {path};
    const std::string root = "/vsizip/" + std::filesystem::absolute(path).string();
    const CPLStringList names(VSIReadDirRecursive(root.c_str()));
    if (names.empty()) throw InputError({path}, "this zip file is empty or damaged.");
    std::vector<std::string> members;
    for (int i = 0; i < names.size(); ++i) {
        std::string name = names[i];
        if (name.ends_with('/')) name.pop_back();  // A geodatabase is a folder.
        const bool is_hidden = name.starts_with("__MACOSX") || CPLGetFilename(name.c_str())[0] == '.';
        if (!is_hidden && detail::is_among(extension_of(name), extensions)) members.push_back(root + "/" + name);
    }
    std::sort(members.begin(), members.end());
    return members;
}

std::vector<std::string> members_named(std::vector<std::string> members, const std::string& name) {
    const auto is_other = [&](const std::filesystem::path& member) {
        return !EQUAL(member.stem().c_str(), name.c_str()) && !EQUAL(member.filename().c_str(), name.c_str());
    };
    if (!std::all_of(members.begin(), members.end(), is_other)) std::erase_if(members, is_other);
    return members;
}

std::string member_names(const std::vector<std::string>& members) {
    std::string names;
    for (const std::string& member : members)
        names += (names.empty() ? "" : ", ") + detail::quote(CPLGetFilename(member.c_str()));
    return names;
}

std::string read_member(const std::string& path, const std::string& member) {
    GByte* bytes = nullptr;
    vsi_l_offset size = 0;
    CPLErrorReset();
    const bool read = VSIIngestFile(nullptr, member.c_str(), &bytes, &size, detail::limits::file_bytes) != 0;
    const std::unique_ptr<GByte, decltype(&VSIFree)> owner(bytes, VSIFree);
    if (!read || CPLGetLastErrorType() == CE_Failure)
        throw InputError({path}, "it cannot be unpacked." + gdal_reason());
    return {reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(size)};
}

}  // namespace spih::planner
