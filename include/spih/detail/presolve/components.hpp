// Drops what lies in no corridor, and splits the rest into components that share no project.
// Two pairs are in one component if their regions meet at a node that an upgrade could bring nearer. The unchangeable
// stretch from a root to such a node becomes a single edge, which each component has for itself.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/presolve/group_region.hpp"
#include "spih/detail/presolve/reduction.hpp"
#include "spih/detail/presolve/renumbering.hpp"

namespace spih::detail {

/// The result does not depend on the order in which groups are added.
class Components {
public:
    explicit Components(const Model& model)
        : model_(&model),
          sets_(model.node_count() + model.edges.size() + model.costs.size()),
          uses_(model.edges.size()),
          entries_(model.groups.size()),
          anchors_(model.pairs.size(), none) {}

    void add(std::uint32_t group, const GroupRegion& region, std::span<const GroupRegion::UsefulArc> arcs) {
        for (const GroupRegion::UsefulArc& arc : arcs) {
            uses_[arc.edge].when_fast |= arc.when_fast;
            uses_[arc.edge].when_slow |= arc.when_slow;
            sets_.join(arc.head, edge_item(arc.edge));
            if (arc.when_fast) sets_.join(arc.head, project_item(model_->edges[arc.edge].project));
            if (!region.is_entry(arc.tail)) {
                sets_.join(arc.head, arc.tail);
            } else if (!region.is_root(arc.tail)) {
                const double length = region.present(arc.tail);
                Model::Edge edge{length, length, 0, region.root_of(arc.tail), arc.tail, true};
                if (region.group().direction == Direction::backward) std::swap(edge.from, edge.to);
                entries_[group].push_back({edge, arc.head});
            }
        }
        for (const PairId id : region.group().pairs) {
            for (const NodeId leaf : model_->pairs[id].leaves) {
                if (region.deadline(leaf) == -inf || region.is_entry(leaf)) continue;
                if (anchors_[id] == none) anchors_[id] = leaf;
                sets_.join(anchors_[id], leaf);
            }
        }
    }

    /// Takes every edge for useful, in place of adding the groups.
    void add_everything() {
        uses_.assign(uses_.size(), {true, true});
        entries_.assign(entries_.size(), {});
        anchors_.assign(anchors_.size(), 0);
    }

    /// How many edges the largest component has so far.
    [[nodiscard]] std::size_t largest_size() {
        std::vector<std::uint32_t> sizes(model_->node_count() + 1);
        for (EdgeId edge = 0; edge < uses_.size(); ++edge) {
            if (uses_[edge].any()) ++sizes[sets_.find(edge_item(edge))];
        }
        return *std::max_element(sizes.begin(), sizes.end());
    }

    /// Unless `apart`, everything is left in one model.
    std::vector<Reduced> extract(Reduction& reduction, bool apart) {
        apart_ = apart;
        part_of_.assign(model_->node_count() + 1, none);
        const std::vector<std::vector<PairId>> pairs = pairs_by_part();
        std::vector<Reduced> parts(pairs.size());
        for (EdgeId id = 0; id < uses_.size(); ++id) {
            if (!uses_[id].any() || part_at(edge_item(id)) == none) continue;
            parts[part_at(edge_item(id))].model.edges.push_back(trimmed(id));
        }
        for (const std::vector<Entry>& entries : entries_) {
            for (const Entry& entry : entries) {
                if (part_at(entry.head) != none) parts[part_at(entry.head)].model.edges.push_back(entry.edge);
            }
        }
        Renumbering renumbering(*model_);
        for (std::uint32_t part = 0; part < parts.size(); ++part)
            renumbering.apply(parts[part].model, part, pairs[part]);
        for (ProjectId project = 0; project < model_->costs.size(); ++project) {
            const auto [part, child] = renumbering.image(reduction.merged.find(project));
            if (part != none) parts[part].map.links.push_back({project, child});
        }
        return parts;
    }

private:
    struct Use {
        bool when_fast = false;
        bool when_slow = false;

        [[nodiscard]] bool any() const { return when_fast || when_slow; }
    };

    /// The stretch from a root to the tail of an arc into `head`.
    struct Entry {
        Model::Edge edge;
        NodeId head;
    };

    [[nodiscard]] std::uint32_t edge_item(EdgeId edge) const { return model_->node_count() + edge; }
    [[nodiscard]] std::uint32_t project_item(ProjectId project) const { return edge_item(count_of(uses_)) + project; }

    /// The number of the part that an item is in, or `none` if that has no pair.
    std::uint32_t& part_at(std::uint32_t item) { return part_of_[apart_ ? sets_.find(item) : 0]; }

    /// Also numbers the parts.
    std::vector<std::vector<PairId>> pairs_by_part() {
        std::vector<std::vector<PairId>> pairs;
        for (const Group& group : model_->groups) {
            for (const PairId id : group.pairs) {
                if (anchors_[id] == none) continue;  // It is met, but for rounding.
                std::uint32_t& part = part_at(anchors_[id]);
                if (part == none) part = count_of(pairs);
                if (part == pairs.size()) pairs.emplace_back();
                pairs[part].push_back(id);
            }
        }
        return pairs;
    }

    /// Without the length that is of no use.
    [[nodiscard]] Model::Edge trimmed(EdgeId id) const {
        Model::Edge edge = model_->edges[id];
        if (!edge.upgradable()) return edge;
        if (!uses_[id].when_fast) edge.fast = edge.slow;
        if (!uses_[id].when_slow) edge.slow = inf;
        return edge;
    }

    const Model* model_;
    DisjointSets sets_;  ///< Of the nodes, then the edges, then the projects.
    std::vector<Use> uses_;
    std::vector<std::vector<Entry>> entries_;  ///< By group.
    std::vector<NodeId> anchors_;              ///< By pair: one of its leaves.
    std::vector<std::uint32_t> part_of_;       ///< By the least node of a set.
    bool apart_ = true;
};

}  // namespace spih::detail
