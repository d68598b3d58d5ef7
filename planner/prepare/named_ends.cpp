#include "prepare/named_ends.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

namespace spih::planner {
namespace {

/// In degrees, about 100 m: a simplified network may draw a line short of its node, but not by more.
constexpr double loosest_end = 1e-3;
/// With more than this share of the lines far from their nodes, the columns are not nodes: they may be towns.
constexpr double most_strays = 0.05;

double degrees_apart(Point a, Point b) { return std::abs(a.x - b.x) + std::abs(a.y - b.y); }

}  // namespace

void NamedEnds::add(const std::string& from, const std::string& to) {
    complete_ = complete_ && !from.empty() && !to.empty();
    if (complete_) ends_.push_back({names_.insert(from).first, names_.insert(to).first});
}

std::vector<std::optional<Point>> NamedEnds::locate_nodes(const std::vector<Road>& roads) const {
    // A node is at one end of its first line: the one that its other lines come nearer to.
    struct Guess {
        const Line* first = nullptr;
        double front_error = 0;
        double back_error = 0;
    };
    std::vector<Guess> guesses(names_.size());
    for (std::size_t road = 0; road < roads.size(); ++road) {
        const Line& line = roads[road].line;
        const auto error = [&](Point at) {
            return std::min(degrees_apart(at, line.front()), degrees_apart(at, line.back()));
        };
        for (const NodeId node : ends_[road]) {
            Guess& guess = guesses[node];
            if (guess.first == nullptr) guess.first = &line;
            guess.front_error += error(guess.first->front());
            guess.back_error += error(guess.first->back());
        }
    }
    std::vector<std::optional<Point>> positions(guesses.size());
    for (std::size_t node = 0; node < guesses.size(); ++node) {
        const auto& [first, front_error, back_error] = guesses[node];
        if (front_error != back_error) positions[node] = front_error < back_error ? first->front() : first->back();
    }
    return positions;
}

bool NamedEnds::apply(RoadLayer& layer, const std::string& file, Reading& reading) {
    if (!complete_ || ends_.empty()) return false;
    const std::vector<std::optional<Point>> positions = locate_nodes(layer.roads);
    const auto error = [&](NodeId node, Point at) { return positions[node] ? degrees_apart(*positions[node], at) : 0; };
    std::size_t strays = 0;
    std::size_t one_way_against = 0;
    for (std::size_t road = 0; road < ends_.size(); ++road) {
        auto& [from, to] = ends_[road];
        const Line& line = layer.roads[road].line;
        const double along = error(from, line.front()) + error(to, line.back());
        const double against = error(to, line.front()) + error(from, line.back());
        if (std::min(along, against) > loosest_end) ++strays;
        if (against >= along) continue;
        std::swap(from, to);
        if (layer.roads[road].direction != 0) ++one_way_against;
    }
    if (static_cast<double>(strays) > most_strays * static_cast<double>(ends_.size())) {
        reading.notes.push_back(
            detail::note_on(file, "its from and to columns do not match its lines, and are not used."));
        return false;
    }
    for (std::size_t road = 0; road < ends_.size(); ++road) {
        std::vector<std::int64_t>& vertices = layer.roads[road].vertices;
        vertices.assign(layer.roads[road].line.size(), no_junction);
        vertices.front() = ends_[road][0];
        vertices.back() = ends_[road][1];
    }
    reading.notes.push_back(detail::note_on(file, "its columns name the ends of each line, so lines meet only there."));
    layer.one_way_conflicts = one_way_against;
    layer.vertices = RoadLayer::Vertices::names;
    layer.node_names = std::move(names_);
    return true;
}

}  // namespace spih::planner
