// Rows of text under a header. Every format is read as a table, so what a cell means is decided in one place.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/columns.hpp"
#include "spih/detail/io/limits.hpp"
#include "spih/detail/io/numbers.hpp"
#include "spih/detail/io/text.hpp"
#include "spih/detail/io/units.hpp"
#include "spih/io/input_error.hpp"
#include "spih/io/names.hpp"
#include "spih/types.hpp"

namespace spih::detail {

/// Where a column is in a table, if it is there. A column that is not there has empty cells.
using Field = std::optional<std::size_t>;

class Table {
public:
    Table(const Table&) = delete;
    Table& operator=(const Table&) = delete;
    virtual ~Table() = default;

    /// Moves to the next row. At the end, it checks what only the whole file can show.
    bool next() {
        if (!read_row()) {
            for (const Mark mark : {point, comma}) require_settled(mark);
            return false;
        }
        ++row_;
        return true;
    }

    /// The user's choice, else the column's own name, else its one synonym. Two candidates are an error.
    [[nodiscard]] Field find(const KnownColumn& column) {
        if (const auto chosen = find_chosen(column)) return *chosen;
        const std::string own_key = header_key(column.name);
        if (const Field own = find_one(column, [&](std::size_t at) { return keys_[at] == own_key; })) return own;
        for (const std::string_view synonyms : {column.synonyms, column.rarer}) {
            if (const Field field = find_one(column, [&](std::size_t at) { return is_among(keys_[at], synonyms); }))
                return field;
        }
        if (!column.measured) return {};
        return find_one(column, [&](std::size_t at) { return column.goes_by(split_unit(header_[at]).stem); });
    }

    /// The column `work`, if the question is one that reads it.
    [[nodiscard]] Field find_work() { return reading_->wants_work ? find(column::work) : Field{}; }

    /// Whether `find` has any candidate.
    [[nodiscard]] bool offers(const KnownColumn& column) const { return reading_->finds(role_, column, keys_); }

    /// Whether the column is a layer's primary key, which may only count the rows.
    [[nodiscard]] bool is_primary_key(Field field) const {
        const auto key = reading_->primary_keys.find(role_.name);
        return field && key != reading_->primary_keys.end() && key->second == header_[*field];
    }

    /// The first column whose header has this key.
    [[nodiscard]] Field with_key(std::string_view key) const {
        const auto found = std::find(keys_.begin(), keys_.end(), key);
        return found == keys_.end() ? Field{} : static_cast<std::size_t>(found - keys_.begin());
    }

    /// What the user's choices say of a column, if they say anything: they can say that it is not there.
    [[nodiscard]] std::optional<Field> find_chosen(const KnownColumn& column) {
        std::optional<Field> found;
        for (ColumnChoice& choice : reading_->choices) {
            if (!choice.concerns(role_, column)) continue;
            const Field field = choice.header.empty() ? Field{} : find_header(column, choice.header);
            if (!field && !choice.header.empty()) continue;
            choice.used = true;
            if (!found || !choice.role.empty()) found.emplace(field);
        }
        return found;
    }

    [[nodiscard]] Field require(const KnownColumn& column) {
        const Field field = find(column);
        if (!field) refuse_missing(column.name);
        return field;
    }

    [[nodiscard]] std::string_view cell(const Field& field) const {
        if (field && typed_) return typed_text(*field);
        return field && *field < cells_.size() ? cells_[*field] : std::string_view{};
    }

    /// Whether the cell is a number that was never text.
    [[nodiscard]] bool holds_number(const Field& field) const {
        return typed_ && field && !std::isnan(held_number(*field));
    }
    /// Whether the column's type is a span of time. Its numbers are then seconds.
    [[nodiscard]] virtual bool holds_durations(Field /*field*/) const { return false; }

    /// By the column's type, and else as `unit_of_header` has it.
    [[nodiscard]] Unit unit(Field field, bool length_is_distance) const {
        return holds_durations(field) ? unit::seconds : unit_of_header(heading(field), length_is_distance);
    }

    [[nodiscard]] bool has(const Field& field) const { return holds_number(field) || !is_blank(cell(field)); }
    /// Not for ids: a node may be called NA.
    [[nodiscard]] bool has_value(const Field& field) const {
        return field && (holds_number(field) || is_value(cell(field)));
    }

