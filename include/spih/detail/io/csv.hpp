// CSV as people really save it: any of three separators, any line ending, and a title above the header.
#pragma once

#include <algorithm>
#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/columns.hpp"
#include "spih/detail/io/csv_escape.hpp"
#include "spih/detail/io/limits.hpp"
#include "spih/detail/io/table.hpp"
#include "spih/detail/io/text.hpp"

namespace spih::detail {

/// Cuts text into rows of cells, as in RFC 4180. Space around a cell is dropped, unless it is inside the quotes.
class CsvSplitter {
public:
    CsvSplitter(std::string_view text, char separator) : rest_(text), separator_(separator) {}

    [[nodiscard]] bool done() const { return rest_.empty(); }
    [[nodiscard]] std::size_t lines_passed() const { return lines_passed_; }

    /// The cells last until the next call. Returns what is wrong with the row, or null.
    [[nodiscard]] const char* split(std::vector<std::string_view>& cells) {
        cells.clear();
        unquoted_.clear();
        const std::string_view start = rest_;
        rest_ = start.substr(0, limits::line_bytes + 1);
        const std::size_t window = rest_.size();
        const char* fault = take_cells(cells);
        const std::size_t size = window - rest_.size();
        if (size > limits::line_bytes)
            return fault != nullptr ? "a quote is not closed within the limit of 1 MiB." : line_too_long;
        rest_ = start.substr(size);
        take_line(rest_);
        ++lines_passed_;
        return fault;
    }

private:
    const char* take_cells(std::vector<std::string_view>& cells) {
        for (;; rest_.remove_prefix(1)) {
            if (take_plain_cells(cells)) return nullptr;
            skip_padding();
            std::string_view cell;
            if (!rest_.starts_with('"')) {
                cell = take_bare();
            } else if (!take_quoted(cell)) {
                return "a quote opens here and is never closed.";
            }
            cells.push_back(unescape_csv_cell(cell));
            skip_padding();
            if (rest_.empty() || is_line_end(rest_.front())) return nullptr;
            if (rest_.front() != separator_) return "text follows a closing quote. Inside quotes, write a quote twice.";
        }
    }

    /// Takes the next cells for as long as they have nothing to trim or to unquote. True if the row ends with them.
    bool take_plain_cells(std::vector<std::string_view>& cells) {
        const std::string_view text = rest_;
        const char separator = separator_;
        std::size_t start = 0;
        std::size_t at = 0;
        for (; at < text.size(); ++at) {
            if (text[at] == separator) {
                cells.emplace_back(text.data() + start, at - start);
                start = at + 1;
            } else if (text[at] <= '\'' || text[at] > '~') {  // White space, quotes, or past ASCII.
                break;
            }
        }
        const bool ends = at < text.size() && is_line_end(text[at]);
        if (ends) cells.emplace_back(text.data() + start, at - start);
        rest_.remove_prefix(ends ? at : start);
        return ends;
    }

    void skip_padding() {
        while (rest_.starts_with(' ') || (rest_.starts_with('\t') && separator_ != '\t')) rest_.remove_prefix(1);
    }

    std::string_view take_bare() {
        std::size_t size = 0;
        while (size < rest_.size() && rest_[size] != separator_ && !is_line_end(rest_[size])) ++size;
        const std::string_view cell = rest_.substr(0, size);
        rest_.remove_prefix(size);
        return trim(cell);
    }

    bool take_quoted(std::string_view& cell) {
        std::size_t close = rest_.find('"', 1);
        while (close != std::string_view::npos && rest_.substr(close + 1).starts_with('"'))
            close = rest_.find('"', close + 2);
        if (close == std::string_view::npos) {
            rest_ = {};
            return false;
        }
        cell = rest_.substr(1, close - 1);
        rest_.remove_prefix(close + 1);
        lines_passed_ += count_line_ends(cell);
        if (cell.find('"') != std::string_view::npos) {
            std::string& single = unquoted_.emplace_back();
            for (std::size_t at = 0; at < cell.size(); at += cell[at] == '"' ? 2U : 1U) single += cell[at];
            cell = single;
        }
        return true;
    }

