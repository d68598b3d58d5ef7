#include "input/load.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "formats/formats.hpp"
#include "input/about_file.hpp"
#include "input/baseline.hpp"
#include "input/bounds.hpp"
#include "input/choices.hpp"
#include "input/map_checks.hpp"
#include "input/remarks.hpp"
#include "input/roads.hpp"
#include "input/upgrades.hpp"
#include "input/work.hpp"
#include "spih/detail/io/encoding.hpp"
#include "spih/detail/io/read_pairs.hpp"

namespace spih::planner {
namespace {

void note_own_bounds(const detail::Trips& trips, const InputOptions& options, detail::Reading& reading) {
    const auto own =
        std::count_if(trips.list.begin(), trips.list.end(), [](const auto& trip) { return trip.bound.has_value(); });
    if (own == 0 || (!options.bound && !options.stretch)) return;
    reading.notes.push_back(detail::note_on(detail::name_of(options.pairs),
                                            "its own bounds stand, for " + std::to_string(own) + " of " +
                                                detail::count_of(trips.list.size(), "pair") + ". To replace them by " +
                                                (options.bound ? "--bound" : "--stretch") + ", pass --column bound="));
}

/// The tables of `spih prepare` are in degrees, and have their nodes beside them.
InputOptions with_prepared_defaults(InputOptions options) {
    const std::filesystem::path nodes = options.network.parent_path() / "nodes.csv";
    if (options.nodes.empty() && std::filesystem::exists(nodes)) options.nodes = nodes;
    if (options.crs.empty()) options.crs = longitude_latitude;
    return options;
}

/// So that a result names the facility that a trip reaches. Tables that were edited otherwise stay as they are.
void see_through_stand_in(const std::string& name, Baseline& input) {
    const std::optional<NodeId> node = input.network.nodes.find(name);
    std::vector<NodeId> facilities;
    for (const detail::Link& link : input.network.links) {
        if (link.to != node && link.from != node) continue;
        if (link.from == node || !link.directed || link.length != 0) return;
        facilities.push_back(link.from);
    }
    if (!node || facilities.empty()) return;
    input.trips.stand_in = *node;
    input.trips.stood_for = std::move(facilities);
}

}  // namespace

Groups groups_of(const detail::Trips& trips) {
    if (trips.groups.size() == 0) return {};
    Groups groups{.names = trips.groups};
    for (const detail::Trip& trip : trips.list)
        groups.of_pair.push_back(trip.group == detail::none ? groups.names.insert("").first : trip.group);
    return groups;
}

Baseline read_baseline(const InputOptions& given) {
    namespace role = detail::role;
    About about = read_about(given.network);
    const InputOptions options = about.prepared ? with_prepared_defaults(given) : given;
    check_bound_options(options);
    detail::Reading reading{
        parse_choices(options.columns, std::array{role::network, role::pairs, role::nodes, role::upgrades}), {}};
    reading.wants_work = options.work;
    reading.wants_penalties = options.least_time;
    reading.conventions = options.conventions;
    std::unique_ptr<detail::Table> pairs = options.held(role::pairs, reading);
    if (!pairs) pairs = open_pairs(options.pairs, reading);
    Roads roads = read_roads(options, detail::quantity_of_bounds(*pairs), reading);
    const bool require_bounds = !options.bound && !options.stretch && !options.least_time;
    detail::Trips trips = detail::read_pairs(std::move(pairs), roads.network, roads.nodes, require_bounds, reading);
    note_own_bounds(trips, options, reading);
    check_bound_unit(roads.network.scale, options, reading);
    const std::string name = detail::name_of(options.network);
    check_meetings(roads, detail::check_pieces(roads.network, trips, name, reading), name, reading);
    if (!options.nodes.empty()) reading.files.push_back(options.nodes);
    if (options.strict) refuse_warnings(reading.warnings);
    if (std::none_of(trips.list.begin(), trips.list.end(), [](const auto& trip) { return trip.bound.has_value(); })) {
        about.bound = options.bound;
        about.stretch = options.stretch;
    }
    if (about.prepared) reading.files.push_back(options.network.parent_path() / about_file_name);
    return {std::move(roads.network), std::move(trips), std::move(roads.geography), std::move(reading),
            std::move(about)};
}

NamedProblem make_problem(detail::Network network, detail::Trips trips, const InputOptions& options) {
    fill_bounds(trips, network, options);
    NamedProblem named = detail::assemble(std::move(network));
    detail::add_trips(named, std::move(trips));
    return named;
}

Dataset load(const InputOptions& options) {
    Baseline input = read_baseline(options);
    About about = std::move(input.about);
    std::erase_if(about.hazards, [&](const HazardPicture& picture) {
        return !picture.scenario.empty() && picture.scenario != options.upgrades.stem();
    });
    const auto own_links = static_cast<EdgeId>(input.network.links.size());
    if (const auto held = options.held(detail::role::upgrades, input.reading)) {
        apply_upgrades(*held, input.network);
    } else if (!options.upgrades.empty()) {
        apply_upgrades(options.upgrades, input.network, input.reading);
    }
    require_choices_used(input.reading);
    if (!about.any_facility.empty()) see_through_stand_in(about.any_facility, input);
    const std::map<EdgeId, double> work = std::move(input.network.work);
    const bool named_by_primary_key = input.network.named_by_primary_key;
    Groups groups = groups_of(input.trips);
    OwnPenalties penalties = own_penalties(input.trips);
    Dataset data{make_problem(std::move(input.network), std::move(input.trips), options),
                 std::move(input.geography),
                 std::move(input.reading.notes),
                 std::move(input.reading.warnings),
                 std::move(about),
                 std::move(input.reading.files)};
    data.meanings = std::move(input.reading.meanings);
    data.named_by_primary_key = named_by_primary_key;
    data.place_options(own_links);
    data.groups = std::move(groups);
    data.penalties = std::move(penalties);
    if (options.work) add_work(data, work);
    if (options.strict) refuse_warnings(data.warnings);
    return data;
}

}  // namespace spih::planner
