// Cuts the projects of several edges into sections: rows of two-way edges that no shortest route leaves and joins
// again, once the project is bought. A route crosses a section in one run, so it can be charged once and in full.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "spih/detail/model/seeded_search.hpp"

namespace spih::detail {

/// A row of edges that grows at either end, for as long as it stays a section.
class SectionRow {
public:
    /// A corridor has an arc for each run, so their number grows with the square of this.
    static constexpr std::size_t most_edges = 8;

    explicit SectionRow(const Model& model) : model_(&model), search_(model) {}

    [[nodiscard]] const std::vector<EdgeId>& edges() const { return edges_; }
    [[nodiscard]] NodeId node(std::size_t place) const { return stops_[place].node; }
    [[nodiscard]] NodeId end() const { return stops_.back().node; }
    [[nodiscard]] std::uint64_t arcs_scanned() const { return arcs_scanned_; }

    void start(NodeId node) {
        edges_.clear();
        stops_.assign(1, {node, 0, 0});
    }

    /// Adds an edge at the end, unless a shortest route could then make two runs.
    bool extend(EdgeId id) {
        const NodeId next = model_->edges[id].other_end(end());
        const bool on_row = std::any_of(stops_.begin(), stops_.end(), [&](const Stop& s) { return s.node == next; });
        if (on_row || edges_.size() == most_edges || (!edges_.empty() && model_->end_only[end()] != 0)) return false;
        edges_.push_back(id);
        stops_.push_back({next, stops_.back().position + model_->edges[id].fast, stops_.size()});
        measure_ways_off(Direction::forward);
        measure_ways_off(Direction::backward);
        if (!can_be_left()) return true;
        edges_.pop_back();
        stops_.pop_back();
        return false;
    }

    void turn_round() {
        std::reverse(edges_.begin(), edges_.end());
        std::reverse(stops_.begin(), stops_.end());
        for (Stop& stop : stops_) stop.position = -stop.position;
    }

private:
    static constexpr std::size_t most_scanned = 400;  ///< Arcs, by one search. It keeps the time linear.

    struct Stop {
        NodeId node;
        double position;   ///< Along the row, at the fast lengths.
        std::size_t name;  ///< In `way_off_`.
    };

    /// A node that the search has not settled is further than where it stopped.
    void measure_ways_off(Direction direction) {
        const double length = stops_.back().position - stops_.front().position;
        const std::uint64_t most_arcs = arcs_scanned_ + most_scanned;
        double horizon = inf;
        const auto goes_on = [&](NodeId node) {
            if (horizon != inf) return false;
            arcs_scanned_ += model_->graph.arcs(node, direction).size();
            if (search_.value(node) > length || arcs_scanned_ > most_arcs) horizon = search_.value(node);
            return horizon == inf;
        };
        search_.clear();
        search_.seed(end(), 0);
        search_.run(direction, goes_on, [&](NodeId, const Dijkstra::Arc& arc) {
            return std::find(edges_.begin(), edges_.end(), arc.edge) == edges_.end() ? arc.length : inf;
        });
        const std::size_t last = stops_.back().name;
        for (const Stop& stop : stops_) {
            double& way = direction == Direction::forward ? way_off_[last][stop.name] : way_off_[stop.name][last];
            way = (std::min)(search_.value(stop.node), horizon);
        }
    }

    /// Whether a route that ends one run with an edge, and starts the next with another, could be as short as the row
    /// from the tail of the first to the head of the second.
    [[nodiscard]] bool can_be_left() const {
        const double margin = model_->length_margin * (stops_.back().position - stops_.front().position);
        const auto between = [](const Stop& a, const Stop& b) { return std::abs(a.position - b.position); };
        for (std::size_t first = 0; first < 2 * edges_.size(); ++first) {
            for (std::size_t second = 0; second < 2 * edges_.size(); ++second) {
                if (first / 2 <= second / 2 + 1 && second / 2 <= first / 2 + 1) continue;  // They share a node.
                const Stop& from = stops_[first / 2 + first % 2];
                const Stop& exit = stops_[first / 2 + 1 - first % 2];
                const Stop& entry = stops_[second / 2 + second % 2];
                const Stop& to = stops_[second / 2 + 1 - second % 2];
                const double around = between(from, exit) + way_off_[exit.name][entry.name] + between(entry, to);
                if (around <= between(from, to) + margin) return true;
            }
        }
        return false;
    }

