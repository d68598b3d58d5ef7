// Who competes with whom for a share of each project's cost.
//
// The routes of one group can be taken from one shortest-path tree, which crosses between two nodes in at most one
// direction, at one time. So a project's cost is first split among its crossings (a group, and a pair of nodes that the
// project joins). Each lane of a crossing (a direction, and an interval of time) may then split that whole part again,
// among the pairs that could use the lane. In a section, a crossing is one pair's, and each of its runs is a lane.
// A cut is a crossing in each of its two projects. Its two lanes both split the lesser of those parts.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"
#include "spih/detail/relaxation/cut.hpp"
#include "spih/detail/relaxation/weights.hpp"

namespace spih::detail {

/// There is a variable for each upgrade arc of each corridor, and then one for each payer of each cut.
struct ShareLayout {
    struct Variable {
        std::uint32_t crossing;
        ProjectId project;  ///< For a cut: the number of projects, plus its own number.
    };

    std::vector<VariableId> first_variable;  ///< By corridor; its upgrade arcs follow in order.
    std::vector<Variable> variables;
    std::vector<VariableId> first_in_crossing;
    WeightLayout in_lanes;     ///< Of the variables.
    WeightLayout in_projects;  ///< Of the crossings.
    std::vector<bool> alone;   ///< By variable: it has its lane to itself, as most do for unrelated pairs.
    std::vector<Cut> cuts;
    std::vector<CutCorridor> cut_corridors;  ///< By corridor, if there are cuts.

    /// The corridors of a group are next to each other.
    ShareLayout(const Model& model, std::span<const Corridor> corridors, std::size_t projects,
                std::vector<Cut> chosen = {})
        : cuts(std::move(chosen)) {
        std::size_t count = 0;
        for (const Corridor& corridor : corridors) count += corridor.upgrades.size();
        variables.reserve(count);
        in_lanes.members.reserve(count);
        in_projects.least_sums.resize(projects);
        Numbering numbering{find_twins(model), std::vector<std::uint32_t>(model.edges.size(), none)};
        std::uint32_t group = none;
        for (const Corridor& corridor : corridors) {
            if (std::exchange(group, model.pairs[corridor.pair].group) != group)
                numbering.first_of_group = crossing_count();
            first_variable.push_back(count_of(variables));
            numbering.crossing_of_run.clear();
            for (UpgradeId id = 0; id < corridor.upgrades.size(); ++id) add_variable(corridor, id, numbering);
        }
        for (VariableId id = 0; id < variables.size(); ++id) {
            float& least = in_projects.members[variables[id].crossing].least;  // As much as its busiest lane.
            least = (std::max)(least, static_cast<float>(in_lanes.least_sums[lane_of(id)]));
        }
        first_of_cuts_ = count_of(variables);
        if (!cuts.empty()) add_cuts(corridors);
        for (const WeightLayout::Member& crossing : in_projects.members)
            in_projects.least_sums[crossing.set] += crossing.least;
        std::vector<std::uint8_t> sizes(lane_count());  // Up to 2.
        for (const WeightLayout::Member& member : in_lanes.members) sizes[member.set] = sizes[member.set] == 0 ? 1 : 2;
        for (const WeightLayout::Member& member : in_lanes.members) alone.push_back(sizes[member.set] == 1);
    }

    [[nodiscard]] std::uint32_t lane_of(VariableId id) const { return in_lanes.members[id].set; }
    [[nodiscard]] std::uint32_t lane_count() const { return count_of(in_lanes.least_sums); }
    [[nodiscard]] std::uint32_t crossing_count() const { return count_of(in_projects.members); }
    [[nodiscard]] std::uint32_t project_count() const { return count_of(in_projects.least_sums); }
    [[nodiscard]] bool is_in_a_corridor(ProjectId project) const { return in_projects.least_sums[project] > 0; }

    [[nodiscard]] VariableId first_of_cuts() const { return first_of_cuts_; }
    /// In the cut's first project. The next crossing is in its second.
    [[nodiscard]] std::uint32_t crossing_of_cut(std::uint32_t cut) const {
        return crossing_count() - 2 * (count_of(cuts) - cut);
    }
    [[nodiscard]] std::span<const CutTerm> terms_of(std::size_t index) const {
        return cuts.empty() ? std::span<const CutTerm>() : cut_corridors[index].terms();
    }

