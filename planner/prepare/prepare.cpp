#include "prepare/prepare.hpp"

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include "prepare/link_tables.hpp"
#include "prepare/pieces.hpp"
#include "prepare/read_roads.hpp"
#include "prepare/snap.hpp"
#include "prepare/structures.hpp"
#include "prepare/summary.hpp"
#include "prepare/tables.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

/// An extract holds its own places.
PrepareOptions with_place_files(PrepareOptions options) {
    for (const auto& [flag, places] :
         {std::pair{"--origins", &options.origins}, {"--facilities", &options.facilities}}) {
        if (places->file.empty() && !is_extract(options.roads.file)) {
            throw InputError({}, std::string(flag) + " FILE is needed, unless ROADS is an OpenStreetMap extract.");
        }
        if (places->file.empty()) places->file = options.roads.file;
    }
    return options;
}

std::string credit_text(const PrepareOptions& options, bool from_openstreetmap) {
    std::set<std::string> named;
    std::string files;
    for (const std::string& file : layer_files(options)) {
        from_openstreetmap = from_openstreetmap || is_extract(file);
        const std::string name = std::filesystem::path(file).filename().string();
        if (named.insert(name).second) files += (files.empty() ? "" : ", ") + name;
    }
    return (from_openstreetmap ? "© OpenStreetMap contributors (ODbL). " : "") + ("Data: " + files + ".");
}

/// A class that is misspelt would fall to the row `*` in silence, or go without its option.
void note_unused_classes(const LinkNetwork& network, const Prices& prices, const PrepareOptions& options,
                         Reading& reading) {
    std::set<std::string_view> classes;
    for (const Road& road : network.roads) classes.insert(road.road_class);
    const auto note = [&](const std::string& file, const std::set<std::string>& unused) {
        std::string names;
        for (const std::string& name : unused) names += (names.empty() ? "" : ", ") + detail::quote(name);
        if (!unused.empty()) reading.notes.push_back(detail::note_on(file, "no road has the class " + names + "."));
    };
    std::set<std::string> unrated;
    if (prices.rates) prices.rates->add_unused(classes, unrated);
    note(options.rates, unrated);
    std::set<std::string> unimproved;
    for (const Improvement& improvement : prices.improvements) improvement.speeds.add_unused(classes, unimproved);
    note(options.improvements, unimproved);
}

Prices read_prices(const PrepareOptions& options, Reading& reading) {
    Prices prices;
    if (!options.rates.empty()) prices.rates = read_rate_table(options.rates, reading);
    if (!options.improvements.empty()) prices.improvements = read_improvements(options.improvements, reading);
    return prices;
}

/// Sets the credit.
LinkNetwork read_link_network(const PrepareOptions& options, const std::vector<Flood>& floods, About& about,
                              Reading& reading) {
    const std::string& file = options.roads.file;
    RoadLayer roads = read_road_layer(options, floods, reading);
    about.wording.credit = credit_text(options, roads.from_openstreetmap);
    const std::size_t conflicts = roads.one_way_conflicts;
    LinkNetwork network = cut_into_links(std::move(roads), file, reading);
    if (network.links.empty()) throw InputError({file}, "none of its lines has any length.");
    if (options.join) close_gaps(network, *options.join, file, reading);
    settle_directions(network, conflicts, file, reading);
    if (!options.structures.empty()) add_structures(network, options, floods, reading);
    return network;
}

void require_some_joined(const std::vector<Place>& places, const LayerChoice& layer, const LinkNetwork& network,
                         double reach, const std::vector<Gap>& gaps) {
    if (std::any_of(places.begin(), places.end(), [](const Place& place) { return place.node.has_value(); })) return;
    if (std::any_of(places.begin(), places.end(), [](const Place& place) { return place.is_stranded; })) {
        throw InputError({layer.file}, "none of its places is on a road that leads to a facility. " +
                                           (gaps.empty() ? "Is a road missing, closed to cars or one-way?"
                                                         : gap_advice(gaps.front())));
    }
    Box extent;
    for (const Place& place : places) extent.include(place.position);
    throw InputError({layer.file}, "none of its places is within " + rounded(reach) +
                                       " m of a road that is part of the network. In degrees they run from " +
                                       extent.text() + ", and the roads from " + network.extent.text() +
                                       ". Raise --snap, or see if a coordinate system is wrong.");
}

