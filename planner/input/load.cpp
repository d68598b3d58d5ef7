#include "input/load.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "formats/formats.hpp"
#include "input/about_file.hpp"
#include "input/baseline.hpp"
#include "input/bounds.hpp"
#include "input/choices.hpp"
#include "input/matrix.hpp"
#include "input/pieces.hpp"
#include "input/remarks.hpp"
#include "input/roads.hpp"
#include "input/upgrades.hpp"
#include "spih/detail/io/encoding.hpp"

namespace spih::planner {
namespace {

detail::Trips read_pair_file(detail::Table& table, const InputOptions& options, Roads& roads) {
    const bool has_rule = options.bound || options.stretch;
    const detail::ZoneNode zone_node = zone_nodes(roads.nodes, roads.network);
    detail::Trips trips = detail::read_trips(table, roads.network, !has_rule, zone_node);
    if (roads.nodes.zones_are_apart && !zone_node && !table.offers(detail::column::source)) {
        table.warn("zones",
                   "no node has a zone_id, so each zone was taken for the node with the same id. If that is not "
                   "its place, give each zone a node in the column zone_id of node.csv.");
    }
    const auto own =
        std::count_if(trips.list.begin(), trips.list.end(), [](const auto& trip) { return trip.bound.has_value(); });
    if (has_rule && own > 0) {
        table.note("its own bounds stand, for " + std::to_string(own) + " of " +
                   detail::count_of(trips.list.size(), "pair") + ". To replace them by " +
                   (options.bound ? "--bound" : "--stretch") + ", pass --column bound=");
    }
    return trips;
}

/// The tables of `spih prepare` are in degrees, and have their nodes beside them.
InputOptions with_prepared_defaults(InputOptions options) {
    const std::filesystem::path nodes = options.network.parent_path() / "nodes.csv";
    if (options.nodes.empty() && std::filesystem::exists(nodes)) options.nodes = nodes;
    if (options.crs.empty()) options.crs = longitude_latitude;
    return options;
}

}  // namespace

Baseline read_baseline(const InputOptions& options) {
    namespace role = detail::role;
    check_bound_options(options);
    detail::Reading reading{
        parse_choices(options.columns, std::array{role::network, role::pairs, role::nodes, role::upgrades}), {}};
    std::unique_ptr<detail::Table> pairs = open_pairs(options.pairs, reading);
    const detail::Unit bounds = detail::unit_of_header(pairs->heading(pairs->find(detail::column::bound)), true);
    Roads roads = read_roads(options, bounds.quantity, reading);
    detail::Trips trips = read_pair_file(*as_list_of_trips(std::move(pairs), roads, reading), options, roads);
    check_pieces(roads, trips, detail::name_of(options.network), reading);
    if (!options.nodes.empty()) reading.files.push_back(options.nodes);
    if (options.strict) refuse_warnings(reading.warnings);
    return {std::move(roads.network), std::move(trips), std::move(roads.geography), std::move(reading)};
}

NamedProblem make_problem(detail::Network network, detail::Trips trips, const InputOptions& options) {
    fill_bounds(trips, network, options);
    NamedProblem named = detail::assemble(std::move(network));
    detail::add_trips(named, std::move(trips));
    return named;
}

Dataset load(const InputOptions& options) {
    About about = read_about(options.network);
    Baseline input = read_baseline(about.prepared ? with_prepared_defaults(options) : options);
    if (std::none_of(input.trips.list.begin(), input.trips.list.end(),
                     [](const auto& trip) { return trip.bound.has_value(); })) {
        about.bound = options.bound;
        about.stretch = options.stretch;
    }
    if (about.prepared) input.reading.files.push_back(options.network.parent_path() / about_file_name);
    const auto own_links = static_cast<EdgeId>(input.network.links.size());
    if (!options.upgrades.empty()) apply_upgrades(options.upgrades, input.network, input.reading);
    require_choices_used(input.reading);
    if (options.strict) refuse_warnings(input.reading.warnings);
    Dataset data{make_problem(std::move(input.network), std::move(input.trips), options),
                 std::move(input.geography),
                 std::move(input.reading.notes),
                 std::move(input.reading.warnings),
                 std::move(about),
                 std::move(input.reading.files)};
    data.place_options(own_links);
    return data;
}

}  // namespace spih::planner
