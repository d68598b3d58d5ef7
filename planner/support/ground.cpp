#include "support/ground.hpp"

#include <stdexcept>

#include "spih/detail/io/text.hpp"
#include "support/geometry.hpp"
#include "support/proj.hpp"

namespace spih::planner {
namespace {

#ifdef SPIH_PROJ_LIBRARY
Ground ask_proj(const std::string& crs) {
    const ProjContext context;
    const std::string text = crs.starts_with('+') ? crs + " +type=crs" : crs;
    const auto known = [&](PJ* object) {
        std::shared_ptr<PJ> owned = context.own(object);
        if (!owned) throw std::runtime_error("PROJ does not know it.");
        return owned;
    };
    auto system = known(SPIH_PROJ(proj_create)(context.get(), text.c_str()));
    const auto is = [&](PJ_TYPE type) { return SPIH_PROJ(proj_get_type)(system.get()) == type; };
    // The first has a system of heights beside it, and the second a shift of datum.
    while (is(PJ_TYPE_COMPOUND_CRS) || is(PJ_TYPE_BOUND_CRS)) {
        system = known(is(PJ_TYPE_BOUND_CRS) ? SPIH_PROJ(proj_get_source_crs)(context.get(), system.get())
                                             : SPIH_PROJ(proj_crs_get_sub_crs)(context.get(), system.get(), 0));
    }
    if (is(PJ_TYPE_GEOGRAPHIC_2D_CRS) || is(PJ_TYPE_GEOGRAPHIC_3D_CRS)) return {.degrees = true};
    Ground ground;
    const auto axes = known(SPIH_PROJ(proj_crs_get_coordinate_system)(context.get(), system.get()));
    const auto axis_info = SPIH_PROJ(proj_cs_get_axis_info);
    axis_info(context.get(), axes.get(), 0, nullptr, nullptr, nullptr, &ground.metres_per_unit, nullptr, nullptr,
              nullptr);
    if (is(PJ_TYPE_PROJECTED_CRS)) {
        const auto projection = known(SPIH_PROJ(proj_crs_get_coordoperation)(context.get(), system.get()));
        const char* method = "";
        SPIH_PROJ(proj_coordoperation_get_method_info)(context.get(), projection.get(), &method, nullptr, nullptr);
        const std::string_view name = method == nullptr ? "" : method;
        ground.mercator = name.starts_with("Mercator") || name.ends_with("Pseudo Mercator");
    }
    return ground;
}
#else
Ground ask_proj(const std::string& /*crs*/) {
    throw std::runtime_error("spih was built without PROJ (Debian: libproj-dev), which would know.");
}
#endif

}  // namespace

double Ground::units_per_metre(Point point) const {
    constexpr double metres_per_degree = 111'195;
    if (metres_per_unit > 0) return 1 / metres_per_unit;
    return degrees || could_be_degrees(point) ? 1 / metres_per_degree : 1;
}

Ground ground_of(const std::string& crs, Point sample) {
    if (crs.empty() || crs == longitude_latitude) return {.degrees = !crs.empty()};
    try {
        return ask_proj(crs);
    } catch (const std::runtime_error& error) {
        if (!could_be_degrees(sample)) return {};
        return {.degrees = true,
                .doubt = "the system " + detail::quote(crs) + " was taken to be in degrees, as its numbers suggest. " +
                         error.what() + " If it is not, name another with --crs."};
    }
}

}  // namespace spih::planner
