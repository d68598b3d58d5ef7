// Text in a CSV cell that a spreadsheet will not run as a formula, and that our readers restore exactly.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace spih::detail {

/// Whether the text, past any apostrophes and spaces, starts as a formula does.
[[nodiscard]] inline bool starts_like_formula(std::string_view text) {
    const std::size_t first = text.find_first_not_of("' ");
    return first != std::string_view::npos &&
           std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
}

/// A whole cell, ready to write: an apostrophe goes before a formula, and quotes go around what needs them.
[[nodiscard]] inline std::string escape_csv_cell(std::string_view text) {
    const bool padded = text.starts_with(' ') || text.ends_with(' ');
    const bool quoted = padded || text.find_first_of(",;\"\t\r\n") != std::string_view::npos;
    std::string cell = quoted ? "\"" : "";
    if (starts_like_formula(text)) cell += '\'';
    for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
    if (quoted) cell += '"';
    return cell;
}

/// Without a byte order mark, a spreadsheet takes UTF-8 for a local code page. Plain ASCII needs none.
[[nodiscard]] inline std::string mark_csv_encoding(const std::string& text) {
    const bool ascii = std::all_of(text.begin(), text.end(), [](unsigned char byte) { return byte < 0x80; });
    return ascii ? text : "\xEF\xBB\xBF" + text;
}

/// Takes the apostrophe of `escape_csv_cell` off a cell whose quotes are already gone.
[[nodiscard]] inline std::string_view unescape_csv_cell(std::string_view cell) {
    return cell.starts_with('\'') && starts_like_formula(cell) ? cell.substr(1) : cell;
}

}  // namespace spih::detail
