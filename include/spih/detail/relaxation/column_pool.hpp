// A pair's pool of paths, each with a part of its flow. The shares learn from the pools who needs what.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "spih/detail/pricing/pair_solver.hpp"
#include "spih/detail/relaxation/shares.hpp"

namespace spih::detail {

/// The upgrades that one path takes.
struct Column {
    std::vector<VariableId> variables;
    double flow = 0;        ///< The flows of a pool add up to 1.
    double mean_flow = 0;   ///< Over the last few rounds, in which flows swing.
    double price = 0;       ///< When last looked at.
    int idle = 0;           ///< Rounds since it last had flow.
    bool too_long = false;  ///< It meets the pair only on the price table's grid.
};

struct ColumnPool {
    std::vector<Column> columns;
    PairHint hint;
    double bound = 0;  ///< On the pair's cheapest path, at the shares of the last round.
    std::uint64_t work = 0;

    /// Brings every column's price up to date, and returns the cheapest column. There must be one.
    Column& reprice(const Shares& shares) {
        for (Column& column : columns) {
            column.price = shares.price(column.variables);
            work += 1 + column.variables.size() / 6;
        }
        return *std::min_element(columns.begin(), columns.end(),
                                 [](const Column& a, const Column& b) { return a.price < b.price; });
    }

    /// Gives the flow of removed columns to the cheapest that remains.
    void refill(const Shares& shares) {
        double missing = 1;
        for (const Column& column : columns) missing -= column.flow;
        if (missing > 1e-9) reprice(shares).flow += missing;
    }

    /// Forgets the columns that have long had no flow, unless they cost no more than `least`.
    void age(double least) {
        constexpr int patience = 10;
        for (Column& column : columns) column.idle = column.flow > 0 ? 0 : column.idle + 1;
        std::erase_if(columns, [&](const Column& column) { return column.idle > patience && column.price > least; });
    }

    /// `memory` is the weight of the old means.
    void update_means(double memory) {
        double total = 0;
        for (Column& column : columns) {
            column.mean_flow = memory * column.mean_flow + (1 - memory) * column.flow;
            if (column.flow == 0 && column.mean_flow < 0.01) column.mean_flow = 0;
            total += column.mean_flow;
        }
        for (Column& column : columns) column.mean_flow /= total;
    }
};

}  // namespace spih::detail