    const Model* model_;
    SeededSearch search_;
    std::vector<EdgeId> edges_;
    std::vector<Stop> stops_;
    /// From one stop to another: no way that avoids the row's edges is shorter, even with every upgrade.
    std::array<std::array<double, most_edges + 1>, most_edges + 1> way_off_{};
    std::uint64_t arcs_scanned_ = 0;
};

class Sections {
public:
    explicit Sections(const Model& model) : model_(&model) {
        constexpr std::uint64_t most_scanned = 10'000'000;  // Arcs: a few tenths of a second. Sections are optional.
        const std::vector<std::uint32_t> sizes = model.project_sizes();
        std::optional<SectionRow> row;
        for (EdgeId edge = 0; edge < model.edges.size() && (!row || row->arcs_scanned() < most_scanned); ++edge) {
            if (!model.edges[edge].upgradable() || sizes[model.edges[edge].project] < 2 || !is_free(edge)) continue;
            if (!row) row.emplace(model);
            links_.resize(model.edges.size());
            row->start(model.edges[edge].from);
            if (!row->extend(edge)) continue;
            grow(*row);
            row->turn_round();
            grow(*row);
            if (row->edges().size() > 1) add(*row);
        }
    }

    /// The section that an edge is in, or `none`.
    [[nodiscard]] std::uint32_t of(EdgeId edge) const { return links_.empty() ? none : links_[edge].section; }

    /// For an edge of a section: the next one, beyond its end `node`, or `none`.
    [[nodiscard]] EdgeId beyond(EdgeId edge, NodeId node) const {
        return node == model_->edges[edge].from ? links_[edge].at_from : links_[edge].at_to;
    }

private:
    static constexpr std::size_t most_degree = 32;  ///< A row ends at a larger hub, which keeps the time linear.

    struct Link {
        std::uint32_t section = none;
        EdgeId at_from = none;
        EdgeId at_to = none;
    };

    /// An edge with a parallel one is left to be joined in series, with the other options of its road.
    [[nodiscard]] bool is_free(EdgeId id) const {
        const Model::Edge& edge = model_->edges[id];
        if (!edge.upgradable() || edge.directed || of(id) != none) return false;
        const auto arcs = model_->graph.arcs(edge.from, Direction::forward);
        const auto parallel = [&](const Dijkstra::Arc& arc) { return arc.head == edge.to && arc.edge != id; };
        return arcs.size() > most_degree || std::none_of(arcs.begin(), arcs.end(), parallel);
    }

    void grow(SectionRow& row) const {
        const ProjectId project = model_->edges[row.edges().front()].project;
        const auto joins = [&](const Dijkstra::Arc& arc) {
            return is_free(arc.edge) && model_->edges[arc.edge].project == project && row.extend(arc.edge);
        };
        for (bool grown = true; grown;) {
            const auto arcs = model_->graph.arcs(row.end(), Direction::forward);
            grown = arcs.size() <= most_degree && std::any_of(arcs.begin(), arcs.end(), joins);
        }
    }

    void add(const SectionRow& row) {
        const auto link = [&](EdgeId edge, NodeId node, EdgeId next) {
            links_[edge].section = count_;
            (node == model_->edges[edge].from ? links_[edge].at_from : links_[edge].at_to) = next;
        };
        for (std::size_t place = 1; place < row.edges().size(); ++place) {
            link(row.edges()[place - 1], row.node(place), row.edges()[place]);
            link(row.edges()[place], row.node(place), row.edges()[place - 1]);
        }
        ++count_;
    }

    const Model* model_;
    std::vector<Link> links_;  ///< By edge, or empty.
    std::uint32_t count_ = 0;
};

}  // namespace spih::detail
