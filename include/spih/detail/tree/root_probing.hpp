// Reduced-cost fixing from the root's shares: which projects every better plan must buy.
// A plan without some project leaves each pair a cheapest path that avoids it, at the same shares. So the sum of those
// paths bounds such plans, and only the pairs whose own cheapest path takes the project need to be priced again.
#pragma once

#include <algorithm>
#include <atomic>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/tree/brancher.hpp"

namespace spih::detail {

class RootProbing {
public:
    /// No distance counts in the objective. `gap` is the most that is worth proving about any project.
    RootProbing(std::span<const Corridor> corridors, const ShareLayout& layout, const Root& root,
                const Objective& objective, double gap, Workspaces& workspaces)
        : corridors_(corridors), layout_(&layout), root_(&root), workspaces_(&workspaces), shares_(layout), gap_(gap) {
        shares_.set_costs(objective.prices(root.state.multiplier));
        if (objective.limited()) rebate_ = root.state.multiplier * objective.loose_budget() * (1 + margin::shares);
        shares_.restore(root.state.weights);
    }

    /// By project: no plan without it costs less.
    std::vector<double> bounds_without() {
        const auto last = [&](VariableId id) { return shares_.price(id); };
        const auto mean = [&](VariableId id) { return shares_.cost(id) * root_->state.means[id]; };
        const std::vector<Cheapest> at_last = price_all(last);
        const std::vector<Cheapest> at_mean = price_all(mean);
        return total(at_last) > total(at_mean) ? probe(at_last, last) : probe(at_mean, mean);
    }

    [[nodiscard]] std::uint64_t work() const { return work_; }

private:
    struct Cheapest {
        double bound = 0;
        std::vector<ProjectId> projects;
    };

    static double total(const std::vector<Cheapest>& paths) {
        double sum = 0;
        for (const Cheapest& path : paths) sum += path.bound;
        return sum;
    }

    template <std::invocable<VariableId> PriceOf>
    ColumnPool solve(std::size_t index, PriceOf price_of, ProjectId avoided, double cutoff) {
        const auto price = [&](VariableId id) {
            return layout_->variables[id].project == avoided ? inf : price_of(id);
        };
        ColumnPool found{{}, root_->state.pools[index].hint};
        PairSolver& solver = workspaces_->solver();
        found.bound =
            ColumnSearch(corridors_[index], *layout_, index, solver).run(price, cutoff, {root_->state.steps}, found);
        work_ += solver.take_work();
        return found;
    }

    template <std::invocable<VariableId> PriceOf>
    std::vector<Cheapest> price_all(PriceOf price_of) {
        std::vector<Cheapest> paths(corridors_.size());
        workspaces_->pool().for_each(paths.size(), layout_->variables.size(), [&](std::size_t index) {
            double known = inf;
            for (const Column& column : root_->state.pools[index].columns) {
                double price = 0;
                for (const VariableId id : column.variables) price += price_of(id);
                known = (std::min)(known, price);
            }
            if (workspaces_->interrupted()) return;
            const ColumnPool result = solve(index, price_of, none, known + gap_);
            paths[index].bound = result.bound;
            if (result.columns.empty()) return;
            std::vector<ProjectId>& projects = paths[index].projects;
            for (const VariableId id : result.columns.front().variables) {
                if (id < layout_->first_of_cuts()) projects.push_back(layout_->variables[id].project);
            }
            std::sort(projects.begin(), projects.end());
            projects.erase(std::unique(projects.begin(), projects.end()), projects.end());
        });
        return paths;
    }

    template <std::invocable<VariableId> PriceOf>
    std::vector<double> probe(const std::vector<Cheapest>& paths, PriceOf price_of) {
        const double enough = 2 * gap_;  // The shares may prove less than the root did.
        std::vector<std::vector<double>> rises(paths.size());
        workspaces_->pool().for_each(paths.size(), layout_->variables.size(), [&](std::size_t index) {
            for (const ProjectId project : paths[index].projects) {
                if (workspaces_->interrupted()) return;
                const double bound = solve(index, price_of, project, paths[index].bound + enough).bound;
                rises[index].push_back((std::max)(bound - paths[index].bound, 0.0));
            }
        });
        std::vector<double> bounds(layout_->project_count(), total(paths));
        for (std::size_t index = 0; index < paths.size(); ++index) {
            for (std::size_t i = 0; i < rises[index].size(); ++i) bounds[paths[index].projects[i]] += rises[index][i];
        }
        for (double& bound : bounds) bound = bound * (1 - margin::shares) - rebate_;
        return bounds;
    }

    std::span<const Corridor> corridors_;
    const ShareLayout* layout_;
    const Root* root_;
    Workspaces* workspaces_;
    Shares shares_;
    double gap_;
    double rebate_ = 0;  ///< What the budget is worth, at the root's multiplier.
    std::atomic<std::uint64_t> work_ = 0;
};

}  // namespace spih::detail
