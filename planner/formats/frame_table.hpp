// A table that the caller holds in memory, column by column, as a DataFrame does.
#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/table.hpp"

namespace spih::planner {

/// One of the first four is filled. All point into the caller's memory.
struct FrameColumn {
    std::span<const double> reals{};  ///< NaN is an empty cell.
    std::span<const float> floats{};
    std::span<const std::int64_t> wholes{};
    std::vector<std::string_view> texts{};
    std::size_t width = 1;  ///< A cell of several wholes is written `(1, 2, 0)`.
};

struct Frame {
    std::string name;
    std::vector<std::string> header;
    std::vector<bool> durations;  ///< By column.
    std::size_t rows = 0;
    /// Is asked only for the columns that the rules look at. The one past the last has the rows' labels.
    std::function<FrameColumn(std::size_t)> fetch;
};

/// The line of a place is its row, from 1.
class FrameTable : public detail::Table {
public:
    FrameTable(Frame frame, const detail::Role& role, detail::Reading& reading)
        : Table(frame.name, role, reading), frame_(std::move(frame)), slots_(frame_.header.size() + 1) {
        set_header(frame_.header);
        keep_typed_cells();
    }

    [[nodiscard]] bool holds_durations(detail::Field field) const override { return field && frame_.durations[*field]; }
    [[nodiscard]] std::string_view label() const override { return typed_text(frame_.header.size()); }

private:
    struct Slot {
        std::optional<FrameColumn> column;
        std::string text;  ///< Of the number in `text_row`.
        std::size_t text_row = 0;
    };

    bool read_row() override {
        if (row() == frame_.rows) return false;
        set_line(row() + 1);
        return true;
    }

    [[nodiscard]] const FrameColumn& column(std::size_t field) const {
        std::optional<FrameColumn>& kept = slots_[field].column;
        if (!kept) kept = frame_.fetch(field);
        return *kept;
    }

    [[nodiscard]] double typed_number(std::size_t field) const override {
        constexpr double no_number = std::numeric_limits<double>::quiet_NaN();
        if (row() == 0) return no_number;
        const FrameColumn& cells = column(field);
        if (!cells.reals.empty()) return cells.reals[row() - 1];
        if (!cells.floats.empty()) return detail::as_typed(cells.floats[row() - 1]);
        return cells.wholes.empty() || cells.width > 1 ? no_number : static_cast<double>(cells.wholes[row() - 1]);
    }

    [[nodiscard]] std::string_view typed_text(std::size_t field) const override {
        if (row() == 0) return {};
        const FrameColumn& cells = column(field);
        if (!cells.texts.empty()) return cells.texts[row() - 1];
        Slot& slot = slots_[field];
        if (std::exchange(slot.text_row, row()) == row()) return slot.text;
        slot.text.clear();
        if (cells.wholes.empty()) {
            if (const double number = typed_number(field); !std::isnan(number)) slot.text = detail::number_text(number);
            return slot.text;
        }
        if (cells.width > 1) slot.text += '(';
        for (std::size_t part = 0; part < cells.width; ++part) {
            std::array<char, std::numeric_limits<std::int64_t>::digits10 + 2> digits{};
            const std::int64_t whole = cells.wholes[(row() - 1) * cells.width + part];
            if (part > 0) slot.text += ", ";
            const char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), whole).ptr;
            slot.text.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
        }
        if (cells.width > 1) slot.text += ')';
        return slot.text;
    }

    Frame frame_;
    mutable std::vector<Slot> slots_;
};

}  // namespace spih::planner
