// A network while it is being read, when later rows and other files may still change it, and its way into a problem.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/bulk_names.hpp"
#include "spih/detail/io/ids.hpp"
#include "spih/detail/io/length_column.hpp"
#include "spih/detail/io/link_keys.hpp"
#include "spih/detail/io/numbers.hpp"
#include "spih/detail/io/table.hpp"
#include "spih/io/input_error.hpp"
#include "spih/io/names.hpp"
#include "spih/types.hpp"

namespace spih::detail {

struct Link {
    NodeId from = 0;
    NodeId to = 0;
    double length = 0;
    double upgraded_length = 0;
    double cost = 0;               ///< Unless it is in a named project.
    std::uint32_t project = none;  ///< Among the named projects.
    EdgeId twin = none;            ///< An earlier link, the other direction of its street, whose project it shares.
    bool directed = false;

    [[nodiscard]] bool can_change() const { return upgraded_length < length; }
};

/// Costs that were worked out from each direction's own length differ by rounding.
[[nodiscard]] inline bool is_same_cost(double a, double b) {
    constexpr double rounding = 1e-6;
    return (std::min)(a, b) >= (std::max)(a, b) * (1 - rounding);
}

/// The projects that a `project` column names. Any one of a project's rows may give its cost.
class NamedProjects {
public:
    /// Puts the table's current row into the project that it names. A row that is `idle` needs no cost, and its 0 is
    /// none.
    std::uint32_t join(Table& table, Field name, Field cost, bool idle = false) {
        return join(table, table.text(name), name, cost, idle);
    }

    /// The same, for a name that is more than the cell holds.
    std::uint32_t join(Table& table, std::string_view name, Field field, Field cost, bool idle = false) {
        const std::uint32_t id = find_or_add(name, [&] { return table.place(field); });
        entries_[id].idle = entries_[id].idle && idle;
        if (!table.has_value(cost)) return id;
        const double value = table.price(cost);
        if (idle && value == 0) return id;
        std::optional<double>& known = entries_[id].cost;
        if (known && !is_same_cost(*known, value)) {
            table.refuse(cost, "project " + quote(names_[id]) + " costs " + number_text(value) + " here, but " +
                                   number_text(*known) +
                                   " on an earlier row. Repeat the whole project's cost, or leave the cell empty.");
        }
        known = (std::max)(value, known.value_or(0));
        return id;
    }

    /// A project that no cell names.
    std::uint32_t add(std::string_view name, double cost, const InputPlace& place) {
        const std::uint32_t id = find_or_add(name, [&] { return place; });
        if (entries_[id].cost.value_or(cost) != cost) refuse(id, "has another cost on a later row.");
        entries_[id].cost = cost;
        return id;
    }

    [[nodiscard]] double cost(std::uint32_t id) const {
        const std::optional<double>& known = entries_[id].cost;
        if (!known && !entries_[id].idle) refuse(id, "has no cost on any of its rows.");
        return known.value_or(0);
    }

    [[nodiscard]] const Names& names() const { return names_; }

    [[noreturn]] void refuse(std::uint32_t id, const std::string& cause) const {
        InputPlace place = columns_[entries_[id].column];
        place.line = entries_[id].first_line;
        throw InputError(place, "project " + quote(names_[id]) + " " + cause);
    }

private:
    struct Entry {
        std::size_t first_line = 0;
        std::optional<double> cost{};
        std::uint32_t column = 0;  ///< In `columns_`.
        bool idle = true;
    };

    template <std::invocable Where>
    std::uint32_t find_or_add(std::string_view name, Where where) {
        if (const auto known = find_id(names_, name)) return *known;
        InputPlace place = where();
        const std::size_t line = place.line;
        if (columns_.empty() || columns_.back().file != place.file || columns_.back().column != place.column)
            columns_.push_back(std::move(place));
        entries_.push_back({.first_line = line, .column = static_cast<std::uint32_t>(columns_.size() - 1)});
        return names_.insert(name).first;
    }

    Names names_;
    std::vector<Entry> entries_;
    std::vector<InputPlace> columns_;  ///< Where projects were first named, but for the line. Most share one.
};

struct Network {
    Names nodes;
    Names link_ids;
    std::vector<Link> links;
    NamedProjects projects;
    std::vector<NodeId> end_only;
    /// The nodes 1 to this exist, as a header claims, whether or not a link touches them.
    std::uint64_t numbered_nodes = 0;
    /// Whether the network's own file gives upgrades and their costs.
    bool priced = false;
    Scale scale;
    /// Such as "row numbers", if the links' ids only tell their place in the file. Else empty.
    std::string_view positional_ids;
    /// The links' ids are a layer's primary key. Before 1.1 they were the rows' numbers, which stored files still hold.
    bool named_by_primary_key = false;
    /// A two-way row with a length for each direction is two links. This has the second for the first, in rising order.
    std::vector<std::pair<EdgeId, EdgeId>> back_links;
    /// Shared by the scenarios of a study. Null if there are none.
    std::shared_ptr<const std::vector<LinkKey>> keys;
    /// Further names for nodes, as where two points of a map share a place, and the node of each.
    Names aliases;
    std::vector<NodeId> alias_nodes;

