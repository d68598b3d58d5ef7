// A hash table from 64-bit keys to ids, by linear probing. Unlike the standard one it allocates nothing for an entry,
// so millions are found, and freed, several times as fast.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "spih/types.hpp"

namespace spih::detail {

class IdTable {
public:
    /// `none` if the key has no id.
    [[nodiscard]] std::uint32_t find(std::uint64_t key) const { return slots_[place_of(key)].id; }

    void set(std::uint64_t key, std::uint32_t id) {
        Slot& slot = slots_[place_of(key)];
        count_ += slot.id == none ? 1 : 0;
        slot = {key, id};
        if (2 * count_ <= slots_.size()) return;
        for (const Slot& old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
            if (old.id != none) slots_[place_of(old.key)] = old;
        }
    }

private:
    struct Slot {
        std::uint64_t key = 0;
        std::uint32_t id = none;
    };

    [[nodiscard]] std::size_t place_of(std::uint64_t key) const {
        constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;  // Spreads keys that differ in a few bits.
        const std::size_t mask = slots_.size() - 1;
        auto place = static_cast<std::size_t>((key ^ key >> 32U) * golden_ratio >> 32U) & mask;
        while (slots_[place].id != none && slots_[place].key != key) place = (place + 1) & mask;
        return place;
    }

    std::vector<Slot> slots_ = std::vector<Slot>(2);  ///< A power of two, at most half full.
    std::size_t count_ = 0;
};

}  // namespace spih::detail
