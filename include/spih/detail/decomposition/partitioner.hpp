// Divides the groups of pairs into blocks that share few undecided projects, by local search on modularity (Newman and
// Girvan, 2004). It affects how high the blocks' bound gets, never its validity.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/support/random.hpp"
#include "spih/detail/tree/branch_and_bound.hpp"

namespace spih::detail {

struct Partition {
    std::vector<std::vector<std::uint32_t>> blocks;  ///< Each lists its corridors in order. None is empty.
    double cohesion = 0;                             ///< The fraction of the ties that stay within a block.
};

class Partitioner {
public:
    /// The tree must have its root.
    Partitioner(const Model& model, const BranchAndBound& whole) : project_count_(model.costs.size()) {
        const std::span<const Corridor> corridors = whole.corridors();
        std::uint32_t last = none;
        for (std::uint32_t index = 0; index < corridors.size(); ++index) {
            const std::uint32_t group = model.pairs[corridors[index].pair].group;
            if (std::exchange(last, group) != group) groups_.emplace_back();
            groups_.back().corridors.push_back(index);
        }
        std::vector<double> everyone(project_count_);
        for (Group& group : groups_) {
            find_interests(group, model, whole);
            for (const auto& [project, interest] : group.interests) everyone[project] += interest;
        }
        for (Group& group : groups_) {
            group.ties = group.ties_to(everyone);
            ties_ += group.ties;
        }
    }

    /// Into at most `count` blocks: the best of a few tries.
    Partition divide(std::size_t count, Random& random) {
        Partition best;
        double best_modularity = -inf;
        for (int tries = 0; tries < most_tries; ++tries) {
            const std::vector<Side> sides = settle(count, random);
            Partition partition{std::vector<std::vector<std::uint32_t>>(count)};
            double by_chance = 0;
            for (const Group& group : groups_) {
                std::vector<std::uint32_t>& part = partition.blocks[group.side];
                part.insert(part.end(), group.corridors.begin(), group.corridors.end());
                partition.cohesion += group.ties_to(sides[group.side].interests) / ties_;
                by_chance += group.ties / ties_ * sides[group.side].ties / ties_;
            }
            if (partition.cohesion - by_chance <= best_modularity) continue;
            best_modularity = partition.cohesion - by_chance;
            best = std::move(partition);
        }
        std::erase_if(best.blocks, [](const auto& part) { return part.empty(); });
        return best;
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    static constexpr int most_tries = 30;        ///< From random starts. Each is far quicker than a block's root.
    static constexpr int most_sweeps = 20;       ///< A try nearly always settles sooner.
    static constexpr double least_use = 1e-9;    ///< Keeps a division finite.
    static constexpr double least_doubt = 0.05;  ///< A project that is bought in full still ties its users a little.

    /// Two groups are tied by the product of their interests, summed over the projects.
    struct Group {
        std::vector<std::uint32_t> corridors;
        std::vector<std::pair<ProjectId, double>> interests;
        double ties = 0;  ///< To all groups.
        std::size_t side = 0;

        [[nodiscard]] double ties_to(const std::vector<double>& others) const {
            double total = 0;
            for (const auto& [project, interest] : interests) total += interest * others[project];
            return total;
        }
    };

    /// The sums over the groups of one block.
    struct Side {
        std::vector<double> interests;
        double ties = 0;

        void add(const Group& group, double sign) {
            for (const auto& [project, interest] : group.interests) interests[project] += sign * interest;
            ties += sign * group.ties;
        }
    };

    /// A group's interest in a project is its share, weighed by how dear and how undecided the project is.
    static void find_interests(Group& group, const Model& model, const BranchAndBound& whole) {
        const Root& root = *whole.root();
        std::map<ProjectId, double> paid;
        for (const std::uint32_t index : group.corridors) {
            for (const Column& column : root.state.pools[index].columns) {
                if (column.mean_flow == 0) continue;
                for (const VariableId id : column.variables)
                    paid[whole.layout().variables[id].project] += column.mean_flow * root.state.means[id];
            }
        }
        for (const auto& [project, share] : paid) {
            const double use = std::clamp(root.use[project], least_use, 1.0);
            group.interests.emplace_back(project,
                                         share / use * std::sqrt(model.costs[project] * use * (1 + least_doubt - use)));
        }
    }

    /// From a random start, each group moves to the side that draws it most, until none moves.
    std::vector<Side> settle(std::size_t count, Random& random) {
        std::vector<Side> sides(count, {std::vector<double>(project_count_)});
        for (Group& group : groups_) {
            group.side = random.below(count);
            sides[group.side].add(group, 1);
        }
        bool moved = true;
        for (int sweep = 0; sweep < most_sweeps && std::exchange(moved, false); ++sweep) {
            for (Group& group : groups_) {
                const auto draw = [&](std::size_t side) {
                    return group.ties_to(sides[side].interests) - group.ties * sides[side].ties / ties_;
                };
                sides[group.side].add(group, -1);
                for (std::size_t side = 0; side < count; ++side) {
                    if (draw(side) <= draw(group.side)) continue;
                    group.side = side;
                    moved = true;
                }
                sides[group.side].add(group, 1);
                work_ += 1 + count * group.interests.size() / 4;
            }
        }
        return sides;
    }

    std::size_t project_count_;
    std::vector<Group> groups_;
    double ties_ = 1e-300;  ///< Of all groups. Never 0.
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
