// Cuts a corridor down to the edges of some projects, and those of none. For searching only: paths are lost.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"
#include "spih/detail/corridors/draft.hpp"
#include "spih/detail/corridors/sweep.hpp"

namespace spih::detail {

class Narrower {
public:
    /// The `kept` projects must include all that lie on some path that meets the pair. A `skip` variable is added.
    Corridor narrow(const Corridor& corridor, const Plan& kept, ProjectId skip = none) {
        find_leads(corridor, kept);
        find_rests(corridor);
        const double best = rests_[corridor.source()];
        draft_.start((std::max)(corridor.slack - best, 0.0));
        local_.assign(corridor.node_count(), none);
        local_[corridor.source()] = CorridorDraft::source;
        local_[Corridor::target] = CorridorDraft::target;
        for (NodeId node = Corridor::target + 1; node < corridor.source(); ++node) {
            const double through = leads_[node] + rests_[node];
            if (through <= corridor.slack) local_[node] = draft_.add_node((std::max)(through - best, 0.0), node);
        }
        for (const auto& [tail, arc] : reached_) {
            if (local_[tail] == none || local_[arc->head] == none) continue;
            if (leads_[tail] + arc->fast + rests_[arc->head] > corridor.slack) continue;
            const double shift = rests_[arc->head] - rests_[tail];
            CorridorDraft::Arc copy{local_[tail], local_[arc->head], inf, (std::max)(arc->fast + shift, 0.0)};
            if (arc->upgrade != corridor.no_upgrade()) {
                copy.slow = (std::max)(arc->slow + shift, copy.fast);
                copy.project = arc->project;
                copy.passage = corridor.upgrades[arc->upgrade].passage;
            }
            draft_.add_arc(copy);
        }
        draft_.contract();
        draft_.add_skip(skip);
        work_ += corridor.node_count() / 2 + 10 * reached_.size();
        return draft_.finish(corridor.pair);
    }

    /// The work done since the last call.
    std::uint64_t take_work() { return std::exchange(work_, 0); }

private:
    /// Also lists the kept arcs that can be reached within the slack, from the target back.
    void find_leads(const Corridor& corridor, const Plan& kept) {
        const NodeId source = corridor.source();
        const auto open = [&](const Corridor::Arc& arc, NodeId tail) {
            const bool stays = arc.upgrade == corridor.no_upgrade() || kept[arc.project] != 0 ||
                               (tail == source && corridor.upgrades[arc.upgrade].passage == none);  // A skip.
            return stays && leads_[tail] + arc.fast <= corridor.slack;
        };
        leads_.assign(corridor.node_count(), inf);
        leads_[source] = 0;
        sweep_.run(corridor.node_count(), [&](NodeId place) {
            const NodeId node = source - place;
            for (const Corridor::Arc& arc : corridor.arcs_from(node)) {
                if (!open(arc, node) || leads_[node] + arc.fast >= leads_[arc.head]) continue;
                leads_[arc.head] = leads_[node] + arc.fast;
                sweep_.mark(source - arc.head, true);
            }
        });
        reached_.clear();
        for (NodeId node = 0; node <= source; ++node) {
            if (leads_[node] == inf) continue;
            for (const Corridor::Arc& arc : corridor.arcs_from(node)) {
                if (open(arc, node)) reached_.emplace_back(node, &arc);
            }
        }
    }

    void find_rests(const Corridor& corridor) {
        rests_.assign(corridor.node_count(), inf);
        rests_[Corridor::target] = 0;
        for (bool changed = true; changed; work_ += reached_.size() / 2) {
            changed = false;
            for (const auto& [tail, arc] : reached_) {
                const double rest = arc->fast + rests_[arc->head];
                changed = changed || rest < rests_[tail];
                rests_[tail] = (std::min)(rests_[tail], rest);
            }
        }
    }

    std::vector<double> leads_;  ///< By node: the least detour from the source,
    std::vector<double> rests_;  ///< and to the target.
    std::vector<std::pair<NodeId, const Corridor::Arc*>> reached_;
    std::vector<NodeId> local_;
    CorridorDraft draft_;
    Sweep sweep_;
    std::uint64_t work_ = 0;
};

}  // namespace spih::detail
