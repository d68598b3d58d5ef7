#include "prepare/trips.hpp"

namespace spih::planner {

TripEnds connect_trips(const LinkNetwork& network, const Origins& origins, const std::vector<NodeId>& targets,
                       double walk_speed) {
    constexpr double least_walk = 1;
    TripEnds ends;
    for (const Place& place : origins.places) {
        std::string& source = ends.sources.emplace_back(place.node ? network.nodes[*place.node].id : "");
        if (!place.node || walk_speed == 0 || place.metres_to_road < least_walk) continue;
        const std::string home = network.unused_id("place-" + std::to_string(ends.sources.size()));
        ends.nodes.push_back({home, place.position, origins.are_cells ? "" : place.name});
        ends.connectors.push_back(
            {home, source, "walk", place.metres_to_road, minutes_for(place.metres_to_road, walk_speed)});
        source = home;
    }

    // A list in each row is the plainest to read, while it is short.
    constexpr std::size_t most_listed = 20;
    ends.target_stands_in = targets.size() > most_listed;
    if (ends.target_stands_in) ends.target = network.unused_id("facility");
    for (const NodeId target : targets) {
        if (ends.target_stands_in) {
            ends.connectors.push_back({network.nodes[target].id, ends.target, "arrival"});
        } else {
            ends.target += (ends.target.empty() ? "" : "|") + network.nodes[target].id;
        }
    }
    return ends;
}

}  // namespace spih::planner
