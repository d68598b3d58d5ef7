// The lower bound. Split each project's cost among the pairs in any way: the sum of the pairs' cheapest paths at those
// shares is at most any plan's cost. The best split is the dual of the path formulation's linear program, and is
// approached by column generation under the exponential method of multipliers (Bertsekas, 1982).
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/model/objective.hpp"
#include "spih/detail/pricing/workspaces.hpp"
#include "spih/detail/relaxation/budget_multiplier.hpp"
#include "spih/detail/relaxation/column_search.hpp"
#include "spih/detail/relaxation/fractional_plan.hpp"
#include "spih/detail/relaxation/master.hpp"
#include "spih/detail/relaxation/mean_shares.hpp"

namespace spih::detail {

struct RelaxationParameters {
    int first_grid = 256;      ///< Steps. It is exact for most whole lengths.
    int finest_grid = 2048;    ///< Finer ones cost more than branching,
    int proving_grid = 16384;  ///< but near a proof, the grid's rounding is all that is left of the gap.
    double grid_error = 200;   ///< The grid is refined once the relative gap is below this many over its steps.
    /// The precision is the ratio of the bound to the gap. Weights may always grow apart as if it were the least.
    double least_precision = 12;
    double most_precision = 1e14;  ///< All that doubles can give.
    double least_gap = 1e-300;     ///< Keeps a division finite.
    double most_stiffness = 12;    ///< With more, one round's flow would wipe out what the weights have learnt.
    double near_proof = 1e-4;      ///< A relative gap. The mean would then only lag.
    double negligible = 0.05;      ///< The fraction of the gap that may be lost by not pricing the cheapest pairs.
    double unsettled = 0.5;        ///< At a larger relative gap the flows say nothing of the multiplier, which waits.
    std::size_t cached_pools = 2000;  ///< More pools do not fit the processor's cache,
    std::uint64_t uncached_work = 5;  ///< and it then takes this much work to look at a column.
    double usual_swing = 0.1;  ///< The flows' use of the budget swings by this fraction, even at the best multiplier.
    int most_passes = 10;      ///< Of the master in a round. New columns then gain more.
    double pool_tolerance = 0.3;           ///< A pool is left alone within this fraction of its part of the tolerance.
    std::uint64_t parallel_work = 50'000;  ///< Shorter rounds of pricing stay on one thread, beside the other workers.
};

enum class Choice : std::uint8_t { open, bought, forbidden };

/// All that a relaxation needs to go on from where this or another one stood.
struct RelaxationState {
    Shares::Snapshot weights{};
    std::vector<ColumnPool> pools{};
    double multiplier = 0;
    int steps = RelaxationParameters().first_grid;
    std::vector<float> means{};  ///< By variable: its mean `Shares::fraction`. Only a root has them.

    [[nodiscard]] std::size_t bytes() const {
        std::size_t total = weights.size() * sizeof(Weights::Snapshot::value_type) + pools.size() * sizeof(ColumnPool);
        for (const ColumnPool& pool : pools) {
            for (const Column& column : pool.columns)
                total += 2 * sizeof(Column) + (sizeof(VariableId) + sizeof(float)) * column.variables.size();
        }
        return total;
    }
};

/// How a round moves the shares.
struct StepParameters {
    double stride;      ///< The logarithm of the factor that a whole unit of flow puts on a weight.
    double quickening;  ///< What is added to the stride each time the gap shrinks by a factor of e.
    double tolerance;   ///< How unbalanced the pools may stay, as a fraction of the gap.
    double range;       ///< How far weights may grow apart, against the ratio of the bound to the gap.
    double memory;      ///< The weight of earlier rounds in the fractional plan.
};

struct NewColumns {
    double count = 1;
    double size = 0;  ///< In upgrades.
};

/// How a round prices the pairs.
struct PricingStep {
    double smoothing = 0;  ///< The shares are first moved towards their mean, by this fraction.
    PairSolver::Method method = PairSolver::Method::exact;
};

/// Where a method takes a `gap`, that is about how far the bound is from its best. It says how exactly to work.
class Relaxation {
public:
    Relaxation(std::span<const Corridor> corridors, const ShareLayout& layout, const Objective& objective)
        : corridors_(corridors),
          layout_(&layout),
          objective_(&objective),
          shares_(layout),
          means_(layout.variables.size(), corridors.size()),
          master_(layout.variables.size(), corridors.size() > parameters.cached_pools ? parameters.uncached_work : 1),
          plan_(layout),
          pricing_work_(layout.variables.size()) {}

    [[nodiscard]] RelaxationState state() const { return {shares_.snapshot(), pools_, multiplier(), steps_}; }

    void restore(const RelaxationState& state) {
        shares_.restore(state.weights);
        pools_ = state.pools;
        pools_.resize(corridors_.size());
        multiplier_ = BudgetMultiplier(state.multiplier);
        steps_ = state.steps;
        if (!state.means.empty()) means_.restore(state.means);
        work_ += state.weights.size();
    }

