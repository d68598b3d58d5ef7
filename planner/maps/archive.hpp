// Files inside a zip or gzip file, by the paths that GDAL opens them with.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace spih::planner {

/// In lower case, with its point.
[[nodiscard]] std::string extension_of(const std::string& path);

/// The members of a zip file that have one of the `extensions`, which have spaces between. A gzip file has one member.
/// Any other file is its own only member, whatever its extension.
[[nodiscard]] std::vector<std::string> members_of(const std::string& path, std::string_view extensions);

/// Of several members, those that have the name, with or without their extension. All of them, if none has.
[[nodiscard]] std::vector<std::string> members_named(std::vector<std::string> members, const std::string& name);

/// `"a.tif", "b.tif"`.
[[nodiscard]] std::string member_names(const std::vector<std::string>& members);

/// Throws `InputError` about `path` if the member cannot be read.
[[nodiscard]] std::string read_member(const std::string& path, const std::string& member);

}  // namespace spih::planner
