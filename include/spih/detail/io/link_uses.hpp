// What a network says its links are for: who may use them, and which only tie a zone's centroid to the roads.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "spih/detail/io/network.hpp"
#include "spih/detail/io/nodes.hpp"

namespace spih::detail {

class LinkUses {
public:
    explicit LinkUses(const Table& table);

    void read_row();

    /// A centroid that only has connectors is no junction, and becomes end-only. Warns of the others, and of links
    /// that are not for cars in a network that mostly is.
    void finish(Network& network, const NodeList& nodes) const;

private:
    enum class Kind { road, connector, centroid_connector };

    void settle_centroids(Network& network, const NodeList& nodes) const;

    const Table* table_;
    std::vector<Field> types_;
    Field uses_;
    std::vector<Kind> kinds_;  ///< By row, if there are types.
    std::size_t with_cars_ = 0;
    std::size_t without_cars_ = 0;
};

/// GMNS lists uses by name. AequilibraE has a letter for each mode, and `c` for cars.
[[nodiscard]] inline bool allows_cars(const std::string& uses, bool by_letter) {
    const auto has = [&](const char* word) { return uses.find(word) != std::string::npos; };
    return has("auto") || has("car") || has("all") || has("sov") || has("driv") || has("motor") ||
           (by_letter && has("c"));
}

struct LinksAtNode {
    NodeId neighbour = none;
    bool several_neighbours = false;
    bool road = false;
    bool plain_connector = false;
};

inline LinkUses::LinkUses(const Table& table) : table_(&table) {
    for (const char* key : {"facilitytype", "facilityt", "linktype", "linktypename"}) {
        if (const Field field = table.with_key(key)) types_.push_back(field);
    }
    for (const char* key : {"modes", "allowedus", "alloweduses"}) {
        if (table.with_key(key)) uses_ = table.with_key(key);
    }
}

inline void LinkUses::read_row() {
    if (uses_ && table_->has_value(uses_))
        ++(allows_cars(lower_case(table_->cell(uses_)), table_->key(*uses_) == "modes") ? with_cars_ : without_cars_);
    if (types_.empty()) return;
    Kind& kind = kinds_.emplace_back(Kind::road);
    for (const Field field : types_) {
        const std::string type = lower_case(table_->cell(field));
        if (type.find("connector") != std::string::npos) kind = (std::max)(kind, Kind::connector);
        if (type.find("centroid") != std::string::npos) kind = Kind::centroid_connector;
    }
}

inline void LinkUses::finish(Network& network, const NodeList& nodes) const {
    if (with_cars_ > 0 && without_cars_ > 0) {
        table_->warn("unused", table_->heading(uses_) + " keeps cars off " + count_of(without_cars_, "link") +
                                   ", but routes may use every link. For trips by car, remove those rows.");
    }
    const std::size_t end_only = network.end_only.size();
    settle_centroids(network, nodes);
    if (network.end_only.size() == end_only) return;
    for (const Field type : types_) table_->mean(type, "the mark of a centroid's connectors");
}

inline void LinkUses::settle_centroids(Network& network, const NodeList& nodes) const {
    const auto& facts = nodes.facts;
    const bool listed = std::any_of(facts.begin(), facts.end(), [](const NodeFacts& node) { return node.centroid; });
    if (!listed && std::find(kinds_.begin(), kinds_.end(), Kind::centroid_connector) == kinds_.end()) return;

    std::vector<LinksAtNode> touches(network.nodes.size());
    for (EdgeId id = 0; id < table_->row(); ++id) {
        const Link& link = network.links[id];
        const Kind kind = kinds_.empty() ? Kind::road : kinds_[id];
        for (const auto& [node, other] : {std::pair(link.from, link.to), std::pair(link.to, link.from)}) {
            LinksAtNode& at = touches[node];
            at = {other, at.several_neighbours || (at.neighbour != none && at.neighbour != other),
                  at.road || kind == Kind::road, at.plain_connector || kind == Kind::connector};
        }
    }
    std::size_t closed = 0;
    Examples open;
    for (NodeId node = 0; node < touches.size(); ++node) {
        const LinksAtNode& at = touches[node];
        const auto row = find_id(nodes.ids, network.nodes[node]);
        const bool centroid = listed ? row && facts[*row].centroid : !at.road && !at.plain_connector;
        if (!centroid || !at.several_neighbours || (row && facts[*row].end_only)) continue;
        if (at.road) {
            open.add(quote(network.nodes[node]));
        } else {
            network.end_only.push_back(node);
            ++closed;
        }
    }
    if (closed > 0)
        table_->note("no route passes through a centroid that only has connectors: " + count_of(closed, "node") + ".");
    if (open.empty()) return;
    table_->warn("zones", "routes may pass through " + count_of(open.count(), "centroid") +
                              " whose links are not all marked as connectors: " + open.text() +
                              ". Give the nodes a column end_only, which is true for those that are no junctions.");
}

}  // namespace spih::detail
