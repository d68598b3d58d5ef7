#include "prepare/projects.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "spih/detail/io/ids.hpp"

namespace spih::planner {

Projects::Projects(const LinkNetwork& network) : network_(&network), of_link_(network.links.size(), detail::none) {
    const auto road_project = [&](const RoadLink& link) {
        return link.structure == detail::none ? detail::plain_id(network.roads[link.road].project) : "";
    };
    // A link that stands alone goes by its number, which a road's project must then not have.
    const bool any_alone = std::any_of(network.links.begin(), network.links.end(),
                                       [&](const RoadLink& link) { return road_project(link).empty(); });
    for (std::size_t id = 0; id < of_link_.size(); ++id) {
        const RoadLink& link = network.links[id];
        if (const std::string name = road_project(link); !name.empty()) {
            of_link_[id] = names_.insert(any_alone && detail::parse_count(name) ? "Road " + name : name).first;
        } else if (link.twin != detail::none) {
            of_link_[id] = of_link_[link.twin] = names_.insert(std::to_string(link.twin + 1)).first;
        }
    }
}

std::vector<double> Projects::totals(std::vector<double> costs) const {
    for (std::size_t id = 0; id < costs.size(); ++id) {
        const EdgeId twin = network_->links[id].twin;
        if (twin != detail::none) costs[twin] = std::max(costs[twin], std::exchange(costs[id], 0));
    }
    std::vector<double> sums(names_.size());
    for (std::size_t id = 0; id < costs.size(); ++id) {
        if (of_link_[id] != detail::none) sums[of_link_[id]] += costs[id];
    }
    for (std::size_t id = 0; id < costs.size(); ++id) {
        if (of_link_[id] != detail::none) costs[id] = sums[of_link_[id]];
    }
    return costs;
}

std::vector<double> repair_costs(const LinkNetwork& network, const Damages& damages,
                                 const std::optional<ClassTable>& rates, const std::string& rates_file) {
    std::vector<double> costs(damages.size());
    for (std::size_t id = 0; id < costs.size(); ++id) {
        const RoadLink& link = network.links[id];
        if (!damages[id].any()) continue;
        if (link.structure != detail::none) {
            costs[id] = network.structures[link.structure].cost;
            continue;
        }
        const std::string& road_class = network.roads[link.road].road_class;
        const std::optional<double> rate = rates ? rates->find(road_class) : 1;
        if (!rate) {
            throw InputError({rates_file}, "there is no rate for the class " + detail::quote(road_class) +
                                               ". Add a row for it, or a row * for every other class.");
        }
        costs[id] = std::max(std::round(damages[id].metres()), 1.0) / 1000 * *rate;
    }
    return costs;
}

}  // namespace spih::planner
