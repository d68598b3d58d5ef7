// What the rows of a network's table mean, in whichever format they came.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/bulk_names.hpp"
#include "spih/detail/io/columns.hpp"
#include "spih/detail/io/directions.hpp"
#include "spih/detail/io/length_column.hpp"
#include "spih/detail/io/link_map.hpp"
#include "spih/detail/io/network.hpp"
#include "spih/detail/io/node_ids.hpp"
#include "spih/detail/io/numbers.hpp"
#include "spih/detail/io/streets.hpp"
#include "spih/detail/io/table.hpp"
#include "spih/io/names.hpp"

namespace spih::detail {

/// Names the current row by its `id` cell, or with no such cell by its label or its number.
inline void add_row_name(const Table& table, Field id, Names& names) {
    const std::string_view name = table.has(id) ? table.cell(id) : table.label();
    const NameKey key = name.empty() ? NameKey{static_cast<std::uint32_t>(table.row())} : NameKey::of(name);
    if (BulkNames::insert(names, key).second) return;
    table.refuse(id, "the id " + quote(name.empty() ? std::to_string(table.row()) : name) +
                         " is on an earlier row too. " +
                         (name.empty() ? "A row with no id is named by its number."
                                       : "If the column names something else, such as a whole road, rename it."));
}

[[nodiscard]] inline std::string longer_text(const Link& link) {
    return "upgraded_length " + number_text(link.upgraded_length) + " is longer than length " +
           number_text(link.length) + ". ";
}

[[noreturn]] inline void refuse_longer(const Table& table, Field blamed, const Link& link, const std::string& advice) {
    table.refuse(blamed, longer_text(link) + advice);
}

/// A change of unit may cost the last bits, which must not make an upgrade of two equal lengths.
inline void even_out(Link& link) {
    constexpr double conversion_error = 1e-14;
    if (std::abs(link.upgraded_length / link.length - 1) < conversion_error) link.upgraded_length = link.length;
}

/// The column with the price of an upgrade. Beside `reverse_cost`, pgRouting's `cost` is a length, and no price.
[[nodiscard]] inline Field require_price_column(Table& table) {
    Field field = table.require(column::cost);
    if (reverse_column(table, field) && !table.find_chosen(column::cost)) {
        Field other;
        for (std::size_t at = 0; at < table.header().size() && !other; ++at) {
            if (is_among(table.key(at), column::cost.synonyms)) other = at;
        }
        if (other) return other;
        table.warn("columns", table.heading(field) + " was read as the price of an upgrade, though beside " +
                                  table.heading(reverse_column(table, field)) +
                                  " it is usually a length. Name the price with --column cost=HEADER.");
    }
    const std::string heading = lower_case(table.heading(field));
    if (heading.find('/') != std::string::npos || heading.find("per ") != std::string::npos) {
        table.warn("units", table.heading(field) +
                                " looks like a rate, but was read as the whole cost of an upgrade. "
                                "Multiply it by the length first.");
    }
    return field;
}

/// In a table from OSMnx, `u` and `v` go before the other synonyms that later tools have added.
[[nodiscard]] inline Field require_end_column(Table& table, const KnownColumn& end, std::string_view osmnx_name) {
    const bool osmnx =
        table.with_key("key") && table.with_key(osmnx_name) && !table.with_key(end.name) && !table.find_chosen(end);
    return osmnx ? table.with_key(osmnx_name) : table.require(end);
}

/// Adds a table's rows to a network. The lengths come from the caller, since they need not come from a column.
class LinkReader {
public:
    /// `directed` holds for the rows that do not say. Without `named_ends`, the caller gives each row its ends.
    /// The network's other keys are kept only `with_keys`, for a list of damage to go by.
    LinkReader(Table& table, Network& network, bool directed, bool named_ends, bool with_keys)
        : table_(&table),
          network_(&network),
          from_(named_ends ? require_end_column(table, column::from, "u") : Field{}),
          to_(named_ends ? require_end_column(table, column::to, "v") : Field{}),
          id_(table.find(column::link_id)),
          upgraded_length_(own_length_column(table, table.find(column::upgraded_length), network.scale)),
          cost_(upgraded_length_.field() && table.find(column::cost) ? require_price_column(table) : Field{}),
          project_(upgraded_length_.field() ? table.find(column::project) : Field{}),
          work_(table.find_work()),
          directions_(table, from_, directed),
          keys_(with_keys ? find_link_keys(table, {from_, to_, id_, project_}) : std::vector<LinkKey>{}),
          joins_(table.conventions().join_directions.value_or(directions_.clues().from_osmnx())) {
        table.mean(from_, "from");
        table.mean(to_, "to");
        table.mean(id_, "id");
        table.mean(cost_, "cost");
        table.mean(project_, "project");
        table.mean(work_, "work");
        network.priced = cost_.has_value();
        if (!id_) network.positional_ids = "row numbers";
        network.named_by_primary_key = table.is_primary_key(id_);
        if (std::optional<Names> ids = table.distinct_ids(id_)) network.link_ids = std::move(*ids);
        if (named_ends) ends_ = table.number_ends(from_, to_, network.nodes);
        const std::size_t rows = table.expected_rows();
        network.links.reserve(rows);
        BulkNames::expect(network.link_ids, rows);
        BulkNames::expect(network.nodes, rows);
    }

