// Who competes with whom for a share of each project's cost.
//
// The routes of one group can be taken from one shortest-path tree, which crosses between two nodes in at most one
// direction. So a project's cost is first split among its crossings (a group, and a pair of nodes that the project
// joins), and each of a crossing's two lanes may then split that whole part again among the pairs that go its path.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"

namespace spih::detail {

struct ShareLayout {
    /// One upgrade of one corridor. Lanes 2c and 2c + 1 are those of crossing c.
    struct Variable {
        std::uint32_t lane;
        ProjectId project;
        float least_weight;
    };

    std::vector<std::uint32_t> first_variable;  ///< By corridor; its upgrades follow in order.
    std::vector<Variable> variables;
    std::vector<double> least_lane_weight;     ///< The sum of its variables' least weights.
    std::vector<double> least_project_weight;  ///< The sum, over its crossings, of the product of their lanes'.

    /// The corridors of a group are next to each other.
    ShareLayout(const Model& model, std::span<const Corridor> corridors, std::size_t project_count)
        : least_project_weight(project_count) {
        const std::vector<EdgeId> twin = find_twins(model);
        std::vector<std::uint32_t> crossing_of(twin.size(), none);
        std::vector<ProjectId> project_of;
        std::uint32_t group = none;
        std::uint32_t first_of_group = 0;
        std::size_t variable_count = 0;
        for (const Corridor& corridor : corridors) variable_count += corridor.upgrades.size();
        variables.reserve(variable_count);
        for (const Corridor& corridor : corridors) {
            if (std::exchange(group, model.pairs[corridor.pair].group) != group) first_of_group = count_of(project_of);
            first_variable.push_back(count_of(variables));
            for (UpgradeId id = 0; id < corridor.upgrades.size(); ++id) {
                const Corridor::UpgradeArc& upgrade = corridor.upgrades[id];
                std::uint32_t own = none;
                std::uint32_t& crossing = upgrade.passage == none ? own : crossing_of[twin[upgrade.passage / 2]];
                if (crossing == none || crossing < first_of_group) {
                    crossing = count_of(project_of);
                    project_of.push_back(upgrade.project);
                }
                variables.push_back(
                    {2 * crossing + upgrade.passage % 2, upgrade.project, interest(corridor.upgrade_spare[id])});
            }
        }
        balance(project_of);
    }

private:
    /// A first guess at how much a pair will want an arc: more, the less it is out of the pair's path.
    static float interest(float spare) { return 0.01F + spare * spare; }

    /// For each edge, the first of its project that joins the same two nodes.
    static std::vector<EdgeId> find_twins(const Model& model) {
        std::vector<std::uint32_t> sizes(model.costs.size());
        for (const Model::Edge& road : model.edges) ++sizes[road.project];
        std::vector<EdgeId> twin(model.edges.size());
        std::map<std::tuple<ProjectId, NodeId, NodeId>, EdgeId> firsts;
        for (NodeId tail = 0; tail < model.graph.node_count(); ++tail) {
            for (const auto& arc : model.graph.arcs(tail)) {
                const ProjectId project = model.edges[arc.edge].project;
                const std::tuple key(project, (std::min)(tail, arc.head), (std::max)(tail, arc.head));
                twin[arc.edge] = sizes[project] == 1 ? arc.edge : firsts.emplace(key, arc.edge).first->second;
            }
        }
        return twin;
    }

    /// Scales the variables so that a crossing weighs as much as the interest in its busier lane.
    void balance(const std::vector<ProjectId>& project_of) {
        std::vector<double> interests(2 * project_of.size());
        for (const Variable& variable : variables) interests[variable.lane] += variable.least_weight;
        least_lane_weight.assign(interests.size(), 0);
        for (Variable& variable : variables) {
            const double busier = (std::max)(interests[variable.lane], interests[variable.lane ^ 1]);
            variable.least_weight *= static_cast<float>(std::sqrt(busier) / interests[variable.lane]);
            least_lane_weight[variable.lane] += variable.least_weight;
        }
        for (std::size_t crossing = 0; crossing < project_of.size(); ++crossing) {
            double& one = least_lane_weight[2 * crossing];
            double& other = least_lane_weight[2 * crossing + 1];
            if (one == 0) one = other;
            if (other == 0) other = one;
            least_project_weight[project_of[crossing]] += one * other;
        }
    }
};

}  // namespace spih::detail
