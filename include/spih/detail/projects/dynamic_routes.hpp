// A plan, with its tree of shortest routes and its loss, kept up to date as projects are bought and sold (Ramalingam
// and Reps, 1996). A purchase searches only the nodes that it brings nearer, and a sale only those behind it in the
// tree. Changes can be undone.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "spih/detail/projects/group_network.hpp"

namespace spih::detail {

/// What a plan costs and loses.
struct Totals {
    double cost = 0;
    double loss = 0;
};

class DynamicRoutes {
public:
    /// A node's label before it changed.
    struct Change {
        NodeId node;
        ArcId parent;
        double distance;
    };

    /// A state to go back to.
    struct Mark {
        std::size_t changes;
        std::size_t toggles;
        Totals totals;
    };

    /// Nothing is bought.
    explicit DynamicRoutes(const GroupNetwork& network)
        : network_(&network), plan_(network.costs.size()), place_(plan_.size()) {
        for (const GroupNetwork::Arc& arc : network.arcs) lengths_.push_back(arc.slow);
        for (NodeId node = 0; node < network.nodes.size(); ++node)
            labels_.push_back({inf, network.nodes[node].deadline, none, !network.trips_at[node].empty(),
                               network.first_out[node] != network.first_out[node + 1]});
        labels_[GroupNetwork::source].distance = 0;
        heap_.push(0, GroupNetwork::source);
        spread();
        keep();
        resum();
    }

    [[nodiscard]] const GroupNetwork& network() const { return *network_; }
    [[nodiscard]] const Plan& plan() const { return plan_; }
    [[nodiscard]] bool has(ProjectId project) const { return plan_[project] != 0; }
    [[nodiscard]] const std::vector<ProjectId>& bought() const { return bought_; }
    /// Running sums, which rounding may have moved a little.
    [[nodiscard]] const Totals& totals() const { return totals_; }
    /// Infinite if no route is there by the node's deadline.
    [[nodiscard]] double distance(NodeId node) const { return labels_[node].distance; }
    /// The last arc of the node's route, or `none`.
    [[nodiscard]] ArcId parent(NodeId node) const { return labels_[node].parent; }
    [[nodiscard]] double length(ArcId arc) const { return lengths_[arc]; }
    [[nodiscard]] double loss_of(const GroupNetwork::Trip& trip) const { return trip.loss_at(distance(trip.node)); }

    void buy(std::span<const ProjectId> projects) {
        for (const ProjectId project : projects) {
            if (has(project)) continue;
            toggle(project);
            toggles_.push_back(project);
            for (const auto [tail, arc] : network_->of_project[project]) relax(distance(tail), arc);
        }
        spread();
    }

    void sell(std::span<const ProjectId> projects) {
        const std::size_t first = changes_.size();
        for (const ProjectId project : projects) {
            if (!has(project)) continue;
            toggle(project);
            toggles_.push_back(project);
            for (const auto [tail, arc] : network_->of_project[project]) cut_off(arc);
        }
        for (std::size_t next = first; next < changes_.size(); ++next) {
            const NodeId node = changes_[next].node;
            for (ArcId arc = network_->first_out[node]; arc < network_->first_out[node + 1]; ++arc) cut_off(arc);
            steps_ += network_->first_out[node + 1] - network_->first_out[node];
        }
        for (std::size_t next = first, end = changes_.size(); next < end; ++next) reattach(changes_[next].node);
        spread();
    }

    [[nodiscard]] Mark mark() const { return {changes_.size(), toggles_.size(), totals_}; }
    /// A node may be listed more than once.
    [[nodiscard]] std::span<const Change> changes_since(const Mark& mark) const {
        return std::span(changes_).subspan(mark.changes);
    }

    void undo(const Mark& mark) {
        for (; changes_.size() > mark.changes; changes_.pop_back()) {
            labels_[changes_.back().node].distance = changes_.back().distance;
            labels_[changes_.back().node].parent = changes_.back().parent;
        }
        for (; toggles_.size() > mark.toggles; toggles_.pop_back()) toggle(toggles_.back());
        totals_ = mark.totals;
    }