    [[nodiscard]] const Field& from_column() const { return from_; }
    [[nodiscard]] const Field& to_column() const { return to_; }

    /// Takes the ends that the current row names.
    void read_ends() {
        if (!ends_.empty()) return;
        const std::string_view from = table_->text(from_);
        set_ends({from, table_->text(to_)});
    }

    /// The text must last until `add_row`, which numbers them. By then, their slots have come from memory.
    void set_ends(const LinkEnds& ends) {
        const NameKey from = NameKey::of(ends.first);
        BulkNames::fetch_slot(network_->nodes, from);
        const NameKey to = NameKey::of(ends.second);
        BulkNames::fetch_slot(network_->nodes, to);
        row_ends_ = {from, to};
    }

    [[nodiscard]] bool states_directions() const { return directions_.stated(); }

    /// `back_length` is that from `to` to `from`.
    void add_row(double length, double back_length) {
        Link link{.length = length, .upgraded_length = length};
        if (upgraded_length_.field()) read_upgrade(link);
        if (table_->has_value(work_))
            network_->work[static_cast<EdgeId>(network_->links.size())] = table_->finite_amount(work_);
        if (back_length != length) back_lengths_.emplace_back(static_cast<EdgeId>(network_->links.size()), back_length);
        if (network_->link_ids.size() < table_->row()) add_row_name(*table_, id_, network_->link_ids);
        link.from = number_end(0);
        link.to = number_end(1);
        network_->links.push_back(link);
        directions_.read_row();
        for (LinkKey& key : keys_) key.values.emplace_back(table_->cell(key.field));
    }

    /// Settles what only the whole table shows. Returns the links that run against their row, and were turned round.
    std::vector<EdgeId> finish() {
        if (network_->links.empty() && table_->conventions().gaps_are_meant) return {};
        if (network_->links.empty()) throw InputError({table_->name()}, "there are no links in it.");
        if (from_ && !table_->conventions().exact_ids) settle_node_ids(*network_, *table_);
        if (!keys_.empty()) network_->keys = std::make_shared<const std::vector<LinkKey>>(std::move(keys_));
        if (!zero_filled_.empty() && real_upgrades_) {
            table_->warn("upgrades", "an upgrade that costs 0 shortens " + count_of(zero_filled_.count(), "link") +
                                         " to 0: " + zero_filled_.text() +
                                         ". If they cannot change, leave both cells empty.");
        }
        if (const std::string& last = network_->link_ids[network_->links.size() - 1];
            is_among(header_key(last), "total totals grandtotal sum"))
            table_->warn("ids", "its last row, " + quote(last) + ", was read as a link. If it holds sums, remove it.");
        const std::vector<Way> ways = directions_.settle(*network_);
        std::vector<EdgeId> turned;
        for (EdgeId id = 0; id < ways.size(); ++id) {
            Link& link = network_->links[id];
            link.directed = ways[id] == Way::forward || ways[id] == Way::backward;
            if (ways[id] == Way::neither) link.length = link.upgraded_length = infinity<double>;
            if (ways[id] != Way::backward) continue;
            std::swap(link.from, link.to);
            turned.push_back(id);
        }
        if (joins_ && network_->priced) join_streets();
        for (const auto& [id, length] : back_lengths_) {
            if (ways[id] == Way::backward) set_length(network_->links[id], length);
            if (ways[id] == Way::both) add_back_link(id, length);
        }
        if (!network_->back_links.empty()) {
            table_->note("the two directions differ in length for " + count_of(network_->back_links.size(), "link") +
                         ". The way back is a link of its own, whose id ends in (back).");
        }
        return turned;
    }

private:
    NodeId number_end(std::size_t end) {
        return ends_.empty() ? BulkNames::insert(network_->nodes, row_ends_[end]).first
                             : ends_[2 * (table_->row() - 1) + end];
    }

