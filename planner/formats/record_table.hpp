// A table gathered from records that name their own fields, as in JSON and XML.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory_resource>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/table.hpp"
#include "spih/io/names.hpp"

namespace spih::planner {

/// Add the records, call `seal`, then read. Only the cells that are set are stored.
class RecordTable : public detail::Table {
public:
    /// A record's place is given to the user as, for example, "feature 12" or "line 12", by its `unit`.
    RecordTable(std::string name, std::string unit, const detail::Role& role, detail::Reading& reading)
        : Table(std::move(name), role, reading), unit_(std::move(unit)) {}

    void add_record(std::size_t number) { records_.push_back({number, stored_.size(), stored_.size()}); }
    /// In the last record.
    void set(std::string_view column, std::string_view value) {
        char* const text = value.empty() ? nullptr : static_cast<char*>(text_.allocate(value.size(), 1));
        std::copy(value.begin(), value.end(), text);
        stored_.push_back({text, static_cast<std::uint32_t>(value.size()), add_column(column)});
        records_.back().end = stored_.size();
    }
    /// For the records that do not set the column.
    void set_default(std::string_view column, std::string value) { defaults_[add_column(column)] = std::move(value); }
    [[nodiscard]] bool empty() const { return records_.empty(); }

    /// It may be called again, to give the column `renamed` another heading.
    void seal(std::string_view renamed = {}, std::string_view heading = {}) {
        std::vector<std::string_view> headings(columns_.size());
        for (std::size_t at = 0; at < headings.size(); ++at)
            headings[at] = columns_[at] == renamed ? heading : columns_[at];
        set_header(headings);
        cells().assign(defaults_.begin(), defaults_.end());
    }

    [[nodiscard]] InputPlace place_of(std::size_t number, detail::Field field) const override {
        return {row() == 0 ? name() : name() + ", " + unit_ + " " + std::to_string(number), 0, heading(field)};
    }

private:
    struct Record {
        std::size_t number;
        std::size_t begin, end;  ///< Among the stored cells.
    };

    struct Cell {
        const char* text;
        std::uint32_t size;
        std::uint32_t column;
    };

    std::uint32_t add_column(std::string_view column) {
        const auto [id, is_new] = columns_.insert(column);
        if (is_new) defaults_.emplace_back();
        return id;
    }

    bool read_row() override {
        if (row() == records_.size()) return false;
        set_line(records_[row()].number);
        if (row() > 0) {
            for (std::size_t at = records_[row() - 1].begin; at < records_[row() - 1].end; ++at)
                cells()[stored_[at].column] = defaults_[stored_[at].column];
        }
        for (std::size_t at = records_[row()].begin; at < records_[row()].end; ++at)
            cells()[stored_[at].column] = {stored_[at].text, stored_[at].size};
        return true;
    }

    std::string unit_;
    Names columns_;
    std::vector<std::string> defaults_;
    std::deque<Record> records_;
    std::deque<Cell> stored_;
    std::pmr::monotonic_buffer_resource text_;
};

}  // namespace spih::planner
