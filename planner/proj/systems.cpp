// Coordinate systems through PROJ alone, so that they need no GDAL.
#include "support/systems.hpp"

#include <proj.h>

#include <cmath>
#include <memory>
#include <string>
#include <utility>

namespace spih::planner {
namespace {

/// A quiet context that stays off the network, for the questions about one system.
class ProjContext {
public:
    explicit ProjContext(std::string crs)
        : crs_(std::move(crs)), context_(proj_context_create(), proj_context_destroy) {
        proj_log_level(get(), PJ_LOG_NONE);
        proj_context_set_enable_network(get(), 0);
    }

    [[nodiscard]] PJ_CONTEXT* get() const { return context_.get(); }

    /// Throws if PROJ could not make the object.
    [[nodiscard]] std::shared_ptr<PJ> own(PJ* object) const {
        if (object == nullptr) refuse_system(crs_, proj_context_get_database_path(get()) != nullptr);
        return {object, [context = context_](PJ* done) { proj_destroy(done); }};
    }

private:
    std::string crs_;
    std::shared_ptr<PJ_CONTEXT> context_;
};

Ground ground_by_proj(const std::string& crs) {
    const ProjContext context(crs);
    auto system = context.own(proj_create(context.get(), (crs.starts_with('+') ? crs + " +type=crs" : crs).c_str()));
    const auto is = [&](PJ_TYPE type) { return proj_get_type(system.get()) == type; };
    // The first has a system of heights beside it, and the second a shift of datum.
    while (is(PJ_TYPE_COMPOUND_CRS) || is(PJ_TYPE_BOUND_CRS)) {
        system = context.own(is(PJ_TYPE_BOUND_CRS) ? proj_get_source_crs(context.get(), system.get())
                                                   : proj_crs_get_sub_crs(context.get(), system.get(), 0));
    }
    if (is(PJ_TYPE_GEOGRAPHIC_2D_CRS) || is(PJ_TYPE_GEOGRAPHIC_3D_CRS)) return {.degrees = true};
    Ground ground;
    const auto axes = context.own(proj_crs_get_coordinate_system(context.get(), system.get()));
    proj_cs_get_axis_info(context.get(), axes.get(), 0, nullptr, nullptr, nullptr, &ground.metres_per_unit, nullptr,
                          nullptr, nullptr);
    if (is(PJ_TYPE_PROJECTED_CRS)) {
        const auto projection = context.own(proj_crs_get_coordoperation(context.get(), system.get()));
        const char* method = nullptr;
        proj_coordoperation_get_method_info(context.get(), projection.get(), &method, nullptr, nullptr);
        ground.mercator = is_mercator(method);
    }
    return ground;
}

Projection degrees_by_proj(const std::string& crs) {
    const ProjContext context(crs);
    const auto official = context.own(proj_create_crs_to_crs(context.get(), crs.c_str(), longitude_latitude, nullptr));
    // Many systems officially put north first. Our x is always east.
    const auto east_first = context.own(proj_normalize_for_visualization(context.get(), official.get()));
    return [east_first](Point point) {
        const PJ_COORD result = proj_trans(east_first.get(), PJ_FWD, proj_coord(point.x, point.y, 0, HUGE_VAL));
        return to_a_millimetre(result.xy.x, result.xy.y);
    };
}

}  // namespace
}  // namespace spih::planner

extern "C" [[gnu::visibility("default")]] const spih::planner::Systems spih_systems{spih::planner::ground_by_proj,
                                                                                    spih::planner::degrees_by_proj};
