// Lower bounds on the price of getting from each node of a corridor to its target with a given slack left.
// For any rate r >= 0, that price is at least (the least `price + r * detour` of a path there) - r * slack left.
// Eight rates are carried at once, in vector registers. Each gives a line under the price, as a function of the slack
// left. Where that is known to lie in a range, a line is raised until it meets the others there.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"
#include "spih/detail/corridors/sweep.hpp"
#include "spih/detail/model/tolerances.hpp"
#include "spih/detail/support/vectors.hpp"

namespace spih::detail {

/// Prices are in fractions of a cutoff, and detours in fractions of the slack. The bounds hold for every path whose
/// whole price is under the cutoff, and rounding only ever lowers them.
class CompletionBounds {
public:
    static constexpr unsigned rate_count = 8;

    /// One value for each rate.
    struct Row {
        Float4 low;
        Float4 high;

        float operator[](unsigned i) const { return i < 4 ? low[i] : high[i - 4]; }
        friend Row greater(const Row& a, const Row& b) { return {greater(a.low, b.low), greater(a.high, b.high)}; }
        friend Row lesser(const Row& a, const Row& b) { return {lesser(a.low, b.low), lesser(a.high, b.high)}; }
    };

    /// The rates are spread around `rate`, densely near it. One is nearly 0, for paths with much slack left.
    /// Returns the work done.
    std::uint64_t compute(const Corridor& corridor, std::span<const float> prices, float rate) {
        rates_ = {fill4(rate) * Float4{1e-9F, 0.3F, 0.6F, 0.85F}, fill4(rate) * Float4{1, 1.2F, 1.8F, 4}};
        const auto rounding = [](Float4 rates) { return fill4(margin::float_step) * (fill4(1) + rates); };
        rounding_ = {rounding(rates_.low), rounding(rates_.high)};
        rows_.assign(corridor.node_count(), unreached());
        rows_[Corridor::target] = {fill4(-4) * rounding_.low, fill4(-4) * rounding_.high};
        std::uint64_t arcs = 0;
        const auto scans = sweep_.run(corridor.node_count(), [&](NodeId node) {
            scan(corridor, prices, node);
            arcs += corridor.arcs_into(node).size();
        });
        return 2 * scans + arcs / 3 + corridor.node_count() / 4;
    }

    static Row unreached() { return {fill4(infinity<float>), fill4(infinity<float>)}; }

    /// May be negative.
    [[nodiscard]] float at(NodeId node, float spare) const {
        const Row& row = rows_[node];
        return greatest(greater(row.low - rates_.low * fill4(spare), row.high - rates_.high * fill4(spare)));
    }

    /// One rate's value at a node, which bounds `price + r * detour` from there on, after a step of the given detour.
    [[nodiscard]] float from(NodeId node, unsigned rate, float detour) const {
        return rows_[node][rate] + rates_[rate] * detour;
    }

    /// A row after one more step of the given price and detour.
    [[nodiscard]] Row extended(const Row& row, float price, float detour) const {
        return {row.low + rounded(fill4(price) + rates_.low * fill4(detour), rounding_.low),
                row.high + rounded(fill4(price) + rates_.high * fill4(detour), rounding_.high)};
    }

    /// A bound on the whole price of the paths that reach a node with at least the values `so_far`.
    [[nodiscard]] float through(NodeId node, const Row& so_far) const {
        const Row& row = rows_[node];
        return greatest(greater(so_far.low + row.low - rates_.low, so_far.high + row.high - rates_.high));
    }

    /// The rate, other than the least, that gives the best bound at a node with all slack left.
    [[nodiscard]] float best_rate(NodeId node) const {
        const Row& row = rows_[node];
        unsigned best = 1;
        for (unsigned i = 2; i < rate_count; ++i) {
            if (row[i] - rates_[i] > row[best] - rates_[best]) best = i;
        }
        return rates_[best];
    }

private:
    static constexpr float raising_steps = 2;  ///< Each half of raising a line rounds less than so many steps do.

    static Float4 rounded(Float4 step, Float4 margin) { return greater(step, margin) - margin; }

    /// The row for paths that have from `least` to `most` of the slack left. A steeper line is lowest against a flatter
    /// one with the most left, and a flatter one with the least.
    [[nodiscard]] Row raised(const Row& row, float least, float most) const {
        const auto values = [&](float spare) {
            const Float4 margins = fill4(raising_steps);
            return Row{row.low - rates_.low * fill4(spare) - margins * rounding_.low,
                       row.high - rates_.high * fill4(spare) - margins * rounding_.high};
        };
        const auto lines = [&](Float4 low, Float4 high, float spare) {
            const Float4 margins = fill4(raising_steps);
            return Row{low + rates_.low * fill4(spare) - margins * rounding_.low,
                       high + rates_.high * fill4(spare) - margins * rounding_.high};
        };
        const Row with_most = values(most);
        const Float4 high = greatest_from(with_most.high);
        Row result = greater(row, lines(greater(greatest_from(with_most.low), fill4(high[0])), high, most));
        if (least <= 0) return result;
        const Row with_least = values(least);
        const Float4 low = greatest_up_to(with_least.low);
        return greater(result, lines(low, greater(greatest_up_to(with_least.high), fill4(low[3])), least));
    }

    /// The row at the tail of an arc that has a window.
    [[nodiscard]] Row through_window(const Corridor& corridor, const Corridor::BackArc& arc, float price,
                                     const Row& here) const {
        const Corridor::Window& window = corridor.windows[arc.upgrade];
        const auto spare = [&](double detour) {
            return static_cast<float>(1 - corridor.fraction((std::min)(detour, corridor.slack)));
        };
        const Row fast = raised(extended(here, price, arc.fast), spare(window.until), spare(window.from));
        return lesser(fast, extended(here, 0, arc.slow));
    }

    /// Passes a node's row on to its predecessors, unless no path through it can be under the cutoff.
    void scan(const Corridor& corridor, std::span<const float> prices, NodeId node) {
        const float spare = corridor.spare[node];
        if (at(node, spare) >= 1) return;
        const Row here = spare < 1 && !corridor.is_small() ? raised(rows_[node], 0, spare) : rows_[node];
        const Row rates = rates_;
        const Row rounding = rounding_;
        for (const Corridor::BackArc& arc : corridor.arcs_into(node)) {
            const auto step = [&](Float4 rate) {
                return lesser(rate * fill4(arc.slow), fill4(prices[arc.upgrade]) + rate * fill4(arc.fast));
            };
            const Row old = rows_[arc.tail];
            const Row fresh = lesser(corridor.window(arc.upgrade).is_timed() && arc.tail != corridor.source()
                                         ? through_window(corridor, arc, prices[arc.upgrade], here)
                                         : Row{here.low + rounded(step(rates.low), rounding.low),
                                               here.high + rounded(step(rates.high), rounding.high)},
                                     old);
            rows_[arc.tail] = fresh;
            sweep_.mark(arc.tail, (difference(fresh.low, old.low) | difference(fresh.high, old.high)) != 0);
        }
    }

    Row rates_{};
    Row rounding_{};  ///< Taken off every step: more than a float sum below the cutoff can gain by rounding.
    std::vector<Row> rows_;
    Sweep sweep_;
};

}  // namespace spih::detail
