// A table that the caller holds in memory, column by column, as a DataFrame does.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <concepts>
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

#include "spih/detail/io/bulk_names.hpp"
#include "spih/detail/io/table.hpp"

namespace spih::planner {

/// One of the first four is filled. All point into the caller's memory.
struct FrameColumn {
    std::span<const double> reals{};  ///< NaN is an empty cell.
    std::span<const float> floats{};
    std::span<const std::int64_t> wholes{};
    std::vector<std::string_view> texts{};
    std::size_t width = 1;  ///< A cell of several wholes is written `(1, 2, 0)`.

    static constexpr double no_number = std::numeric_limits<double>::quiet_NaN();

    [[nodiscard]] double number(std::size_t row) const {
        if (!reals.empty()) return reals[row];
        if (!floats.empty()) return detail::as_typed(floats[row]);
        return wholes.empty() || width > 1 ? no_number : static_cast<double>(wholes[row]);
    }

    /// A number is written into `room`.
    [[nodiscard]] std::string_view text(std::size_t row, std::string& room) const {
        if (!texts.empty()) return texts[row];
        if (wholes.empty()) return room = std::isnan(number(row)) ? "" : detail::number_text(number(row));
        constexpr std::size_t most_for_one = std::string_view("(-9223372036854775808, ").size();
        room.resize(most_for_one * width);
        char* end = room.data();
        for (std::size_t part = 0; part < width; ++part) {
            if (width > 1) end = part == 0 ? std::copy_n("(", 1, end) : std::copy_n(", ", 2, end);
            end = std::to_chars(end, room.data() + room.size(), wholes[row * width + part]).ptr;
        }
        if (width > 1) *end++ = ')';
        return {room.data(), end};
    }

    [[nodiscard]] detail::NameKey key(std::size_t row, std::string& room) const {
        if (wholes.empty() || width > 1 || wholes[row] < 0 || wholes[row] >= std::int64_t{detail::NameKey::least_text})
            return detail::NameKey::of(text(row, room));
        return {static_cast<std::uint32_t>(wholes[row])};
    }

    [[nodiscard]] bool has_blanks() const {
        const auto is_empty = [](double number) { return std::isnan(number); };
        return std::any_of(reals.begin(), reals.end(), is_empty) ||
               std::any_of(floats.begin(), floats.end(), is_empty) ||
               std::any_of(texts.begin(), texts.end(), detail::is_blank);
    }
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
    [[nodiscard]] std::size_t expected_rows() const override { return frame_.rows; }
    [[nodiscard]] std::string_view label() const override { return typed_text(frame_.header.size()); }

    [[nodiscard]] std::vector<NodeId> number_ends(detail::Field from, detail::Field to, Names& nodes) const override {
        std::vector<NodeId> ends(2 * frame_.rows);
        const auto keep = [&](std::size_t at, NodeId node) { ends[at] = node; };
        if (!insert_cells(std::array{&column(from.value()), &column(to.value())}, nodes, keep)) return {};
        return ends;
    }

    [[nodiscard]] std::optional<Names> distinct_ids(detail::Field id) const override {
        Names ids;
        insert_cells(std::array{&column(id.value_or(frame_.header.size()))}, ids, [](std::size_t, NodeId) {});
        return ids.size() == frame_.rows ? std::optional(std::move(ids)) : std::nullopt;
    }

private:
    struct Slot {
        std::optional<FrameColumn> column;
        std::string room;
        std::string_view text;  ///< Of the cell in `text_row`.
        std::size_t text_row = 0;
    };

    /// Row by row. It inserts none, and returns false, if any is blank.
    template <std::size_t count, std::invocable<std::size_t, NodeId> Take>
    bool insert_cells(const std::array<const FrameColumn*, count>& columns, Names& names, Take take) const {
        if (std::ranges::any_of(columns, &FrameColumn::has_blanks)) return false;
        const auto key = [&](std::size_t at, std::string& room) { return columns[at % count]->key(at / count, room); };
        detail::BulkNames::expect(names, frame_.rows);
        detail::BulkNames::insert_all(names, count * frame_.rows, key, take);
        return true;
    }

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
        return row() == 0 ? FrameColumn::no_number : column(field).number(row() - 1);
    }

    [[nodiscard]] std::string_view typed_text(std::size_t field) const override {
        if (row() == 0) return {};
        Slot& slot = slots_[field];
        if (slot.text_row != row()) slot.text = column(field).text(row() - 1, slot.room);
        slot.text_row = row();
        return slot.text;
    }

    Frame frame_;
    mutable std::vector<Slot> slots_;
};

}  // namespace spih::planner
