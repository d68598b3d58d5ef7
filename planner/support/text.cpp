#include "support/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

namespace spih::planner {
namespace {

template <class... Style>
std::string digits_of(double number, Style... style) {
    std::array<char, 400> digits{};  // The largest double has 309 before its point.
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number, style...).ptr};
}

/// In UTF-8, a letter is one byte that is not of the form 10xxxxxx, and those after it that are.
std::size_t letter_count(const std::string& text) {
    const auto starts_letter = [](unsigned char byte) { return (byte & 0xC0) != 0x80; };
    return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_letter));
}

}  // namespace

std::string exact(double number) {
    return number == std::floor(number) && std::abs(number) < 1e18 ? fixed(number, 0) : digits_of(number);
}

std::string rounded(double number) {
    return std::abs(number) >= 1e6 ? exact(std::round(number)) : digits_of(number, std::chars_format::general, 7);
}

std::string fixed(double number, int decimals) { return digits_of(number, std::chars_format::fixed, decimals); }

std::string gap_percent(double gap) { return rounded(std::ceil(gap * 1e4 * (1 - 1e-12)) / 100) + "%"; }

std::string counted(std::size_t count, const std::string& noun) {
    return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string printable(std::string_view text) {
    std::string result;
    for (const char letter : text) {
        const auto byte = static_cast<unsigned char>(letter);
        const bool high_control = result.ends_with('\xC2') && byte >= 0x80 && byte < 0xA0;
        if (high_control) result.pop_back();
        result += high_control || byte < 0x20 || byte == 0x7F ? '?' : letter;
    }
    return result;
}

TextTable::TextTable(std::vector<Column> columns) : columns_(std::move(columns)), rows_(1) {
    for (const Column& column : columns_) rows_.front().push_back(column.heading);
}

void TextTable::add(std::vector<std::string> row) {
    for (std::string& cell : row) cell = printable(cell);
    row.resize(columns_.size());
    rows_.push_back(std::move(row));
}

std::string TextTable::text(std::size_t most_rows) const {
    if (rows_.size() == 1) return "";
    const std::size_t shown = std::min(rows_.size() - 1, most_rows) + 1;
    std::vector<std::string> lines(shown);
    for (std::size_t column = 0; column < columns_.size(); ++column) {
        std::size_t width = 0;
        for (std::size_t row = 0; row < shown; ++row) width = std::max(width, letter_count(rows_[row][column]));
        for (std::size_t row = 0; row < shown; ++row) {
            const std::string& cell = rows_[row][column];
            const std::string padding(width - letter_count(cell), ' ');
            lines[row] += "  " + (columns_[column].align == Align::left ? cell + padding : padding + cell);
        }
    }
    std::string result = "\n";
    for (const std::string& line : lines) result += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    if (shown < rows_.size()) {
        result += "  ... and " + std::to_string(rows_.size() - shown) + " more: --json and --out give them all.\n";
    }
    return result;
}

}  // namespace spih::planner
