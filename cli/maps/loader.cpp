#include <dlfcn.h>

#include <stdexcept>
#include <string>

#include "maps/module.hpp"

namespace spih::cli {

const MapModule& map_module(const std::string& purpose) {
    void* const library = ::dlopen(SPIH_MAP_MODULE, RTLD_LAZY);
    const void* const module = library != nullptr ? ::dlsym(library, "spih_map_module") : nullptr;
    if (module != nullptr) return *static_cast<const MapModule*>(module);
    throw std::invalid_argument(purpose +
                                " needs spih's map module. It is built where GDAL and libosmium are installed (Debian: "
                                "libgdal-dev and libosmium2-dev). " +
                                ::dlerror());
}

}  // namespace spih::cli