    /// Narrows the plans to those that agree with `choices`. Returns false if none of them meets every pair.
    bool narrow(const std::vector<Choice>& choices, PairSolver& solver) {
        choices_ = choices;
        multiplier_ = BudgetMultiplier(multiplier());
        means_.hasten();
        set_costs();
        Plan allowed;
        for (const Choice choice : choices) allowed.push_back(choice != Choice::forbidden ? 1 : 0);
        for (std::size_t index = 0; index < pools_.size(); ++index) {
            ColumnPool& pool = pools_[index];
            std::erase_if(pool.columns, [&](const Column& column) { return shares_.price(column.variables) == inf; });
            if (pool.columns.empty() && !solver.shortest(corridors_[index], allowed)) return false;
            if (pool.columns.empty()) add_column(index, solver.path());
            pool.refill(shares_);
            work_ += 4 * pool.columns.size() + solver.take_work();
        }
        measure(0);
        return true;
    }

    /// Moves the shares towards the pairs that use each project most.
    void adjust_shares(double gap, const StepParameters& step) {
        const double precision = std::clamp(estimate_ / (gap + parameters.least_gap), 1.0, parameters.most_precision);
        const double stiffness =
            (std::min)(step.stride + step.quickening * std::log(precision), parameters.most_stiffness);
        shares_.confine(step.range * (std::max)(precision, parameters.least_precision));
        for (const ColumnPool& pool : pools_) {
            for (const Column& column : pool.columns) {
                if (column.flow == 0) continue;
                shares_.scale(column.variables, std::exp(stiffness * column.flow));
                work_ += column.variables.size() / 3;
            }
        }
        shares_.level_cuts();
        balance(stiffness, step.tolerance * gap);
        shares_.level_cuts();
        shares_.resum();
        work_ += master_.take_work() + shares_.raised_count();
        measure(step.memory);
        if (!objective_->limited() || gap > parameters.unsettled * (estimate_ + multiplier() * room_)) return;
        const double use = shared_use();
        misfit_ = std::abs(use - room_) > parameters.usual_swing * room_ ? multiplier() * std::abs(use - room_) : 0;
        multiplier_.adjust(use, room_);
        set_costs();
    }

    /// Returns the bound that the shares prove, and adds each pair's cheap paths to its pool. There is no smoothing if
    /// the gap is so small that the mean would lag.
    double prove(double gap, const PricingStep& step, Workspaces& workspaces) {
        const bool near_proof = gap <= parameters.near_proof * estimate_;
        means_.start_round(near_proof ? 0 : step.smoothing);
        if (steps_ < (near_proof ? parameters.proving_grid : parameters.finest_grid) &&
            gap * steps_ < parameters.grid_error * estimate_)
            refine_grid();
        const double negligible = parameters.negligible * gap / static_cast<double>(pools_.size());
        const bool slow = pricing_work_ > parameters.parallel_work;
        workspaces.pool().for_each(pools_.size(), slow ? pricing_work_ : 0, [&](std::size_t index) {
            pools_[index].bound = 0;
            pools_[index].found = 0;
            if (!slow || !workspaces.interrupted()) price(index, negligible, step.method, workspaces.solver());
        });
        double shared = 0;
        pricing_work_ = 0;
        for (ColumnPool& pool : pools_) {
            shared += pool.bound;
            pricing_work_ += std::exchange(pool.work, 0);
        }
        work_ += pricing_work_;
        // The margins are more than the shares and the sums can have gained by rounding.
        return bought_value_ +
               (objective_->less_rounding(shared) * (1 - margin::shares) - multiplier() * room_ * (1 + margin::shares));
    }

    [[nodiscard]] const FractionalPlan& plan() const { return plan_; }
    /// The value of the fractional plan, which no shares can prove more than.
    [[nodiscard]] double estimate() const { return estimate_; }
    [[nodiscard]] double multiplier() const { return multiplier_.rate(); }

    /// What the flows spend beyond the budget, or leave of it, at the multiplier. A better one could gain about that.
    [[nodiscard]] double misfit() const { return misfit_; }

    /// By variable: the mean of `Shares::fraction`.
    [[nodiscard]] std::vector<float> mean_shares() const {
        std::vector<float> shares(layout_->variables.size());
        for (std::size_t index = 0; index < corridors_.size(); ++index) {
            const auto take = [&](VariableId id) {
                shares[id] = static_cast<float>(means_.mean(index, id) * (1 - margin::to_float));
            };
            for (UpgradeId id = 0; id < corridors_[index].upgrades.size(); ++id)
                take(layout_->first_variable[index] + id);
            for (const CutTerm& term : layout_->terms_of(index)) take(term.variable);
        }
        return shares;
    }

    /// What the pairs' pools pay at the present shares. It proves nothing, but foretells the best bound early.
    [[nodiscard]] double value() const {
        double total = bought_value_ - multiplier() * room_;
        for (const ColumnPool& pool : pools_) {
            for (const Column& column : pool.columns) total += column.flow * column.price;
        }
        return total;
    }

