#include "prepare/summary.hpp"

#include <algorithm>
#include <concepts>

#include "prepare/pieces.hpp"
#include "support/text.hpp"

namespace spih::planner {
namespace {

std::string summary_line(std::string label, const std::string& text) {
    constexpr std::size_t label_width = 13;
    label += ": ";
    label.resize(std::max(label.size(), label_width), ' ');
    return label + text + "\n";
}

/// "3 places, with 120 people (Aldea, Bosque, ...)".
template <std::predicate<const Place&> Test>
std::string places_text(const Origins& origins, Test test) {
    constexpr std::size_t most_named = 4;
    std::size_t count = 0;
    double weight = 0;
    std::string names;
    for (const Place& place : origins.places) {
        if (!test(place)) continue;
        weight += place.weight;
        if (count <= most_named)
            names += (count > 0 ? ", " : "") + (count < most_named ? printable(place.name) : "...");
        ++count;
    }
    const std::string& unit = origins.weight_unit;
    return counted(count, origins.are_cells ? "cell" : "place") +
           (unit == "places" || count == 0 ? "" : ", with " + fixed(weight, 0) + " " + printable(unit)) +
           (count == 0 || origins.are_cells ? "" : " (" + names + ")");
}

bool is_parted(const Place& place) { return !place.node && place.is_stranded; }
bool is_moved(const Place& place) { return place.node && place.is_stranded; }
bool is_too_far(const Place& place) { return !place.node && !place.is_stranded; }

std::string pieces_text(const OpenRoads& roads) {
    const Pieces pieces = find_pieces(roads);
    return std::to_string(pieces.sizes.size()) + " (the largest has " +
           std::to_string(100 * pieces.largest() / pieces.of_node.size()) + "% of the nodes)";
}

std::string roads_text(const LinkNetwork& network) {
    double total = 0;
    std::size_t one_way = 0;
    for (const RoadLink& link : network.links) {
        total += link.twin == detail::none ? link.metres : 0;
        one_way += link.directed ? 1U : 0U;
    }
    return fixed(total / 1000, 1) + " km in " + counted(network.links.size(), "link") + ", " + std::to_string(one_way) +
           " of them one-way";
}

struct FloodFigures {
    std::string hit;
    std::string pieces;
    std::string cut_off;
};

FloodFigures figures_of(const Region& region, const Damages& damages) {
    double hit = 0;
    std::size_t slowed = 0;
    std::vector<bool> closed;
    for (const Damage& damage : damages) {
        hit += region.network.links[closed.size()].twin == detail::none ? damage.metres() : 0;
        slowed += damage.any() && !damage.closed ? 1U : 0U;
        closed.push_back(damage.closed);
    }
    const auto closures = static_cast<std::size_t>(std::count(closed.begin(), closed.end(), true));
    const OpenRoads roads = open_roads(region.network, closed);
    const std::vector<bool> connected = reached_from(roads, region.targets, Direction::backward);
    return {fixed(hit / 1000, 1) + " km on " + counted(closures + slowed, "link") + ": " + std::to_string(closures) +
                " closed and " + std::to_string(slowed) + " slowed",
            pieces_text(roads),
            places_text(region.origins, [&](const Place& place) { return place.node && !connected[*place.node]; })};
}

}  // namespace

std::string prepared_summary(const Region& region, const std::vector<Flood>& floods,
                             const std::vector<Damages>& damages) {
    std::string hit;
    std::string cut_off;
    std::string pieces = pieces_text(open_roads(region.network));
    const bool has_hazard = floods.front().has_map() || !region.network.structures.empty();
    for (std::size_t flood = 0; has_hazard && flood < floods.size(); ++flood) {
        const FloodFigures figures = figures_of(region, damages[flood]);
        const std::string which = floods[flood].years ? floods[flood].name() + ", " : "";
        hit += summary_line("Hit", which + figures.hit);
        cut_off += summary_line("Cut off", which + figures.cut_off);
        if (flood + 1 == floods.size()) pieces += " before the hazard, and " + figures.pieces + " after";
    }
    const auto is_joined = [](const Place& place) { return place.node.has_value(); };
    const std::vector<Place>& origins = region.origins.places;
    return summary_line("Roads", roads_text(region.network)) + hit + summary_line("Pieces", pieces) +
           summary_line("Facilities",
                        std::to_string(std::count_if(region.facilities.begin(), region.facilities.end(), is_joined))) +
           summary_line("Origins", places_text(region.origins, is_joined)) + cut_off +
           (std::none_of(origins.begin(), origins.end(), is_parted)
                ? ""
                : summary_line("No route", places_text(region.origins, is_parted))) +
           summary_line("Too far", places_text(region.origins, is_too_far));
}

void remark_on_places(const Region& region, double reach, Reading& reading) {
    const std::string beyond = "over " + rounded(reach) + " m from the network";
    const std::vector<Place>& facilities = region.facilities;
    if (const auto lost = std::find_if(facilities.begin(), facilities.end(), is_too_far); lost != facilities.end()) {
        reading.warnings.push_back({"left_out", "Facilities " + beyond + " are left out: " +
                                                    std::to_string(std::count_if(lost, facilities.end(), is_too_far)) +
                                                    " of " + std::to_string(facilities.size()) + ", such as " +
                                                    detail::quote(lost->name) + ". Raise --snap to take them in."});
    }
    const auto any = [&](auto test) {
        return std::any_of(region.origins.places.begin(), region.origins.places.end(), test);
    };
    if (any(is_too_far)) reading.notes.push_back("Places " + beyond + " are left out, and listed in left_out.csv.");
    const std::string stranded = "The nearest road leads to no facility, even with no hazard, for ";
    if (any(is_parted)) {
        reading.warnings.push_back(
            {"left_out", stranded + places_text(region.origins, is_parted) +
                             ". Is there a gap in the roads? They are left out, and listed in left_out.csv."});
    }
    if (any(is_moved)) {
        reading.warnings.push_back(
            {"left_out", stranded + places_text(region.origins, is_moved) + ". They join a road that is further off."});
    }
}

}  // namespace spih::planner
