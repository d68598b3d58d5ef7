#include "input/link_uses.hpp"

#include <algorithm>
#include <string>
#include <utility>

namespace spih::planner {
namespace {

/// GMNS lists uses by name. AequilibraE has a letter for each mode, and `c` for cars.
bool allows_cars(const std::string& uses, bool by_letter) {
    const auto has = [&](const char* word) { return uses.find(word) != std::string::npos; };
    return has("auto") || has("car") || has("all") || has("sov") || has("driv") || has("motor") ||
           (by_letter && has("c"));
}

struct Touches {
    NodeId neighbour = detail::none;
    bool several_neighbours = false;
    bool road = false;
    bool plain_connector = false;
};

}  // namespace

LinkUses::LinkUses(const detail::Table& table) : table_(&table) {
    for (const char* key : {"facilitytype", "facilityt", "linktype", "linktypename"}) {
        if (const detail::Field field = table.with_key(key)) types_.push_back(field);
    }
    for (const char* key : {"modes", "allowedus", "alloweduses"}) {
        if (table.with_key(key)) uses_ = table.with_key(key);
    }
}

void LinkUses::read_row() {
    if (uses_ && table_->has_value(uses_))
        ++(allows_cars(detail::lower_case(table_->cell(uses_)), table_->key(*uses_) == "modes") ? with_cars_
                                                                                                : without_cars_);
    if (types_.empty()) return;
    Kind& kind = kinds_.emplace_back(Kind::road);
    for (const detail::Field field : types_) {
        const std::string type = detail::lower_case(table_->cell(field));
        if (type.find("connector") != std::string::npos) kind = std::max(kind, Kind::connector);
        if (type.find("centroid") != std::string::npos) kind = Kind::centroid_connector;
    }
}

void LinkUses::finish(Roads& roads) const {
    if (with_cars_ > 0 && without_cars_ > 0) {
        table_->warn("unused", table_->heading(uses_) + " keeps cars off " + detail::count_of(without_cars_, "link") +
                                   ", but routes may use every link. For trips by car, remove those rows.");
    }
    settle_centroids(roads);
}

void LinkUses::settle_centroids(Roads& roads) const {
    const auto& facts = roads.nodes.facts;
    const bool listed = std::any_of(facts.begin(), facts.end(), [](const NodeFacts& node) { return node.centroid; });
    if (!listed && std::find(kinds_.begin(), kinds_.end(), Kind::centroid_connector) == kinds_.end()) return;

    detail::Network& network = roads.network;
    std::vector<Touches> touches(network.nodes.size());
    for (EdgeId id = 0; id < table_->row(); ++id) {
        const detail::Link& link = network.links[id];
        const Kind kind = kinds_.empty() ? Kind::road : kinds_[id];
        for (const auto& [node, other] : {std::pair(link.from, link.to), std::pair(link.to, link.from)}) {
            Touches& at = touches[node];
            at = {other, at.several_neighbours || (at.neighbour != detail::none && at.neighbour != other),
                  at.road || kind == Kind::road, at.plain_connector || kind == Kind::connector};
        }
    }
    std::size_t closed = 0;
    detail::Examples open;
    for (NodeId node = 0; node < touches.size(); ++node) {
        const Touches& at = touches[node];
        const auto row = detail::find_id(roads.nodes.ids, network.nodes[node]);
        const bool centroid = listed ? row && facts[*row].centroid : !at.road && !at.plain_connector;
        if (!centroid || !at.several_neighbours || (row && facts[*row].end_only)) continue;
        if (at.road) {
            open.add(detail::quote(network.nodes[node]));
        } else {
            network.end_only.push_back(node);
            ++closed;
        }
    }
    if (closed > 0)
        table_->note(
            "no route passes through a centroid that only has connectors: " + detail::count_of(closed, "node") + ".");
    if (open.empty()) return;
    table_->warn("zones", "routes may pass through " + detail::count_of(open.count(), "centroid") +
                              " whose links are not all marked as connectors: " + open.text() +
                              ". Give the nodes a column end_only, which is true for those that are no junctions.");
}

}  // namespace spih::planner