    /// How many upgrades a pair's path takes, on average.
    [[nodiscard]] double path_size() const {
        std::size_t total = 0;
        for (const ColumnPool& pool : pools_) total += pool.columns.front().variables.size();
        return static_cast<double>(total) / static_cast<double>(pools_.size());
    }

    /// The columns that the last round found, on average: how many for a pair that it found any for, and how long.
    [[nodiscard]] NewColumns new_columns() const {
        double columns = 0;
        double size = 0;
        double pairs = 0;
        for (const ColumnPool& pool : pools_) {
            if (pool.found == 0) continue;
            columns += static_cast<double>(pool.found);
            size += static_cast<double>(pool.columns.back().variables.size());
            ++pairs;
        }
        return pairs > 0 ? NewColumns{columns / pairs, size / pairs} : NewColumns{};
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    static constexpr RelaxationParameters parameters{};

    void set_costs() {
        bought_value_ = 0;
        room_ = objective_->limited() ? objective_->loose_budget() : 0;
        shares_.set_costs(objective_->prices(multiplier()));
        for (ProjectId project = 0; project < choices_.size(); ++project) {
            if (choices_[project] != Choice::open) shares_.decide(project, choices_[project] == Choice::bought);
            if (choices_[project] != Choice::bought) continue;
            bought_value_ += objective_->values[project];
            room_ -= objective_->budget_uses[project];
        }
        shares_.close_cuts();
        work_ += choices_.size() / 8;
    }

    void balance(double stiffness, double tolerance) {
        const double each = parameters.pool_tolerance * tolerance / static_cast<double>(pools_.size());
        for (int pass = 0; pass < parameters.most_passes; ++pass) {
            double excess = 0;
            shares_.level_cuts();
            for (ColumnPool& pool : pools_) excess += master_.balance(pool, shares_, stiffness, each);
            if (excess <= tolerance) return;
        }
    }

    /// The budget that the pairs' shares pay for: by this much, less the room, the bound grows with the multiplier.
    double shared_use() {
        double used = 0;
        for (const ColumnPool& pool : pools_) {
            for (const Column& column : pool.columns) {
                if (column.flow == 0) continue;
                for (const VariableId id : column.variables) {
                    const ProjectId project = layout_->variables[id].project;
                    if (choices_[project] == Choice::open)
                        used += column.flow * shares_.fraction(id) * objective_->budget_uses[project];
                }
                work_ += column.variables.size() / 4;
            }
        }
        return used;
    }

    /// Paths that fit only the old grid must leave, or they would cap the bound.
    void refine_grid() {
        steps_ *= 2;
        const auto stale = [](const Column& column) { return column.too_long; };
        for (ColumnPool& pool : pools_) {
            if (std::all_of(pool.columns.begin(), pool.columns.end(), stale)) continue;
            std::erase_if(pool.columns, stale);
            pool.refill(shares_);
        }
    }

    void add_column(std::size_t index, const Path& path) {
        pools_[index].columns.push_back(column_of(path, corridors_[index], layout_->first_variable[index], true));
        layout_->charge_cuts(index, pools_[index].columns.back().variables);
    }

    /// A pair that has a path at a negligible price is not worth a search: it adds 0 to the bound.
    void price(std::size_t index, double negligible, PairSolver::Method method, PairSolver& solver) {
        ColumnPool& pool = pools_[index];
        double cutoff = pool.reprice(shares_).price;
        pool.age(cutoff);
        MeanShares::Blend blend = means_.blend(index, shares_);
        if (means_.smoothing()) cutoff = blend.least_price(pool);
        if (cutoff <= negligible) return;
        means_.note(index);
        const std::size_t known = pool.columns.size();
        pool.bound = ColumnSearch(corridors_[index], *layout_, index, solver)
                         .run([&](VariableId id) { return blend.take(id); }, cutoff * (1 - margin::product),
                              {steps_, method}, pool);
        pool.found = pool.columns.size() - known;
        pool.work += solver.take_work();
    }

    void measure(double memory) {
        estimate_ = bought_value_;
        for (ColumnPool& pool : pools_) estimate_ += pool.update_means(memory);
        work_ += plan_.measure(pools_);
        double used = 0;
        for (ProjectId project = 0; project < choices_.size(); ++project) {
            if (choices_[project] != Choice::open) continue;
            estimate_ += plan_.use()[project] * objective_->values[project];
            used += plan_.use()[project] * objective_->budget_uses[project];
        }
        estimate_ += multiplier() * (used - room_);
    }

    std::span<const Corridor> corridors_;
    const ShareLayout* layout_;
    const Objective* objective_;
    Shares shares_;
    MeanShares means_;
    std::vector<ColumnPool> pools_;
    Master master_;
    BudgetMultiplier multiplier_;
    int steps_ = 0;

    std::vector<Choice> choices_;
    double bought_value_ = 0;
    double room_ = 0;  ///< The budget that the bought projects leave.

    FractionalPlan plan_;
    double estimate_ = 0;
    double misfit_ = 0;

    std::uint64_t pricing_work_;  ///< In the last round.
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
