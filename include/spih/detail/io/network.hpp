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
        throw InputError(entries_[id].first_row, "project " + quote(names_[id]) + " " + cause);
    }

private:
    struct Entry {
        InputPlace first_row;
        std::optional<double> cost;
        bool idle = true;
    };

    template <std::invocable Where>
    std::uint32_t find_or_add(std::string_view name, Where where) {
        if (const auto known = find_id(names_, name)) return *known;
        entries_.push_back({where(), std::nullopt});
        return names_.insert(name).first;
    }

    Names names_;
    std::vector<Entry> entries_;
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

/// The id of a link's project, if the link is outside the named ones: the link's own. A link that cannot change
/// makes way for a named project with the same id.
[[nodiscard]] inline std::string own_project_name(const Network& network, EdgeId link, const Names& taken) {
    std::string name = network.link_ids[link];
    const auto rival = network.projects.names().find(name);
    if (!rival) return name;
    if (network.links[link].can_change()) {
        network.projects.refuse(*rival, "has the id of a link that is upgraded apart from it. Rename the project.");
    }
    while (network.projects.names().find(name) || network.link_ids.find(name) || taken.find(name)) name += " (link)";
    return name;
}

/// The projects' names, where no column gives any: the ids of the links, but for those that share their twin's.
[[nodiscard]] inline Names names_of_own_projects(const Network& network) {
    const auto is_alone = [](const Link& link) { return link.twin == none; };
    if (std::all_of(network.links.begin(), network.links.end(), is_alone)) return network.link_ids;
    std::vector<EdgeId> owners;
    for (EdgeId id = 0; id < network.links.size(); ++id) {
        if (is_alone(network.links[id])) owners.push_back(id);
    }
    Names names;
    const auto spell = [&](std::size_t at, std::string&) { return std::string_view(network.link_ids[owners[at]]); };
    BulkNames::insert_texts(names, owners.size(), owners.size(), spell, [](std::size_t, std::uint32_t) {});
    return names;
}

/// The problem without its pairs. Projects are numbered in the order of their first links.
[[nodiscard]] inline NamedProblem assemble(Network network) {
    NamedProblem named;
    const Names& project_names = network.projects.names();
    const bool any_named = project_names.size() > 0;
    if (!any_named) named.projects = names_of_own_projects(network);  // The usual case, and much faster.
    std::vector<Edge<double>> edges;
    std::vector<double> costs;
    edges.reserve(network.links.size());
    costs.reserve(network.links.size());
    for (EdgeId id = 0; id < network.links.size(); ++id) {
        const Link& link = network.links[id];
        auto project = static_cast<ProjectId>(costs.size());
        if (link.twin != none) {
            project = edges[link.twin].project;
        } else if (link.project == none) {
            costs.push_back(link.cost);
            if (any_named) named.projects.insert(own_project_name(network, id, named.projects));
        } else {
            project = named.projects.insert(project_names[link.project]).first;
            if (project == costs.size()) costs.push_back(network.projects.cost(link.project));
        }
        edges.push_back({link.from, link.to, link.length, link.upgraded_length, project, link.directed});
    }
    named.problem = WholeNetwork::problem_of(std::move(edges), std::move(costs));
    for (const NodeId node : network.end_only) named.problem.set_end_only(node);
    named.nodes = std::move(network.nodes);
    named.edges = std::move(network.link_ids);
    return named;
}

}  // namespace spih::detail
