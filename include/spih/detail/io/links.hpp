// What the rows of a network's table mean, in whichever format they came.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "spih/detail/io/columns.hpp"
#include "spih/detail/io/network.hpp"
#include "spih/detail/io/numbers.hpp"
#include "spih/detail/io/table.hpp"
#include "spih/io/names.hpp"

namespace spih::detail {

/// Names the current row by its `id` cell, or with no such cell by its number.
inline void add_row_name(const Table& table, Field id, Names& names) {
    const std::string number = table.has(id) ? "" : std::to_string(table.row());
    const std::string_view name = table.has(id) ? table.cell(id) : number;
    if (names.insert(name).second) return;
    table.refuse(id, "the id " + quote(name) + " is on an earlier row too." +
                         (table.has(id) ? "" : " A row with no id is named by its number."));
}

[[noreturn]] inline void refuse_longer(const Table& table, Field blamed, const Link& link, const std::string& advice) {
    table.refuse(blamed, "upgraded_length " + number_text(link.upgraded_length) + " is longer than length " +
                             number_text(link.length) + ". " + advice);
}

/// Adds a table's rows to a network. The lengths come from the caller, since they need not come from a column.
class LinkReader {
public:
    /// `directed` holds for the rows that do not say.
    LinkReader(Table& table, Network& network, bool directed)
        : table_(&table),
          network_(&network),
          from_(table.require(column::from)),
          to_(table.require(column::to)),
          id_(table.find(column::link_id)),
          directed_(table.find(column::directed)),
          upgraded_length_(table.find(column::upgraded_length)),
          cost_(upgraded_length_ ? table.require(column::cost) : Field{}),
          project_(upgraded_length_ ? table.find(column::project) : Field{}),
          directed_by_default_(directed) {
        network.priced = upgraded_length_.has_value();
    }

    [[nodiscard]] std::string_view from() const { return table_->text(from_); }
    [[nodiscard]] std::string_view to() const { return table_->text(to_); }

    /// OpenStreetMap's `oneway=-1`: the link runs from `to` to `from`.
    [[nodiscard]] bool runs_backwards() const {
        return table_->cell(directed_) == "-1" && header_key(table_->heading(directed_)) == "oneway";
    }

    void add_row(double length) {
        Link link{.from = network_->nodes.insert(from()).first,
                  .to = network_->nodes.insert(to()).first,
                  .length = length,
                  .upgraded_length = upgraded_length_ ? table_->amount(upgraded_length_) : length,
                  .directed = runs_backwards() || table_->flag(directed_, directed_by_default_)};
        if (runs_backwards()) std::swap(link.from, link.to);
        if (link.upgraded_length > length)
            refuse_longer(*table_, upgraded_length_, link, "Are the two columns swapped?");
        if (table_->has(project_)) {
            link.project = network_->projects.join(*table_, project_, cost_);
        } else if (cost_) {
            link.cost = table_->finite_amount(cost_);
        }
        add_row_name(*table_, id_, network_->link_ids);
        network_->links.push_back(link);
        if (!table_->has(directed_)) ++silent_rows_;
    }

    void finish() {
        if (network_->links.empty()) throw InputError({table_->name()}, "there are no links in it.");
        if (directed_ && silent_rows_ > 0) {
            table_->note(table_->heading(directed_) + " is empty for " + count_of(silent_rows_, "link") + ", read as " +
                         (directed_by_default_ ? "one-way." : "two-way."));
        }
    }

private:
    Table* table_;
    Network* network_;
    Field from_, to_, id_, directed_, upgraded_length_, cost_, project_;
    bool directed_by_default_;
    std::size_t silent_rows_ = 0;  ///< Those that do not say which way they run.
};

}  // namespace spih::detail
