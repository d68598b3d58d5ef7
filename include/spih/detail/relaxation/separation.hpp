// Chooses the cuts on adjacent edges: it adds those that the fractional plan breaks, and drops those that have lost
// their shares. It affects the strength of the bound, never its validity.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/relaxation/relaxation.hpp"

namespace spih::detail {

class Separation {
public:
    /// `use` is by project, in the fractional plan of `state`.
    Separation(const Model& model, std::span<const Corridor> corridors, const ShareLayout& layout,
               const RelaxationState& state, const std::vector<double>& use, const std::vector<double>& costs)
        : corridors_(corridors), layout_(&layout), state_(&state), users_(use.size()) {
        measure_flows(model);
        keep_paying_cuts(costs);
        for (const auto& [projects, flows] : joint_) {
            const auto [cheaper, dearer] = std::minmax(costs[projects[0]], costs[projects[1]]);
            if (cheaper <= least_cost_ratio * dearer) continue;
            const double broken = separate(projects, flows, use[projects[0]] + use[projects[1]]);
            violation_ += broken * cheaper;
        }
    }

    /// What the fractional plan would have to pay for the new cuts, if it kept its paths. The bound gains less.
    [[nodiscard]] double violation() const { return violation_; }

    [[nodiscard]] std::vector<Cut> cuts() const {
        std::vector<Cut> cuts;
        for (const auto& [projects, cut] : cuts_) cuts.push_back(cut);
        return cuts;
    }

    /// The relaxation's state, for a layout of the same corridors with the chosen cuts.
    [[nodiscard]] RelaxationState carry_over(const ShareLayout& next, const std::vector<double>& costs) const {
        const std::vector<VariableId> moved = match_variables(next);
        const VariableId own = layout_->first_of_cuts();
        RelaxationState state = *state_;
        for (Weights::Snapshot* const list : {&state.weights.variables, &state.weights.crossings}) {
            for (auto& [id, weight] : *list) id = id < own ? id : moved[id - own];
            std::erase_if(*list, [](const auto& entry) { return entry.first == none; });
        }
        Shares shares(next);
        shares.set_costs(costs);
        shares.restore(state.weights);
        shares.open_cuts(first_part);
        state.weights = shares.snapshot();
        state.means.clear();
        for (std::size_t index = 0; index < corridors_.size(); ++index) {
            for (Column& column : state.pools[index].columns) next.charge_cuts(index, column.variables);
        }
        return state;
    }

private:
    using Projects = std::array<ProjectId, 2>;
    using Flows = std::vector<std::pair<std::uint32_t, double>>;  ///< By corridor, in rising order.

    static constexpr double least_cost_ratio = 1e-3;  ///< With less, the dearer project has no weight small enough.
    static constexpr double least_violation = 0.04;   ///< In flow. Less is mostly the noise of the rounds.
    static constexpr double least_part = 0.04;        ///< Of the cheaper project's cost. A cut with less is dropped,
    static constexpr double first_part = 0.05;        ///< and a new one starts with this much.

    static void add(Flows& flows, std::uint32_t index, double flow) {
        if (flows.empty() || flows.back().first != index) flows.emplace_back(index, 0);
        flows.back().second += flow;
    }

    void measure_flows(const Model& model) {
        const std::vector<std::uint32_t> sizes = model.project_sizes();
        std::vector<const Model::Edge*> edges(users_.size());
        for (const Model::Edge& edge : model.edges) {
            if (edge.upgradable() && sizes[edge.project] == 1) edges[edge.project] = &edge;
        }
        const auto touch = [](const Model::Edge* a, const Model::Edge* b) {
            return a != nullptr && b != nullptr && a != b &&
                   (a->from == b->from || a->from == b->to || a->to == b->from || a->to == b->to);
        };
        for (std::uint32_t index = 0; index < corridors_.size(); ++index) {
            for (const Column& column : state_->pools[index].columns) {
                const Model::Edge* before = nullptr;
                for (const VariableId id : column.variables) {
                    if (column.mean_flow == 0 || id >= layout_->first_of_cuts()) break;
                    const ProjectId project = layout_->variables[id].project;
                    add(users_[project], index, column.mean_flow);
                    if (touch(before, edges[project])) {
                        const auto [low, high] = std::minmax(project, before->project);
                        add(joint_[{low, high}], index, column.mean_flow);
                    }
                    before = edges[project];
                }
            }
        }
    }

    void keep_paying_cuts(const std::vector<double>& costs) {
        Shares shares(*layout_);
        shares.set_costs(costs);
        shares.restore(state_->weights);
        for (std::uint32_t cut = 0; cut < layout_->cuts.size(); ++cut) {
            if (shares.part_of_cut(cut) >= least_part) cuts_[layout_->cuts[cut].projects] = layout_->cuts[cut];
        }
    }

    /// Returns by how much the flows break the cut, if that is enough to add it. The pairs that break it become payers.
    double separate(const Projects& projects, const Flows& both, double bought) {
        std::map<std::uint32_t, double> sums;
        for (const ProjectId project : projects) {
            for (const auto& [index, flow] : users_[project]) sums[index] += flow;
        }
        for (const auto& [index, flow] : both) sums[index] -= flow;
        const std::array<Flows, 2> flows{both, Flows(sums.begin(), sums.end())};
        std::array<double, 2> most{};
        for (const std::size_t kind : {Cut::both, Cut::either}) {
            for (const auto& [index, flow] : flows[kind]) most[kind] = (std::max)(most[kind], flow);
        }
        const double broken = most[Cut::both] + most[Cut::either] - bought;
        if (broken < least_violation && !cuts_.contains(projects)) return 0;
        Cut& cut = cuts_.emplace(projects, Cut{projects}).first->second;
        for (const std::size_t kind : {Cut::both, Cut::either}) {
            std::vector<std::uint32_t>& payers = cut.payers[kind];
            for (const auto& [index, flow] : flows[kind]) {
                const auto place = std::lower_bound(payers.begin(), payers.end(), index);
                if (flow >= most[kind] - (std::max)(broken, 0.0) && (place == payers.end() || *place != index))
                    payers.insert(place, index);
            }
        }
        return broken < least_violation ? 0 : broken;
    }

    /// For each old variable of a cut, the new one, or `none`.
    [[nodiscard]] std::vector<VariableId> match_variables(const ShareLayout& next) const {
        std::vector<VariableId> moved(layout_->variables.size() - layout_->first_of_cuts(), none);
        for (std::size_t index = 0; index < layout_->cut_corridors.size(); ++index) {
            for (const CutTerm& old : layout_->cut_corridors[index].terms()) {
                for (const CutTerm& term : next.terms_of(index)) {
                    if (term.projects == old.projects && term.kind == old.kind)
                        moved[old.variable - layout_->first_of_cuts()] = term.variable;
                }
            }
        }
        return moved;
    }

    std::span<const Corridor> corridors_;
    const ShareLayout* layout_;
    const RelaxationState* state_;
    std::vector<Flows> users_;         ///< By project.
    std::map<Projects, Flows> joint_;  ///< On both of two adjacent edges.
    std::map<Projects, Cut> cuts_;
    double violation_ = 0;
};

}  // namespace spih::detail
