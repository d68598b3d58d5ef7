#include "report/outcomes.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <utility>

namespace spih::planner {
namespace {

OrderedJson access_object(const Access& access) {
    return {{"met", access.met},
            {"met_weight", json_number(access.met_weight)},
            {"cut_off", access.cut_off.size()},
            {"cut_off_weight", json_number(access.cut_off_weight)},
            {"routed_weight", json_number(access.routed_weight)},
            {"mean", json_number(access.mean_distance())}};
}

/// Packs how `column` differs from `latest`, whose place it then takes.
OrderedJson pack_change(Wholes column, Wholes& latest) {
    latest.resize(column.size());
    OrderedJson change = packed_column(column.size(), [&](std::size_t row) { return column[row] - latest[row]; });
    latest = std::move(column);
    return change;
}

OrderedJson pack_change(std::vector<double> column, std::vector<double>& latest) {
    OrderedJson change = pack_reals(column, Digits::shown, latest);
    latest = std::move(column);
    return change;
}

}  // namespace

OrderedJson tally_object(const Tally& tally) {
    return {{"name", tally.group},
            {"pairs", tally.pairs},
            {"everyone", json_number(tally.everyone())},
            {"left_out", json_number(tally.left_out_weight)},
            {"before", access_object(tally.before)},
            {"after", access_object(tally.after)},
            {"same_mean", json_number(tally.after_if_routed_before.mean_distance())},
            {"mean_wait", json_number(tally.mean_wait())},
            {"last_met_at", json_number(tally.last_met_at)}};
}

OrderedJson& OutcomeList::add(const Answer& answer) {
    const auto& routes = answer.solution.routes;
    const Tallies tallies = tallies_of(answer);
    const auto reals = [&](auto cell) { return column_of<double>(routes.size(), cell); };
    const auto wholes = [&](auto cell) { return column_of<std::int64_t>(routes.size(), cell); };
    OrderedJson outcome = {{"all", tally_object(tallies.all)}, {"groups", OrderedJson::array()}};
    for (const Tally& group : tallies.groups) outcome["groups"].push_back(tally_object(group));
    outcome["bound"] = pack_change(reals([&](PairId id) { return answer.data.problem.pair(id).bound; }), bounds_);
    outcome["before"] = pack_change(reals([&](PairId id) { return routes[id].distance_before; }), before_);
    if (outcomes_.empty()) distances_ = before_;
    outcome["distance"] = pack_change(reals([&](PairId id) { return routes[id].distance; }), distances_);
    outcome["metBefore"] = pack_change(wholes([&](PairId id) { return tallies.met_before[id]; }), met_before_);
    outcome["met"] = pack_change(wholes([&](PairId id) { return routes[id].met; }), met_);
    add_routes(outcome, answer);
    return outcomes_.emplace_back(std::move(outcome));
}

/// A hop is one number, of its tree, its edge and the end that it leaves. `hops` has those that come or go.
void OutcomeList::add_routes(OrderedJson& outcome, const Answer& answer) {
    const auto edges = answer.data.problem.edges();
    RouteTrees trees = route_trees(answer.data, answer.solution, answer.has_plan(), answer.forbidden);
    Wholes hops = column_of<std::int64_t>(trees.hops.size(), [&](std::size_t row) {
        const RouteTrees::Hop& hop = trees.hops[row];
        return 2 * (std::uint64_t{hop.tree} * edges.size() + hop.edge) + (hop.node == edges[hop.edge].to ? 1 : 0);
    });
    std::sort(hops.begin(), hops.end());
    Wholes changed;
    std::set_symmetric_difference(hops.begin(), hops.end(), hops_.begin(), hops_.end(), std::back_inserter(changed));
    hops_ = std::move(hops);
    entries_ = std::move(trees.entries);
    outcome["hops"] = pack_wholes(changed);
    outcome["target"] =
        pack_change(column_of<std::int64_t>(entries_.size(), [&](PairId id) { return entries_[id].target; }), targets_);
}

void OutcomeList::move_into(OrderedJson& data, const Dataset& input) {
    const auto by_pair = [&](auto cell) { return packed_column(entries_.size(), cell); };
    const auto weights = column_of<double>(entries_.size(), [&](PairId id) { return input.problem.pair(id).weight; });
    data["pairs"] = {{"id", by_pair([&](PairId id) { return input.pairs[id]; })},
                     {"source", by_pair([&](PairId id) { return input.problem.pair(id).source; })},
                     {"weight", pack_reals(weights, Digits::to_add)},
                     {"group", pack_wholes({input.groups.of_pair.begin(), input.groups.of_pair.end()})},
                     {"tree", packed_member(entries_, &RouteTrees::Entry::tree)},
                     {"fromSource", packed_member(entries_, &RouteTrees::Entry::from_source)}};
    data["outcomes"] = std::move(outcomes_);
}

}  // namespace spih::planner
