// What the solver minimises: the value of a plan, with at most one constraint on the side, which is called the budget.
// For the cheapest plan the value is the cost. Other goals trade the cost against a loss, which is the skipped weight
// or the time spent beyond the least possible, and either of the two may be the one that is limited.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "spih/detail/model/mechanisms.hpp"
#include "spih/detail/model/model.hpp"
#include "spih/detail/model/tolerances.hpp"

namespace spih::detail {

/// A plan, with its value and its use of the budget.
struct Scored {
    Plan plan{};
    double value = inf;
    double budget_use = 0;
};

/// The greatest amount that every sum of some numbers is a multiple of. Money and counts usually come in whole units,
/// tenths, hundredths or thousandths.
struct Grain {
    double size = 0;     ///< 0 if there is none.
    bool exact = false;  ///< The sums are exact whole numbers.

    explicit Grain(const std::vector<double>& numbers) {
        for (const double per_unit : {1.0, 10.0, 100.0, 1000.0}) {
            if (find(numbers, per_unit)) return;
        }
    }

    /// No less than any sum that is at most `amount`.
    [[nodiscard]] double round_down(double amount) const {
        if (size == 0) return amount;
        if (exact) return amount - std::fmod(amount, size);
        constexpr double above = 1 + margin::product;
        return (std::min)(amount, std::floor(amount / size * above) * size * above);
    }

private:
    bool find(const std::vector<double>& numbers, double per_unit) {
        std::uint64_t divisor = 0;
        double sum = 0;
        for (const double number : numbers) {
            const double units = std::round(number * per_unit);
            sum += units;
            // Presolve adds costs up, which rounds them if they are not whole.
            const double allowed = per_unit == 1 ? 0 : margin::sum * number;
            if (std::abs(units / per_unit - number) > allowed || sum >= most_exact) return false;
            if (divisor != 1) divisor = std::gcd(divisor, static_cast<std::uint64_t>(units));
        }
        size = static_cast<double>(divisor) / per_unit;
        exact = per_unit == 1;
        return true;
    }
};

class Objective {
public:
    explicit Objective(std::vector<double> project_values) : Objective(std::move(project_values), {}, inf) {}

    /// The budget is cut to the most that a plan could use of it, since the relaxation would spend the rest.
    Objective(std::vector<double> project_values, std::vector<double> project_uses, double most_use)
        : values(std::move(project_values)), budget_uses(std::move(project_uses)), budget(most_use), grain_(values) {
        const Grain use_grain(budget_uses);
        budget_uses.resize(values.size());
        if (limited()) budget = use_grain.round_down(budget);
        loose_budget_ = use_grain.exact ? budget : budget * (1 + margin::sum);
    }

    std::vector<double> values;       ///< By project.
    std::vector<double> budget_uses;  ///< By project.
    double budget;
    /// Where the value is what a plan loses of this total, a proof must also hold relative to what it keeps.
    double total = inf;
    /// The part of the distances that only stands in for pairs that are cut off. A proof must hold relative to the
    /// rest.
    double excused = 0;
    bool trades = false;  ///< It comes of a `Tradeoff`.

    /// Adds what the pairs' distances count for, beyond their least. `score` leaves that part of a value out.
    void count_distances(const Model& model) {
        std::vector<double> numbers = values;
        for (const Model::Pair& pair : model.pairs) {
            numbers.insert(numbers.end(), {pair.rate, pair.rate * pair.limit});
            least_distance_ += pair.rate * pair.least;
        }
        grain_ = model.length_margin == 0 ? Grain(numbers) : Grain({});
        grain_.exact = grain_.exact && grain_.size > 0;
        length_margin_ = model.length_margin;
        counts_distance_ = true;
    }

    [[nodiscard]] bool counts_distance() const { return counts_distance_; }
    /// What the distances count for with every upgrade. Values leave it out, but are only as exact as it is.
    [[nodiscard]] double least_distance() const { return least_distance_; }
    /// Lowers a bound by what the rounding of distances could have added to it.
    [[nodiscard]] double less_rounding(double bound) const {
        return bound - length_margin_ * (bound + least_distance_);
    }

    /// By project: its value, and its use of the budget at a price.
    [[nodiscard]] std::vector<double> prices(double multiplier) const {
        std::vector<double> sums = values;
        for (std::size_t project = 0; project < sums.size(); ++project)
            sums[project] += multiplier * budget_uses[project];
        return sums;
    }

