// GDAL brings over a hundred libraries, so all that needs it is in a module that is loaded on first use.
#pragma once

#include <string>

namespace spih::planner {

/// What the module exports under this name. Throws `std::invalid_argument` if the module is not there, with `purpose`
/// as the subject of its message.
[[nodiscard]] const void* map_symbol(const char* name, const std::string& purpose);

/// The same from the PROJ module, which is far smaller, or else from the map module.
[[nodiscard]] const void* systems_symbol(const char* name, const std::string& purpose);

}  // namespace spih::planner
