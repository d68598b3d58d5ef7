// The sizes at which the default solver changes its ways. Tests shrink them, to send small problems down the paths of
// large ones. The tuning within a component is in that component's own header. None of it affects validity.
#pragma once

#include <cstddef>
#include <cstdint>

#include "spih/detail/model/model.hpp"

namespace spih::detail {

struct PresolveParameters {
    bool loose_bounds = true;
    bool zero_lengths = true;
    bool chains = true;
    bool implied_pairs = true;
    bool essential_projects = true;
    bool components = true;
    bool layers = true;
    /// A component is presolved again if it is smaller than this fraction of the one it came from.
    double repeat_below = 0.85;
    /// With more groups than this, these few are tried first, and the rest only if they leave something to remove.
    std::size_t sample_groups = 12;
};

struct CorridorParameters {
    /// Corridors of up to this many arcs in all are built at once. An arc takes up to `bytes_per_arc`, so this leaves
    /// a run under a gigabyte.
    double most_arcs = 5.5e6;
    double quick_arcs = 1.5e6;      ///< More than this take about a second to build, so path pools come first.
    std::size_t first_pairs = 300;  ///< How many pairs get a corridor to start with, if not all can.
    /// Local search works in kernels where corridors have more arcs than this, on average. Below, it saves too little.
    std::size_t large_corridor = 1500;
};

/// Lagrangian decomposition is for many unrelated pairs, with a wide gap that one tree is slow to close.
struct BlockParameters {
    std::size_t least_groups = 32;
    std::size_t most_arcs = 3'000'000;  ///< The blocks take as much memory as the whole.
    double least_gap = 0.03;
    double head_start = 1.6e8;         ///< The work that the whole's own tree has first.
    std::size_t most_blocks = 3;       ///< Then one fewer each time that the blocks have little left to give.
    double least_cohesion = 0.75;      ///< Blocks that share more are not tried.
    std::uint64_t trial = 20'000'000;  ///< A block's work on a split of the costs that is then improved,
    int trials = 6;                    ///< and how often.
};

struct Parameters {
    PresolveParameters presolve{};
    CorridorParameters corridors{};
    BlockParameters blocks{};
    /// How many distances from the groups' roots are kept to guide searches: 256 MB of them.
    std::size_t most_distances = std::size_t{1} << 25;
    /// Dual ascent runs where at least this fraction of the upgradable edges is closed. Its cuts count upgrades, not
    /// lengths, so they say little where slow edges are of use.
    double least_closed = 0.8;
    /// For tests: an optimal plan, by project. The solver throws at the first step that cuts it off.
    Plan known_optimum{};
};

}  // namespace spih::detail
