#include "prepare/tables.hpp"

#include "prepare/table_text.hpp"

namespace spih::planner {

using detail::escape_csv_cell;

std::string nodes_table(const LinkNetwork& network, const TripEnds& ends) {
    TableText text("id,x,y,name");
    for (const auto* nodes : {&network.nodes, &ends.nodes}) {
        for (const RoadNode& node : *nodes) {
            text.add_row({escape_csv_cell(node.id), degrees_text(node.position.x), degrees_text(node.position.y),
                          escape_csv_cell(node.name)});
        }
    }
    return text.finish();
}

std::string pairs_table(const Origins& origins, const TripEnds& ends) {
    const std::string target = escape_csv_cell(ends.target);
    TableText text(origins.have_groups ? "id,source,target,weight,group" : "id,source,target,weight");
    for (std::size_t i = 0; i < origins.places.size(); ++i) {
        const Place& place = origins.places[i];
        if (!place.node) continue;
        text.add_cells({escape_csv_cell(place.name), escape_csv_cell(ends.sources[i]), target, exact(place.weight)});
        origins.have_groups ? text.add_row({escape_csv_cell(place.group)}) : text.add_row();
    }
    return text.finish();
}

std::string left_out_table(const Origins& origins, const std::vector<Place>& facilities) {
    TableText text("name,kind,lon,lat,weight,group,reason");
    for (const auto* places : {&facilities, &origins.places}) {
        const bool are_origins = places == &origins.places;
        for (const Place& place : *places) {
            if (place.node) continue;
            text.add_row({escape_csv_cell(place.name), are_origins ? "origin" : "facility",
                          degrees_text(place.position.x), degrees_text(place.position.y),
                          are_origins ? exact(place.weight) : "", escape_csv_cell(place.group),
                          place.is_stranded ? "no route" : "too far"});
        }
    }
    return text.finish();
}

std::string gaps_table(const std::vector<Gap>& gaps) {
    TableText text("lon,lat,metres,km_behind,facilities_behind,places_behind,weight_behind");
    for (const auto& [position, width, behind] : gaps) {
        text.add_row({degrees_text(position.x), degrees_text(position.y), decimal(width, 2),
                      km_text(behind.road_metres), std::to_string(behind.facilities), std::to_string(behind.places),
                      decimal(behind.weight, 3)});
    }
    return text.finish();
}

}  // namespace spih::planner
