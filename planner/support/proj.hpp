// PROJ, loaded when it is first needed. It brings some forty libraries, which would slow the start of every run.
#pragma once

#ifdef SPIH_PROJ_LIBRARY

#include <dlfcn.h>
#include <proj.h>

#include <memory>
#include <stdexcept>

namespace spih::planner {

template <class Function>
Function* proj_function(const char* name) {
    static void* const library = ::dlopen(SPIH_PROJ_LIBRARY, RTLD_LAZY);
    void* const function = library != nullptr ? ::dlsym(library, name) : nullptr;
    if (function == nullptr) throw std::runtime_error("cannot load PROJ from " SPIH_PROJ_LIBRARY ". Is it installed?");
    return reinterpret_cast<Function*>(function);
}

#define SPIH_PROJ(name) proj_function<decltype(name)>(#name)

/// A quiet context that stays off the network.
class ProjContext {
public:
    ProjContext() : context_(SPIH_PROJ(proj_context_create)(), SPIH_PROJ(proj_context_destroy)) {
        SPIH_PROJ(proj_log_level)(get(), PJ_LOG_NONE);
        SPIH_PROJ(proj_context_set_enable_network)(get(), 0);
    }

    [[nodiscard]] PJ_CONTEXT* get() const { return context_.get(); }

    /// Null if PROJ could not make the object. Throws `std::runtime_error` if that is for lack of its database.
    [[nodiscard]] std::shared_ptr<PJ> own(PJ* object) const {
        if (object != nullptr)
            return {object, [context = context_, destroy = SPIH_PROJ(proj_destroy)](PJ* done) { destroy(done); }};
        if (SPIH_PROJ(proj_context_get_database_path)(get()) != nullptr) return nullptr;
        throw std::runtime_error(
            "PROJ cannot open its database, proj.db. Install it (Debian: proj-data), or set "
            "PROJ_DATA to the folder that holds it.");
    }

private:
    std::shared_ptr<PJ_CONTEXT> context_;
};

}  // namespace spih::planner

#endif
