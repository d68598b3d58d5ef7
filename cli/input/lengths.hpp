// Where a network's lengths come from: travel time where the file has it, else length, else the geometry.
#pragma once

#include <utility>
#include <vector>

#include "dataset.hpp"
#include "spih/detail/io/table.hpp"

namespace spih::cli {

class LengthReader {
public:
    /// Chooses at the table's first row, and says what it chose. In a `priced` network the column `length` goes
    /// before travel time, since `upgraded_length` is in its unit.
    LengthReader(detail::Table& table, bool priced, bool degrees);

    /// The length of the current row, whose shape has these parts.
    [[nodiscard]] double read(const std::vector<Line>& parts);

    [[nodiscard]] bool measures() const { return !column_; }

private:
    void choose(bool priced);

    detail::Table* table_;
    bool degrees_;
    detail::Field column_;
    /// Better columns that the first row leaves empty. They are passed over only if every row does.
    std::vector<std::pair<detail::Field, InputPlace>> passed_over_;
};

}  // namespace spih::cli