    void read_upgrade(Link& link) {
        const bool gaps_are_meant = table_->conventions().gaps_are_meant;
        const bool in_project = gaps_are_meant ? table_->has(project_) : table_->has_value(project_);
        const bool has_cost = table_->has_value(cost_);
        const double cost = has_cost ? table_->price(cost_) : 0;
        // With no upgraded length and nothing to pay, as after a join with a list of damage, the link is intact.
        if (upgraded_length_.has_value() || (cost != 0 && !gaps_are_meant))
            link.upgraded_length = upgraded_length_.read();
        if (upgraded_length_.converts()) even_out(link);
        if (link.upgraded_length > link.length)
            refuse_longer(*table_, upgraded_length_.field(), link, "Are the two columns swapped?");
        if (link.can_change() && !cost_) table_->refuse_missing("cost");
        if (in_project) link.project = network_->projects.join(*table_, project_, cost_, !link.can_change());
        if (!in_project) link.cost = cost;
        if (joins_) lines_.push_back(table_->line());
        if (!link.can_change()) return;
        // The street's other direction may still give the cost.
        if (!in_project && !has_cost) link.cost = joins_ ? std::nan("") : table_->price(cost_);
        real_upgrades_ = real_upgrades_ || link.upgraded_length > 0;
        if (link.upgraded_length == 0 && link.cost == 0 && !in_project)
            zero_filled_.add(table_->has(id_) ? quote(table_->cell(id_)) : "row " + std::to_string(table_->row()));
    }

    void join_streets() {
        std::vector<Link>& links = network_->links;
        const auto refuse = [&](EdgeId link, const std::string& cause) {
            throw InputError(table_->place_of(lines_[link], cost_), cause);
        };
        const bool asked = table_->conventions().join_directions.has_value();
        Examples apart;
        for (const auto& [first, second] : join_directions(*network_, directions_.oneway_marks(links.size()))) {
            const std::string costs =
                number_text(links[first].cost) + " one way and " + number_text(links[second].cost) + " the other";
            if (asked) {
                refuse(first, "this street costs " + costs +
                                  ". Give both arcs the cost of the whole street, or pass join_directions=False to "
                                  "pay for each apart.");
            }
            apart.add(quote(network_->link_ids[first]) + " costs " + costs);
        }
        std::size_t joined = 0;
        for (EdgeId id = 0; id < links.size(); ++id) {
            if (std::isnan(links[id].cost)) refuse(id, "the cell is empty.");
            if (links[id].twin != none) ++joined;
        }
        if (joined > 0) {
            table_->note("the two directions of " + count_of(joined, "street") + " are one project, paid for once.");
            if (!asked) directions_.clues().record();
        }
        if (apart.empty()) return;
        table_->warn("upgrades", "the two directions of " + count_of(apart.count(), "street") +
                                     " differ in cost, so each is paid for apart: " + apart.text() +
                                     ". Give both the cost of the whole street, or name their projects.");
    }

    static void set_length(Link& link, double length) {
        link.upgraded_length = link.can_change() ? (std::min)(link.upgraded_length, length) : length;
        link.length = length;
    }

    void add_back_link(EdgeId id, double length) {
        network_->links[id].directed = true;
        Link back = network_->links[id];
        std::swap(back.from, back.to);
        set_length(back, length);
        if (network_->priced && back.project == none) back.twin = id;
        std::string name = network_->link_ids[id] + " (back)";
        while (!network_->link_ids.insert(name).second) name += " (back)";
        network_->back_links.emplace_back(id, static_cast<EdgeId>(network_->links.size()));
        network_->links.push_back(back);
    }

    Table* table_;
    Network* network_;
    Field from_, to_, id_;
    LengthColumn upgraded_length_;
    Field cost_, project_, work_;
    DirectionReader directions_;
    std::vector<LinkKey> keys_;
    bool joins_;
    std::vector<NodeId> ends_;         ///< Two for each row, if the table has numbered them all at once.
    std::array<NameKey, 2> row_ends_;  ///< If it has not.
    std::vector<std::size_t> lines_;   ///< By link, if directions are joined.
    std::vector<std::pair<EdgeId, double>> back_lengths_;
    Examples zero_filled_;
    bool real_upgrades_ = false;
};

}  // namespace spih::detail
