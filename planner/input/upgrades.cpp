#include "input/upgrades.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <tuple>
#include <utility>

#include "formats/open_file.hpp"
#include "input/link_finder.hpp"
#include "spih/detail/io/csv.hpp"
#include "spih/detail/io/links.hpp"
#include "support/option_ids.hpp"

namespace spih::planner {
namespace {

/// What a row says of its links. What it leaves out stays the network's own.
struct LinkChange {
    std::optional<double> length, upgraded_length, cost, work;
    std::uint32_t project = detail::none;
    std::string option;

    [[nodiscard]] bool is_priced() const { return cost || project != detail::none; }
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
          project_(table.find(detail::column::project)),
          option_(table.find(detail::column::option)),
          work_(table.find_work()) {
        if (!length_.field() && !upgraded_length_.field())
            table.refuse_missing("length", "A row needs a length, an upgraded_length or both. ");
    }

    /// Nothing for a row with no lengths, cost or project, as a join leaves an intact link.
    std::optional<LinkChange> read_row() {
        LinkChange change;
        if (table_->has_value(option_)) change.option = detail::plain_id(detail::trim(table_->cell(option_)));
        std::replace(change.option.begin(), change.option.end(), option_mark, '-');
        if (table_->has_value(project_)) {
            change.project = network_->projects.join(*table_, project_name(change.option), project_, cost_);
        } else if (table_->has_value(cost_)) {
            change.cost = table_->price(cost_);
        }
        if (table_->has_value(work_)) change.work = table_->finite_amount(work_);
        if (length_.has_value()) change.length = length_.read();
        if (upgraded_length_.has_value()) change.upgraded_length = upgraded_length_.read();
        if (!change.length && !change.upgraded_length) {
            if (!change.is_priced()) return std::nullopt;
            if (!change.option.empty()) return change;  // Another row of its link may give the length.
            table_->refuse(length_.field() ? length_.field() : upgraded_length_.field(),
                           "the cell is empty. A row needs a length, an upgraded_length or both.");
        }
        return change;
    }

    /// The links are one project, which takes the id of the earliest.
    void apply(LinkChange change, std::span<const EdgeId> links, const LinkName& row) const {
        const EdgeId first = *std::min_element(links.begin(), links.end());
        if (!change.option.empty() && change.cost) name_project(change, first, row);
        for (const EdgeId id : links) {
            detail::Link& link = network_->links[id];
            change_lengths(change, link, row);
            if (change.work) network_->work[id] = *change.work;
            if (!change.is_priced()) {
                if (!network_->priced && link.can_change()) row.refuse(table_->heading(cost_), "the cell is empty.");
                continue;
            }
            link.project = change.project;
            link.twin = id != first && change.cost ? first : detail::none;
            if (change.cost) link.cost = *change.cost;
        }
    }

    /// For a row with no price, beside options: the link is damaged, and only an upgrade of its own can mend it.
    void apply_damage(const LinkChange& change, std::span<const EdgeId> links) const {
        for (const EdgeId id : links) {
            detail::Link& link = network_->links[id];
            const bool has_upgrade = link.can_change();
            link.length = change.length.value_or(link.length);
            link.upgraded_length = has_upgrade ? std::min(link.upgraded_length, link.length) : link.length;
        }
    }

    /// Before any link changes: adds a closed link beside each, which the option opens. `length` is what they are to
    /// be.
    void add_option(LinkChange change, std::optional<double> length, std::span<const EdgeId> links,
                    const LinkName& row) const {
        if (!change.is_priced()) row.refuse(table_->heading(cost_), "the cell is empty, and an option needs a cost.");
        if (change.cost) name_project(change, *std::min_element(links.begin(), links.end()), row);
        change.length = length;
        for (const EdgeId id : std::set(links.begin(), links.end())) {
            detail::Link link = network_->links[id];
            change_lengths(change, link, row);
            const std::string name = option_id(network_->link_ids[id], change.option);
            if (!network_->link_ids.insert(name).second)
                row.refuse(table_->heading(option_), "the network has a link " + detail::quote(name) + " already.");
            if (change.work) network_->work[static_cast<EdgeId>(network_->links.size())] = *change.work;
            network_->links.push_back({.from = link.from,
                                       .to = link.to,
                                       .length = infinity<double>,
                                       .upgraded_length = link.upgraded_length,
                                       .project = change.project,
                                       .directed = link.directed});
        }
    }

private:
    /// Each option of a project is a project of its own.
    [[nodiscard]] std::string project_name(const std::string& option) const {
        const std::string_view name = table_->text(project_);
        if (option.empty() || name.ends_with(option_id("", option))) return std::string(name);
        return option_id(detail::plain_id(name), option);
    }

