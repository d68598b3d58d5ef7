// What the rows of a table of pairs mean, in whichever format they came.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/columns.hpp"
#include "spih/detail/io/links.hpp"
#include "spih/detail/io/network.hpp"
#include "spih/detail/io/node_ids.hpp"
#include "spih/detail/io/table.hpp"
#include "spih/io/names.hpp"

namespace spih::detail {

/// A pair whose bound may be still to come.
struct Trip {
    NodeId source = 0;
    std::vector<NodeId> targets;
    std::optional<double> bound;
    double weight = 1;
    std::uint32_t group = none;  ///< In `Trips::groups`.
    std::optional<double> penalty{};
};

struct Trips {
    Names ids;
    std::vector<Trip> list;
    Names groups{};  ///< What the column `group` names, such as districts.
    /// A trip to this one node is to any of `stood_for`, which no trip then has to hold a copy of.
    NodeId stand_in = none;
    std::vector<NodeId> stood_for{};
};

inline void warn_of_alike_groups(const Table& table, const Names& groups) {
    const Examples alike = alike_ids(groups);
    if (alike.empty()) return;
    table.warn("groups", "these groups differ only in case, spaces or leading zeros, and are counted apart: " +
                             alike.text() + ". If they are one, spell it one way.");
}

[[nodiscard]] inline NodeId require_node(const Table& table, Field field, std::string_view name, Network& network) {
    const std::optional<NodeId> node = network.find_node(name);
    if (!node)
        table.refuse(field, "the network has no node " + quote(name) + "." + missing_id_hint(name, network.nodes));
    return *node;
}

/// Ends each target of a list that was never text, where an id may hold any other letter.
inline constexpr char end_of_target = '\x1F';

/// `a|b|c` is any one of the three, unless a node has that very id.
[[nodiscard]] inline std::vector<NodeId> read_targets(const Table& table, Field field, Network& network) {
    std::string_view names = table.text(field);
    std::vector<NodeId> targets;
    while (names.ends_with(end_of_target))
        targets.push_back(require_node(table, field, take_until(names, end_of_target), network));
    if (!targets.empty()) return targets;
    if (const auto node = network.find_node(names)) return {*node};
    if (names.ends_with('|')) table.refuse(field, quote(names) + " ends in a | with no node after it.");
    while (!names.empty()) targets.push_back(require_node(table, field, trim(take_until(names, '|')), network));
    return targets;
}

/// For weights that come from a column such as `trips`.
inline void remark_on_volumes(const Table& table, Field weight, const Trips& trips) {
    if (!weight || table.key(*weight) == "weight") return;
    table.note("weights are from " + table.heading(weight) + ".");
    const auto is_idle = [](const Trip& trip) { return trip.weight == 0; };
    const auto idle = static_cast<std::size_t>(std::count_if(trips.list.begin(), trips.list.end(), is_idle));
    if (idle == 0) return;
    table.warn("pairs", table.heading(weight) + " is 0 for " + count_of(idle, "pair") +
                            ", which the plan must still meet. If nobody makes those trips, remove their rows.");
}

/// The node that stands for the zone in a cell.
using ZoneNode = std::function<NodeId(const Table&, Field)>;

/// A table between zones is a demand matrix, where a volume of 0 is no trip. With no `zone_node`, a zone is a node.
[[nodiscard]] inline Trips read_trips(Table& table, Network& network, bool require_bounds,
                                      const ZoneNode& zone_node = {}, bool with_penalties = false) {
    const bool zoned = !table.find(column::source) && table.find(column::source_zone);
    const Field source = table.require(zoned ? column::source_zone : column::source);
    const Field target = table.require(zoned ? column::target_zone : column::target);
    const Field id = table.find(column::pair_id);
    const Field bound = table.find(column::bound);
    const Field weight = table.find(column::weight);
    const Field group = table.find_chosen(column::group).value_or(table.with_key(column::group.name));
    LengthColumn bounds(table, bound, table.unit(bound, true), network.scale);
    const Field penalty = with_penalties ? table.find(column::penalty) : Field();
    LengthColumn penalties(table, penalty, table.unit(penalty, true), network.scale);
    if (require_bounds && !bound) table.refuse_missing("bound", "Pass --bound or --stretch to give the pairs one. ");
    table.mean(source, "source");
    table.mean(target, "target");
    table.mean(id, "id");
    table.mean(bound, "bound");
    table.mean(weight, "weight");
    table.mean(penalty, "penalty");

    Trips trips;
    while (table.next()) {
        Trip trip;
        if (weight) trip.weight = table.finite_amount(weight);
        if (zoned && trip.weight == 0) continue;
        const bool by_zone = zoned && zone_node;
        trip.source = by_zone ? zone_node(table, source) : require_node(table, source, table.text(source), network);
        trip.targets = by_zone ? std::vector{zone_node(table, target)} : read_targets(table, target, network);
        if (require_bounds || bounds.has_value()) trip.bound = bounds.read();
        if (penalties.has_value()) trip.penalty = penalties.read();
        if (table.has(group)) trip.group = trips.groups.insert(table.cell(group)).first;
        add_row_name(table, id, trips.ids);
        trips.list.push_back(std::move(trip));
    }
    if (trips.list.empty()) table.note("there are no pairs in it.");
    remark_on_volumes(table, weight, trips);
    warn_of_alike_groups(table, trips.groups);
    return trips;
}

/// Every trip must have its bound by now.
inline void add_trips(NamedProblem& named, Trips trips) {
    for (const Trip& trip : trips.list) {
        const bool stands_in = trip.targets.size() == 1 && trip.targets.front() == trips.stand_in;
        named.problem.add_pair(trip.source, stands_in ? trips.stood_for : trip.targets, trip.bound.value(),
                               trip.weight);
    }
    named.pairs = std::move(trips.ids);
}

}  // namespace spih::detail
