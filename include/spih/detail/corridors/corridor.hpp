// The part of the network that one pair could ever use, as a small graph of its own.
// Lengths here are detours: what an arc adds to the pair's shortest distance with every upgrade. So any search from
// the source is already goal-directed, and a route meets the pair when its detours add up to at most `slack`.
#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "spih/detail/model/model.hpp"

namespace spih::detail {

/// Numbers the upgrades of one corridor.
using UpgradeId = std::uint32_t;

/// Twice the edge, plus 1 if it is crossed towards the higher node.
inline std::uint32_t passage_of(EdgeId edge, NodeId tail, NodeId head) { return 2 * edge + (tail < head ? 1 : 0); }

/// In place of a passage: a run along a section, which one route makes at most once.
inline constexpr std::uint32_t first_run = std::uint32_t{1} << 31;
inline std::uint32_t run_of(std::uint32_t section) { return first_run + section; }
inline bool is_run(std::uint32_t passage) { return passage >= first_run && passage != none; }

struct Corridor {
    /// An arc that a project makes shorter.
    struct UpgradeArc {
        ProjectId project;
        std::uint32_t passage;  ///< From `passage_of` or `run_of`, or `none` for a skip.
        double saving;          ///< `slow - fast`, or more than the slack if the arc is useless when slow.
    };

    struct Arc {
        NodeId head;
        UpgradeId upgrade;  ///< `no_upgrade()` if the arc cannot be improved. Then `slow` equals `fast`,
        ProjectId project;  ///< and this is 0, so that any plan can be asked about it.
        double slow;
        double fast;
    };

    /// When an upgrade arc may be crossed fast, in detours at its tail. A path that comes earlier waits.
    struct Window {
        double from = 0;
        double until = inf;
        std::uint32_t interval = 0;  ///< The same for all the pairs of a group that cross the edge in this interval.

        [[nodiscard]] bool is_timed() const { return from > 0 || until != inf; }
    };

    /// The same arc seen from its head, in fractions of the slack. One that is a whole route, as a skip is, takes all
    /// of it, or the completion bounds would lend what it leaves to routes that are too long.
    struct BackArc {
        NodeId tail;
        UpgradeId upgrade;
        float slow;
        float fast;
    };

    /// Nodes are numbered by their distance to the target.
    static constexpr NodeId target = 0;
    [[nodiscard]] NodeId source() const { return node_count() - 1; }
    [[nodiscard]] std::uint32_t node_count() const { return count_of(spare); }
    [[nodiscard]] UpgradeId no_upgrade() const { return count_of(upgrades); }

    /// Whether exact pricing is so quick that nothing is worth doing to help it.
    [[nodiscard]] bool is_small() const {
        constexpr std::size_t few_arcs = 400;
        return arcs.size() < few_arcs;
    }

    [[nodiscard]] std::span<const Arc> arcs_from(NodeId node) const {
        return {arcs.data() + first_arc[node], arcs.data() + first_arc[node + 1]};
    }

    [[nodiscard]] std::span<const BackArc> arcs_into(NodeId node) const {
        return {back_arcs.data() + first_back_arc[node], back_arcs.data() + first_back_arc[node + 1]};
    }

    /// A detour as a fraction of the slack.
    [[nodiscard]] double fraction(double detour) const { return detour > 0 ? detour / slack : 0; }

    [[nodiscard]] Window window(UpgradeId id) const { return id < windows.size() ? windows[id] : Window{}; }

    /// Completes a corridor that has its arcs, with `none` for no upgrade, and the start of each node's.
    void finish() {
        first_arc.push_back(count_of(arcs));
        first_back_arc.assign(node_count() + 1, 0);
        for (const Arc& arc : arcs) ++first_back_arc[arc.head];
        std::partial_sum(first_back_arc.begin(), first_back_arc.end(), first_back_arc.begin());
        back_arcs.resize(arcs.size());
        for (NodeId tail = 0; tail < node_count(); ++tail) {
            for (std::uint32_t id = first_arc[tail]; id < first_arc[tail + 1]; ++id) {
                Arc& arc = arcs[id];
                if (arc.upgrade == none) arc.upgrade = no_upgrade();
                const auto fraction_of = [&](double detour) {
                    if (detour == inf) return infinity<float>;
                    return tail == source() && arc.head == target ? 1 : static_cast<float>(fraction(detour));
                };
                back_arcs[--first_back_arc[arc.head]] = {tail, arc.upgrade, fraction_of(arc.slow),
                                                         fraction_of(arc.fast)};
            }
        }
    }

    PairId pair = 0;
    double slack = 0;
    float importance = 1;  ///< A first guess at its shares, against those of other pairs.
    double rate = 0;  ///< What each unit of detour adds to the value. If it does, an arc of the whole slack stands for
                      ///< any longer path.
    std::vector<float> spare{};  ///< By node: the greatest fraction of the slack that can be left on arrival.
    std::vector<UpgradeArc> upgrades{};
    std::vector<float> upgrade_spare{};  ///< By upgrade arc: the same, at its head.
    std::vector<double> clocks{};  ///< By upgrade arc: the time from the root to its edge, less the detour at its tail.
    std::vector<Window> windows{};  ///< By upgrade arc, or empty. The arcs of one edge are in the order of time.
    std::vector<std::uint32_t> first_arc{};
    std::vector<Arc> arcs{};
    std::vector<std::uint32_t> first_back_arc{};
    std::vector<BackArc> back_arcs{};
};

/// A route through a corridor.
struct Path {
    std::vector<UpgradeId> upgrades{};  ///< All that lie on it, from the target back.
    std::vector<UpgradeId> taken{};     ///< Those that it crosses at their fast length.
    std::vector<double> rests{};        ///< For each of those: the detour from its tail on.
    double fast_detour = 0;             ///< If all were taken.
    double detour = 0;

    void clear() {
        upgrades.clear();
        taken.clear();
        rests.clear();
        fast_detour = 0;
        detour = 0;
    }

    void add(const Corridor& corridor, const Corridor::Arc& arc, bool fast) {
        fast_detour += arc.fast;
        detour += fast ? arc.fast : arc.slow;
        if (arc.upgrade == corridor.no_upgrade()) return;
        upgrades.push_back(arc.upgrade);
        if (!fast) return;
        taken.push_back(arc.upgrade);
        rests.push_back(detour);
    }
};

}  // namespace spih::detail
