// Moves a pool's flow to its cheaper columns. A variable's weight follows its flow, by a factor of exp(stiffness *
// flow), so a column gets dearer as it fills: this is path-based traffic assignment, with shares for congestion.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/relaxation/column_pool.hpp"
#include "spih/detail/relaxation/shares.hpp"

namespace spih::detail {

class Master {
public:
    /// Looking at a column counts for `column_work`, and more for its length.
    Master(std::size_t variable_count, std::uint64_t column_work) : marks_(variable_count), column_work_(column_work) {}

    /// Returns by how much the pool was dearer than its cheapest column. It is left alone if that is within `slack`.
    double balance(ColumnPool& pool, Shares& shares, double stiffness, double slack) {
        if (pool.columns.size() < 2) return 0;
        double least = inf;
        double mean = 0;
        for (Column& column : pool.columns) {
            if (column.flow == 0 && column.idle > 0 && column.price > out_of_reach * least) continue;
            column.price = column.price_at(shares);
            mean += column.flow * column.price;
            least = (std::min)(least, column.price);
            work_ += column_work_ + column.variables.size() / 6;
        }
        if (mean - least > slack) pair_off(pool, shares, stiffness, mean, (mean - least) / 2);
        return mean - least;
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    static constexpr double out_of_reach = 1.1;  ///< An idle column this much dearer will not become the cheapest.
    static constexpr double longest_step = 1.5;  ///< In the logarithm of a weight.
    static constexpr int most_steps = 4;         ///< The next pass goes on from there.

    /// The dearest column gives to the cheapest, the next dearest to the next cheapest, and so on, while they differ
    /// by `worthwhile`. If all gave to the cheapest, the first would fill it.
    void pair_off(ColumnPool& pool, Shares& shares, double stiffness, double mean, double worthwhile) {
        order_.clear();
        for (Column& column : pool.columns) {
            if (column.flow > 0 || column.price < mean) order_.push_back(&column);
        }
        std::sort(order_.begin(), order_.end(), [](const Column* a, const Column* b) { return a->price < b->price; });
        for (std::size_t cheap = 0, dear = order_.size() - 1; cheap < dear; --dear) {
            Column& from = *order_[dear];
            if (from.price - order_[cheap]->price < worthwhile) return;
            if (from.flow > 0) shift(from, *order_[cheap], shares, stiffness);
            if (from.flow > 0) ++cheap;
        }
    }

    /// Newton's method on the difference of the two prices, in steps short enough for its slope to hold.
    void shift(Column& from, Column& to, Shares& shares, double stiffness) {
        const auto leaving = subtract(from.variables, to.variables, leaving_);
        const auto joining = subtract(to.variables, from.variables, joining_);
        work_ += 4 + from.variables.size() / 4;
        for (int steps = 0; steps < most_steps; ++steps) {
            const auto [dear, dear_slope] = shares.price_and_slope(leaving);
            const auto [cheap, cheap_slope] = shares.price_and_slope(joining);
            work_ += (leaving.size() + joining.size()) / 2;
            const double excess = (dear - cheap) + (from.toll - to.toll);
            if (excess <= 0) return;
            const double slope = dear_slope + cheap_slope;
            const double step = excess < longest_step * slope ? excess / slope : longest_step;
            const double flow = (std::min)(step / stiffness, from.flow);
            const double factor = std::exp(flow * stiffness);
            shares.scale(leaving, 1 / factor);
            shares.scale(joining, factor);
            from.flow -= flow;
            to.flow += flow;
            if (step < longest_step || from.flow == 0) return;
        }
    }

    std::span<const VariableId> subtract(const std::vector<VariableId>& these, const std::vector<VariableId>& those,
                                         std::vector<VariableId>& rest) {
        if (rest.size() < these.size()) rest.resize(these.size());
        std::size_t count = 0;
        for (const VariableId id : these) marks_[id] = 1;
        for (const VariableId id : those) marks_[id] = 0;
        for (const VariableId id : these) {
            rest[count] = id;
            count += marks_[id];
        }
        return {rest.data(), count};
    }

    std::vector<std::uint16_t> marks_;  ///< Not bytes, whose stores may alias anything.
    std::uint64_t column_work_;
    std::vector<Column*> order_;
    std::vector<VariableId> leaving_;
    std::vector<VariableId> joining_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