    /// Forgets how to undo anything.
    void keep() {
        changes_.clear();
        toggles_.clear();
    }

    /// Clears the running sums of their rounding errors.
    void resum() {
        totals_ = {};
        for (const ProjectId project : bought_) totals_.cost += network_->costs[project];
        for (const GroupNetwork::Trip& trip : network_->trips) totals_.loss += loss_of(trip);
        steps_ += network_->trips.size();
    }

    /// Counts work that was done on its behalf, in arcs looked at.
    void spend(std::uint64_t steps) { steps_ += steps; }
    /// Since it was made.
    [[nodiscard]] std::uint64_t work() const { return steps_ / steps_per_work; }

    /// A step is one arc looked at. Taking a node from a heap is worth this many.
    static constexpr std::uint64_t steps_per_node = 12;

private:
    static constexpr std::uint64_t steps_per_work = 4;
    static constexpr std::uint64_t steps_per_change = 4;

    struct Label {
        double distance;
        double deadline;
        ArcId parent;
        bool ends_trips;
        bool leads_on;
    };

    void toggle(ProjectId project) {
        plan_[project] ^= 1;
        const bool now = has(project);
        totals_.cost += now ? network_->costs[project] : -network_->costs[project];
        for (const auto [tail, arc] : network_->of_project[project])
            lengths_[arc] = now ? network_->arcs[arc].fast : network_->arcs[arc].slow;
        steps_ += steps_per_change + 2 * network_->of_project[project].size();
        if (now) {
            place_[project] = count_of(bought_);
            bought_.push_back(project);
        } else {
            place_[bought_.back()] = place_[project];
            bought_[place_[project]] = bought_.back();
            bought_.pop_back();
        }
    }

    void relabel(NodeId node, double distance, ArcId parent) {
        Label& label = labels_[node];
        changes_.push_back({node, label.parent, label.distance});
        steps_ += steps_per_change;
        if (label.ends_trips) {
            for (const std::uint32_t id : network_->trips_at[node])
                totals_.loss += network_->trips[id].loss_at(distance) - network_->trips[id].loss_at(label.distance);
            steps_ += network_->trips_at[node].size();
        }
        label.distance = distance;
        label.parent = parent;
    }

    void relax(double at_tail, ArcId arc) {
        const NodeId head = network_->heads[arc];
        const double distance = at_tail + lengths_[arc];
        if (distance >= labels_[head].distance || distance > labels_[head].deadline) return;
        relabel(head, distance, arc);
        if (labels_[head].leads_on) heap_.push(distance, head);
    }

    void spread() {
        while (!heap_.empty()) {
            const auto [distance, node] = heap_.pop();
            if (distance > labels_[node].distance) continue;
            const ArcId end = network_->first_out[node + 1];
            for (ArcId arc = network_->first_out[node]; arc < end; ++arc) relax(distance, arc);
            steps_ += steps_per_node + end - network_->first_out[node];
        }
    }

    void cut_off(ArcId arc) {
        if (parent(network_->heads[arc]) == arc) relabel(network_->heads[arc], inf, none);
    }

    void reattach(NodeId node) {
        GroupNetwork::Link best{none, none};
        double least = inf;
        for (const GroupNetwork::Link& link : network_->into[node]) {
            if (distance(link.other) >= least || distance(link.other) + lengths_[link.arc] >= least) continue;
            least = distance(link.other) + lengths_[link.arc];
            best = link;
        }
        steps_ += network_->into[node].size() / 2;
        if (best.arc != none) relax(distance(best.other), best.arc);
    }

    const GroupNetwork* network_;
    Plan plan_;
    std::vector<ProjectId> bought_;
    std::vector<std::uint32_t> place_;  ///< In `bought_`.
    Totals totals_;
    std::vector<double> lengths_;  ///< By arc, under the plan.
    std::vector<Label> labels_;
    Heap<double> heap_;
    std::vector<Change> changes_;
    std::vector<ProjectId> toggles_;
    std::uint64_t steps_ = 0;
};

}  // namespace spih::detail
