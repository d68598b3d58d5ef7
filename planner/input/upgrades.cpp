#include "input/upgrades.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>

#include "formats/open_file.hpp"
#include "input/link_finder.hpp"
#include "spih/detail/io/csv.hpp"
#include "spih/detail/io/links.hpp"

namespace spih::planner {
namespace {

/// What a row says of its links. What it leaves out stays the network's own.
struct LinkChange {
    std::optional<double> length, upgraded_length, cost;
    std::uint32_t project = detail::none;
};

/// Where a file has both a length and a travel time, the one that the network's lengths are.
detail::Field find_damaged_length(detail::Table& table, const detail::Scale& scale) {
    namespace column = detail::column;
    if (const detail::Field field = table.find(column::damaged_length)) return field;
    const detail::Field length = table.find(column::length);
    const bool timed = scale.unit.quantity == detail::Quantity::time && !table.find_chosen(column::length);
    const detail::Field time = timed || !length ? table.find(column::travel_time) : detail::Field{};
    if (time || length) return time ? time : length;
    for (std::size_t at = 0; at < table.header().size(); ++at) {
        const std::string stem = detail::split_unit(table.heading(at)).stem;
        if (!table.find(column::upgraded_length) && (column::length.goes_by(stem) || column::travel_time.goes_by(stem)))
            return at;
    }
    return {};
}

class ChangeReader {
public:
    ChangeReader(detail::Table& table, detail::Network& network)
        : table_(&table),
          network_(&network),
          length_(detail::own_length_column(table, find_damaged_length(table, network.scale), network.scale)),
          upgraded_length_(
              detail::own_length_column(table, table.find(detail::column::upgraded_length), network.scale)),
          cost_(network.priced && !table.find(detail::column::cost) ? detail::Field{}
                                                                    : detail::require_price_column(table)),
          project_(table.find(detail::column::project)) {
        if (!length_.field() && !upgraded_length_.field())
            table.refuse_missing("length", "A row needs a length, an upgraded_length or both. ");
    }

    /// Nothing for a row with no lengths, cost or project, as a join leaves an intact link.
    std::optional<LinkChange> read_row() {
        LinkChange change;
        if (table_->has_value(project_)) {
            change.project = network_->projects.join(*table_, project_, cost_);
        } else if (table_->has_value(cost_)) {
            change.cost = table_->price(cost_);
        }
        const bool priced = change.cost || change.project != detail::none;
        if (length_.has_value()) change.length = length_.read();
        if (upgraded_length_.has_value()) change.upgraded_length = upgraded_length_.read();
        if (!change.length && !change.upgraded_length) {
            if (!priced) return std::nullopt;
            table_->refuse(length_.field() ? length_.field() : upgraded_length_.field(),
                           "the cell is empty. A row needs a length, an upgraded_length or both.");
        }
        return change;
    }

    /// The links are one project, which takes the id of the earliest.
    void apply(const LinkChange& change, std::span<const EdgeId> links, const LinkName& row) const {
        const EdgeId first = *std::min_element(links.begin(), links.end());
        for (const EdgeId id : links) {
            detail::Link& link = network_->links[id];
            change_lengths(change, link, row);
            if (!change.cost && change.project == detail::none) {
                if (!network_->priced && link.can_change()) row.refuse(table_->heading(cost_), "the cell is empty.");
                continue;
            }
            link.project = change.project;
            link.twin = id != first && change.cost ? first : detail::none;
            if (change.cost) link.cost = *change.cost;
        }
    }

private:
    void change_lengths(const LinkChange& change, detail::Link& link, const LinkName& row) const {
        link.length = change.length.value_or(link.length);
        link.upgraded_length = change.upgraded_length.value_or(link.upgraded_length);
        if (length_.converts() || upgraded_length_.converts()) detail::even_out(link);
        if (link.upgraded_length <= link.length) return;
        row.refuse(table_->heading(change.upgraded_length ? upgraded_length_.field() : length_.field()),
                   detail::longer_text(link) +
                       (change.length && change.upgraded_length
                            ? "Are the two columns swapped?"
                            : "The one that the row leaves out is the network's own. Is the row in the same unit?"));
    }

