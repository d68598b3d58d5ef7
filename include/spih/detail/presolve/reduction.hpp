// A model while the presolve rules edit it, and the way back from what they leave.
//
// Every rule keeps every plan: a plan of the model becomes, through `ProjectMap::lower`, a plan of the result that
// meets the same pairs and costs no more. And every plan of the result, through `ProjectMap::lift`, is one of the
// model. Only projects need a way back, since the routes of a solution are searched afresh in the user's own network.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/model/model.hpp"
#include "spih/detail/support/disjoint_sets.hpp"

namespace spih::detail {

/// Which projects of a parent model the projects of a child stand for.
struct ProjectMap {
    struct Link {
        ProjectId parent;
        ProjectId child;
    };

    std::vector<Link> links;

    /// Buys in `parent` what `child` buys.
    void lift(const Plan& child, Plan& parent) const {
        for (const Link& link : links) parent[link.parent] |= child[link.child];
    }

    /// A project of the child is bought if all that it stands for are.
    [[nodiscard]] Plan lower(const Plan& parent, std::size_t project_count) const {
        Plan child(project_count, 1);
        for (const Link& link : links) child[link.child] &= parent[link.parent];
        return child;
    }
};

/// A model that presolve has made.
struct Reduced {
    Model model;
    ProjectMap map;
};

/// The rules keep the ids of nodes, projects and pairs. A pair is dropped by leaving it out of its group.
struct Reduction {
    explicit Reduction(Model given) : model(std::move(given)), merged(model.costs.size()), bought(model.costs.size()) {}

    Model model;
    DisjointSets merged;  ///< Projects that are only of use together. The least of a set has the whole cost.
    Plan bought;          ///< By the least project of each set.

    /// Shortens the edges of the projects that have been bought.
    void apply_purchases() {
        for (Model::Edge& edge : model.edges) {
            if (bought[edge.project] != 0) edge.slow = edge.fast;
        }
    }

    /// By node: whether it is a root or a leaf.
    [[nodiscard]] std::vector<std::uint8_t> terminals() const {
        std::vector<std::uint8_t> marks(model.node_count());
        for (const Group& group : model.groups) {
            for (const NodeId root : group.roots) marks[root] = 1;
            for (const PairId pair : group.pairs) {
                for (const NodeId leaf : model.pairs[pair].leaves) marks[leaf] = 1;
            }
        }
        return marks;
    }
};

}  // namespace spih::detail
