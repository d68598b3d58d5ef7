#include "output/stretches.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <unordered_map>
#include <utility>

#include "input/geometry.hpp"

namespace spih::cli {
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

/// " near Aldea", by the nearest of the named nodes. Empty if there is none.
std::string whereabouts(const Dataset& data, const Stretch& stretch, const std::vector<NodeId>& landmarks) {
    const auto here = data.geography.position(data.problem.edges()[stretch.edges[stretch.edges.size() / 2]].from);
    if (!here || landmarks.empty()) return "";
    const auto distance = [&](NodeId node) {
        const Point there = *data.geography.position(node);
        return std::abs(there.x - here->x) + std::abs(there.y - here->y);
    };
    const auto is_nearer = [&](NodeId a, NodeId b) { return distance(a) < distance(b); };
    return " near " + data.geography.node_names[*std::min_element(landmarks.begin(), landmarks.end(), is_nearer)];
}

std::string stretch_name(const Dataset& data, const Stretch& stretch, const std::vector<NodeId>& landmarks) {
    if (stretch.edges.empty()) return data.projects[stretch.projects.front()];
    auto names = labels_by_length(data, stretch, data.geography.road_names);
    const bool mostly_named = !names.front().first.empty();
    std::erase_if(names, [](const auto& row) { return row.first.empty(); });
    std::string name;
    if (names.empty()) {
        std::string kind = labels_by_length(data, stretch, data.geography.road_classes).front().first;
        if (kind.empty() || kind == "unclassified") kind = "minor";
        kind = kind.substr(0, kind.find("_link"));
        name = kind == "track" || kind.ends_with("road") ? kind : kind + " road";
        if (name[0] >= 'a' && name[0] <= 'z') name[0] = static_cast<char>(name[0] - 'a' + 'A');
    } else {
        name = names[0].first;
        if (names.size() == 2 && mostly_named) return name + " and " + names[1].first;
        if (names.size() > 1 || !mostly_named) name += " and adjoining roads";
    }
    return name + whereabouts(data, stretch, landmarks);
}

}  // namespace

std::vector<Stretch> stretches_of(const Dataset& data, const std::vector<ProjectId>& plan) {
    // A union-find over the plan's projects, which are joined by the nodes that they share.
    std::unordered_map<ProjectId, ProjectId> parent;
    for (const ProjectId project : plan) parent[project] = project;
    const auto root_of = [&](ProjectId project) {
        while (parent[project] != project) project = parent[project] = parent[parent[project]];
        return project;
    };
    std::vector<EdgeId> repaired;
    std::unordered_map<NodeId, ProjectId> project_at;
    for (EdgeId id = 0; id < data.problem.edges().size(); ++id) {
        const auto& edge = data.problem.edges()[id];
        if (!(edge.upgraded_length < edge.length) || !parent.contains(edge.project)) continue;
        repaired.push_back(id);
        for (const NodeId end : {edge.from, edge.to}) {
            parent[root_of(edge.project)] = root_of(project_at.try_emplace(end, edge.project).first->second);
        }
    }

    std::map<ProjectId, Stretch> by_root;
    for (const ProjectId project : plan) {
        Stretch& stretch = by_root[root_of(project)];
        stretch.projects.push_back(project);
        stretch.cost += data.problem.project_costs()[project];
    }
    for (const EdgeId id : repaired) {
        Stretch& stretch = by_root[root_of(data.problem.edges()[id].project)];
        stretch.edges.push_back(id);
        if (is_in_degrees(data.geography.crs)) stretch.km += line_length(data.line(id), true) / 1000;
    }
    std::vector<NodeId> landmarks;
    for (NodeId node = 0; node < data.geography.positions.size(); ++node) {
        if (data.geography.position(node) && !data.geography.node_names[node].empty()) landmarks.push_back(node);
    }
    std::vector<Stretch> stretches;
    for (auto& [root, stretch] : by_root) {
        stretch.name = stretch_name(data, stretch, landmarks);
        stretches.push_back(std::move(stretch));
    }
    std::stable_sort(stretches.begin(), stretches.end(), [](const auto& a, const auto& b) { return a.cost > b.cost; });
    return stretches;
}

std::string node_label(const Dataset& data, NodeId node) {
    const std::string name = data.geography.node_names[node];
    return name.empty() ? data.nodes[node] : name;
}

}  // namespace spih::cli
