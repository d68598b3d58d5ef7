#include "input/map_checks.hpp"

#include "input/near_misses.hpp"

namespace spih::planner {

void check_meetings(const Roads& roads, const detail::NetworkPieces& pieces, const std::string& file,
                    detail::Reading& reading) {
    if (!roads.meets_by_place && !pieces.part_a_pair) return;
    if (const detail::Examples ends = find_near_misses(roads, pieces.of_node); !ends.empty()) {
        reading.warn("geometry", file,
                     pieces.sentence + ". At " + detail::count_of(ends.count(), "place") +
                         ", an end touches or nearly touches a line that it does not meet: " + ends.text() +
                         ". If they do meet, snap the ends and split the lines there, as spih prepare does.");
    }
    if (const detail::Examples crossings = roads.meets_by_place ? find_shared_vertices(roads) : detail::Examples{};
        !crossings.empty()) {
        reading.warn("geometry", file,
                     "at " + detail::count_of(crossings.count(), "place") +
                         ", lines share a vertex but do not meet, since neither ends there: " + crossings.text() +
                         ". If those are junctions, split the lines there, as spih prepare does.");
    }
}

}  // namespace spih::planner
