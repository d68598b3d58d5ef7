// The priority queue under every search.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/types.hpp"

namespace spih::detail {

/// A four-way min-heap with no decrease-key: push again, and skip the stale entry when it comes up.
template <Number Key>
class Heap {
public:
    struct Entry {
        Key key;
        std::uint32_t item;
    };

    [[nodiscard]] bool empty() const { return entries_.empty(); }
    [[nodiscard]] const Entry& top() const { return entries_.front(); }
    void clear() { entries_.clear(); }

    void push(Key key, std::uint32_t item) {
        std::size_t hole = entries_.size();
        entries_.emplace_back();
        while (hole > 0 && key < entries_[(hole - 1) / 4].key) {
            entries_[hole] = entries_[(hole - 1) / 4];
            hole = (hole - 1) / 4;
        }
        entries_[hole] = {key, item};
    }

    Entry pop() {
        const Entry least = entries_.front();
        const Entry moved = entries_.back();
        const std::size_t size = entries_.size() - 1;
        std::size_t hole = 0;
        for (std::size_t child = 1; child < size; child = 4 * hole + 1) {
            const auto [key, least_child] = least_of(child, size);
            if (!(key < moved.key)) break;
            entries_[hole] = entries_[least_child];
            hole = least_child;
        }
        entries_[hole] = moved;
        entries_.pop_back();
        return least;
    }

private:
    /// The least key among a node's children, and its place. A tournament without branches: which child is least is a
    /// coin toss that no predictor can learn. Places past the end read the entry that is being moved.
    [[nodiscard]] std::pair<Key, std::size_t> least_of(std::size_t first, std::size_t last) const {
        const auto key = [&](std::size_t child) { return entries_[(std::min)(first + child, last)].key; };
        const Key left = (std::min)(key(0), key(1));
        const Key right = (std::min)(key(2), key(3));
        const auto on_right = static_cast<std::size_t>(right < left);
        const auto seconds = static_cast<std::size_t>(key(1) < key(0)) + 2 * static_cast<std::size_t>(key(3) < key(2));
        return {(std::min)(left, right), first + 2 * on_right + ((seconds >> on_right) & 1)};
    }

    std::vector<Entry> entries_;
};

}  // namespace spih::detail
