// The priority queue under every search.
#pragma once

#include <cstddef>
#include <cstdint>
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
            child = least_child(child, size);
            if (!(entries_[child].key < moved.key)) break;
            entries_[hole] = entries_[child];
            hole = child;
        }
        entries_[hole] = moved;
        entries_.pop_back();
        return least;
    }

private:
    /// A tournament without branches: which child is least is a coin toss that no predictor can learn.
    [[nodiscard]] std::size_t least_child(std::size_t first, std::size_t size) const {
        const auto lesser = [&](std::size_t a, std::size_t b) {
            return a + (b - a) * static_cast<std::size_t>(entries_[b].key < entries_[a].key);
        };
        if (first + 4 <= size) return lesser(lesser(first, first + 1), lesser(first + 2, first + 3));
        std::size_t least = first;
        for (std::size_t child = first + 1; child < size; ++child) least = lesser(least, child);
        return least;
    }

    std::vector<Entry> entries_;
};

}  // namespace spih::detail