    std::string_view rest_;
    char separator_;
    std::size_t lines_passed_ = 0;
    std::deque<std::string> unquoted_;  ///< The cells of this row that had doubled quotes.
};

/// Where a CSV's header is, and what separates its cells.
struct CsvLayout {
    std::string_view text;  ///< From the header on.
    std::size_t lines_above = 0;
    char separator = ',';
};

[[nodiscard]] inline bool is_blank_row(const std::vector<std::string_view>& cells) {
    return std::all_of(cells.begin(), cells.end(), is_blank);
}

[[nodiscard]] inline std::size_t count_known_columns(const std::vector<std::string_view>& cells, const Role& role,
                                                     const Reading& reading) {
    std::vector<std::string> keys((std::min)(cells.size(), limits::columns));
    std::transform(cells.begin(), cells.begin() + std::ssize(keys), keys.begin(), header_key);
    const auto is_there = [&](const KnownColumn& column) { return reading.finds(role, column, keys); };
    return static_cast<std::size_t>(std::count_if(role.columns.begin(), role.columns.end(), is_there));
}

/// The header is the first of the top lines that names the most known columns, under the separator that shows most.
[[nodiscard]] inline CsvLayout find_layout(std::string_view text, const Role& role, const Reading& reading) {
    constexpr std::size_t convincing = 3;
    CsvLayout best{text};
    std::size_t best_known = 0;
    std::size_t best_width = 0;
    std::vector<std::string_view> cells;
    for (std::size_t line = 0; line <= limits::title_lines && !text.empty() && best_known < convincing; ++line) {
        for (const char separator : {',', ';', '\t'}) {
            CsvSplitter splitter(text, separator);
            if (splitter.split(cells) != nullptr || is_blank_row(cells)) continue;
            const std::size_t known = count_known_columns(cells, role, reading);
            const bool wider = best_width == 0 || (line == best.lines_above && cells.size() > best_width);
            if (known < best_known || (known == best_known && !wider)) continue;
            best = {text, line, separator};
            best_known = known;
            best_width = cells.size();
        }
        if (take_line(text).size() > limits::line_bytes) break;
    }
    return best;
}

class CsvTable : public Table {
public:
    CsvTable(TextFile file, const Role& role, Reading& reading)
        : Table(std::move(file.name), role, reading),
          text_(std::move(file.text)),
          layout_(find_layout(text_, role, reading)),
          splitter_(layout_.text, layout_.separator) {
        if (!split_row()) throw InputError({name()}, "the file is empty.");
        set_header(cells());
        allow_decimal_commas(layout_.separator == ';');
        if (!trim(std::string_view(text_).substr(0, text_.size() - layout_.text.size())).empty()) {
            note("the header is on line " + std::to_string(layout_.lines_above + 1) +
                 ". What is above it was skipped.");
        }
    }

    [[nodiscard]] std::size_t expected_rows() const final {
        constexpr std::size_t shortest = std::string_view("a,b").size();
        std::size_t lines = 0;
        for (std::string_view rest = layout_.text; !rest.empty();) {
            if (take_until(rest, '\n').size() >= shortest) ++lines;
        }
        return lines;
    }

private:
    bool read_row() final {
        if (!split_row()) return false;
        if (row() == 0) first_width_ = cells().size();
        // A separator may end every row. Where only some rows are wider, their cells have slipped.
        const std::size_t width = header().size();
        const auto filled = [](std::string_view cell) { return !cell.empty(); };
        if (cells().size() > width && (cells().size() > first_width_ ||
                                       std::any_of(cells().begin() + std::ssize(header()), cells().end(), filled))) {
            refuse({}, "the row has " + count_of(cells().size(), "cell") + ", but the header has " +
                           std::to_string(width) +
                           ". A cell that holds a separator, such as a decimal comma, needs quotes.");
        }
        return true;
    }

    bool split_row() {
        while (!splitter_.done()) {
            set_line(layout_.lines_above + splitter_.lines_passed() + 1);
            if (const char* fault = splitter_.split(cells())) refuse({}, fault);
            if (!is_blank_row(cells())) return true;
        }
        return false;
    }

    std::string text_;
    CsvLayout layout_;
    CsvSplitter splitter_;
    std::size_t first_width_ = 0;
};

}  // namespace spih::detail
