// Tells the pairs of a group apart by when they reach an edge, where the fractional plan shows that this pays.
//
// A tree crosses an edge at one time, so paths that cross it at different times cannot be sharing one purchase. Where
// they do in the fractional plan, the lane is cut in two at a time between them, as in dynamic discretization discovery
// (Boland, Hewitt, Marshall and Savelsbergh, 2017). Each upgrade arc in it becomes one arc for each interval, with a
// window and a share of its own. A path that is early may wait for a window, which can only lower the bound.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "spih/detail/relaxation/relaxation.hpp"

namespace spih::detail {

class ArrivalTimes {
public:
    /// Chooses the cuts. `use` is by project, in the fractional plan of `state`.
    ArrivalTimes(const Model& model, std::span<const Corridor> corridors, const ShareLayout& layout,
                 const RelaxationState& state, const std::vector<double>& use, const std::vector<double>& costs)
        : model_(&model),
          corridors_(corridors),
          layout_(&layout),
          state_(&state),
          cuts_(layout.lane_count()),
          flows_(corridors.size()) {
        const std::vector<Visit> visits = list_visits();
        std::vector<double> crossing_flows(layout.crossing_count());
        for (auto first = visits.begin(); first != visits.end();) {
            const auto last =
                std::find_if(first, visits.end(), [&](const Visit& visit) { return visit.lane != first->lane; });
            crossing_flows[first->crossing] += find_cut({first, last}, cuts_[first->lane]);
            first = last;
        }
        std::uint32_t lane = none;
        for (const Visit& visit : visits) {
            if (std::exchange(lane, visit.lane) == visit.lane) continue;
            const ProjectId project = layout.in_projects.members[visit.crossing].set;
            const double excess = crossing_flows[visit.crossing] + cuts_[lane].gain - use[project];
            if (cuts_[lane].gain < least_gain || excess < least_excess) cuts_[lane] = {};
            if (cuts_[lane].time != inf) violation_ += costs[project] * (std::min)(excess, cuts_[lane].gain);
        }
    }

    /// What the fractional plan would have to pay for the cuts, if it kept its paths. The bound gains less.
    [[nodiscard]] double violation() const { return violation_; }

    /// The corridors with the cuts made, and the relaxation's state carried over to them.
    std::pair<std::vector<Corridor>, RelaxationState> refine() {
        std::vector<Corridor> refined;
        first_copy_.assign(1, 0);
        for (std::size_t index = 0; index < corridors_.size(); ++index) refined.push_back(split(index));
        RelaxationState state = *state_;
        state.means.clear();
        for (VariableId id = 0; id < state_->means.size(); ++id)
            state.means.resize(first_copy_[id + 1], state_->means[id]);
        state.weights.variables.clear();
        for (const auto& [id, weight] : state_->weights.variables) {
            for (VariableId copy = first_copy_[id]; copy < first_copy_[id + 1]; ++copy)
                state.weights.variables.emplace_back(copy, weight);
        }
        for (auto& [id, weight] : state.weights.crossings) id = first_copy_[id];
        for (std::size_t index = 0; index < corridors_.size(); ++index) {
            for (Column& column : state.pools[index].columns) carry_over(column, index);
        }
        return {std::move(refined), std::move(state)};
    }

private:
    /// A cut adds a share variable for every pair that could use the lane, so it must add this much to the lane's flow,
    static constexpr double least_gain = 0.1;
    static constexpr double least_excess = 0.02;  ///< and take the crossing this far past what is bought.

    /// A column's crossing of an edge.
    struct Visit {
        std::uint32_t lane;
        double time;  ///< Since the root.
        std::uint32_t corridor;
        std::uint32_t crossing;
        double flow;
    };

    struct Cut {
        double time = inf;  ///< The last of the earlier interval.
        double gain = 0;    ///< In the lane's flow.
    };

    [[nodiscard]] double time_of(const Column& column, std::size_t place, std::size_t index) const {
        return column.detours[place] +
               corridors_[index].clocks[column.variables[place] - layout_->first_variable[index]];
    }

    /// By lane, then time.
    [[nodiscard]] std::vector<Visit> list_visits() const {
        std::vector<Visit> visits;
        for (std::uint32_t index = 0; index < corridors_.size(); ++index) {
            for (const Column& column : state_->pools[index].columns) {
                for (std::size_t place = 0; column.mean_flow > 0 && place < column.variables.size(); ++place) {
                    const VariableId id = column.variables[place];
                    visits.push_back({layout_->lane_of(id), time_of(column, place, index), index,
                                      layout_->variables[id].crossing, column.mean_flow});
                }
            }
        }
        std::stable_sort(visits.begin(), visits.end(), [](const Visit& a, const Visit& b) {
            return std::tie(a.lane, a.time) < std::tie(b.lane, b.time);
        });
        return visits;
    }

