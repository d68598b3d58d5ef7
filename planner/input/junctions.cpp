#include "input/junctions.hpp"

#include <cmath>

namespace spih::planner {
namespace {

std::string place_name(Point point) { return detail::number_text(point.x) + " " + detail::number_text(point.y); }

/// Wide cells let most searches look in just one.
constexpr double tolerances_per_cell = 16;

}  // namespace

Junctions::Junctions(const NodeList& nodes, double tolerance)
    : tolerance_(tolerance), grid_(tolerances_per_cell * tolerance) {
    for (std::size_t node = 0; node < nodes.facts.size(); ++node) {
        const std::optional<Point>& place = nodes.facts[node].position;
        if (!place) continue;
        if (const auto known = nearest(*place, detail::none)) {
            other_names_.emplace_back(nodes.ids[node], *known);
            shared_places_.add(detail::quote(nodes.ids[node]) + " is " + detail::quote(junctions_[*known].name));
        } else {
            add(*place, nodes.ids[node]);
        }
    }
}

std::pair<std::string, std::string> Junctions::ends_of(const Line& line) {
    const std::uint32_t from = junction_at(line.front(), detail::none);
    const std::uint32_t to = line.back() == line.front() ? from : junction_at(line.back(), from);
    return {junctions_[from].name, junctions_[to].name};
}

void Junctions::finish(detail::Network& network, const detail::Table& table) const {
    for (const auto& [name, junction] : other_names_)
        network.add_alias(name, network.nodes.insert(junctions_[junction].name).first);
    table.note("no columns name the lines' ends, so lines meet where their end points are equal" +
               (moved_ends_ == 0 ? "." : ", or within 0.1 m, as " + detail::count_of(moved_ends_, "end") + " needed."));
    if (!shared_places_.empty()) table.note("points at one place are one node: " + shared_places_.text() + ".");
}

std::optional<std::uint32_t> Junctions::nearest(Point place, std::uint32_t but) const {
    std::optional<std::uint32_t> found;
    double least = tolerance_;
    grid_.visit(place, place, tolerance_, [&](std::uint32_t id) {
        const double distance = std::hypot(junctions_[id].place.x - place.x, junctions_[id].place.y - place.y);
        if ((id == but && distance > 0) || distance > least || (found && distance == least && id > *found)) return;
        found = id;
        least = distance;
    });
    return found;
}

std::uint32_t Junctions::add(Point place, std::string name) {
    const auto id = static_cast<std::uint32_t>(junctions_.size());
    junctions_.push_back({place, std::move(name)});
    grid_.add(place, id);
    return id;
}

std::uint32_t Junctions::junction_at(Point end, std::uint32_t but) {
    const std::optional<std::uint32_t> known = nearest(end, but);
    if (!known) return add(end, place_name(end));
    if (junctions_[*known].place != end) {
        ++moved_ends_;
        other_names_.emplace_back(place_name(end), *known);
    }
    return *known;
}

}  // namespace spih::planner
