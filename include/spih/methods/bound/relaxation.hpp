// The lower bound. Split each project's cost among the trips in any way: the sum of the trips' cheapest ways at those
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

#include "spih/core/crew.hpp"
#include "spih/core/goal.hpp"
#include "spih/methods/bound/balancer.hpp"
#include "spih/methods/bound/fractional_plan.hpp"
#include "spih/methods/bound/mean_shares.hpp"
#include "spih/methods/bound/toll.hpp"

namespace spih::detail {

enum class Choice : std::uint8_t { open, bought, forbidden };

/// All that a relaxation needs to go on from where this or another one stood.
struct RelaxationState {
    Shares::Snapshot weights{};
    std::vector<Mix> mixes{};
    double toll = 0;
    int steps = 256;  ///< Of the price table's grid.

    [[nodiscard]] std::size_t bytes() const {
        std::size_t total = weights.size() * sizeof(weights[0]) + mixes.size() * sizeof(Mix);
        for (const Mix& mix : mixes) {
            for (const Column& column : mix.columns) total += 2 * sizeof(Column) + 4 * column.claims.size();
        }
        return total;
    }
};

/// How a round moves the shares.
struct Gait {
    double stride;      ///< The logarithm of the factor that a whole unit of flow puts on a weight.
    double quickening;  ///< What is added to the stride each time the gap shrinks by a factor of e.
    double tolerance;   ///< How unbalanced the mixes may stay, as a fraction of the gap.
    double range;       ///< How far weights may grow apart, against the ratio of the bound to the gap.
    double memory;      ///< The weight of earlier rounds in the fractional plan.
};

/// Where a method takes a `gap`, that is about how far the bound is from its best. It says how exactly to work.
class Relaxation {
public:
    Relaxation(std::span<const Corridor> corridors, const ShareLayout& layout, const Goal& goal)
        : corridors_(corridors),
          layout_(&layout),
          goal_(&goal),
          shares_(layout),
          means_(layout.claims.size(), corridors.size()),
          balancer_(layout.claims.size()),
          plan_(layout),
          pricing_work_(layout.claims.size()) {}

    [[nodiscard]] RelaxationState state() const { return {shares_.snapshot(), mixes_, toll(), steps_}; }

    void restore(const RelaxationState& state) {
        shares_.restore(state.weights);
        mixes_ = state.mixes;
        mixes_.resize(corridors_.size());
        toll_ = Toll(state.toll);
        steps_ = state.steps;
        work_ += state.weights.size();
    }

    /// Narrows the plans to those that agree with `choices`. Returns false if none of them meets every trip.
    bool narrow(const std::vector<Choice>& choices, PairSolver& solver) {
        choices_ = choices;
        toll_ = Toll(toll());
        means_.hasten();
        set_costs();
        Plan allowed;
        for (const Choice choice : choices) allowed.push_back(choice != Choice::forbidden ? 1 : 0);
        for (std::size_t index = 0; index < mixes_.size(); ++index) {
            Mix& mix = mixes_[index];
            std::erase_if(mix.columns, [&](const Column& column) { return shares_.price(column.claims) == inf; });
            if (mix.columns.empty() && !solver.shortest(corridors_[index], allowed)) return false;
            if (mix.columns.empty()) add_column(index, solver.way());
            mix.refill(shares_);
            work_ += 4 * mix.columns.size() + solver.take_work();
        }
        measure(0);
        return true;
    }

    /// Moves the shares towards the trips that use each project most.
    void adjust_shares(double gap, const Gait& gait) {
        const double precision = std::clamp(estimate_ / (gap + 1e-300), 1.0, 1e14);
        const double stiffness = (std::min)(gait.stride + gait.quickening * std::log(precision), 12.0);
        shares_.confine(gait.range * (std::max)(precision, 12.0));
        for (const Mix& mix : mixes_) {
            for (const Column& column : mix.columns) {
                if (column.flow == 0) continue;
                shares_.scale(column.claims, std::exp(stiffness * column.flow));
                work_ += column.claims.size() / 3;
            }
        }
        balance(stiffness, gait.tolerance * gap);
        shares_.resum();
        work_ += balancer_.take_work() + shares_.raised_count();
        measure(gait.memory);
        if (!goal_->limited()) return;
        toll_.adjust(shared_load(), room_);
        set_costs();
    }

    /// Returns the bound that the shares prove, and adds each trip's cheapest way to its mix. They are first moved
    /// towards their mean, by the fraction `smoothing`, unless the gap is so small that the mean would lag.
    double prove(double gap, double smoothing, Crew& crew, unsigned thread) {
        means_.start_round(gap > 1e-4 * estimate_ ? smoothing : 0);
        if (steps_ < finest_grid && gap * steps_ < 100 * estimate_) refine_grid();
        const double negligible = 0.05 * gap / static_cast<double>(mixes_.size());
        const bool parallel = pricing_work_ > 50'000;
        const auto task = [&](std::size_t index, unsigned on) {
            mixes_[index].bound = 0;
            if (!parallel || !crew.interrupted()) price(index, negligible, crew.solver(on));
        };
        if (parallel) crew.pool().for_each(mixes_.size(), task, thread);
        for (std::size_t index = 0; !parallel && index < mixes_.size(); ++index) task(index, thread);
        double shared = 0;
        pricing_work_ = 0;
        for (Mix& mix : mixes_) {
            shared += mix.bound;
            pricing_work_ += std::exchange(mix.work, 0);
        }
        work_ += pricing_work_;
        // The margins are more than the shares and the sums can have gained by rounding.
        return bought_price_ + (shared * (1 - 1e-11) - toll() * room_ * (1 + 1e-11));
    }

