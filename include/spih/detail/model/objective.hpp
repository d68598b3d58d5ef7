// What the engine minimises: the price of a plan that meets every corridor, with at most one limit on the side.
// The main job's price is the cost. Within a budget, each corridor has a skip, a made-up project that meets it
// alone; then cost and waived weight take turns as the price and the load.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "spih/detail/model/model.hpp"

namespace spih::detail {

/// A plan, with its price and load.
struct Scored {
    Plan plan{};
    double price = inf;
    double load = 0;
};

class Objective {
public:
    explicit Objective(std::vector<double> project_prices) : Objective(std::move(project_prices), {}, inf) {}

    Objective(std::vector<double> project_prices, std::vector<double> project_loads, double most_load)
        : prices(std::move(project_prices)), loads(std::move(project_loads)), capacity(most_load) {
        loads.resize(prices.size());
        for (double per_unit = 1; per_unit <= 1000 && grain_ == 0; per_unit *= 10) find_grain(per_unit);
    }

    std::vector<double> prices;  ///< By project.
    std::vector<double> loads;   ///< By project.
    double capacity;
    /// Where the price is what a plan loses of this total, a proof must also hold relative to what it keeps.
    double total = inf;

    [[nodiscard]] bool limited() const { return capacity != inf; }
    /// The greatest sum of prices that cannot be told from this one.
    [[nodiscard]] double as_much_as(double price) const { return exact_ ? price : price * (1 + 1e-13); }
    /// For pruning, where loads are summed in another order.
    [[nodiscard]] double loose_capacity() const { return capacity * (1 + 1e-13); }

    [[nodiscard]] Scored score(Plan plan) const {
        plan.resize(prices.size());
        Scored scored{std::move(plan), 0, 0};
        for (std::size_t project = 0; project < prices.size(); ++project) {
            scored.price += scored.plan[project] * prices[project];
            scored.load += scored.plan[project] * loads[project];
        }
        return scored;
    }

    /// Whether a plan is within the capacity, and cheaper than `best`, or as cheap and lighter.
    [[nodiscard]] bool beats(double price, double load, const Scored& best) const {
        const double noise = exact_ ? 0 : 1e-13 * price;
        return load <= capacity && (price + noise < best.price || (price <= best.price && load < best.load));
    }

    /// A lower bound above this shows that no plan is better than one of the given price.
    [[nodiscard]] double cutoff(double price) const {
        if (price == 0) return -1;
        if (exact_) return price - grain_;
        const double margin = (std::max)(0.9e-9 * (std::min)(price, total - price), 1e-13 * price);
        return (std::min)(price - margin, price * (1 + 1e-12) - grain_);
    }

    /// Lifts a lower bound to the next price that a plan could have.
    [[nodiscard]] double round_up(double bound) const {
        if (grain_ == 0 || bound == inf) return bound;
        const double lifted = std::ceil(bound / grain_ * (1 - 1e-12)) * grain_;
        return exact_ ? (std::max)(lifted, std::ceil(bound)) : (std::max)(lifted * (1 - 1e-12), bound);
    }

private:
    /// Money and counts usually come in whole units, tenths or hundredths.
    void find_grain(double per_unit) {
        std::uint64_t divisor = 0;
        double sum = 0;
        for (const double price : prices) {
            const double units = std::round(price * per_unit);
            sum += units;
            if (units / per_unit != price || sum >= 0x1p53) return;
            divisor = std::gcd(divisor, static_cast<std::uint64_t>(units));
        }
        grain_ = static_cast<double>(divisor) / per_unit;
        exact_ = per_unit == 1;
    }

    double grain_ = 0;    ///< Every plan's price is a multiple of this.
    bool exact_ = false;  ///< Sums of prices are whole numbers.
};

}  // namespace spih::detail
