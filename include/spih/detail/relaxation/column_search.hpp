// One pair's cheapest path at its shares, as a column. It joins pricing, which knows arcs, to the layout's variables.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "spih/detail/relaxation/column_pool.hpp"

namespace spih::detail {

/// How exactly a pair is priced.
struct Accuracy {
    int steps;  ///< Of the grid. Labels are tried for as long as they cost less than it would.
    PairSolver::Method method = PairSolver::Method::exact;

    [[nodiscard]] PairSolver::Effort effort_for(const Corridor& corridor) const {
        return {static_cast<std::size_t>(steps) + corridor.arcs.size() / 2, steps, method};
    }
};

class ColumnSearch {
public:
    /// For the corridor at `index` in the layout.
    ColumnSearch(const Corridor& corridor, const ShareLayout& layout, std::size_t index, PairSolver& solver)
        : corridor_(&corridor),
          with_cuts_(layout.terms_of(index).empty() ? nullptr : &layout.cut_corridors[index]),
          first_(layout.first_variable[index]),
          solver_(&solver) {}

    /// Adds to `pool` what it finds under `cutoff`, and returns a price that no path is under. It calls `price_of` once
    /// for each of the pair's variables.
    template <std::invocable<VariableId> PriceOf>
    double run(PriceOf price_of, double cutoff, const Accuracy& accuracy, ColumnPool& pool) {
        if (with_cuts_ != nullptr) return run_with_cuts(price_of, cutoff, {accuracy.steps}, pool);
        const auto share = [&](UpgradeId id) { return price_of(first_ + id); };
        const PairSolver::Result result =
            solver_->cheapest(*corridor_, share, cutoff, accuracy.effort_for(*corridor_), pool.hint);
        for (const Path& path : solver_->rough_paths())
            pool.columns.push_back(column_of(path, *corridor_, first_, false));
        if (result.found) pool.columns.push_back(column_of(solver_->path(), *corridor_, first_, false));
        return result.bound;
    }

private:
    template <std::invocable<VariableId> PriceOf>
    double run_with_cuts(PriceOf price_of, double cutoff, const Accuracy& accuracy, ColumnPool& pool) {
        const Corridor& corridor = with_cuts_->corridor();
        const std::size_t own = corridor_->upgrades.size();
        std::vector<double> prices;
        prices.reserve(own + with_cuts_->terms().size());
        for (UpgradeId id = 0; id < own; ++id) prices.push_back(price_of(first_ + id));
        for (const CutTerm& term : with_cuts_->terms()) prices.push_back(price_of(term.variable));
        const auto share = [&](UpgradeId id) {
            double total = prices[with_cuts_->original(id)];
            for (const std::uint32_t term : with_cuts_->charges(id)) total += prices[own + term];
            return total;
        };
        const PairSolver::Result result =
            solver_->cheapest(corridor, share, cutoff, accuracy.effort_for(corridor), pool.hint);
        if (!result.found) return result.bound;
        Column& column = pool.columns.emplace_back(column_of(solver_->path(), corridor, 0, false));
        for (VariableId& id : column.variables) id = first_ + with_cuts_->original(id);
        for (const UpgradeId id : solver_->path().taken) {
            for (const std::uint32_t term : with_cuts_->charges(id))
                column.variables.push_back(with_cuts_->terms()[term].variable);
        }
        return result.bound;
    }

    const Corridor* corridor_;
    const CutCorridor* with_cuts_;
    VariableId first_;
    PairSolver* solver_;
};

}  // namespace spih::detail
