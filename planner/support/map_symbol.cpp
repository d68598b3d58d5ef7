#include "support/map_symbol.hpp"

#include <dlfcn.h>

#include <stdexcept>
#include <string>

namespace spih::planner {

const void* map_symbol(const char* name, const std::string& purpose) {
    void* const library = ::dlopen(SPIH_MAP_MODULE, RTLD_LAZY);
    const void* const symbol = library != nullptr ? ::dlsym(library, name) : nullptr;
    if (symbol != nullptr) return symbol;
    throw std::invalid_argument(purpose +
                                " needs spih's map module. Install spih from a wheel, or build it where GDAL and "
                                "libosmium are installed (Debian: libgdal-dev and libosmium2-dev). " +
                                ::dlerror());
}

}  // namespace spih::planner
