// Finds the links between two nodes, whichever way they run.
#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "spih/detail/io/network.hpp"

namespace spih::detail {

/// No more links than this join the same two nodes as an earlier one. It is much faster to find than an index.
[[nodiscard]] inline std::size_t most_repeated_links(const Network& network) {
    constexpr std::size_t bits_per_link = 4;  // At most one link in eight then finds its bit set by chance.
    std::vector<bool> seen(std::bit_ceil(bits_per_link * network.links.size()));
    std::size_t repeated = 0;
    for (const Link& link : network.links) {
        const std::uint64_t ends = std::uint64_t{(std::min)(link.from, link.to)} << 32 | (std::max)(link.from, link.to);
        auto bit = seen[static_cast<std::size_t>((ends * 0x9E3779B97F4A7C15U) >> 32) & (seen.size() - 1)];
        repeated += bit ? 1U : 0U;
        bit = true;
    }
    return repeated;
}

/// Links are grouped by their lower end, and sorted by their higher one.
class LinkIndex {
public:
    struct Entry {
        NodeId higher;
        EdgeId link;
        bool descends;  ///< The link is written from its higher end to its lower.

        friend bool operator<(const Entry& a, const Entry& b) { return a.higher < b.higher; }
    };

    explicit LinkIndex(const Network& network) : first_(network.nodes.size() + 2), entries_(network.links.size()) {
        for (const Link& link : network.links) ++first_[(std::min)(link.from, link.to) + 2];
        std::partial_sum(first_.begin(), first_.end(), first_.begin());
        for (EdgeId id = 0; id < network.links.size(); ++id) {
            const Link& link = network.links[id];
            entries_[first_[(std::min)(link.from, link.to) + 1]++] = {(std::max)(link.from, link.to), id,
                                                                      link.from > link.to};
        }
        const auto in_order = [](const Entry& a, const Entry& b) { return a < b || (!(b < a) && a.link < b.link); };
        for (std::size_t node = 0; node + 2 < first_.size(); ++node) {
            const auto begin = entries_.begin() + first_[node];
            const auto end = entries_.begin() + first_[node + 1];
            if (!std::is_sorted(begin, end)) std::sort(begin, end, in_order);  // Equals are in order already.
        }
    }

    /// In rising order of the links.
    [[nodiscard]] std::span<const Entry> between(NodeId a, NodeId b) const {
        const NodeId lower = (std::min)(a, b);
        const auto [begin, end] = std::equal_range(
            entries_.begin() + first_[lower], entries_.begin() + first_[lower + 1], Entry{(std::max)(a, b), 0, false});
        return {begin, end};
    }

    /// Visits each set of two or more links that join the same two nodes.
    template <std::invocable<std::span<const Entry>> Visit>
    void for_each_parallel(Visit visit) const {
        for (std::size_t node = 0; node + 2 < first_.size(); ++node) {
            for (std::size_t begin = first_[node], end = begin; begin < first_[node + 1]; begin = end) {
                while (end < first_[node + 1] && entries_[end].higher == entries_[begin].higher) ++end;
                if (end - begin >= 2) visit(std::span(entries_).subspan(begin, end - begin));
            }
        }
    }

    /// For each link that `counts`, whether another such is written between the same nodes the other way round.
    template <std::predicate<EdgeId> Counts>
    [[nodiscard]] std::vector<bool> mirrored(Counts counts) const {
        std::vector<bool> found(entries_.size());
        for_each_parallel([&](std::span<const Entry> parallel) {
            const auto has = [&](bool descends) {
                return std::any_of(parallel.begin(), parallel.end(), [&](const Entry& entry) {
                    return entry.descends == descends && counts(entry.link);
                });
            };
            if (!has(true) || !has(false)) return;
            for (const Entry& entry : parallel) found[entry.link] = counts(entry.link);
        });
        return found;
    }

    [[nodiscard]] std::vector<bool> mirrored() const {
        return mirrored([](EdgeId /*link*/) { return true; });
    }

private:
    std::vector<EdgeId> first_;
    std::vector<Entry> entries_;
};

}  // namespace spih::detail
