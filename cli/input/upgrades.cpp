#include "input/upgrades.hpp"

#include <algorithm>
#include <span>
#include <string>
#include <utility>

#include "input/open_file.hpp"
#include "spih/detail/io/csv.hpp"
#include "spih/detail/io/links.hpp"

namespace spih::cli {
namespace {

/// Finds the links that a row means, by its `id` or by its `from` and `to`.
class LinkFinder {
public:
    LinkFinder(detail::Table& table, detail::Network& network)
        : table_(&table),
          network_(&network),
          id_(table.find(detail::column::link_id)),
          from_(table.find(detail::column::from)),
          to_(from_ ? table.require(detail::column::to) : detail::Field{}),
          directed_(table.find(detail::column::directed)) {
        if (!id_ && !from_) table.refuse_missing("id", "A link is named by id, or by from and to. ");
    }

    /// One link, or the two directions of a street, in rising order.
    std::vector<EdgeId> find() {
        if (table_->has(id_) || !from_) return {by_id()};
        const NodeId from = node(from_);
        const NodeId to = node(to_);
        const bool one_way = table_->flag(directed_, false);
        std::vector<EdgeId> found = leading(from, to);
        if (one_way && !found.empty() && !network_->links[found.front()].directed) {
            table_->refuse(directed_, "the link " + between("between", "and") +
                                          " is two-way, so one direction cannot change alone.");
        }
        if (!one_way) {
            const std::vector<EdgeId> back = leading(to, from);
            if (back != found) found.insert(found.end(), back.begin(), back.end());
        }
        if (found.empty())
            table_->refuse({}, "the row matches no link: there is none " +
                                   (one_way ? between("from", "to") : between("between", "and")) + ".");
        std::sort(found.begin(), found.end());
        return found;
    }

private:
    using Ends = std::pair<NodeId, NodeId>;

    static Ends ends(const detail::Link& link) { return std::minmax(link.from, link.to); }

    NodeId node(detail::Field field) {
        const auto found = network_->nodes.find(table_->text(field));
        if (!found)
            table_->refuse(field, "the row matches no link: none touches a node " + detail::quote(table_->cell(field)) +
                                      "." + detail::accent_hint(table_->cell(field), network_->nodes));
        return *found;
    }

    [[nodiscard]] std::string between(const std::string& first, const std::string& second) const {
        return first + " " + detail::quote(table_->cell(from_)) + " " + second + " " + detail::quote(table_->cell(to_));
    }

    EdgeId by_id() {
        const std::string name = detail::quote(table_->text(id_));
        const std::string advice = from_ ? " To go by from and to alone, pass --column upgrades.id=" : "";
        const auto link = network_->link_ids.find(table_->cell(id_));
        if (!link) table_->refuse(id_, "the row matches no link: none has the id " + name + "." + advice);
        if (table_->has(from_) || table_->has(to_)) {
            const NodeId from = node(from_);
            const NodeId to = node(to_);
            if (ends(network_->links[*link]) != Ends(std::minmax(from, to))) {
                table_->refuse(id_,
                               "the network's link " + name + " is not " + between("between", "and") + "." + advice);
            }
        }
        return *link;
    }

    /// The link that leads from one node to the other, if there is one. Several are an error.
    std::vector<EdgeId> leading(NodeId from, NodeId to) {
        const std::vector<detail::Link>& links = network_->links;
        if (by_ends_.empty()) {
            for (EdgeId link = 0; link < links.size(); ++link) by_ends_.emplace_back(ends(links[link]), link);
            std::sort(by_ends_.begin(), by_ends_.end());
        }
        const Ends wanted = std::minmax(from, to);
        std::vector<EdgeId> found;
        for (auto at = std::lower_bound(by_ends_.begin(), by_ends_.end(), std::pair(wanted, EdgeId{0}));
             at != by_ends_.end() && at->first == wanted; ++at) {
            if (!links[at->second].directed || links[at->second].from == from) found.push_back(at->second);
        }
        if (found.size() > 1) {
            table_->refuse({}, "the row matches several parallel links " + between("between", "and") + ", such as " +
                                   detail::quote(network_->link_ids[found[0]]) + " and " +
                                   detail::quote(network_->link_ids[found[1]]) + ". Name one in an id column.");
        }
        return found;
    }

