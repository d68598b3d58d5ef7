#include "prepare/junctions.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "support/text.hpp"

namespace spih::planner {
namespace {

/// In metres. A line that stops this near another was meant to meet it.
constexpr double widest_gap = 1;

/// Adds the points that roads need in order to meet.
class Joiner {
public:
    explicit Joiner(std::vector<Road>& roads) : roads_(&roads), index_(extent_of(roads)) {
        for (std::size_t road = 0; road < roads.size(); ++road) {
            const Line& line = roads[road].line;
            for (const Point& point : line) ++uses_[position_key(point)];
            for (std::size_t start = 0; start + 1 < line.size(); ++start) {
                index_.insert(box_of({road, start}), segments_.size());
                segments_.push_back({road, start});
            }
        }
    }

    /// Moves each loose end onto the road that it nearly touches. Returns how many.
    std::size_t close_gaps() {
        std::size_t count = 0;
        for (std::size_t road = 0; road < roads_->size(); ++road) {
            Line& line = (*roads_)[road].line;
            for (Point* end : {&line.front(), &line.back()}) {
                if (uses_[position_key(*end)] == 1 && attach(road, *end)) ++count;
            }
        }
        return count;
    }

    /// Returns how many.
    std::size_t join_crossings() {
        std::size_t count = 0;
        for (std::size_t id = 0; id < segments_.size(); ++id) {
            const auto [a, b] = ends_of(segments_[id]);
            for (const std::size_t other : index_.overlapping(box_of(segments_[id]))) {
                const auto [c, d] = ends_of(segments_[other]);
                if (other <= id || a == c || a == d || b == c || b == d || level_of(id) != level_of(other)) continue;
                if (const auto point = crossing(a, b, c, d)) {
                    const bool first_is_cut = cut(id, *point);
                    if (cut(other, *point) && first_is_cut) ++count;
                }
            }
        }
        return count;
    }

    /// Puts the new points into the lines.
    void finish() {
        const auto order = [](const Cut& cut) { return std::pair(cut.segment, cut.offset); };
        std::sort(cuts_.begin(), cuts_.end(), [&](const Cut& a, const Cut& b) { return order(a) > order(b); });
        for (const Cut& cut : cuts_) {
            Line& line = (*roads_)[segments_[cut.segment].road].line;
            line.insert(line.begin() + static_cast<std::ptrdiff_t>(segments_[cut.segment].start) + 1, cut.point);
        }
    }

private:
    struct Segment {
        std::size_t road;
        std::size_t start;
    };

    struct Cut {
        std::size_t segment;
        double offset;
        Point point;
    };

    static Box extent_of(const std::vector<Road>& roads) {
        Box whole;
        for (const Road& road : roads) {
            for (const Point& point : road.line) whole.include(point);
        }
        return whole;
    }

    [[nodiscard]] std::pair<Point, Point> ends_of(const Segment& segment) const {
        const Line& line = (*roads_)[segment.road].line;
        return {line[segment.start], line[segment.start + 1]};
    }

    [[nodiscard]] Box box_of(const Segment& segment) const {
        const auto [a, b] = ends_of(segment);
        return {a, b};
    }

    [[nodiscard]] int level_of(std::size_t segment) const { return (*roads_)[segments_[segment].road].level; }

    /// Returns false if the point is one of the segment's ends already.
    bool cut(std::size_t segment, Point point) {
        const auto [a, b] = ends_of(segments_[segment]);
        if (position_key(point) == position_key(a) || position_key(point) == position_key(b)) return false;
        cuts_.push_back({segment, metres(a, point), point});
        return true;
    }

    bool attach(std::size_t road, Point& end) {
        double least = widest_gap;
        std::optional<std::pair<std::size_t, Point>> best;
        for (const std::size_t id : index_.overlapping(Box(end, widest_gap))) {
            if (segments_[id].road == road) continue;
            const auto [a, b] = ends_of(segments_[id]);
            const Line& other = (*roads_)[segments_[id].road].line;
            const auto [share, gap] = foot_on_segment(end, a, b);
            if (gap > least) continue;
            Point point = between(a, b, share);
            if (const Point corner = metres(point, a) < metres(point, b) ? a : b; metres(point, corner) < widest_gap)
                point = corner;
            const bool reachable = level_of(id) == 0 || level_of(id) == (*roads_)[road].level ||
                                   point == other.front() || point == other.back();
            if (!reachable) continue;
            least = gap;
            best.emplace(id, point);
        }
        if (!best) return false;
        end = best->second;
        uses_[position_key(end)] += 2;
        cut(best->first, end);
        return true;
    }

    std::vector<Road>* roads_;
    BoxIndex index_;
    std::vector<Segment> segments_;
    std::unordered_map<std::int64_t, std::uint32_t> uses_;  ///< By position.
    std::vector<Cut> cuts_;
};

/// Some layers give a bridge a point where it crosses a road. There each level gets a vertex of its own.
void keep_levels_apart(std::vector<Road>& roads) {
    std::unordered_map<std::int64_t, std::map<int, int>> arms;  // Where a line off the ground passes: counts by level.
    for (const Road& road : roads) {
        for (std::size_t i = 1; road.level != 0 && i + 1 < road.vertices.size(); ++i)
            arms.try_emplace(road.vertices[i]);
    }
    for (const Road& road : roads) {
        for (std::size_t i = 0; i < road.vertices.size(); ++i) {
            const bool is_end = i == 0 || i + 1 == road.vertices.size();
            if (const auto at = arms.find(road.vertices[i]); at != arms.end()) at->second[road.level] += is_end ? 1 : 2;
        }
    }
    std::map<std::pair<std::int64_t, int>, std::int64_t> own_keys;
    for (Road& road : roads) {
        for (std::int64_t& vertex : road.vertices) {
            const auto at = arms.find(vertex);
            if (at == arms.end()) continue;
            // A level with one arm is a ramp that ends here, and it joins the road that passes.
            const auto passes = [](const auto& level) { return level.second >= 2; };
            if (std::count_if(at->second.begin(), at->second.end(), passes) < 2 || road.level == 0) continue;
            const auto unused = no_junction + 1 + static_cast<std::int64_t>(own_keys.size());
            vertex = own_keys.try_emplace({vertex, road.level}, unused).first->second;
        }
    }
}

}  // namespace

void find_junctions(std::vector<Road>& roads, bool join_crossings, const std::string& file, Reading& reading) {
    if (roads.empty()) return;
    Joiner joiner(roads);
    const std::size_t gaps = joiner.close_gaps();
    const std::size_t crossings = join_crossings ? joiner.join_crossings() : 0;
    joiner.finish();
    const auto alike = [](Point a, Point b) { return position_key(a) == position_key(b); };
    for (Road& road : roads) {
        road.line.erase(std::unique(road.line.begin(), road.line.end(), alike), road.line.end());
        for (const Point& point : road.line) road.vertices.push_back(position_key(point));
    }
    keep_levels_apart(roads);
    reading.notes.push_back(detail::note_on(file, "lines meet where they share a point, and also at ") +
                            counted(crossings, "crossing") + " on one level and " + counted(gaps, "loose end") +
                            " within " + rounded(widest_gap) + " m of a road.");
}

}  // namespace spih::planner
