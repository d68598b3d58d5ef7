// Shares memory among the open components. It goes by counts of what is held, never by asking the system, so a run
// stays repeatable.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "spih/detail/driver/component.hpp"

namespace spih::detail {

class MemoryPlan {
public:
    MemoryPlan(const Model& model, const Context& context) : strict_(context.options.memory_limit.has_value()) {
        arcs_ = context.parameters.corridors.most_arcs;
        if (!strict_) return;
        const double threads = context.pool.size();
        const auto size = static_cast<double>(model.edges.size() + model.node_count() + model.pairs.size());
        free_ = static_cast<double>(*context.options.memory_limit) -
                size * (bytes_per_item + bytes_per_item_and_thread * threads);
        free_ -= sizeof(double) * (std::min)(static_cast<double>(model.groups.size()) * model.node_count(),
                                             static_cast<double>(context.parameters.most_distances));
        const double workspaces = bytes_per_node_and_thread * model.node_count() * threads;
        arcs_ = (std::min)(
            arcs_, (free_ * corridor_share - workspaces) / (bytes_per_arc + bytes_per_arc_and_thread * threads));
        queue_bytes_ = (std::min)(queue_bytes_, free_ * (1 - corridor_share) / 2);
    }

    /// Whether there is room to presolve and search at all.
    [[nodiscard]] bool suffices() const { return free_ > 0; }

    /// Components that want few corridors get them all, and the others share the rest equally.
    void allot(std::span<const std::unique_ptr<Component>> components) const {
        std::vector<double> wants;
        for (const auto& component : components) wants.push_back(component->footprint().wanted_arcs);
        std::sort(wants.begin(), wants.end());
        double left = arcs_;
        std::size_t served = 0;
        for (; served + 1 < wants.size() && wants[served] * static_cast<double>(wants.size() - served) <= left;
             ++served) {
            left -= wants[served];
        }
        const double arcs = left / static_cast<double>(wants.size() - served);
        for (const auto& component : components) {
            component->allowance = {arcs, queue_bytes_ / static_cast<double>(components.size()), strict_};
        }
    }

private:
    /// For each edge, node and pair: the models before and after presolve, the searches, and the solution.
    static constexpr double bytes_per_item = 170;
    static constexpr double bytes_per_item_and_thread = 50;
    static constexpr double bytes_per_node_and_thread = 400;  ///< To build a corridor, and to price one on a grid.
    /// For each arc of a corridor: itself, its share variable, and each worker's relaxation.
    static constexpr double bytes_per_arc = 90;
    static constexpr double bytes_per_arc_and_thread = 40;
    static constexpr double corridor_share = 0.7;  ///< The rest is for open nodes, which two trees may have.

    bool strict_;
    double free_ = inf;
    double arcs_ = 0;
    double queue_bytes_ = 0x1p28;  ///< More saves little, since a node can start from its ancestor's state.
};

}  // namespace spih::detail
