#include "report/tally.hpp"

#include <algorithm>
#include <cmath>

#include "spih/detail/model/tolerances.hpp"

namespace spih::planner {
namespace {

void count_pair(Access& access, PairId id, double weight, bool met, double distance) {
    if (met) {
        ++access.met;
        access.met_weight += weight;
    }
    if (std::isinf(distance)) {
        access.cut_off.push_back(id);
        access.cut_off_weight += weight;
    } else {
        access.routed_weight += weight;
        access.total_distance += weight * distance;
    }
}

}  // namespace

Tallies tallies_of(const Dataset& data, const Solution<double, double>& solution, const RepairSchedule* schedule) {
    Tallies tallies;
    for (std::size_t group = 0; group < data.groups.names.size(); ++group)
        tallies.groups.push_back({.group = data.groups.names[group]});
    const double factor = detail::bound_factor(data.problem);
    for (PairId id = 0; id < solution.routes.size(); ++id) {
        const auto pair = data.problem.pair(id);
        const Route<double>& route = solution.routes[id];
        const bool had_route = std::isfinite(route.distance_before);
        const bool met_before =
            route.met && had_route &&
            (route.distance_before == route.distance || route.distance_before <= pair.bound * factor);
        tallies.met_before.push_back(met_before);
        const auto add_to = [&](Tally& tally) {
            ++tally.pairs;
            tally.weight += pair.weight;
            count_pair(tally.before, id, pair.weight, met_before, route.distance_before);
            count_pair(tally.after, id, pair.weight, route.met, route.distance);
            if (had_route) count_pair(tally.after_if_routed_before, id, pair.weight, route.met, route.distance);
            if (schedule == nullptr || std::isinf(schedule->met_at[id])) return;
            tally.wait += pair.weight * schedule->met_at[id];
            tally.last_met_at = std::max(tally.last_met_at, schedule->met_at[id]);
        };
        add_to(tallies.all);
        if (!tallies.groups.empty()) add_to(tallies.groups[data.groups.of_pair[id]]);
    }
    Names groups = data.groups.names;
    for (const LeftOut& place : data.about.left_out) {
        tallies.all.left_out_weight += place.weight;
        if (tallies.groups.empty()) continue;
        const auto [group, is_new] = groups.insert(place.group);
        if (is_new) tallies.groups.push_back({.group = groups[group]});
        tallies.groups[group].left_out_weight += place.weight;
    }
    if (schedule != nullptr) tallies.all.wait = schedule->wait;
    return tallies;
}

}  // namespace spih::planner