/// Returns the gaps in the roads.
std::vector<Gap> join_region(Region& region, double reach, const PrepareOptions& options, Reading& reading) {
    LinkNetwork& network = region.network;
    std::vector<Gap> gaps;
    {
        const RoadIndex index(network);
        gaps = find_gaps(network, index, reach, region.facilities, region.origins);
        join_facilities(network, index, reach, region.facilities);
    }
    require_some_joined(region.facilities, options.facilities, network, reach, gaps);
    std::set<NodeId> targets;
    for (const Place& facility : region.facilities) {
        if (facility.node) targets.insert(*facility.node);
    }
    region.targets.assign(targets.begin(), targets.end());
    join_origins(network, region.targets, reach, region.origins);
    require_some_joined(region.origins.places, options.origins, network, reach, gaps);
    part_directions(network);
    remark_on_gaps(gaps, region.origins.weight_unit, options.roads.file, reading);
    remark_on_places(region, reach, reading);
    return gaps;
}

/// Repairs with no rates cost km, which must not be added to sums of money.
std::string settle_cost_unit(const LinkNetwork& network, const std::vector<Damages>& damages, const Prices& prices,
                             Reading& reading) {
    if (prices.rates) return "";
    if (prices.improvements.empty() && network.structures.empty()) return "km";
    for (const Damages& flood : damages) {
        for (std::size_t id = 0; id < flood.size(); ++id) {
            if (!flood[id].any() || network.links[id].structure != detail::none) continue;
            reading.warnings.push_back({"cost",
                                        "The roads' repairs cost 1 for each km, beside the prices of the "
                                        "structures or the options. Give their own prices with --rates FILE."});
            return "";
        }
    }
    return "";
}

}  // namespace

Prepared prepare(const PrepareOptions& given) {
    start_gdal();
    check_choices(given);
    const PrepareOptions options = with_place_files(given);
    const std::vector<Flood> floods = floods_of(options);
    Prepared prepared{.about = {.wording = {.length_unit = "min"}, .prepared = true}};
    About& about = prepared.about;
    Reading reading;

    const Prices prices = read_prices(options, reading);
    Region region{.network = {}, .origins = {}, .facilities = read_facilities(options, reading)};
    region.network = read_link_network(options, floods, about, reading);
    region.origins = read_origins(options, region.network.extent, reading);
    const double walk_speed = options.walk_speed.value_or(region.origins.are_cells ? usual_walk_speed : 0);
    if (walk_speed > 0)
        reading.notes.push_back("The walk to the road is counted, in a straight line at " + rounded(walk_speed) +
                                " km/h.");
    const double reach =
        options.snap.value_or(walk_speed > 0 || region.origins.are_cells ? walking_reach : usual_reach);
    const std::vector<Gap> gaps = join_region(region, reach, options, reading);
    const LinkNetwork& network = region.network;
    note_unused_classes(network, prices, options, reading);
    const std::vector<Damages> damages = assess_damage(network, floods, options, about.hazards, reading);
    prepared.summary = prepared_summary(region, floods, damages);

    const bool has_scenarios = floods.front().years.has_value();
    const TripEnds ends = connect_trips(network, region.origins, region.targets, walk_speed);
    if (has_scenarios) prepared.tables = scenario_tables(network, floods, damages, prices, options);
    const Damages sound(has_scenarios ? network.links.size() : 0);
    prepared.tables.push_back(
        {"edges.csv", edges_table(network, has_scenarios ? sound : damages.front(), ends, prices, options, reading)});
    prepared.tables.push_back({"pairs.csv", pairs_table(region.origins, ends)});
    prepared.tables.push_back({"nodes.csv", nodes_table(network, ends)});
    prepared.tables.push_back({"left_out.csv", left_out_table(region.origins, region.facilities)});
    prepared.tables.push_back({"gaps.csv", gaps_table(gaps)});

    about.wording.weight_unit = region.origins.weight_unit;
    about.wording.cost_unit = settle_cost_unit(network, damages, prices, reading);
    if (ends.target_stands_in) about.any_facility = ends.target;
    for (std::size_t flood = 0; has_scenarios && flood < floods.size(); ++flood)
        about.scenarios.push_back(floods[flood].name());
    for (const Place& place : region.origins.places) {
        if (!place.node) about.left_out.push_back({place.name, place.position, place.weight, place.group});
    }
    about.notes = std::move(reading.notes);
    about.warnings = std::move(reading.warnings);
    return prepared;
}

}  // namespace spih::planner
