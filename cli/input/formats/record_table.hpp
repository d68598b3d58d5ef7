// A table gathered from records that name their own fields, as in JSON and XML.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/table.hpp"
#include "spih/io/names.hpp"

namespace spih::cli {

/// Add the records, call `seal`, then read. Only the cells that are set are stored.
class RecordTable : public detail::Table {
public:
    /// A record's place is given to the user as, for example, "feature 12" or "line 12", by its `unit`.
    RecordTable(std::string name, std::string unit, const detail::Role& role, detail::Reading& reading)
        : Table(std::move(name), role, reading), unit_(std::move(unit)) {}

    void add_record(std::size_t number) { records_.push_back({number, {}}); }
    /// In the last record.
    void set(std::string_view column, std::string value) {
        records_.back().cells.emplace_back(add_column(column), std::move(value));
    }
    /// For the records that do not set the column.
    void set_default(std::string_view column, std::string value) { defaults_[add_column(column)] = std::move(value); }
    [[nodiscard]] bool empty() const { return records_.empty(); }

    void seal() {
        std::vector<std::string_view> headings(columns_.size());
        for (std::size_t at = 0; at < headings.size(); ++at) headings[at] = columns_[at];
        set_header(headings);
        cells().assign(defaults_.begin(), defaults_.end());
    }

    [[nodiscard]] InputPlace place(detail::Field field) const override {
        if (row() == 0) return {name(), 0, heading(field)};
        return {name() + ", " + unit_ + " " + std::to_string(records_[row() - 1].number), 0, heading(field)};
    }

private:
    struct Record {
        std::size_t number;
        std::vector<std::pair<std::uint32_t, std::string>> cells;
    };

    std::uint32_t add_column(std::string_view column) {
        const auto [id, is_new] = columns_.insert(column);
        if (is_new) defaults_.emplace_back();
        return id;
    }

    bool read_row() override {
        if (row() == records_.size()) return false;
        if (row() > 0) {
            for (const auto& cell : records_[row() - 1].cells) cells()[cell.first] = defaults_[cell.first];
        }
        for (const auto& [column, value] : records_[row()].cells) cells()[column] = value;
        return true;
    }

    std::string unit_;
    Names columns_;
    std::vector<std::string> defaults_;
    std::vector<Record> records_;
};

}  // namespace spih::cli
