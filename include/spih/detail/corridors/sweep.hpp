// The order in which a label-correcting search scans a corridor's nodes.
#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstdint>
#include <vector>

#include "spih/types.hpp"

namespace spih::detail {

/// Always scans the lowest marked node. That needs no heap, and since a corridor's nodes are in order along the pair,
/// it scans a node of a road network once or twice. Where that goes badly it turns to whole passes, whose number
/// Bellman and Ford bound.
class Sweep {
public:
    /// Starts at node 0. `scan` calls `mark` on the nodes that it changes. Returns the number of scans.
    template <std::invocable<NodeId> Scan>
    std::uint64_t run(std::uint32_t node_count, Scan scan) {
        marks_.assign(node_count / 64 + 1, 0);
        marks_[0] = 1;
        const std::uint64_t patience = 4 * std::uint64_t{node_count};
        std::uint64_t scans = 0;
        for (NodeId restart = 0; restart != none;) {
            NodeId node = restart;
            restart = none;
            while ((node = take(node)) != none) {
                lowest_ = none;
                scan(node);
                if (++scans < patience) node = (std::min)(node, lowest_);
                if (lowest_ < node) restart = (std::min)(restart, lowest_);
            }
        }
        return scans;
    }

    /// Has no branch, since `changed` is hard to predict.
    void mark(NodeId node, bool changed) {
        marks_[node / 64] |= static_cast<std::uint64_t>(changed) << (node % 64);
        lowest_ = (std::min)(lowest_, node | (static_cast<NodeId>(changed) - 1));
    }

private:
    /// Unmarks and returns the first marked node at or after `start`, if any.
    NodeId take(NodeId start) {
        NodeId word = start / 64;
        std::uint64_t bits = marks_[word] & (~std::uint64_t{0} << (start % 64));
        while (bits == 0) {
            if (++word == marks_.size()) return none;
            bits = marks_[word];
        }
        const auto bit = static_cast<NodeId>(std::countr_zero(bits));
        marks_[word] ^= std::uint64_t{1} << bit;
        return 64 * word + bit;
    }

    std::vector<std::uint64_t> marks_;
    NodeId lowest_ = none;
};

}  // namespace spih::detail