    /// What the column `work` gives, for the links that have one.
    std::map<EdgeId, double> work;

    void add_alias(std::string_view name, NodeId node) {
        if (aliases.insert(name).second) alias_nodes.push_back(node);
    }

    /// Among the nodes that the files have named so far.
    [[nodiscard]] std::optional<NodeId> known_node(std::string_view name) const {
        if (const auto known = find_id(nodes, name)) return known;
        const auto alias = find_id(aliases, name);
        return alias ? std::optional(alias_nodes[*alias]) : std::nullopt;
    }

    [[nodiscard]] std::optional<NodeId> find_node(std::string_view name) {
        if (const auto known = known_node(name)) return known;
        const std::string number = plain_id(name);
        if (number.starts_with('0') || parse_count(number).value_or(numbered_nodes + 1) > numbered_nodes)
            return std::nullopt;
        return nodes.insert(number).first;
    }
};

/// By link, whether a named project has the same id.
[[nodiscard]] inline std::vector<bool> links_with_rivals(const Network& network) {
    const NameList& projects = BulkNames::list(network.projects.names());
    std::vector<bool> rivalled(network.link_ids.size());
    for (std::size_t id = 0; id < projects.size(); ++id) {
        if (const auto link = BulkNames::find(network.link_ids, projects.key(id))) rivalled[*link] = true;
    }
    return rivalled;
}

/// The projects' names, from the first link of each. Outside the named projects, that is the link's own id. A link
/// that cannot change makes way for a named project with the same id.
[[nodiscard]] inline Names names_of_projects(const Network& network, const std::vector<EdgeId>& first_links,
                                             const std::vector<bool>& rivalled) {
    const Names& named = network.projects.names();
    if (named.size() == 0 && first_links.size() == network.links.size()) return network.link_ids;
    Names renamed;
    const auto key = [&](std::size_t project, std::string& name) {
        const EdgeId link = first_links[project];
        if (network.links[link].project != none) return BulkNames::list(named).key(network.links[link].project);
        if (!rivalled[link]) return BulkNames::list(network.link_ids).key(link);
        name = network.link_ids[link];
        while (named.find(name) || network.link_ids.find(name) || !renamed.insert(name).second) name += " (link)";
        return NameKey::of(name);
    };
    Names names;
    BulkNames::expect(names, first_links.size());
    BulkNames::insert_all(names, first_links.size(), key, [](std::size_t, std::uint32_t) {});
    return names;
}

/// The problem without its pairs. Projects are numbered in the order of their first links.
[[nodiscard]] inline NamedProblem assemble(Network network) {
    const NamedProjects& projects = network.projects;
    const std::vector<bool> rivalled = links_with_rivals(network);
    std::vector<ProjectId> number_of_named(projects.names().size(), none);
    std::vector<Edge<double>> edges;
    std::vector<double> costs;
    std::vector<EdgeId> first_links;
    edges.reserve(network.links.size());
    costs.reserve(network.links.size());
    first_links.reserve(network.links.size());
    for (EdgeId id = 0; id < network.links.size(); ++id) {
        const Link& link = network.links[id];
        auto project = static_cast<ProjectId>(costs.size());
        if (link.twin != none) {
            project = edges[link.twin].project;
        } else if (link.project != none) {
            project = number_of_named[link.project] = (std::min)(number_of_named[link.project], project);
        } else if (rivalled[id] && link.can_change()) {
            projects.refuse(projects.names().find(network.link_ids[id]).value(),
                            "has the id of a link that is upgraded apart from it. Rename the project.");
        }
        if (project == costs.size()) {
            costs.push_back(link.project == none ? link.cost : projects.cost(link.project));
            first_links.push_back(id);
        }
        edges.push_back({link.from, link.to, link.length, link.upgraded_length, project, link.directed});
    }
    NamedProblem named;
    named.projects = names_of_projects(network, first_links, rivalled);
    named.problem = WholeNetwork::problem_of(std::move(edges), std::move(costs));
    for (const NodeId node : network.end_only) named.problem.set_end_only(node);
    named.nodes = std::move(network.nodes);
    named.edges = std::move(network.link_ids);
    return named;
}

}  // namespace spih::detail
