#include "report/stretches.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <span>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "support/geometry.hpp"
#include "support/ground.hpp"

namespace spih::planner {
namespace {

/// The labels on a stretch, from the one that covers most of it. The empty label is among them.
std::vector<std::pair<std::string, double>> labels_by_length(const Dataset& data, const Stretch& stretch,
                                                             const Labels& labels) {
    std::map<std::string, double> lengths;
    for (const EdgeId edge : stretch.edges) lengths[labels[edge]] += data.problem.edges()[edge].upgraded_length;
    std::vector<std::pair<std::string, double>> rows(lengths.begin(), lengths.end());
    std::stable_sort(rows.begin(), rows.end(), [](const auto& a, const auto& b) { return a.second > b.second; });
    return rows;
}

struct Landmark {
    Point position;
    std::string name;
};

/// What a stretch can be said to be near. A name such as "Place 12" tells a reader nothing, so without better ones
/// the named roads serve.
std::vector<Landmark> landmarks_of(const Dataset& data) {
    std::vector<Landmark> places;
    std::vector<Landmark> landmarks;
    for (NodeId node = 0; node < data.geography.positions.size(); ++node) {
        const std::string name = data.geography.node_names[node];
        if (name.empty() || !data.geography.position(node)) continue;
        (detail::is_digit(name.back()) ? places : landmarks).push_back({*data.geography.position(node), name});
    }
    const bool needs_roads = landmarks.size() < places.size();
    for (EdgeId edge = 0; needs_roads && edge < data.edges.size(); ++edge) {
        const auto position = data.geography.position(data.problem.edges()[edge].from);
        if (position && !data.geography.road_names[edge].empty())
            landmarks.push_back({*position, data.geography.road_names[edge]});
    }
    if (landmarks.empty()) landmarks = std::move(places);
    // Each stretch is held against each landmark, so a region's are thinned out.
    constexpr std::size_t most_landmarks = 10'000;
    std::vector<Landmark> thinned;
    for (std::size_t i = 0; i < landmarks.size(); i += landmarks.size() / most_landmarks + 1)
        thinned.push_back(landmarks[i]);
    return thinned;
}

/// " near Aldea". Empty if there is no landmark but the stretch's own road.
std::string whereabouts(const Dataset& data, const Stretch& stretch, const std::string& name,
                        const std::vector<Landmark>& landmarks) {
    const auto here = data.geography.position(data.problem.edges()[stretch.edges[stretch.edges.size() / 2]].from);
    if (!here) return "";
    const Landmark* nearest = nullptr;
    double least = infinity<double>;
    for (const Landmark& landmark : landmarks) {
        const double distance = std::abs(landmark.position.x - here->x) + std::abs(landmark.position.y - here->y);
        if (distance >= least || name.starts_with(landmark.name)) continue;
        least = distance;
        nearest = &landmark;
    }
    return nearest != nullptr ? " near " + nearest->name : "";
}

std::string stretch_name(const Dataset& data, const Stretch& stretch, const std::vector<Landmark>& landmarks) {
    if (stretch.edges.empty()) return data.projects[stretch.projects.front()];
    auto names = labels_by_length(data, stretch, data.geography.road_names);
    const bool mostly_named = !names.front().first.empty();
    std::erase_if(names, [](const auto& row) { return row.first.empty(); });
    std::string name;
    if (names.empty()) {
        std::string kind = labels_by_length(data, stretch, data.geography.road_classes).front().first;
        if (kind.empty() || kind == "unclassified") kind = "minor";
        kind = kind.substr(0, kind.find("_link"));
        name = kind == "track" || kind == "motorway" || kind.ends_with("road") ? kind : kind + " road";
        if (name[0] >= 'a' && name[0] <= 'z') name[0] = static_cast<char>(name[0] - 'a' + 'A');
    } else {
        name = names[0].first;
        if (names.size() == 2 && mostly_named) return name + " and " + names[1].first;
        if (names.size() > 1 || !mostly_named) name += " and adjoining roads";
    }
    return name + whereabouts(data, stretch, name, landmarks);
}

/// A link's only option stays on the link itself, and shows in the id of its project.
std::string option_of(const Dataset& data, EdgeId edge) {
    if (const auto option = data.option(edge)) return option->name;
    const std::string& project = data.projects[data.problem.edges()[edge].project];
    const std::string front = option_id(data.edges[edge], "");
    return project.starts_with(front) ? project.substr(front.size()) : "";
}

/// Such as "gravel, pave": the one on most links first.
std::string options_of(const Dataset& data, const Stretch& stretch) {
    std::map<std::string, std::size_t> links;
    for (const EdgeId edge : stretch.edges) ++links[option_of(data, edge)];
    links.erase("");
    std::vector<std::pair<std::string, std::size_t>> options(links.begin(), links.end());
    std::stable_sort(options.begin(), options.end(), [](const auto& a, const auto& b) { return a.second > b.second; });
    std::string text;
    for (const auto& option : options) text += (text.empty() ? "" : ", ") + option.first;
    return text;
}

/// An end of a repaired edge.
struct RoadEnd {
    NodeId node = 0;
    std::string name{};
    std::string kind{};  ///< The class of a road with no name.
    ProjectId project = 0;
    Point heading{};  ///< Of length 1, away from the node. 0 where the edge is not on the map.

