// Two stretches of a road in a row, as one. A stretch is some parallel arcs: the road as it is, and its options, such
// as gravel or paving. They can be joined if no plan gains by taking one project on the first and another on the
// second.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "spih/detail/corridors/corridor.hpp"

namespace spih::detail {

/// An arc of a corridor that is being made.
struct DraftArc {
    NodeId tail;
    NodeId head;
    double slow;
    double fast;
    ProjectId project = none;  ///< `none` if it cannot be improved.
    std::uint32_t passage = none;
    double clock = 0;
};

/// The shortest way along a stretch with at most one project: by that project's arc, or else by none.
struct StretchOption {
    double detour = inf;
    const DraftArc* upgrade = nullptr;

    StretchOption(std::span<const DraftArc> stretch, ProjectId project) {
        for (const DraftArc& arc : stretch) detour = (std::min)(detour, arc.project == none ? arc.fast : arc.slow);
        for (const DraftArc& arc : stretch) {
            if (project == none || arc.project != project || arc.fast >= detour) continue;
            detour = arc.fast;
            upgrade = &arc;
        }
    }
};

/// Whether no way along both stretches, within the slack, is shorter with two projects than with one of them.
inline bool can_join(std::span<const DraftArc> first, std::span<const DraftArc> second, double slack) {
    const auto with = [&](ProjectId project) {
        return StretchOption(first, project).detour + StretchOption(second, project).detour;
    };
    for (const DraftArc& a : first) {
        for (const DraftArc& b : second) {
            if (is_run(a.passage) || is_run(b.passage)) return false;
            const double both = a.fast + b.fast;
            if (both <= slack && both < with(a.project) && both < with(b.project)) return false;
        }
    }
    return true;
}

/// Adds to `joined` the arcs that stand for `first` and then `second`, but for those with a detour above `slack`.
/// Returns false if the two cannot be joined.
inline bool join_stretches(std::span<const DraftArc> first, std::span<const DraftArc> second, double slack,
                           std::vector<DraftArc>& joined) {
    if (first.empty() || second.empty()) return true;
    if (!can_join(first, second, slack)) return false;
    const double unaided = StretchOption(first, none).detour + StretchOption(second, none).detour;
    const std::size_t start = joined.size();
    const double slow = unaided <= slack ? unaided : inf;
    for (const std::span<const DraftArc> stretch : {first, second}) {
        for (const DraftArc& arc : stretch) {
            const StretchOption a(first, arc.project);
            const StretchOption b(second, arc.project);
            // The lower passage stands for both, so that the pairs of a group agree on it.
            const bool by_first =
                a.upgrade != nullptr && (b.upgrade == nullptr || a.upgrade->passage < b.upgrade->passage);
            if ((by_first ? a.upgrade : b.upgrade) != &arc || a.detour + b.detour > slack) continue;
            joined.push_back({first.front().tail, second.front().head, joined.size() == start ? slow : inf,
                              a.detour + b.detour, arc.project, arc.passage, arc.clock + (by_first ? 0 : a.detour)});
        }
    }
    if (joined.size() == start && slow != inf) joined.push_back({first.front().tail, second.front().head, inf, slow});
    return true;
}

}  // namespace spih::detail