    detail::Table* table_;
    detail::Network* network_;
    detail::LengthColumn length_, upgraded_length_;
    detail::Field cost_, project_;
};

/// A selection from OSMnx's edges has a row for each direction of a street. Each such row keeps its own direction.
/// Returns the streets whose two rows have the same cost, which is paid once.
std::vector<std::pair<EdgeId, EdgeId>> part_mirrored_rows(std::vector<std::vector<EdgeId>>& found,
                                                          const std::vector<LinkChange>& changes) {
    std::vector<std::pair<EdgeId, EdgeId>> streets;
    std::map<std::pair<EdgeId, EdgeId>, std::size_t> row_of;
    for (std::size_t row = 0; row < found.size(); ++row) {
        if (found[row].size() != 2) continue;
        const EdgeId own = found[row][0];
        const EdgeId other = found[row][1];
        const auto mirror = row_of.find({other, own});
        if (mirror == row_of.end()) {
            row_of.emplace(std::pair(own, other), row);
            continue;
        }
        found[row] = {own};
        found[mirror->second] = {other};
        if (changes[row].cost && changes[row].cost == changes[mirror->second].cost)
            streets.emplace_back(std::minmax(own, other));
    }
    return streets;
}

/// For each link, the row that lists it, from 1, or 0.
std::vector<std::size_t> rows_by_link(const std::vector<std::vector<EdgeId>>& found, const std::vector<LinkName>& rows,
                                      const detail::Network& network) {
    std::vector<std::size_t> row_of(network.links.size());
    for (std::size_t row = 0; row < found.size(); ++row) {
        for (const EdgeId link : std::set(found[row].begin(), found[row].end())) {
            const std::size_t earlier = std::exchange(row_of[link], row + 1);
            if (earlier == 0) continue;
            rows[row].refuse("", "link " + detail::quote(network.link_ids[link]) + " is on line " +
                                     std::to_string(rows[earlier - 1].place.line) +
                                     " too. A from,to row covers both directions, unless its directed cell is true.");
        }
    }
    return row_of;
}

/// Before the changes: damage to a link does nothing while a copy of it stays open.
void warn_of_copies(const std::vector<std::size_t>& row_of, const std::vector<LinkChange>& changes,
                    const detail::Network& network, LinkFinder& finder, const detail::Table& table) {
    detail::Examples copies;
    for (EdgeId id = 0; id < row_of.size(); ++id) {
        const detail::Link& link = network.links[id];
        if (row_of[id] == 0 || changes[row_of[id] - 1].length <= link.length || link.from == link.to) continue;
        for (const detail::LinkIndex::Entry& entry : finder.index().between(link.from, link.to)) {
            const detail::Link& other = network.links[entry.link];
            if (row_of[entry.link] != 0 || other.length != link.length ||
                (link.directed && other.directed && other.from != link.from))
                continue;
            copies.add(detail::quote(network.link_ids[id]) + " has " + detail::quote(network.link_ids[entry.link]));
            break;
        }
    }
    if (copies.empty()) return;
    table.warn("upgrades",
               "routes get round " + detail::count_of(copies.count(), "damaged link") +
                   " on a copy with the same ends and length: " + copies.text() +
                   ". If they are one road, list both in one project, or remove the copy from the network.");
}

}  // namespace

std::vector<EdgeId> apply_upgrades(const std::filesystem::path& file, detail::Network& network,
                                   detail::Reading& reading) {
    detail::CsvTable table(open_file(file, detail::role::upgrades, reading), detail::role::upgrades, reading);
    LinkFinder finder(table, network);
    ChangeReader reader(table, network);
    std::vector<LinkName> rows;
    std::vector<LinkChange> changes;
    while (table.next()) {
        if (const std::optional<LinkChange> change = reader.read_row()) {
            rows.push_back(finder.read_row());
            changes.push_back(*change);
        }
    }
    std::vector<std::vector<EdgeId>> found = finder.find(rows);
    std::vector<std::pair<EdgeId, EdgeId>> streets;
    if (finder.has_osmnx_keys()) streets = part_mirrored_rows(found, changes);
    const std::vector<std::size_t> row_of = rows_by_link(found, rows, network);
    warn_of_copies(row_of, changes, network, finder, table);
    for (std::size_t row = 0; row < rows.size(); ++row) reader.apply(changes[row], found[row], rows[row]);
    for (const auto& [first, second] : streets) network.links[second].twin = first;
    if (!streets.empty()) {
        table.warn("upgrades",
                   "it lists both directions of " + detail::count_of(streets.size(), "street") +
                       " at the same cost, which is paid once. To confirm that, list one. To pay for each, add a "
                       "column directed that is true.");
    }

    std::vector<EdgeId> listed;
    std::size_t others = 0;
    for (EdgeId link = 0; link < row_of.size(); ++link) {
        if (row_of[link] != 0) listed.push_back(link);
        if (row_of[link] == 0 && network.links[link].can_change()) ++others;
    }
    if (others > 0)
        table.note("the network's own upgrades still hold for " + detail::count_of(others, "link") +
                   " that it does not list.");
    const auto matters = [&](EdgeId link) {
        return network.links[link].can_change() || network.links[link].length == infinity<double>;
    };
    if (!listed.empty() && !network.priced && std::none_of(listed.begin(), listed.end(), matters)) {
        table.warn(
            "upgrades",
            "no link that it lists gets any shorter by its upgrade. Its length must be that of the damaged link, "
            "such as inf for a closed one.");
    }
    return listed;
}

}  // namespace spih::planner