    /// A lane carries its busiest pair's flow. Finds the cut after which its halves carry most, and returns its flow.
    double find_cut(std::span<const Visit> visits, Cut& cut) {
        const auto clear = [&] {
            for (const Visit& visit : visits) flows_[visit.corridor] = 0;
        };
        later_.assign(visits.size() + 1, 0);
        for (std::size_t i = visits.size(); i-- > 0;)
            later_[i] = (std::max)(later_[i + 1], flows_[visits[i].corridor] += visits[i].flow);
        clear();
        double earlier = 0;
        for (std::size_t i = 0; i + 1 < visits.size(); ++i) {
            earlier = (std::max)(earlier, flows_[visits[i].corridor] += visits[i].flow);
            const double gain = earlier + later_[i + 1] - later_[0];
            if (visits[i].time == visits[i + 1].time || gain <= cut.gain) continue;
            const double middle = (visits[i].time + visits[i + 1].time) / 2;
            cut = {model_->length_margin == 0 ? std::floor(middle) : middle, gain};
        }
        clear();
        return later_[0];
    }

    /// The windows of an upgrade arc after the cut: two, or the one that the pair could be in.
    /// Where sums of lengths are rounded the two overlap, so that the tree's true time is in the same one for every
    /// pair.
    [[nodiscard]] std::vector<Corridor::Window> windows_of(std::size_t index, const Corridor::Arc& arc) const {
        const Corridor& corridor = corridors_[index];
        const std::uint32_t lane = layout_->lane_of(layout_->first_variable[index] + arc.upgrade);
        Corridor::Window early = corridor.window(arc.upgrade);
        early.interval = 2 * lane;
        if (cuts_[lane].time == inf) return {early};
        Corridor::Window late = early;
        ++late.interval;
        const double cut = cuts_[lane].time - corridor.clocks[arc.upgrade];
        const double overlap = model_->length_margin * model_->pairs[corridor.pair].limit;
        early.until = (std::min)(early.until, cut + overlap);
        late.from = (std::max)(late.from, model_->length_margin == 0 ? cut + 1 : cut - overlap);
        const double least_detour =
            (1 - corridor.upgrade_spare[arc.upgrade] - margin::float_product) * corridor.slack - arc.fast;
        if (late.from > (std::min)(late.until, corridor.slack - arc.fast))
            return {{early.from, late.until, early.interval}};
        if (early.until < (std::max)(early.from, least_detour)) return {late};
        return {early, late};
    }

    Corridor split(std::size_t index) {
        const Corridor& old = corridors_[index];
        Corridor corridor{.pair = old.pair, .slack = old.slack, .importance = old.importance, .spare = old.spare};
        for (NodeId node = 0; node < old.node_count(); ++node) {
            corridor.first_arc.push_back(count_of(corridor.arcs));
            for (Corridor::Arc arc : old.arcs_from(node)) {
                const UpgradeId id = std::exchange(arc.upgrade, none);
                if (id == old.no_upgrade()) {
                    corridor.arcs.push_back(arc);
                    continue;
                }
                const std::vector<Corridor::Window> windows =
                    windows_of(index, {arc.head, id, arc.project, arc.slow, arc.fast});
                first_copy_.push_back(first_copy_.back() + count_of(windows));
                for (const Corridor::Window& window : windows) {
                    arc.upgrade = count_of(corridor.upgrades);
                    corridor.arcs.push_back(arc);
                    corridor.upgrades.push_back(old.upgrades[id]);
                    corridor.upgrade_spare.push_back(old.upgrade_spare[id]);
                    corridor.clocks.push_back(old.clocks[id]);
                    corridor.windows.push_back(window);
                    arc.slow = inf;  // One copy is enough to be crossed slow.
                }
            }
        }
        corridor.finish();
        return corridor;
    }

    void carry_over(Column& column, std::size_t index) const {
        for (std::size_t place = 0; place < column.variables.size(); ++place) {
            const VariableId id = column.variables[place];
            const bool late = time_of(column, place, index) > cuts_[layout_->lane_of(id)].time;
            column.variables[place] = late ? first_copy_[id + 1] - 1 : first_copy_[id];
        }
    }

    const Model* model_;
    std::span<const Corridor> corridors_;
    const ShareLayout* layout_;
    const RelaxationState* state_;
    std::vector<Cut> cuts_;  ///< By lane.
    double violation_ = 0;
    std::vector<VariableId> first_copy_;  ///< By old variable.
    std::vector<double> flows_;           ///< By corridor. 0 between calls.
    std::vector<double> later_;
};

}  // namespace spih::detail
