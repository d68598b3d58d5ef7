// Makes a model of its own out of some edges and pairs of a larger one, in time that depends on their number alone.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/model/model.hpp"

namespace spih::detail {

class Renumbering {
public:
    /// Where a project went.
    struct Image {
        std::uint32_t part = none;
        ProjectId project = none;
    };

    explicit Renumbering(const Model& whole)
        : whole_(&whole), nodes_(whole.node_count(), none), images_(whole.costs.size()) {}

    /// `model` holds edges with the ids of the whole, and gets the rest. The pairs of a group are next to each other.
    /// No project may be in two parts.
    void apply(Model& model, std::uint32_t part, std::span<const PairId> pairs) {
        std::vector<NodeId> nodes;
        for (Model::Edge& edge : model.edges) {
            for (const NodeId end : {edge.from, edge.to}) {
                if (std::exchange(nodes_[end], 0) == none) nodes.push_back(end);
            }
            edge.project = edge.upgradable() ? add_project(model, part, edge.project) : 0;
        }
        std::sort(nodes.begin(), nodes.end());
        for (const NodeId node : nodes) {
            nodes_[node] = model.node_count();
            model.end_only.push_back(whole_->end_only[node]);
        }
        for (Model::Edge& edge : model.edges) {
            edge.from = nodes_[edge.from];
            edge.to = nodes_[edge.to];
        }
        std::uint32_t group = none;
        for (const PairId id : pairs) {
            Model::Pair pair = whole_->pairs[id];
            const Group& old = whole_->groups[pair.group];
            if (std::exchange(group, pair.group) != group) model.groups.push_back({kept(old.roots), old.direction});
            pair.group = count_of(model.groups) - 1;
            pair.leaves = kept(pair.leaves);
            if (pair.skip != none) pair.skip = add_project(model, part, pair.skip);
            model.groups.back().pairs.push_back(count_of(model.pairs));
            model.pairs.push_back(std::move(pair));
        }
        model.length_margin = whole_->length_margin;
        for (const NodeId node : nodes) nodes_[node] = none;
    }

    [[nodiscard]] Image image(ProjectId project) const { return images_[project]; }

private:
    ProjectId add_project(Model& model, std::uint32_t part, ProjectId project) {
        if (images_[project].part == none) {
            images_[project] = {part, count_of(model.costs)};
            model.costs.push_back(whole_->costs[project]);
        }
        return images_[project].project;
    }

    [[nodiscard]] std::vector<NodeId> kept(const std::vector<NodeId>& set) const {
        std::vector<NodeId> renamed;
        for (const NodeId node : set) {
            if (nodes_[node] != none) renamed.push_back(nodes_[node]);
        }
        return renamed;
    }

    const Model* whole_;
    std::vector<NodeId> nodes_;
    std::vector<Image> images_;
};

}  // namespace spih::detail
