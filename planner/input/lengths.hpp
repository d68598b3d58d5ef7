// A network's lengths, row by row: from the column that was chosen, or else measured on the map.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "formats/length_choice.hpp"
#include "input/shapes.hpp"
#include "spih/detail/io/length_column.hpp"
#include "spih/detail/io/network.hpp"

namespace spih::planner {

class LengthReader {
public:
    /// Chooses at the table's first row, whose shape has been read.
    LengthReader(detail::Table& table, detail::Network& network, ShapeReader& shapes, const LengthClues& clues);

    /// The current row's length from `from` to `to`, and back.
    [[nodiscard]] std::pair<double, double> read();

    /// Says where the lengths came from, and warns of those that cannot be meant.
    void finish();

private:
    [[nodiscard]] std::optional<double> read_open(detail::LengthColumn& column);
    [[nodiscard]] double measure();
    void fit_measured_to_column();
    void check_times() const;

    detail::Table* table_;
    detail::Network* network_;
    ShapeReader* shapes_;
    bool optional_;
    std::optional<detail::LengthColumn> column_;
    std::optional<detail::LengthColumn> back_column_;
    std::vector<std::pair<detail::Field, InputPlace>> passed_over_;  ///< With the first row, which leaves each empty.
    std::vector<EdgeId> measured_;
    detail::Field distance_;  ///< Beside a column of times.
    std::string first_distance_;
    bool distances_vary_ = false;
};

}  // namespace spih::planner
