// The text of a CSV file, row by row.
#pragma once

#include <cmath>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "maps/geometry.hpp"
#include "spih/detail/io/csv_escape.hpp"
#include "support/text.hpp"

namespace spih::planner {

/// With no trailing zeros, and never in powers of ten.
[[nodiscard]] inline std::string decimal(double number, int decimals) {
    std::string text = fixed(number, decimals);
    if (std::isfinite(number)) text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return text;
}

/// Each is good to a centimetre or so.
[[nodiscard]] inline std::string degrees_text(double degrees) { return decimal(degrees, 7); }
[[nodiscard]] inline std::string km_text(double length) { return decimal(length / 1000, 4); }
[[nodiscard]] inline std::string minutes_text(double minutes) { return decimal(minutes, 5); }

class TableText {
public:
    explicit TableText(std::string_view header) : text_(std::string(header) + '\n') {}

    /// The cells must be escaped already.
    void add_cells(std::initializer_list<std::string_view> cells) {
        for (const std::string_view cell : cells) text_.append(cell).push_back(',');
    }

    void add_row(std::initializer_list<std::string_view> last_cells = {}) {
        add_cells(last_cells);
        text_.back() = '\n';
    }

    [[nodiscard]] std::string finish() const { return detail::mark_csv_encoding(text_); }

private:
    std::string text_;
};

}  // namespace spih::planner
