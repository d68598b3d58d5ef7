#include "prepare/prepare.hpp"

#include <algorithm>
#include <filesystem>
#include <functional>
#include <set>
#include <utility>

#include "maps/extract.hpp"
#include "maps/layer.hpp"
#include "prepare/damage.hpp"
#include "prepare/read_roads.hpp"
#include "prepare/snap.hpp"
#include "prepare/tables.hpp"
#include "spih/io/input_error.hpp"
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
    for (const LayerChoice* layer : {&options.roads, &options.hazard, &options.origins, &options.facilities}) {
        if (layer->file.empty() || (layer == &options.hazard && !road_hazard_column(options).empty())) continue;
        from_openstreetmap = from_openstreetmap || is_extract(layer->file);
        const std::string name = std::filesystem::path(layer->file).filename().string();
        if (named.insert(name).second) files += (files.empty() ? "" : ", ") + name;
    }
    return (from_openstreetmap ? "© OpenStreetMap contributors (ODbL). " : "") + ("Data: " + files + ".");
}

/// "3 places, with 120 people (Aldea, Bosque, ...)".
std::string places_text(const std::vector<const Place*>& places, const About& about) {
    constexpr std::size_t most_named = 4;
    double weight = 0;
    std::string names;
    for (std::size_t i = 0; i < places.size(); ++i) {
        weight += places[i]->weight;
        if (i <= most_named) names += (i > 0 ? ", " : "") + (i < most_named ? printable(places[i]->name) : "...");
    }
    const std::string& unit = about.wording.weight_unit;
    return counted(places.size(), "place") +
           (unit == "places" || places.empty() ? "" : ", with " + fixed(weight, 0) + " " + printable(unit)) +
           (places.empty() ? "" : " (" + names + ")");
}

template <std::predicate<const Place&> Test>
std::vector<const Place*> places_where(const std::vector<Place>& places, Test test) {
    std::vector<const Place*> picked;
    for (const Place& place : places) {
        if (test(place)) picked.push_back(&place);
    }
    return picked;
}

bool is_left_out(const Place& place) { return !place.node; }

void require_some_joined(const std::vector<Place>& places, const LayerChoice& layer, const LinkNetwork& network,
                         double reach) {
    if (!std::all_of(places.begin(), places.end(), is_left_out)) return;
    Box extent;
    for (const Place& place : places) extent.include(place.position);
    throw InputError({layer.file}, "none of its places is within " + rounded(reach) +
                                       " m of a road that is part of the network. In degrees they run from " +
                                       extent.text() + ", and the roads from " + network.extent.text() +
                                       ". Raise --snap, or see if a coordinate system is wrong.");
}

std::vector<NodeId> nodes_of(const std::vector<Place>& places) {
    std::set<NodeId> nodes;
    for (const Place& place : places) {
        if (place.node) nodes.insert(*place.node);
    }
    return {nodes.begin(), nodes.end()};
}

std::string roads_summary(const LinkNetwork& network, const Pieces& before) {
    double total = 0;
    double hit = 0;
    std::size_t one_way = 0;
    std::size_t closed = 0;
    std::size_t slowed = 0;
    for (const RoadLink& link : network.links) {
        total += link.metres;
        hit += link.closed_metres + link.slow_metres;
        one_way += link.directed ? 1U : 0U;
        closed += link.closed_metres > 0 ? 1U : 0U;
        slowed += link.closed_metres == 0 && link.slow_metres > 0 ? 1U : 0U;
    }
    const auto pieces_text = [](const Pieces& pieces) {
        return std::to_string(pieces.sizes.size()) + " (the largest has " +
               std::to_string(100 * pieces.largest() / pieces.of_node.size()) + "% of the nodes)";
    };
    return "Roads:       " + fixed(total / 1000, 1) + " km in " + counted(network.links.size(), "link") + ", " +
           std::to_string(one_way) + " of them one-way\n" + "Hit:         " + fixed(hit / 1000, 1) + " km on " +
           counted(closed + slowed, "link") + ": " + std::to_string(closed) + " closed and " + std::to_string(slowed) +
           " slowed\n" + "Pieces:      " + pieces_text(before) + " before the hazard, and " +
           pieces_text(find_pieces(network)) + " after\n";
}

std::string places_summary(const LinkNetwork& network, const std::vector<Place>& origins,
                           const std::vector<Place>& facilities, double reach, About& about) {
    const std::vector<bool> connected = can_reach(network, nodes_of(facilities));
    const auto joined = places_where(origins, std::not_fn(is_left_out));
    const auto cut_off =
        places_where(origins, [&](const Place& place) { return place.node && !connected[*place.node]; });
    const auto too_far = places_where(origins, is_left_out);
    const std::string beyond = "over " + rounded(reach) + " m from the network";
    for (const Place* place : too_far) about.left_out.push_back({place->name, place->position, place->weight});
    const auto lost = places_where(facilities, is_left_out);
    if (!lost.empty()) {
        about.warnings.push_back({"left_out", "Facilities " + beyond + " are left out: " + std::to_string(lost.size()) +
                                                  " of " + std::to_string(facilities.size()) + ", such as " +
                                                  detail::quote(lost[0]->name) + ". Raise --snap to take them in."});
    }
    if (!too_far.empty()) about.notes.push_back("Places " + beyond + " are left out, and listed in left_out.csv.");
    return "Facilities:  " + std::to_string(facilities.size() - lost.size()) + "\n" +
           "Origins:     " + places_text(joined, about) + "\n" + "Cut off:     " + places_text(cut_off, about) + "\n" +
           "Too far:     " + places_text(too_far, about) + "\n";
}

}  // namespace

Prepared prepare(const PrepareOptions& given) {
    start_gdal();
    const PrepareOptions options = with_place_files(given);
    const auto rates = options.rates.empty() ? std::nullopt : std::optional(ClassTable::read(options.rates, "rate"));
    Prepared prepared{.about = {.wording = {.length_unit = "min", .cost_unit = rates ? "" : "km"}, .prepared = true}};
    About& about = prepared.about;

    std::vector<Place> origins = read_origins(options, about);
    std::vector<Place> facilities = read_facilities(options, about);
    RoadLayer roads = read_road_layer(options, road_hazard_column(options), about);
    about.wording.credit = credit_text(options, roads.from_openstreetmap);
    const std::size_t conflicts = roads.one_way_conflicts;
    LinkNetwork network = cut_into_links(std::move(roads), options.roads.file, about);
    if (network.links.empty()) throw InputError({options.roads.file}, "none of its lines has any length.");
    const Pieces pieces = settle_directions(network, conflicts, options.roads.file, about);
    snap_places(network, pieces, options.snap, facilities, origins);
    require_some_joined(facilities, options.facilities, network, options.snap);
    require_some_joined(origins, options.origins, network, options.snap);
    assess_damage(network, options, about);

    prepared.summary =
        roads_summary(network, pieces) + places_summary(network, origins, facilities, options.snap, about);
    prepared.edges = edges_table(network, options, rates);
    prepared.nodes = nodes_table(network);
    prepared.pairs = pairs_table(network, origins, nodes_of(facilities));
    prepared.left_out = left_out_table(origins, facilities);
    return prepared;
}

}  // namespace spih::planner