    /// A cell that must not be empty.
    [[nodiscard]] std::string_view text(Field field) const {
        const std::string_view written = cell(field);
        if (is_blank(written)) refuse(field, "the cell is empty.");
        return written;
    }

    /// NaN unless the cell holds a number, or only digits. Most do, and this is much faster than the rules for text.
    [[nodiscard]] double plain_number(const Field& field) const {
        if (holds_number(field)) return held_number(*field) + 0.0;  // Never -0.
        const std::int64_t whole = parse_digits(cell(field));
        return whole < 0 ? std::numeric_limits<double>::quiet_NaN() : static_cast<double>(whole);
    }

    /// Any number but NaN.
    [[nodiscard]] double number(const Field& field) {
        const double plain = plain_number(field);
        return std::isnan(plain) ? number_in(field, trim(cell(field)), false) : plain;
    }

    /// A length or a bound: not negative, and perhaps infinite.
    [[nodiscard]] double amount(const Field& field) {
        const double value = number(field);
        if (value < 0) refuse_amount(field, value);
        return value;
    }

    /// A weight.
    [[nodiscard]] double finite_amount(const Field& field) {
        const double value = number(field);
        if (value < 0 || value == infinity<double>) refuse_amount(field, value);
        return value;
    }

    /// A probability: 0.05, or 5% as a spreadsheet saves it.
    [[nodiscard]] double share(Field field) {
        std::string_view written = trim(cell(field));
        if (!written.ends_with('%')) {
            const double value = amount(field);
            if (value > 1)
                refuse(field, printable(written) + " is above 1. Give a fraction, such as 0.05, or write 5%.");
            return value;
        }
        written.remove_suffix(1);
        const double percent = number_in(field, trim(written), false);
        if (percent < 0 || percent > 100) refuse(field, quote(cell(field)) + " is not between 0% and 100%.");
        return percent / 100;
    }

    /// A number of people. As in money, 12,500 is thousands unless the file has decimal commas.
    [[nodiscard]] double count(Field field) {
        const double value = number_in(field, trim(cell(field)), true);
        if (value < 0 || value == infinity<double>) refuse_amount(field, value);
        return value;
    }

    /// A cost, which may carry a money sign. All the signs in a table must be the same.
    [[nodiscard]] double price(const Field& field) {
        if (const double plain = plain_number(field); plain >= 0 && plain < infinity<double>) return plain;
        if (holds_number(field)) return finite_amount(field);
        std::string_view written = cell(field);
        if (written.empty() || (is_digit(written.front()) && is_digit(written.back()))) return finite_amount(field);
        written = trim(written);
        const std::string_view sign = take_currency(written);
        if (sign.empty()) return finite_amount(field);
        if (currency_.empty()) currency_ = sign;
        if (currency_ != sign)
            refuse(field, quote(cell(field)) + " is in another currency than the " + currency_ + " above it.");
        const double value = written == "-" ? 0 : number_in(field, written, true);  // Accountants write 0 as a dash.
        if (value < 0) refuse_amount(field, value);
        return value;
    }

    [[nodiscard]] bool flag(Field field, bool if_empty) const {
        if (!has_value(field)) return if_empty;
        const std::string word = lower_case(trim(cell(field)));
        if (is_among(word, "true t yes y 1 1.0 wahr vrai verdadero")) return true;
        if (is_among(word, "false f no n 0 0.0 falsch faux falso")) return false;
        refuse(field, quote(cell(field)) + " is neither true nor false.");
    }

    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
    [[nodiscard]] const std::string& key(std::size_t field) const { return keys_[field]; }
    /// Counts the rows that are not empty, from 1.
    [[nodiscard]] std::size_t row() const { return row_; }
    [[nodiscard]] std::string heading(Field field) const { return field ? printable(header_[*field]) : ""; }
    [[nodiscard]] std::size_t line() const { return line_; }
    [[nodiscard]] virtual InputPlace place(Field field) const { return place_of(line_, field); }
    [[nodiscard]] virtual InputPlace place_of(std::size_t line, Field field) const {
        return {name_, line, heading(field)};
    }
    /// The name of a row that has no id, if it has a better one than its number.
    [[nodiscard]] virtual std::string_view label() const { return {}; }

