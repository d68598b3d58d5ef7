// A pair's pool of paths, each with a part of its flow. The shares learn from the pools who needs what.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "spih/detail/pricing/pair_solver.hpp"
#include "spih/detail/relaxation/shares.hpp"

namespace spih::detail {

/// The upgrades that one path takes.
struct Column {
    std::vector<VariableId> variables;
    std::vector<float> detours;  ///< At the tail of each upgrade. The variables of cuts come after those.
    double toll = 0;             ///< What its length adds to the value.
    double flow = 0;             ///< The flows of a pool add up to 1.
    double mean_flow = 0;        ///< Over the last few rounds, in which flows swing.
    double price = 0;            ///< When last looked at.
    int idle = 0;                ///< Rounds since it last had flow.
    bool too_long = false;       ///< It meets the pair only on the grid.

    [[nodiscard]] double price_at(const Shares& shares) const { return toll + shares.price(variables); }
};

/// For a path through the corridor whose first variable is `first`. If the path was found with no regard to windows,
/// `retime` moves it to those that it is in.
inline Column column_of(const Path& path, const Corridor& corridor, VariableId first, bool retime) {
    Column column{path.taken, std::vector<float>(path.taken.size()), corridor.rate * path.detour};
    double wait = 0;
    for (std::size_t place = path.taken.size(); place-- > 0;) {
        UpgradeId id = path.taken[place];
        const double detour = path.detour - path.rests[place];
        while (retime && detour + wait > corridor.window(id).until) ++id;
        wait = (std::max)(wait, corridor.window(id).from - detour);
        column.variables[place] = first + id;
        column.detours[place] = static_cast<float>(detour + wait);
        column.too_long = column.too_long || detour + wait > corridor.window(id).until;
    }
    column.too_long = column.too_long || path.detour + wait > corridor.slack;
    return column;
}

struct ColumnPool {
    std::vector<Column> columns;
    PairHint hint;
    double bound = 0;       ///< On the pair's cheapest path, at the shares of the last round.
    std::size_t found = 0;  ///< Columns, in the last round.
    std::uint64_t work = 0;

    /// Brings every column's price up to date, and returns the cheapest column. There must be one.
    Column& reprice(const Shares& shares) {
        for (Column& column : columns) {
            column.price = column.price_at(shares);
            work += 1 + column.variables.size() / 6;
        }
        return *std::min_element(columns.begin(), columns.end(),
                                 [](const Column& a, const Column& b) { return a.price < b.price; });
    }

    /// Gives the flow of removed columns to the cheapest that remains.
    void refill(const Shares& shares) {
        double missing = 1;
        for (const Column& column : columns) missing -= column.flow;
        constexpr double rounding = 1e-9;
        if (missing > rounding) reprice(shares).flow += missing;
    }

    /// Forgets the columns that have long had no flow, unless they cost no more than `least`.
    void age(double least) {
        constexpr std::size_t crowded = 25;
        const int patience = columns.size() < crowded ? 10 : 6;  // Rounds. Columns often come back sooner.
        for (Column& column : columns) column.idle = column.flow > 0 ? 0 : column.idle + 1;
        std::erase_if(columns, [&](const Column& column) { return column.idle > patience && column.price > least; });
    }

    /// `memory` is the weight of the old means. Returns the mean toll.
    double update_means(double memory) {
        constexpr double negligible_flow = 0.01;  // Keeps the fractional plan sparse.
        double total = 0;
        for (Column& column : columns) {
            column.mean_flow = memory * column.mean_flow + (1 - memory) * column.flow;
            if (column.flow == 0 && column.mean_flow < negligible_flow) column.mean_flow = 0;
            total += column.mean_flow;
        }
        double toll = 0;
        for (Column& column : columns) toll += column.toll * (column.mean_flow /= total);
        return toll;
    }
};

}  // namespace spih::detail
