#include "support/map_symbol.hpp"

#include <dlfcn.h>

#include <stdexcept>
#include <string>

namespace spih::planner {
namespace {

const void* symbol_in(const char* module, const char* name) {
    void* const library = ::dlopen(module, RTLD_LAZY);
    return library != nullptr ? ::dlsym(library, name) : nullptr;
}

constexpr const char* map_module_file = SPIH_MODULE_FOLDER "/maps.so";

}  // namespace

const void* map_symbol(const char* name, const std::string& purpose) {
    if (const void* const symbol = symbol_in(map_module_file, name)) return symbol;
    throw std::invalid_argument(purpose +
                                " needs spih's map module. Install spih from a wheel, or build it where GDAL and "
                                "libosmium are installed (Debian: libgdal-dev and libosmium2-dev). " +
                                ::dlerror());
}

const void* systems_symbol(const char* name, const std::string& purpose) {
    for (const char* const module : {SPIH_MODULE_FOLDER "/proj.so", map_module_file}) {
        if (const void* const symbol = symbol_in(module, name)) return symbol;
    }
    throw std::invalid_argument(purpose + " needs PROJ. Install it (Debian: libproj-dev) and build spih again.");
}

}  // namespace spih::planner