    void name_project(LinkChange& change, EdgeId link, const LinkName& row) const {
        const std::string name = option_id(network_->link_ids[link], change.option);
        change.project = network_->projects.add(name, change.cost.value(), row.place);
        change.cost.reset();
    }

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
    detail::Field cost_, project_, option_, work_;
};

struct Street {
    EdgeId first, second;
    std::string option;
};

/// A selection from OSMnx's edges has a row for each direction of a street. Each such row keeps its own direction.
/// Returns the streets whose two rows have the same cost, which is paid once.
std::vector<Street> part_mirrored_rows(std::vector<std::vector<EdgeId>>& found,
                                       const std::vector<LinkChange>& changes) {
    std::vector<Street> streets;
    std::map<std::tuple<EdgeId, EdgeId, std::string_view>, std::size_t> row_of;
    for (std::size_t row = 0; row < found.size(); ++row) {
        if (found[row].size() != 2) continue;
        const EdgeId own = found[row][0];
        const EdgeId other = found[row][1];
        const auto mirror = row_of.find({other, own, changes[row].option});
        if (mirror == row_of.end()) {
            row_of[{own, other, changes[row].option}] = row;
            continue;
        }
        found[row] = {own};
        found[mirror->second] = {other};
        if (changes[row].cost && changes[row].cost == changes[mirror->second].cost)
            streets.push_back({std::min(own, other), std::max(own, other), changes[row].option});
    }
    return streets;
}

/// What the rows together say of one link.
struct Listing {
    std::vector<std::size_t> rows;
    std::optional<double> length;
};

/// A link may have one row for each option, and one with none. They must agree on its length.
std::map<EdgeId, Listing> list_links(const std::vector<std::vector<EdgeId>>& found, const std::vector<LinkName>& rows,
                                     const std::vector<LinkChange>& changes, const detail::Network& network) {
    std::map<EdgeId, Listing> listings;
    for (std::size_t row = 0; row < found.size(); ++row) {
        const LinkChange& change = changes[row];
        for (const EdgeId link : std::set(found[row].begin(), found[row].end())) {
            Listing& listing = listings[link];
            for (const std::size_t earlier : listing.rows) {
                const std::string there = "link " + detail::quote(network.link_ids[link]) + " is on line " +
                                          std::to_string(rows[earlier].place.line) + " too";
                if (changes[earlier].option == change.option && change.option.empty()) {
                    rows[row].refuse("", there +
                                             ". A from,to row covers both directions, unless its directed cell is "
                                             "true. To offer several upgrades, name each in a column option.");
                }
                if (changes[earlier].option == change.option) rows[row].refuse("", there + ", with the same option.");
                if (change.length && changes[earlier].length && change.length != changes[earlier].length)
                    rows[row].refuse("", there + ", with another length. Only upgraded_length differs by option.");
            }
            listing.rows.push_back(row);
            if (change.length) listing.length = change.length;
        }
    }
    return listings;
}

void apply_rows(const ChangeReader& reader, const std::vector<std::vector<EdgeId>>& found,
                const std::vector<LinkName>& rows, const std::vector<LinkChange>& changes,
                const std::map<EdgeId, Listing>& listings, bool options_apart) {
    const auto is_shared = [&](std::size_t row) {
        return std::any_of(found[row].begin(), found[row].end(),
                           [&](EdgeId link) { return listings.at(link).rows.size() > 1; });
    };
    std::vector<std::size_t> options;
    std::vector<std::size_t> damage;
    std::vector<std::size_t> repairs;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const bool is_option = !changes[row].option.empty() && (options_apart || is_shared(row));
        if (is_option) options.push_back(row);
        (is_option || (!changes[row].is_priced() && is_shared(row)) ? damage : repairs).push_back(row);
    }
    const auto length_of = [&](std::size_t row) { return listings.at(found[row].front()).length; };
    for (const std::size_t row : options) reader.add_option(changes[row], length_of(row), found[row], rows[row]);
    for (const std::size_t row : repairs) {
        LinkChange change = changes[row];
        change.length = length_of(row);
        reader.apply(std::move(change), found[row], rows[row]);
    }
    for (const std::size_t row : damage) reader.apply_damage(changes[row], found[row]);
}

/// The two directions are one project.
void pay_once(const Street& street, detail::Network& network) {
    if (street.option.empty()) {
        network.links[street.second].twin = street.first;
        return;
    }
    const auto holder = [&](EdgeId link) {
        return network.link_ids.find(option_id(network.link_ids[link], street.option)).value_or(link);
    };
    network.links[holder(street.second)].project = network.links[holder(street.first)].project;
}

/// Before the changes: damage to a link does nothing while a copy of it stays open.
void warn_of_copies(const std::map<EdgeId, Listing>& listings, const detail::Network& network, LinkFinder& finder,
                    const detail::Table& table) {
    detail::Examples copies;
    for (const auto& [id, listing] : listings) {
        const detail::Link& link = network.links[id];
        if (listing.length <= link.length || link.from == link.to) continue;
        for (const detail::LinkIndex::Entry& entry : finder.index().between(link.from, link.to)) {
            const detail::Link& other = network.links[entry.link];
            if (listings.contains(entry.link) || other.length != link.length ||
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
                                   detail::Reading& reading, bool options_apart) {
    detail::CsvTable table(open_file(file, detail::role::upgrades, reading), detail::role::upgrades, reading);
    return apply_upgrades(table, network, options_apart);
}

std::vector<EdgeId> apply_upgrades(detail::Table& table, detail::Network& network, bool options_apart) {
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
    std::vector<Street> streets;
    if (finder.has_osmnx_keys()) streets = part_mirrored_rows(found, changes);
    const std::map<EdgeId, Listing> listings = list_links(found, rows, changes, network);
    warn_of_copies(listings, network, finder, table);
    const std::size_t own_links = network.links.size();
    apply_rows(reader, found, rows, changes, listings, options_apart);
    for (const Street& street : streets) pay_once(street, network);
    if (!streets.empty()) {
        table.warn("upgrades",
                   "it lists both directions of " + detail::count_of(streets.size(), "street") +
                       " at the same cost, which is paid once. To confirm that, list one. To pay for each, add a "
                       "column directed that is true.");
    }

    std::vector<EdgeId> listed;
    std::size_t others = 0;
    auto next = listings.begin();
    for (EdgeId link = 0; link < network.links.size(); ++link) {
        const bool has_row = next != listings.end() && next->first == link;
        if (has_row) ++next;
        if (has_row || link >= own_links) {
            listed.push_back(link);
        } else if (network.links[link].can_change()) {
            ++others;
        }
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