    [[nodiscard]] const FractionalPlan& plan() const { return plan_; }
    /// The price of the fractional plan, which no shares can prove more than.
    [[nodiscard]] double estimate() const { return estimate_; }
    [[nodiscard]] double toll() const { return toll_.rate(); }

    /// By claim, as fractions of the project's cost.
    [[nodiscard]] std::vector<float> mean_shares() const {
        std::vector<float> shares;
        shares.reserve(layout_->claims.size());
        for (std::size_t index = 0; index < corridors_.size(); ++index) {
            for (OfferId id = 0; id < corridors_[index].offers.size(); ++id)
                shares.push_back(static_cast<float>(means_.mean(index, layout_->first_claim[index] + id)));
        }
        return shares;
    }

    /// What the trips' mixes pay at the present shares. It proves nothing, but foretells the best bound early.
    [[nodiscard]] double value() const {
        double total = bought_price_ - toll() * room_;
        for (const Mix& mix : mixes_) {
            for (const Column& column : mix.columns) total += column.flow * column.price;
        }
        return total;
    }

    /// How many offers a trip's way takes, on average.
    [[nodiscard]] double way_size() const {
        std::size_t total = 0;
        for (const Mix& mix : mixes_) total += mix.columns.front().claims.size();
        return static_cast<double>(total) / static_cast<double>(mixes_.size());
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    static constexpr int finest_grid = 2048;

    void set_costs() {
        bought_price_ = 0;
        room_ = goal_->limited() ? goal_->loose_capacity() : 0;
        for (ProjectId project = 0; project < choices_.size(); ++project) {
            double cost = goal_->prices[project] + toll() * goal_->loads[project];
            if (choices_[project] == Choice::bought) {
                bought_price_ += goal_->prices[project];
                room_ -= goal_->loads[project];
                cost = 0;
            }
            shares_.costs()[project] = choices_[project] == Choice::forbidden ? inf : cost;
        }
        work_ += choices_.size() / 8;
    }

    void balance(double stiffness, double tolerance) {
        constexpr int most_passes = 10;
        const double each = 0.3 * tolerance / static_cast<double>(mixes_.size());
        for (int pass = 0; pass < most_passes; ++pass) {
            double excess = 0;
            for (Mix& mix : mixes_) excess += balancer_.balance(mix, shares_, stiffness, each);
            if (excess <= tolerance) return;
        }
    }

    /// The load that the trips' shares pay for: by this much, less the room, the bound grows with the toll.
    double shared_load() {
        double load = 0;
        for (const Mix& mix : mixes_) {
            for (const Column& column : mix.columns) {
                if (column.flow == 0) continue;
                for (const ClaimId id : column.claims) {
                    const ProjectId project = layout_->claims[id].project;
                    if (choices_[project] == Choice::open)
                        load += column.flow * shares_.fraction(id) * goal_->loads[project];
                }
                work_ += column.claims.size() / 4;
            }
        }
        return load;
    }

    /// Ways that fit only the old grid must leave, or they would cap the bound.
    void refine_grid() {
        steps_ *= 2;
        const auto stale = [](const Column& column) { return column.too_long; };
        for (Mix& mix : mixes_) {
            if (std::all_of(mix.columns.begin(), mix.columns.end(), stale)) continue;
            std::erase_if(mix.columns, stale);
            mix.refill(shares_);
        }
    }

    void add_column(std::size_t index, const Way& way) {
        Column& column = mixes_[index].columns.emplace_back();
        column.claims = way.taken;
        for (ClaimId& claim : column.claims) claim += layout_->first_claim[index];
        column.too_long = way.detour > corridors_[index].slack;
    }

    /// A trip that has a way at a negligible price is not worth a search: it adds 0 to the bound.
    void price(std::size_t index, double negligible, PairSolver& solver) {
        Mix& mix = mixes_[index];
        double cutoff = mix.reprice(shares_).price;
        mix.age(cutoff);
        MeanShares::Blend blend = means_.blend(index, shares_);
        if (means_.smoothing()) cutoff = blend.least_price(mix);
        if (cutoff <= negligible) return;
        const Corridor& corridor = corridors_[index];
        const auto share = [&, first = layout_->first_claim[index]](OfferId id) { return blend.take(first + id); };
        means_.note(index);
        const PairSolver::Effort effort{static_cast<std::size_t>(steps_) + corridor.arcs.size() / 2, steps_};
        const PairSolver::Result result = solver.cheapest(corridor, share, cutoff * (1 - 1e-12), effort, mix.hint);
        if (result.found) add_column(index, solver.way());
        mix.bound = result.bound;
        mix.work += solver.take_work();
    }

    void measure(double memory) {
        for (Mix& mix : mixes_) mix.update_means(memory);
        work_ += plan_.measure(mixes_);
        estimate_ = bought_price_;
        double load = 0;
        for (ProjectId project = 0; project < choices_.size(); ++project) {
            if (choices_[project] != Choice::open) continue;
            estimate_ += plan_.use()[project] * goal_->prices[project];
            load += plan_.use()[project] * goal_->loads[project];
        }
        estimate_ += toll() * (load - room_);
    }

    std::span<const Corridor> corridors_;
    const ShareLayout* layout_;
    const Goal* goal_;
    Shares shares_;
    MeanShares means_;
    std::vector<Mix> mixes_;
    Balancer balancer_;
    Toll toll_;
    int steps_ = 0;

    std::vector<Choice> choices_;
    double bought_price_ = 0;
    double room_ = 0;  ///< The capacity that the bought projects leave.

    FractionalPlan plan_;
    double estimate_ = 0;

    std::uint64_t pricing_work_;  ///< In the last round.
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
