// Long columns in little room, so that the report of a country can be mailed. page/unpack.js reads them back.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <string>
#include <type_traits>
#include <vector>

#include "report/json.hpp"

namespace spih::planner {

/// `cell(row)` for each row, as a `T`.
template <class T, std::invocable<std::uint32_t> Cell>
[[nodiscard]] std::vector<T> column_of(std::size_t rows, Cell cell) {
    std::vector<T> column;
    column.reserve(rows);
    for (std::uint32_t row = 0; row < rows; ++row) column.push_back(static_cast<T>(cell(row)));
    return column;
}

using Wholes = std::vector<std::int64_t>;

/// The steps from each number to the next, in base 32, with a run of equal steps counted. Each is under 2^50 in size.
[[nodiscard]] OrderedJson pack_wholes(const Wholes& numbers);

enum class Digits {
    shown,   ///< As many as the page shows: four significant ones, and from 100 up two after the point.
    to_add,  ///< Twelve, for a column whose sums must agree with the totals.
};

/// Numbers of 0 or more, or infinite. One that equals its row in `like` takes next to no room.
[[nodiscard]] OrderedJson pack_reals(const std::vector<double>& numbers, Digits digits,
                                     const std::vector<double>& like = {});

/// Texts that differ only in their last number, such as "Place 12" or "12:pave", share the rest.
[[nodiscard]] OrderedJson pack_texts(const std::vector<std::string>& texts);

template <std::invocable<std::uint32_t> Cell>
[[nodiscard]] OrderedJson packed_column(std::size_t rows, Cell cell) {
    if constexpr (std::integral<std::remove_cvref_t<std::invoke_result_t<Cell, std::uint32_t>>>) {
        return pack_wholes(column_of<std::int64_t>(rows, cell));
    } else {
        return pack_texts(column_of<std::string>(rows, cell));
    }
}

/// One member of each item, as a packed column.
template <class Item, class Member>
OrderedJson packed_member(const std::vector<Item>& items, Member Item::*member) {
    if constexpr (std::floating_point<Member>) {
        return pack_reals(column_of<double>(items.size(), [&](std::size_t row) { return items[row].*member; }),
                          Digits::to_add);
    } else {
        return packed_column(items.size(), [&](std::size_t row) { return items[row].*member; });
    }
}

}  // namespace spih::planner
