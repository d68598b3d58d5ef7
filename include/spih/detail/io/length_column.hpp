// Lengths and bounds come from several columns and files. This brings them all into the unit of the network.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "spih/detail/io/numbers.hpp"
#include "spih/detail/io/table.hpp"
#include "spih/detail/io/units.hpp"
#include "spih/types.hpp"

namespace spih::detail {

/// What is known of the unit of a network's lengths.
struct Scale {
    Unit unit{};
    std::string source{};      ///< Where the lengths are from, for messages.
    std::string assumed_by{};  ///< The header whose unit was taken for the network's, which states none.
    bool clocked = false;      ///< The lengths are clock times, and only our convention makes them minutes.
    std::size_t clock_parts = 0;
};

class LengthColumn {
public:
    /// The scale must outlive this. It need not be known before the first `read`.
    LengthColumn(Table& table, Field field, Unit stated, Scale& scale)
        : table_(&table), field_(field), stated_(stated), scale_(&scale) {}

    /// The column that gives the network its lengths, and so its scale.
    [[nodiscard]] static LengthColumn defining(Table& table, Field field, Unit stated, Scale& scale) {
        scale = {stated, table.heading(field)};
        LengthColumn column(table, field, stated, scale);
        column.defines_ = true;
        return column;
    }

    [[nodiscard]] Field field() const { return field_; }
    [[nodiscard]] bool converts() const { return converts_ || clock_compared_; }
    [[nodiscard]] bool has_value() const { return table_->has_value(field_); }

    [[nodiscard]] double read() {
        double value = table_->plain_number(field_);
        if (!(value >= 0)) {
            const std::string_view text = table_->cell(field_);
            if (std::find(text.begin(), text.end(), ':') != text.end()) return read_clock(trim(text));
            value = table_->amount(field_);
        }
        if (value == 0 || value == infinity<double>) return value;  // The same in any unit.
        if (!compared_) compare();
        return converts_ ? value * stated_.size / scale_->unit.size : value;
    }

private:
    [[nodiscard]] std::string heading() const { return table_->heading(field_); }

    void compare() {
        compared_ = true;
        Unit& own = scale_->unit;
        if (scale_->clocked && stated_.size == 0) {
            table_->warn("units", heading() + " holds plain numbers, but " + scale_->source +
                                      " holds clock times. They were read as minutes. State the unit in the header, "
                                      "as in " +
                                      heading() + " (min).");
        }
        if (defines_ || clashes(stated_.quantity) || stated_.size == 0) return;
        if (own.size == 0) {
            own = stated_;
            scale_->assumed_by = heading();
            if (table_->holds_durations(field_)) {
                table_->warn("units", heading() + " holds durations, but " + scale_->source +
                                          " states no unit, and is taken to be in seconds. State it in the header.");
            } else {
                table_->note(scale_->source + " states no unit, and is taken to be in that of " + heading() + ".");
            }
        }
        converts_ = own.size != stated_.size;
        if (!converts_) return;
        table_->mean(field_, "a column in another unit than the lengths");
        const std::string change = heading() + " is converted from " + std::string(stated_.name) + " to " +
                                   std::string(own.name) + ", the unit of ";
        if (scale_->assumed_by.empty()) return table_->note(change + scale_->source + ".");
        table_->warn("units", change + scale_->assumed_by + ". But " + scale_->source +
                                  " states no unit. If it has another, state it in the header.");
    }

    bool clashes(Quantity quantity) {
        const Quantity own = scale_->unit.quantity;
        if (quantity == own || quantity == Quantity::unknown || own == Quantity::unknown) return false;
        const bool timed = quantity == Quantity::time;
        table_->warn("units", heading() + (timed ? " is a time" : " is a distance") + ", but it is held against " +
                                  scale_->source + (timed ? ", a distance" : ", a time") +
                                  ". Choose other lengths with --column length=HEADER, or if the two do share a "
                                  "unit, state it in both headers.");
        return true;
    }

    double read_clock(std::string_view text) {
        const bool minutes_first =
            (stated_.quantity == Quantity::time && stated_.size != 0 && stated_.size < unit::hours.size) ||
            lower_case(heading()).find("m:s") != std::string::npos;
        const std::optional<ClockTime> time = parse_clock(text, minutes_first);
        if (!time) table_->refuse(field_, quote(text) + " is neither a number nor a time such as 1:05:30.");
        if (!clock_compared_) compare_clock(time->parts, minutes_first);
        const Unit& own = scale_->unit;
        return time->seconds / (own.quantity == Quantity::time ? own.size : unit::minutes.size);
    }

    void compare_clock(std::size_t parts, bool minutes_first) {
        clock_compared_ = true;
        if (!defines_ && clashes(Quantity::time)) return;
        if (scale_->unit.size == 0 || scale_->unit.quantity != Quantity::time) {
            scale_->unit = unit::minutes;
            scale_->clocked = defines_;
            if (!defines_) {
                table_->warn("units", heading() + " holds clock times, but " + scale_->source +
                                          " states no unit, and is taken to be in minutes. State it in the header.");
            }
        }
        const bool hours_assumed = parts == 2 && !minutes_first;
        table_->note(heading() + " holds clock times" + (hours_assumed ? ", as hours:minutes" : "") +
                     ". Lengths and bounds are in " + std::string(scale_->unit.name) + ".");
        const std::size_t form = hours_assumed ? 2 : 3;
        if (defines_) scale_->clock_parts = form;
        if (scale_->clock_parts != 0 && scale_->clock_parts != form) {
            table_->warn("units", heading() + " and " + scale_->source +
                                      " write their times differently. 5:30 was read as hours and minutes. If it is "
                                      "minutes and seconds, add (mm:ss) to its header.");
        }
    }

    Table* table_;
    Field field_;
    Unit stated_;
    Scale* scale_;
    bool defines_ = false;
    bool compared_ = false;
    bool clock_compared_ = false;
    bool converts_ = false;
};

/// A column under one of our own names, such as `upgraded_length`.
[[nodiscard]] inline LengthColumn own_length_column(Table& table, Field field, Scale& scale) {
    return {table, field, table.unit(field, false), scale};
}

/// Where a column holds the lengths from `from` to `to`, the column with those of the way back.
[[nodiscard]] inline Field reverse_column(const Table& table, Field field) {
    if (!field) return {};
    const std::string& key = table.key(*field);
    for (const std::string& name : {"reverse" + key, "rev" + key, "r" + key, key + "reverse", key + "rev"}) {
        if (const Field found = table.with_key(name); found && !key.empty()) return found;
    }
    using Marks = std::pair<std::string_view, std::string_view>;
    for (const auto& [along, against] : {Marks{"ab", "ba"}, Marks{"ft", "tf"}, Marks{"forward", "backward"}}) {
        if (key.ends_with(along)) return table.with_key(key.substr(0, key.size() - along.size()).append(against));
        if (key.starts_with(along)) return table.with_key(std::string(against) + key.substr(along.size()));
    }
    return {};
}

}  // namespace spih::detail
