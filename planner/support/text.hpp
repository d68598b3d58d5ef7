// Numbers and tables as text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace spih::planner {

/// For a program: the shortest text that reads back as the same number.
[[nodiscard]] std::string exact(double number);
/// For a person: seven significant digits, and every digit before the point.
[[nodiscard]] std::string rounded(double number);
[[nodiscard]] std::string fixed(double number, int decimals);
/// Rounded up, so that a gap is never understated.
[[nodiscard]] std::string gap_percent(double gap);
/// "1 pair", "2 pairs".
[[nodiscard]] std::string counted(std::size_t count, const std::string& noun);
/// The text without the control characters that a terminal would obey.
[[nodiscard]] std::string printable(std::string_view text);

class TextTable {
public:
    enum class Align { left, right };

    struct Column {
        std::string heading;
        Align align = Align::left;
    };

    explicit TextTable(std::vector<Column> columns);
    void add(std::vector<std::string> row);
    /// After a blank line. Empty if there are no rows; past `most_rows`, the rest are only counted.
    [[nodiscard]] std::string text(std::size_t most_rows = std::string::npos) const;

private:
    std::vector<Column> columns_;
    std::vector<std::vector<std::string>> rows_;  ///< The headings first.
};

}  // namespace spih::planner
