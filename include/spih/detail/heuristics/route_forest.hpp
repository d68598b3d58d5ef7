// A plan held as one tree of routes for each group, in the network itself. However many pairs a group has, its tree
// takes no more memory than the network. A project is bought for as long as some tree crosses it fast.
// Changes can be undone.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/model/model.hpp"

namespace spih::detail {

class RouteForest {
public:
    /// Numbers a node in one group's tree.
    using Id = std::uint32_t;

    /// How a node hangs from its parent.
    struct Link {
        EdgeId edge = none;
        bool fast = false;
    };

    struct Node {
        NodeId node;
        std::uint32_t group;
        bool is_root;
        Link link{};
        Id parent = none;  ///< `none` at a root, at the top of a piece that has been cut off, and out of the tree.
        Id first_child = none;
        Id next_sibling = none;
        double limit = inf;     ///< The least of the pairs that end here.
        double deadline = inf;  ///< The latest arrival that meets every pair below. Infinite if there is none.
    };

    explicit RouteForest(const Model& model)
        : model_(&model), ids_(model.groups.size() * std::size_t{model.node_count()}, none), uses_(model.costs.size()) {
        for (std::uint32_t group = 0; group < model.groups.size(); ++group) {
            for (const NodeId root : model.groups[group].roots) add(group, root);
        }
    }

    [[nodiscard]] const Node& operator[](Id id) const { return nodes_[id]; }
    [[nodiscard]] std::uint32_t size() const { return count_of(nodes_); }
    /// `none` if the node has never been in the group's tree.
    [[nodiscard]] Id find(std::uint32_t group, NodeId node) const { return ids_[place(group, node)]; }
    [[nodiscard]] bool has(ProjectId project) const { return uses_[project] > 0; }
    /// A running sum, which rounding may have moved a little.
    [[nodiscard]] double cost() const { return cost_; }
    [[nodiscard]] bool is_cut_off(Id id) const {
        return nodes_[id].parent == none && !nodes_[id].is_root && nodes_[id].deadline != inf;
    }

    /// A key node is a root, a leaf of some pair, or a junction. The paths between key nodes are the key paths.
    [[nodiscard]] bool is_key(Id id) const {
        const Node& node = nodes_[id];
        return node.is_root || node.limit != inf || node.first_child == none ||
               nodes_[node.first_child].next_sibling != none;
    }

    [[nodiscard]] double length(const Link& link) const {
        return link.fast ? model_->edges[link.edge].fast : model_->edges[link.edge].slow;
    }

    [[nodiscard]] Plan plan() const {
        Plan plan(uses_.size());
        for (ProjectId project = 0; project < plan.size(); ++project) plan[project] = has(project) ? 1 : 0;
        return plan;
    }

    Id add(std::uint32_t group, NodeId node) {
        Id& id = ids_[place(group, node)];
        if (id == none) {
            id = size();
            nodes_.push_back({node, group, model_->groups[group].has_root(node)});
        }
        return id;
    }

    void require(Id id, double limit) {
        edit(id).limit = (std::min)(nodes_[id].limit, limit);
        refresh(id);
    }

    /// Cuts a node off, with all that is below it, and prunes the path that led to it alone.
    void cut(Id id) { refresh(unlink(id)); }

    /// Hangs each node of a path from the one before it. The first is in the tree, and is not below any other.
    void graft(Id first, const std::vector<std::pair<Id, Link>>& path) {
        old_parents_.assign(1, first);
        for (const auto& [id, link] : path) {
            old_parents_.push_back(unlink(id));
            attach(id, std::exchange(first, id), link);
        }
        for (std::size_t i = path.size(); i-- > 0;) edit(path[i].first).deadline = deadline_of(path[i].first);
        for (const Id id : old_parents_) refresh(id);
    }

    void keep() {
        edits_.clear();
        purchases_.clear();
    }

    /// Goes back to the last `keep`.
    void undo() {
        for (; !edits_.empty(); edits_.pop_back()) nodes_[edits_.back().first] = edits_.back().second;
        for (; !purchases_.empty(); purchases_.pop_back())
            count_use(purchases_.back().first, !purchases_.back().second);
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    [[nodiscard]] std::size_t place(std::uint32_t group, NodeId node) const {
        return std::size_t{group} * model_->node_count() + node;
    }

    Node& edit(Id id) {
        edits_.emplace_back(id, nodes_[id]);
        ++work_;
        return nodes_[id];
    }

    void count_use(ProjectId project, bool more) {
        if (more && uses_[project]++ == 0) cost_ += model_->costs[project];
        if (!more && --uses_[project] == 0) cost_ -= model_->costs[project];
    }

    void use(const Link& link, bool more) {
        const Model::Edge& edge = model_->edges[link.edge];
        if (!link.fast || !edge.upgradable()) return;
        count_use(edge.project, more);
        purchases_.emplace_back(edge.project, more);
    }

    void attach(Id id, Id parent, const Link& link) {
        Node& node = edit(id);
        node.parent = parent;
        node.link = link;
        node.next_sibling = std::exchange(edit(parent).first_child, id);
        use(link, true);
    }

    /// Returns the parent that it had, if any.
    Id unlink(Id id) {
        const Id parent = nodes_[id].parent;
        if (parent == none) return none;
        Id before = nodes_[parent].first_child;
        if (before == id) {
            edit(parent).first_child = nodes_[id].next_sibling;
        } else {
            while (nodes_[before].next_sibling != id) before = nodes_[before].next_sibling;
            edit(before).next_sibling = nodes_[id].next_sibling;
        }
        use(nodes_[id].link, false);
        edit(id).parent = none;
        return parent;
    }

    [[nodiscard]] double deadline_of(Id id) const {
        double deadline = nodes_[id].limit;
        for (Id child = nodes_[id].first_child; child != none; child = nodes_[child].next_sibling) {
            deadline = (std::min)(deadline, nodes_[child].deadline - length(nodes_[child].link));
        }
        return deadline;
    }

    /// Brings the deadlines up to date from a node towards the root, and takes out the nodes that lead to no pair.
    void refresh(Id id) {
        while (id != none && !nodes_[id].is_root) {
            const double deadline = deadline_of(id);
            if (deadline == nodes_[id].deadline && deadline != inf) return;
            edit(id).deadline = deadline;
            id = deadline == inf ? unlink(id) : nodes_[id].parent;
        }
    }

    const Model* model_;
    std::vector<Id> ids_;  ///< By group and node.
    std::vector<Node> nodes_;
    std::vector<std::uint32_t> uses_;  ///< By project.
    double cost_ = 0;
    std::vector<std::pair<Id, Node>> edits_;
    std::vector<std::pair<ProjectId, bool>> purchases_;
    std::vector<Id> old_parents_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
