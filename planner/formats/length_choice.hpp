// Which column of a network holds its lengths, and in what unit.
#pragma once

#include <vector>

#include "spih/detail/io/table.hpp"
#include "spih/detail/io/units.hpp"

namespace spih::planner {

/// What bears on the choice, beside the table itself.
struct LengthClues {
    detail::Quantity bounds = detail::Quantity::unknown;  ///< As the header of the bounds has it.
    detail::Unit length_unit{};                           ///< Of the column `length`, where the format states it.
    bool optional_length = false;                         ///< The format lets a link go without, to be measured.
};

struct LengthChoice {
    detail::Field field{};  ///< Empty if the lengths are to be measured.
    /// Better columns that the first row leaves empty. They may be passed over only if every row does.
    std::vector<detail::Field> passed_over{};
};

/// Chooses at the table's first row. With `measurable`, that row has a shape or nodes with coordinates.
[[nodiscard]] LengthChoice choose_lengths(detail::Table& table, const LengthClues& clues, bool measurable);

/// By the header, and else by the custom of the tool that wrote the table.
[[nodiscard]] detail::Unit unit_of_lengths(const detail::Table& table, std::size_t field, const LengthClues& clues);

}  // namespace spih::planner