    detail::Table* table_;
    detail::Network* network_;
    detail::Field id_, from_, to_, directed_;
    std::vector<std::pair<Ends, EdgeId>> by_ends_;
};

detail::Field find_damaged_length(detail::Table& table) {
    namespace column = detail::column;
    for (const detail::KnownColumn& candidate : {column::damaged_length, column::length, column::travel_time}) {
        if (const detail::Field field = table.find(candidate)) return field;
    }
    return {};
}

/// Gives links the lengths, the cost and the project of the current row.
class LinkChanger {
public:
    LinkChanger(detail::Table& table, detail::Network& network)
        : table_(&table),
          network_(&network),
          length_(find_damaged_length(table)),
          upgraded_length_(table.find(detail::column::upgraded_length)),
          cost_(network.priced ? table.find(detail::column::cost) : table.require(detail::column::cost)),
          project_(table.find(detail::column::project)) {
        if (!length_ && !upgraded_length_)
            table.refuse_missing("length", "A row needs a length, an upgraded_length or both. ");
    }

    void change(std::span<const EdgeId> links) {
        const std::uint32_t project =
            table_->has(project_) ? network_->projects.join(*table_, project_, cost_) : detail::none;
        const bool keeps_price = network_->priced && project == detail::none && !table_->has(cost_);
        for (const EdgeId id : links) {
            detail::Link& link = network_->links[id];
            change_lengths(link);
            if (keeps_price) continue;
            link.project = project;
            if (project != detail::none) continue;
            link.cost = table_->finite_amount(cost_);
            if (id != links.front()) link.twin = links.front();
        }
    }

private:
    void change_lengths(detail::Link& link) {
        const bool gives_length = table_->has(length_);
        const bool gives_upgraded = table_->has(upgraded_length_);
        if (!gives_length && !gives_upgraded) {
            table_->refuse(length_ ? length_ : upgraded_length_,
                           "the cell is empty. A row needs a length, an upgraded_length or both.");
        }
        if (gives_length) link.length = table_->amount(length_);
        if (gives_upgraded) link.upgraded_length = table_->amount(upgraded_length_);
        if (link.upgraded_length <= link.length) return;
        detail::refuse_longer(
            *table_, gives_upgraded ? upgraded_length_ : length_, link,
            gives_length && gives_upgraded
                ? "Are the two columns swapped?"
                : "The one that the row leaves out is the network's own. Is the row in the same unit?");
    }

    detail::Table* table_;
    detail::Network* network_;
    detail::Field length_, upgraded_length_, cost_, project_;
};

}  // namespace

std::vector<EdgeId> apply_upgrades(const std::filesystem::path& file, detail::Network& network,
                                   detail::Reading& reading) {
    detail::CsvTable table(open_file(file, detail::role::upgrades, reading), detail::role::upgrades, reading);
    LinkFinder finder(table, network);
    LinkChanger changer(table, network);
    std::vector<std::size_t> listed_on(network.links.size());
    while (table.next()) {
        const std::vector<EdgeId> links = finder.find();
        for (const EdgeId link : links) {
            if (const std::size_t line = std::exchange(listed_on[link], table.place({}).line)) {
                table.refuse({}, "link " + detail::quote(network.link_ids[link]) + " is on line " +
                                     std::to_string(line) +
                                     " too. A from,to row covers both directions, unless its directed cell is true.");
            }
        }
        changer.change(links);
    }
    std::vector<EdgeId> listed;
    std::size_t others = 0;
    for (EdgeId link = 0; link < listed_on.size(); ++link) {
        if (listed_on[link] != 0) listed.push_back(link);
        if (listed_on[link] == 0 && network.links[link].can_change()) ++others;
    }
    if (others > 0)
        table.note("the network's own upgrades still hold for " + detail::count_of(others, "link") +
                   " that it does not list.");
    return listed;
}

}  // namespace spih::cli
