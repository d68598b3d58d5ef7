#include "input/link_finder.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "input/row_numbers.hpp"

namespace spih::planner {
namespace {

std::span<const detail::LinkKey> keys_of(const detail::Network& network) {
    return network.keys ? std::span(*network.keys) : std::span<const detail::LinkKey>{};
}

const detail::LinkKey* key_named(const detail::Network& network, std::string_view name) {
    const auto keys = keys_of(network);
    const auto found = std::find_if(keys.begin(), keys.end(), [&](const auto& key) { return key.key == name; });
    return found == keys.end() ? nullptr : &*found;
}

/// A data frame's row labels, which each export numbers afresh.
bool is_frame_index(const detail::LinkKey& key) {
    return key.key.empty() || detail::is_among(key.key, "index unnamed0");
}

/// Lower is better. A GIS numbers its features afresh in many exports, and a way of OpenStreetMap has many links.
int rank_of(const detail::LinkKey& key) {
    if (is_frame_index(key)) return 3;
    if (detail::is_among(key.key, "fid ogcfid objectid oid cat")) return 2;
    return key.key == "osmid" ? 1 : 0;
}

std::vector<const detail::LinkKey*> ranked_keys(const detail::Network& network) {
    std::vector<const detail::LinkKey*> keys;
    for (const detail::LinkKey& key : keys_of(network)) {
        if (key.key != "key") keys.push_back(&key);
    }
    std::stable_sort(keys.begin(), keys.end(), [](const auto* a, const auto* b) { return rank_of(*a) < rank_of(*b); });
    return keys;
}

std::string ends_text(const LinkName& row, bool directed) {
    return (directed ? "from " : "between ") + detail::quote(row.from) + (directed ? " to " : " and ") +
           detail::quote(row.to);
}

}  // namespace

LinkFinder::LinkFinder(detail::Table& table, const detail::Network& network)
    : table_(&table),
      network_(&network),
      id_(table.find(detail::column::link_id)),
      from_(table.find(detail::column::from)),
      to_(from_ ? table.require(detail::column::to) : detail::Field{}),
      directed_(table.find(detail::column::directed)),
      network_key_(key_named(network, "key")),
      osm_ids_(key_named(network, "osmid")) {
    if (network_key_ != nullptr) key_ = table.with_key("key");
    // A layer's primary key may only count its rows, so it names links only where nothing else does.
    const bool last_resort = table.is_primary_key(id_) && !table.find_chosen(detail::column::link_id);
    const detail::Field primary_key = last_resort ? std::exchange(id_, {}) : detail::Field{};
    for (const detail::LinkKey* key : ranked_keys(network)) {
        const detail::Field field = is_frame_index(*key) ? detail::Field{} : table.with_key(key->key);
        if (!field || field == primary_key || (id_ && field != id_)) continue;
        KeyIndex index(*key);
        if (!index.unique() && shared_key_) continue;
        shared_ = field;
        if (shared_key_.emplace(std::move(index)).unique()) break;
    }
    if (shared_ == id_) id_.reset();  // The user has named that key's column as the id.
    if (!id_ && !from_ && !shared_) id_ = primary_key;
    if (!id_ && !from_ && !shared_) table.refuse_missing("id", "A link is named by id, or by from and to. ");
    if (!id_ && !from_) table.note("its rows are matched to the network's links by " + table.heading(shared_) + ".");
}

LinkName LinkFinder::read_row() const {
    const detail::Table& table = *table_;
    LinkName row{table.place({}),
                 std::string(table.cell(id_)),
                 "",
                 "",
                 std::string(table.cell(key_)),
                 std::string(table.cell(shared_))};
    if (!from_) {
        (void)table.text(id_ ? id_ : shared_);
    } else if (!table.has(id_) || table.has(from_) || table.has(to_)) {
        row.from = table.text(from_);
        row.to = table.text(to_);
        row.one_way = !table.has(id_) && table.flag(directed_, false);
    }
    if (!table.has(id_)) row.id.clear();
    return row;
}

std::vector<std::vector<EdgeId>> LinkFinder::find(const std::vector<LinkName>& rows) {
    if (!network_->positional_ids.empty()) choose_meaning_of_ids(rows);
    if (network_->named_by_primary_key) fall_back_on_row_numbers(rows);
    std::vector<std::vector<EdgeId>> found;
    for (const LinkName& row : rows) {
        if (row.id.empty() && !row.from.empty()) {
            found.push_back(by_ends(row));
            continue;
        }
        std::vector<EdgeId>& links = found.emplace_back(row.id.empty() ? by_shared_key(row) : by_id(row));
        const auto& backs = network_->back_links;
        for (std::size_t at = links.size(); at-- > 0;) {
            const auto back = std::lower_bound(backs.begin(), backs.end(), std::pair(links[at], EdgeId{0}));
            if (back != backs.end() && back->first == links[at]) links.push_back(back->second);
        }
    }
    return found;
}

const detail::LinkIndex& LinkFinder::index() {
    if (!index_) index_.emplace(*network_);
    return *index_;
}

/// The network has no column of ids, so an id may be a row's number, or a value of one of its other keys.
void LinkFinder::choose_meaning_of_ids(const std::vector<LinkName>& rows) {
    const auto all_ids = [&](const auto& holds) {
        return std::all_of(rows.begin(), rows.end(), [&](const LinkName& row) { return row.id.empty() || holds(row); });
    };
    const auto position = [&](const LinkName& row) { return detail::find_id(network_->link_ids, row.id); };
    const bool vouched = all_ids([&](const LinkName& row) {
        return !row.from.empty() && position(row) && has_ends(position(row).value_or(0), row);
    });
    if (vouched) return;
    const bool are_positions = all_ids([&](const LinkName& row) { return position(row).has_value(); });
    const std::string positions = "the network's " + std::string(network_->positional_ids);
    const std::string heading = table_->heading(id_);
    const detail::LinkKey* unused = nullptr;
    for (const detail::LinkKey* key : ranked_keys(*network_)) {
        KeyIndex index(*key);
        if (!index.unique() && key != osm_ids_) continue;
        if (all_ids([&](const LinkName& row) {
                return index.find(row.id) == std::vector{position(row).value_or(detail::none)};
            }))
            return;
        const bool fits = all_ids([&](const LinkName& row) { return !index.find(row.id).empty(); });
        if (!fits || (are_positions && (!index.unique() || is_frame_index(*key)))) {
            if (unused == nullptr && (fits || network_->positional_ids == "row numbers")) unused = key;
            continue;
        }
        key_of_ids_.emplace(std::move(index));
        const std::string sentence = heading + " was matched to the network's " + key->heading;
        if (!are_positions) return table_->note(sentence + ".");
        return table_->warn("ids", sentence + ", and not to " + positions +
                                       ". To confirm that, pass --column network.id=" + key->heading +
                                       ". If it is wrong, name the links by from and to.");
    }
    if (!are_positions) return;
    if (unused == nullptr) return table_->note(heading + " is matched to " + positions + ".");
    table_->warn(
        "ids",
        heading + " was matched to " + positions + ", and not to " + unused->heading +
            ". If that is wrong, name the network's ids with --column network.id=HEADER, or the links by from and to.");
}

/// For a list that was written for spih 1.0: one that does not fit the network's primary key, and does fit its rows.
void LinkFinder::fall_back_on_row_numbers(const std::vector<LinkName>& rows) {
    const auto all_fit = [&](bool by_row) {
        return std::all_of(rows.begin(), rows.end(), [&](const LinkName& row) {
            if (row.id.empty()) return true;
            const std::optional<EdgeId> link = link_called(row.id, by_row);
            return link && (row.from.empty() || has_ends(*link, row));
        });
    };
    by_row_ = !all_fit(false) && all_fit(true);
    if (!by_row_) return;
    table_->warn("ids", table_->heading(id_) +
                            " does not fit the network's primary key, so it was matched to its row numbers, as in "
                            "spih 1.0. If that is wrong, correct the ids, or name the links by from and to.");
}

std::optional<EdgeId> LinkFinder::link_called(const std::string& id, bool by_row) const {
    return by_row ? link_by_row_number(network_->link_ids, id) : detail::find_id(network_->link_ids, id);
}

std::vector<EdgeId> LinkFinder::by_id(const LinkName& row) {
    const std::string name = detail::quote(row.id);
    const std::string advice = from_ ? " To go by from and to alone, pass --column upgrades.id=" : "";
    std::vector<EdgeId> links;
    if (key_of_ids_) {
        links = key_of_ids_->find(row.id);
    } else if (const auto link = link_called(row.id, by_row_)) {
        links = {*link};
    }
    if (links.empty()) {
        row.refuse(table_->heading(id_), "the row matches no link: none has the id " + name + "." +
                                             detail::missing_id_hint(row.id, network_->link_ids) + advice);
    }
    if (!row.from.empty()) std::erase_if(links, [&](EdgeId link) { return !has_ends(link, row); });
    if (links.empty())
        row.refuse(table_->heading(id_),
                   "the network's link " + name + " is not " + ends_text(row, false) + "." + advice);
    return links;
}

std::vector<EdgeId> LinkFinder::by_shared_key(const LinkName& row) {
    std::vector<EdgeId> links = shared_key_ ? shared_key_->find(row.shared) : std::vector<EdgeId>{};
    if (links.empty())
        row.refuse(table_->heading(shared_),
                   "the row matches no link: none has " + detail::quote(row.shared) + " in that column.");
    return links;
}

std::vector<EdgeId> LinkFinder::by_ends(const LinkName& row) {
    const NodeId from = node(row, true);
    const NodeId to = node(row, false);
    const std::optional<EdgeId> there = single(leading(from, to), row);
    if (row.one_way && there && !network_->links[*there].directed) {
        row.refuse(table_->heading(directed_),
                   "the link " + ends_text(row, false) + " is two-way, so one direction cannot change alone.");
    }
    std::optional<EdgeId> back;
    if (!row.one_way) back = there && !row.key.empty() ? other_direction(*there, row) : single(leading(to, from), row);
    if (!there && !back) row.refuse("", "the row matches no link: there is none " + ends_text(row, row.one_way) + ".");
    return there && back && back != there ? std::vector{*there, *back} : std::vector{there ? *there : back.value_or(0)};
}

std::vector<EdgeId> LinkFinder::leading(NodeId from, NodeId to) {
    std::vector<EdgeId> found;
    for (const detail::LinkIndex::Entry& entry : index().between(from, to)) {
        const detail::Link& link = network_->links[entry.link];
        if (!link.directed || link.from == from) found.push_back(entry.link);
    }
    return found;
}

/// Of parallel links, the row's keys must leave just one.
std::optional<EdgeId> LinkFinder::single(std::vector<EdgeId> links, const LinkName& row) {
    const auto keep = [&](const detail::LinkKey& key, const std::string& cell) {
        const auto differs = [&](EdgeId link) {
            return link >= key.values.size() || KeyIndex::values_in(key.values[link]) != KeyIndex::values_in(cell);
        };
        if (!std::all_of(links.begin(), links.end(), differs)) std::erase_if(links, differs);
    };
    if (!row.key.empty()) keep(*network_key_, row.key);
    if (shared_key_) keep(shared_key_->key(), row.shared);
    if (links.size() > 1) {
        row.refuse("", "the row matches several parallel links " + ends_text(row, false) + ", such as " +
                           detail::quote(network_->link_ids[links[0]]) + " and " +
                           detail::quote(network_->link_ids[links[1]]) +
                           (has_osmnx_keys() ? ". Name one in a key or an id column." : ". Name one in an id column."));
    }
    return links.empty() ? std::nullopt : std::optional(links.front());
}

/// The same street the other way has the same length, or is the same way of OpenStreetMap. Its key may differ.
std::optional<EdgeId> LinkFinder::other_direction(EdgeId link, const LinkName& row) {
    constexpr double rounding = 1e-6;
    const detail::Link& there = network_->links[link];
    if (!there.directed) return std::nullopt;
    const auto likeness = [&](EdgeId other) {
        const auto share = [&](const detail::LinkKey* key) {
            return key != nullptr && std::max(link, other) < key->values.size() &&
                   KeyIndex::values_in(key->values[link]) == KeyIndex::values_in(key->values[other]);
        };
        const double length = network_->links[other].length;
        const bool as_long = length == there.length || std::abs(length / there.length - 1) < rounding;
        return as_long || share(osm_ids_)
                   ? 1 + (as_long ? 4 : 0) + (share(osm_ids_) ? 2 : 0) + (share(network_key_) ? 1 : 0)
                   : 0;
    };
    std::vector<EdgeId> others = leading(node(row, false), node(row, true));
    std::erase_if(others, [&](EdgeId other) {
        return other == link || !network_->links[other].directed || likeness(other) == 0;
    });
    const auto best =
        std::max_element(others.begin(), others.end(), [&](EdgeId a, EdgeId b) { return likeness(a) < likeness(b); });
    return best == others.end() ? std::nullopt : std::optional(*best);
}

NodeId LinkFinder::node(const LinkName& row, bool is_from) const {
    const std::string& name = is_from ? row.from : row.to;
    const std::optional<NodeId> found = network_->known_node(name);
    if (!found) {
        row.refuse(table_->heading(is_from ? from_ : to_), "the row matches no link: none touches a node " +
                                                               detail::quote(name) + "." +
                                                               detail::missing_id_hint(name, network_->nodes));
    }
    return *found;
}

bool LinkFinder::has_ends(EdgeId link, const LinkName& row) const {
    const NodeId from = node(row, true);
    const NodeId to = node(row, false);
    return std::minmax(from, to) == std::minmax(network_->links[link].from, network_->links[link].to);
}

}  // namespace spih::planner
