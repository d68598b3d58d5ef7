// The sizes at which the default solver changes its ways. Tests shrink them, to send small problems down the paths of
// large ones. The tuning within a component is in that component's own header. None of it affects validity.
#pragma once

#include <cstddef>
#include <cstdint>

#include "spih/detail/model/mechanisms.hpp"
#include "spih/detail/model/model.hpp"

namespace spih::detail {

struct PresolveParameters {
    /// A component is presolved again if it is smaller than this fraction of the one it came from.
    double repeat_below = 0.85;
    /// With more groups than this, these few are tried first, and the rest only if they leave something to remove.
    std::size_t sample_groups = 6;
    double sample_above = 3e5;  ///< In groups times edges. Less takes only milliseconds.
    /// Purchases that call for another round, as a fraction of the edges.
    double many_purchases = 0.01;
};

struct CorridorParameters {
    /// Corridors of up to this many arcs in all are built at once. An arc takes up to `bytes_per_arc`, so this leaves
    /// a run under a gigabyte.
    double most_arcs = 5.5e6;
    double quick_arcs = 6e5;          ///< More than this take seconds to solve, so path pools come first.
    double quick_large_arcs = 1.5e5;  ///< The same for large corridors, whose own first plans are poor.
    std::size_t first_pairs = 300;    ///< How many pairs get a corridor to start with, if not all can.
    /// Where corridors are truncated, the first ones may have this many nodes in all, which take about a second to
    /// build.
    double first_nodes = 2e6;
    /// Local search works in kernels where corridors have more arcs than this, on average. Below, it saves too little.
    std::size_t large_corridor = 1500;
};

/// The relaxation that gives a large component its first bound.
struct FirstBoundParameters {
    double arcs = 2.2e5;                   ///< In all. Its root then comes near its best within `most_work`.
    double least_nodes = 100;              ///< Of a truncated corridor. Fewer prove little,
    double most_nodes = 600;               ///< and more take longer than they gain.
    std::uint64_t most_work = 30'000'000;  ///< A third of a second.
};

/// When the relaxation is strengthened, by arrival times or by cuts.
struct StrengtheningParameters {
    /// The tree first has this much of its root's work, times how slowly its shares move,
    double patience = 0.15;
    double least_wait = 1.5e7;     ///< and a tenth of a second more, in which most trees end.
    double progress = 0.3;         ///< It goes on if it has closed this fraction of the root's gap by then.
    double least_violation = 0.3;  ///< Of the fractional plan, against the gap. Less would not repay a new root.
};

struct Parameters {
    PresolveParameters presolve{};
    CorridorParameters corridors{};
    FirstBoundParameters first_bound{};
    StrengtheningParameters strengthening{};
    /// How many distances from the groups' roots are kept to guide searches: 256 MB of them.
    std::size_t most_distances = std::size_t{1} << 25;
    /// Tree search and dual ascent run where at least this fraction of the upgradable edges is closed. They choose
    /// which edges to use, and are poor at choosing which edges of a route to leave slow.
    double least_closed = 0.8;
    /// Where pairs may be skipped: up to so many are each worth a route search of their own, and a whole corridor.
    std::size_t few_pairs = 1000;
    /// Fixing at the root waits until the tree has had this much of the root's work, as most trees end sooner.
    double fixing_patience = 0.5;
    /// Neighbourhoods wait for this much work on a component, about a second. Smaller ones are soon proven.
    std::uint64_t neighbourhood_wait = 100'000'000;
    /// For tests: an optimal plan, by project. The solver throws at the first step that cuts it off.
    Plan known_optimum{};
    Mechanisms left_out{};
    Tally* tally = nullptr;

    [[nodiscard]] bool uses(Mechanism mechanism) const { return !left_out.has(mechanism); }

    /// Says that a mechanism has done something. Any thread may.
    void note(Mechanism mechanism, std::uint64_t amount = 1) const {
        if (tally != nullptr) tally->add(mechanism, amount);
    }
};

}  // namespace spih::detail