    /// About how many rows there are in all, or 0 if that is not known.
    [[nodiscard]] virtual std::size_t expected_rows() const { return 0; }

    // A table that is all in memory can number its ids a column at a time, before its first row, which is much faster.
    // Where these two decline, as at a blank cell, the rows are read one by one, and the fault is found in its turn.

    /// Inserts the cells of two columns, row by row, and returns their numbers in that order. Empty to decline.
    [[nodiscard]] virtual std::vector<NodeId> number_ends(Field /*from*/, Field /*to*/, Names& /*nodes*/) const {
        return {};
    }
    /// The cells of a column or, with none, the labels, if they all differ.
    [[nodiscard]] virtual std::optional<Names> distinct_ids(Field /*id*/) const { return std::nullopt; }

    [[nodiscard]] const Conventions& conventions() const { return reading_->conventions; }

    /// Records that a column, if it is there, has a part in the problem.
    void mean(Field field, std::string_view meaning) const {
        if (field) reading_->meanings.push_back({role_.name, header_[*field], meaning});
    }

    void note(const std::string& sentence) const { reading_->notes.push_back(note_on(name_, sentence)); }
    void warn(std::string_view kind, const std::string& sentence) const { reading_->warn(kind, name_, sentence); }

    [[noreturn]] void refuse(Field field, const std::string& cause) const {
        // The true fault may be a 1,234 that was meant as a thousand.
        const auto& doubt = doubts_[comma];
        const bool suspect = doubt && !certain_[comma];
        throw InputError(place(field), suspect ? cause + " Note that " + doubt->text + " on line " +
                                                     std::to_string(doubt->place.line) +
                                                     " is ambiguous: its comma was read as a decimal mark."
                                               : cause);
    }

    [[noreturn]] void refuse_missing(std::string_view column, const std::string& advice = "") const {
        std::string found;
        for (std::size_t at = 0; at < header_.size() && at < 30; ++at) found += (at == 0 ? "" : ", ") + heading(at);
        throw InputError({name_, header_line_}, "there is no column " + std::string(column) + ", only " + found + ". " +
                                                    advice + "If it has another name, pass --column " +
                                                    std::string(column) + "=HEADER.");
    }

protected:
    Table(std::string name, const Role& role, Reading& reading)
        : name_(std::move(name)), role_(role), reading_(&reading) {}

    /// Fills `cells()` and sets the line, or returns false at the end.
    virtual bool read_row() = 0;

    /// For a table that keeps its cells itself, as numbers or text. It overrides the next two, and leaves `cells()`.
    void keep_typed_cells() {
        typed_ = true;
        held_numbers_.resize(header_.size());
    }
    [[nodiscard]] virtual std::string_view typed_text(std::size_t /*field*/) const { return {}; }
    /// NaN for a cell that is text, or empty.
    [[nodiscard]] virtual double typed_number(std::size_t /*field*/) const { return 0; }

    template <class Headings>
    void set_header(const Headings& headings) {
        if (headings.size() > limits::columns) refuse({}, "there are more columns than the limit of 16,384.");
        header_.assign(headings.begin(), headings.end());
        keys_.resize(header_.size());
        std::transform(header_.begin(), header_.end(), keys_.begin(), header_key);
        header_line_ = line_;
    }

    /// For a file that a spreadsheet may have saved. With `doubt_points`, 1.234 is as ambiguous as 1,234.
    void allow_decimal_commas(bool doubt_points) {
        decimal_commas_ = true;
        doubt_points_ = doubt_points;
    }

    void set_line(std::size_t line) { line_ = line; }
    std::vector<std::string_view>& cells() { return cells_; }

private:
    enum Mark { point, comma };

    /// A number such as 1,234, read with a decimal mark in the hope that the rest of the file bears that out.
    struct Doubt {
        InputPlace place;
        std::string text;
    };

    /// The rules ask about one cell several times.
    struct HeldNumber {
        std::size_t row = 0;
        double value = std::numeric_limits<double>::quiet_NaN();
    };

    [[nodiscard]] double held_number(std::size_t field) const {
        HeldNumber& held = held_numbers_[field];
        if (held.row != row_) held = {row_, typed_number(field)};
        return held.value;
    }