    [[nodiscard]] bool limited() const { return budget != inf; }
    /// For pruning, where uses are summed in another order.
    [[nodiscard]] double loose_budget() const { return loose_budget_; }

    [[nodiscard]] Scored score(Plan plan) const {
        plan.resize(values.size());
        Scored scored{std::move(plan), 0, 0};
        for (std::size_t project = 0; project < values.size(); ++project) {
            scored.value += scored.plan[project] * values[project];
            scored.budget_use += scored.plan[project] * budget_uses[project];
        }
        return scored;
    }

    /// Whether a plan is within the budget, and has a lower value than `best`, or the same for less of the budget.
    [[nodiscard]] bool beats(double value, double budget_use, const Scored& best) const {
        const double noise = grain_.exact ? 0 : margin::sum * value;
        return budget_use <= budget &&
               (value + noise < best.value || (value <= best.value && budget_use < best.budget_use));
    }

    /// A lower bound above this shows that no plan is better than one of the given value.
    [[nodiscard]] double cutoff(double value) const {
        if (value == 0) return -1;
        if (grain_.exact) return value - grain_.size;
        const double near_enough = (std::max)(
            margin::optimality * (std::min)(value + least_distance_ - excused, total - value), margin::sum * value);
        return (std::min)(value - near_enough, value * (1 + margin::product) - grain_.size);
    }

    /// Lifts a lower bound to the next value that a plan could have.
    [[nodiscard]] double round_up(double bound) const {
        if (grain_.size == 0 || bound == inf) return bound;
        const double lifted = std::ceil(bound / grain_.size * (1 - margin::product)) * grain_.size;
        return grain_.exact ? (std::max)(lifted, std::ceil(bound)) : (std::max)(lifted * (1 - margin::product), bound);
    }

private:
    Grain grain_;
    double loose_budget_ = inf;
    bool counts_distance_ = false;
    double least_distance_ = 0;
    double length_margin_ = 0;
};

/// A guess at what the last unit of a budget buys, against the mean one. The more of the weight is still unmet, the
/// more good purchases are left.
inline double marginal_part(double unmet_part) {
    constexpr double least = 0.15;
    return std::clamp(unmet_part, least, 1.0);
}

/// How a goal trades a plan's cost against its loss.
struct Tradeoff {
    struct Rates {
        double cost = 0;
        double loss = 0;

        [[nodiscard]] double of(double plan_cost, double plan_loss) const {
            return cost * plan_cost + loss * plan_loss;
        }
    };

    Rates value;
    Rates use;
    double limit = inf;  ///< On the use.

    /// The least loss, and a price for each unit of cost, within a budget that may be infinite.
    static Tradeoff least_loss(double budget, double price = 0) {
        return {{price, 1}, {budget == inf ? 0.0 : 1.0, 0}, budget};
    }
    static Tradeoff least_cost(double most_loss) { return {{1, 0}, {0, 1}, most_loss}; }

    /// With no limit, and with what was limited in the value instead, at a multiplier.
    [[nodiscard]] Tradeoff priced(double multiplier) const {
        return {{value.cost + multiplier * use.cost, value.loss + multiplier * use.loss}, {}};
    }

    /// A pair that need not be met implies no other, and needs no project. Under a limit, components are not
    /// independent.
    [[nodiscard]] Mechanisms invalid_reductions() const {
        const Mechanisms always{Mechanism::implied_pairs, Mechanism::essential_projects, Mechanism::layers};
        return limit == inf ? always : always | Mechanisms{Mechanism::components};
    }

    /// A skip variable loses its pair's weight. `spent` is used already.
    [[nodiscard]] Objective objective_for(const Model& model, double spent) const {
        std::vector<double> losses(model.costs.size());
        for (const Model::Pair& pair : model.pairs) {
            if (pair.skip != none) losses[pair.skip] = pair.weight;
        }
        std::vector<double> values;
        std::vector<double> uses;
        for (std::size_t project = 0; project < losses.size(); ++project) {
            values.push_back(value.of(model.costs[project], losses[project]));
            uses.push_back(use.of(model.costs[project], losses[project]));
        }
        Objective objective(std::move(values), std::move(uses), (std::max)(limit - spent, 0.0));
        objective.trades = true;
        return objective;
    }
};

}  // namespace spih::detail
