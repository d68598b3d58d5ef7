#include "input/bounds.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "spih/questions/stretch.hpp"

namespace spih::planner {
namespace {

/// The fully repaired network, with the trips that have no bound.
Problem<double, double> repaired_problem(const detail::Trips& trips, const detail::Network& network) {
    Problem<double, double> problem;
    for (const detail::Link& link : network.links)
        detail::add_literal_edge(problem, link.from, link.to,
                                 {.length = link.upgraded_length, .directed = link.directed});
    for (const NodeId node : network.end_only) problem.set_end_only(node);
    for (const detail::Trip& trip : trips.list) {
        if (!trip.bound) problem.add_pair(trip.source, trip.targets, infinity<double>);
    }
    return problem;
}

bool is_known_time(const detail::Unit& unit) { return unit.quantity == detail::Quantity::time && unit.size != 0; }

}  // namespace

void check_bound_unit(const detail::Scale& scale, const InputOptions& options, detail::Reading& reading) {
    if (!options.bound_is_duration || is_known_time(scale.unit)) return;
    reading.warn("units", options.network.string(),
                 "the bound is a duration, so " + scale.source +
                     " was taken to be in seconds. State its unit in the header, as in length (min).");
}

void check_bound_options(const InputOptions& options) {
    if (options.bound && !(*options.bound >= 0)) throw InputError({}, "--bound must be a number, 0 or more.");
    if (options.stretch && !(*options.stretch >= 1 && std::isfinite(*options.stretch))) {
        throw InputError(
            {}, "--stretch must be a finite number, 1 or more: 1.25 allows 25% over the fully repaired distance.");
    }
}

void fill_bounds(detail::Trips& trips, const detail::Network& network, const InputOptions& options) {
    std::vector<double> stretched;
    if (options.stretch) stretched = stretch_bounds(repaired_problem(trips, network), *options.stretch);
    std::optional<double> bound = options.bound;
    if (bound && options.bound_is_duration && is_known_time(network.scale.unit)) *bound /= network.scale.unit.size;
    auto next = stretched.begin();
    for (detail::Trip& trip : trips.list) {
        if (!trip.bound)
            trip.bound = options.stretch ? std::max(*next++, bound.value_or(0)) : bound.value_or(infinity<double>);
    }
}

OwnPenalties own_penalties(const detail::Trips& trips) {
    OwnPenalties penalties;
    for (const detail::Trip& trip : trips.list) penalties.push_back(trip.penalty);
    if (std::none_of(penalties.begin(), penalties.end(), [](auto own) { return own.has_value(); })) return {};
    return penalties;
}

}  // namespace spih::planner
