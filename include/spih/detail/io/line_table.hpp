// What TNTP and DIMACS share: a row is a line of words, nodes are whole numbers, and a header claims counts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "spih/detail/io/limits.hpp"
#include "spih/detail/io/numbers.hpp"
#include "spih/detail/io/table.hpp"
#include "spih/detail/io/text.hpp"

namespace spih::detail {

class LineTable : public Table {
protected:
    LineTable(TextFile file, const Role& role, Reading& reading)
        : Table(std::move(file.name), role, reading), text_(std::move(file.text)), rest_(text_) {}

    /// The next line that is not blank, trimmed. Empty at the end of the file.
    std::string_view next_line() {
        while (!rest_.empty()) {
            const std::string_view line = take_line(rest_);
            set_line(++lines_passed_);
            if (line.size() > limits::line_bytes) refuse({}, line_too_long);
            if (!trim(line).empty()) return trim(line);
        }
        return {};
    }

    [[nodiscard]] std::uint64_t claimed_count(std::string_view text, const std::string& what) const {
        const std::optional<std::uint64_t> count = parse_count(text);
        if (count && *count <= limits::claimed_count) return *count;
        refuse({}, what + " is " + quote(text) + ", but must be a whole number up to the limit of 2,147,483,647.");
    }

    /// Checks a cell that holds a node, and drops its leading zeros so that a node has one name.
    std::uint64_t node_number(std::size_t field) {
        std::string_view& written = cells()[field];
        const std::optional<std::uint64_t> node = parse_count(written);
        if (!node) refuse(field, quote(written) + " is not a node's number.");
        while (written.size() > 1 && written.front() == '0') written.remove_prefix(1);
        return *node;
    }

    /// A file that was cut short is still well formed. Only its header's count shows the loss.
    void require_rows(std::optional<std::uint64_t> claimed, std::string_view noun) const {
        if (!claimed || *claimed == row()) return;
        throw InputError({name()}, "its header claims " + count_of(*claimed, noun) + ", but it has " +
                                       std::to_string(row()) + ". Is the file whole?");
    }

private:
    std::string text_;
    std::string_view rest_;
    std::size_t lines_passed_ = 0;
};

}  // namespace spih::detail