    /// Gives a path through the corridor the variables of the cuts that it pays, in place of any that it had.
    void charge_cuts(std::size_t index, std::vector<VariableId>& path) const {
        std::erase_if(path, [&](VariableId id) { return id >= first_of_cuts_; });
        const auto own = static_cast<std::ptrdiff_t>(path.size());
        for (const CutTerm& term : terms_of(index)) {
            const auto taken = std::count_if(path.begin(), path.begin() + own, [&](VariableId id) {
                return variables[id].project == term.projects[0] || variables[id].project == term.projects[1];
            });
            if (taken > (term.kind == Cut::both ? 1 : 0)) path.push_back(term.variable);
        }
    }

private:
    static constexpr float least_for_cut = 0.1F;  ///< Its weight in a project: about as much as a faint interest.

    VariableId first_of_cuts_ = 0;

    void add_cuts(std::span<const Corridor> corridors) {
        std::vector<std::vector<CutTerm>> terms(corridors.size());
        for (std::uint32_t number = 0; number < cuts.size(); ++number) {
            const Cut& cut = cuts[number];
            for (const std::size_t kind : {Cut::both, Cut::either}) {
                first_in_crossing.push_back(count_of(variables));
                for (const std::uint32_t index : cut.payers[kind]) {
                    terms[index].push_back({cut.projects, kind, count_of(variables)});
                    variables.push_back({crossing_count(), project_count() + number});
                    in_lanes.members.push_back({lane_count(), 1});
                }
                in_lanes.least_sums.push_back(count_of(cut.payers[kind]));
                in_projects.members.push_back({cut.projects[kind], least_for_cut});
            }
        }
        cut_corridors.resize(corridors.size());
        for (std::size_t index = 0; index < corridors.size(); ++index) {
            if (!terms[index].empty()) cut_corridors[index] = CutCorridor(corridors[index], std::move(terms[index]));
        }
    }

    struct Numbering {
        struct Lane {
            std::uint32_t key;   ///< Twice the interval, plus the direction.
            std::uint32_t next;  ///< In its crossing.
        };

        std::vector<EdgeId> twin;
        std::vector<std::uint32_t> crossing_of;  ///< By first twin. From an earlier group if before `first_of_group`.
        std::uint32_t first_of_group = 0;
        std::map<std::uint32_t, std::uint32_t> crossing_of_run{};  ///< For the pair in hand.
        std::vector<std::uint32_t> first_lane{};                   ///< By crossing.
        std::vector<Lane> lanes{};

        std::uint32_t& crossing_at(std::uint32_t passage) {
            return is_run(passage) ? crossing_of_run.emplace(passage, none).first->second
                                   : crossing_of[twin[passage / 2]];
        }
    };

    /// A first guess at how much a pair will want an arc: more, the less it is out of the pair's way, but never
    /// nothing.
    static float interest(float spare) {
        constexpr float least_interest = 0.01F;
        return least_interest + spare * spare;
    }

    /// For each edge, the first of its project that joins the same two nodes.
    static std::vector<EdgeId> find_twins(const Model& model) {
        const std::vector<std::uint32_t> sizes = model.project_sizes();
        std::vector<EdgeId> twin;
        std::map<std::tuple<ProjectId, NodeId, NodeId>, EdgeId> firsts;
        for (const Model::Edge& edge : model.edges) {
            const std::tuple key(edge.project, (std::min)(edge.from, edge.to), (std::max)(edge.from, edge.to));
            const bool alone = !edge.upgradable() || sizes[edge.project] == 1;
            twin.push_back(alone ? count_of(twin) : firsts.emplace(key, count_of(twin)).first->second);
        }
        return twin;
    }

    void add_variable(const Corridor& corridor, UpgradeId id, Numbering& numbering) {
        const Corridor::UpgradeArc& upgrade = corridor.upgrades[id];
        std::uint32_t own = none;  // A skip variable has a crossing to itself.
        const bool run = is_run(upgrade.passage);
        std::uint32_t& crossing = upgrade.passage == none ? own : numbering.crossing_at(upgrade.passage);
        if (crossing == none || crossing < numbering.first_of_group) {
            crossing = crossing_count();
            in_projects.members.push_back({upgrade.project, 0});
            first_in_crossing.push_back(count_of(variables));
            numbering.first_lane.push_back(none);
        }
        const std::uint32_t key = 2 * corridor.window(id).interval + upgrade.passage % 2;
        std::uint32_t lane = run ? none : numbering.first_lane[crossing];
        while (lane != none && numbering.lanes[lane].key != key) lane = numbering.lanes[lane].next;
        if (lane == none) {
            lane = lane_count();
            numbering.lanes.push_back({key, std::exchange(numbering.first_lane[crossing], lane)});
            in_lanes.least_sums.push_back(0);
        }
        variables.push_back({crossing, upgrade.project});
        in_lanes.members.push_back({lane, corridor.importance * interest(corridor.upgrade_spare[id])});
        in_lanes.least_sums[lane] += in_lanes.members.back().least;
    }
};

}  // namespace spih::detail