    template <class Matches>
    [[nodiscard]] Field find_one(const KnownColumn& column, Matches matches) const {
        Field found;
        for (std::size_t at = 0; at < header_.size(); ++at) {
            if (!matches(at)) continue;
            if (found) {
                const std::string name(column.name);
                throw InputError({name_, header_line_}, "both " + quote(header_[*found]) + " and " +
                                                            quote(header_[at]) + " could be the column " + name +
                                                            ". Rename one, or pass --column " + name + "=HEADER.");
            }
            found = at;
        }
        return found;
    }

    [[nodiscard]] Field find_header(const KnownColumn& column, const std::string& header) const {
        if (const Field exact = find_one(column, [&](std::size_t at) { return header_[at] == header; })) return exact;
        const std::string key = header_key(header);
        return find_one(column, [&](std::size_t at) { return !key.empty() && keys_[at] == key; });
    }

    [[nodiscard]] static bool is_value(std::string_view written) { return !is_blank(written) && !is_missing(written); }

    [[noreturn]] void refuse_amount(const Field& field, double value) const {
        refuse(field, value < 0 ? printable(trim(cell(field))) + " is negative." : "it must be finite.");
    }

    [[nodiscard]] double number_in(Field field, std::string_view written, bool money) {
        if (written.empty()) refuse(field, "the cell is empty.");
        std::optional<double> value = parse_number(written);
        if (!value || money || groups_[point]) {
            if (const std::optional<double> grouped = grouped_number(written, money)) return *grouped;
        }
        if (!value && decimal_commas_) {
            std::string pointed(written);
            std::replace(pointed.begin(), pointed.end(), ',', '.');
            value = parse_number(pointed);
        }
        if (!value) refuse(field, why_no_number(written));
        if (decimal_commas_) record_mark(field, written);
        return *value == 0 ? 0 : *value;  // Never -0.
    }

    /// 1,234 is a thousand where the file has grouped with commas before, or as money where it has decimal points.
    [[nodiscard]] std::optional<double> grouped_number(std::string_view written, bool money) {
        const std::optional<GroupedNumber> number = parse_grouped(written);
        if (!number) return std::nullopt;
        if (number->separator == ',' || number->separator == '.') {
            const Mark mark = number->separator == ',' ? comma : point;
            const bool groups = !certain_[mark] && (groups_[mark] || (money && (mark == point) == doubt_points_));
            if (number->ambiguous && !groups) return std::nullopt;
            groups_[mark] = certain_[mark == comma ? point : comma] = true;
        }
        return parse_number(number->plain);
    }

    void record_mark(Field field, std::string_view number) {
        const auto found = std::find_if(number.begin(), number.end(), [](char c) { return c == '.' || c == ','; });
        if (found == number.end()) return;
        const Mark mark = *found == '.' ? point : comma;
        if (!could_group_thousands(number, static_cast<std::size_t>(found - number.begin()))) {
            certain_[mark] = true;
        } else if (!doubts_[mark]) {
            doubts_[mark] = Doubt{place(field), std::string(number)};
        }
    }

    void require_settled(Mark mark) const {
        const auto& doubt = doubts_[mark];
        const bool borne_out = certain_[mark] || (mark == point && !doubt_points_);
        if (!doubt || (borne_out && !certain_[mark == point ? comma : point])) return;
        std::string whole = doubt->text;
        whole.erase(whole.size() - 4, 1);
        throw InputError(doubt->place, doubt->text + " is ambiguous: the " + (mark == point ? "point" : "comma") +
                                           " could be a decimal mark or a thousands separator. Write " + whole +
                                           " or " + doubt->text + "0.");
    }

    std::string name_;
    Role role_;
    Reading* reading_;
    std::vector<std::string> header_;
    std::vector<std::string> keys_;
    std::vector<std::string_view> cells_;
    std::size_t header_line_ = 0;
    std::size_t line_ = 0;
    std::size_t row_ = 0;
    bool typed_ = false;
    bool decimal_commas_ = false;
    bool doubt_points_ = false;
    std::array<bool, 2> certain_{};  ///< By mark: some number can only be read with it as the decimal mark.
    std::array<bool, 2> groups_{};   ///< By mark: some number has it between its thousands.
    std::string currency_;
    std::array<std::optional<Doubt>, 2> doubts_;
    mutable std::vector<HeldNumber> held_numbers_;  ///< By column, if the cells are typed.
};

}  // namespace spih::detail