    [[nodiscard]] auto road() const { return std::tie(node, name, kind); }
};

std::vector<RoadEnd> road_ends(const Dataset& data, const std::vector<EdgeId>& repaired) {
    std::vector<RoadEnd> ends;
    for (const EdgeId id : repaired) {
        const auto& edge = data.problem.edges()[id];
        const std::string name = data.geography.road_names[id];
        const std::string kind = name.empty() ? data.geography.road_classes[id] : "";
        const Line line = data.line(id);
        const auto heading = [&](std::size_t from, std::size_t to) {
            const Point way = line.size() < 2 ? Point{} : Point{line[to].x - line[from].x, line[to].y - line[from].y};
            const double length = std::hypot(way.x, way.y);
            return length > 0 ? Point{way.x / length, way.y / length} : Point{};
        };
        ends.push_back({edge.from, name, kind, edge.project, heading(0, 1)});
        ends.push_back({edge.to, name, kind, edge.project, heading(line.size() - 1, line.size() - 2)});
    }
    std::stable_sort(ends.begin(), ends.end(), [](const RoadEnd& a, const RoadEnd& b) { return a.road() < b.road(); });
    return ends;
}

/// Of the ends that meet at a node with one name or class, those that are one road. All are if they have a name. Where
/// roads with none branch, the straightest go on, as the strokes of Thomson and Richardson (1999) do.
std::vector<std::pair<ProjectId, ProjectId>> continuations(std::span<const RoadEnd> ends) {
    constexpr double least_cosine = 0.7;       // A turn of about 45 degrees.
    constexpr std::size_t most_branches = 16;  // More is no junction of roads.
    std::vector<std::pair<ProjectId, ProjectId>> joined;
    if (!ends.front().name.empty() || ends.size() == 2) {
        for (const RoadEnd& end : ends) joined.emplace_back(ends.front().project, end.project);
        return joined;
    }
    if (ends.size() > most_branches) return joined;
    std::vector<std::tuple<double, std::size_t, std::size_t>> turns;
    for (std::size_t a = 0; a < ends.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b)
            turns.emplace_back(ends[a].heading.x * ends[b].heading.x + ends[a].heading.y * ends[b].heading.y, a, b);
    }
    std::sort(turns.begin(), turns.end());
    std::vector<bool> taken(ends.size());
    for (const auto& [cosine, a, b] : turns) {
        if (cosine > -least_cosine || taken[a] || taken[b]) continue;
        taken[a] = taken[b] = true;
        joined.emplace_back(ends[a].project, ends[b].project);
    }
    return joined;
}

}  // namespace

std::vector<Stretch> stretches_of(const Dataset& data, const std::vector<ProjectId>& plan) {
    // A union-find over the plan's projects.
    std::unordered_map<ProjectId, ProjectId> parent;
    for (const ProjectId project : plan) parent[project] = project;
    const auto root_of = [&](ProjectId project) {
        while (parent[project] != project) project = parent[project] = parent[parent[project]];
        return project;
    };
    std::vector<EdgeId> repaired;
    for (EdgeId id = 0; id < data.problem.edges().size(); ++id) {
        const auto& edge = data.problem.edges()[id];
        if (edge.upgraded_length < edge.length && parent.contains(edge.project)) repaired.push_back(id);
    }
    const std::vector<RoadEnd> ends = road_ends(data, repaired);
    for (std::size_t first = 0, last = 0; first < ends.size(); first = last) {
        while (last < ends.size() && ends[last].road() == ends[first].road()) ++last;
        for (const auto& [a, b] : continuations(std::span(ends).subspan(first, last - first)))
            parent[root_of(a)] = root_of(b);
    }

    const Line sample = repaired.empty() ? Line{} : data.line(repaired.front());
    const bool in_degrees = ground_of(data.geography.crs, sample.empty() ? Point{} : sample.front()).degrees;
    std::map<ProjectId, Stretch> by_root;
    for (const ProjectId project : plan) {
        Stretch& stretch = by_root[root_of(project)];
        stretch.projects.push_back(project);
        stretch.cost += data.problem.project_costs()[project];
    }
    for (const EdgeId id : repaired) {
        Stretch& stretch = by_root[root_of(data.problem.edges()[id].project)];
        stretch.edges.push_back(id);
        if (in_degrees) stretch.km += line_length(data.line(id), true) / 1000;
    }
    const std::vector<Landmark> landmarks = landmarks_of(data);
    std::vector<Stretch> stretches;
    for (auto& [root, stretch] : by_root) {
        stretch.name = stretch_name(data, stretch, landmarks);
        stretch.option = options_of(data, stretch);
        stretches.push_back(std::move(stretch));
    }
    std::stable_sort(stretches.begin(), stretches.end(), [](const auto& a, const auto& b) { return a.cost > b.cost; });
    std::map<std::string, std::size_t> namesakes;
    for (Stretch& stretch : stretches) {
        if (const std::size_t part = ++namesakes[stretch.name]; part > 1)
            stretch.name += ", part " + std::to_string(part);
    }
    return stretches;
}

std::string node_label(const Dataset& data, NodeId node) {
    const std::string name = data.geography.node_names[node];
    return name.empty() ? data.nodes[node] : name;
}

}  // namespace spih::planner
