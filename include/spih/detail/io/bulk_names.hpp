// Fills a `Names` from a list that is all at hand, several times as fast as `insert` does.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "spih/io/names.hpp"

namespace spih::detail {

struct BulkNames {
    /// Calls `take(at, id)` for each whole number `whole(at)`, in order, as if its text were inserted. Room is made
    /// for the `expected` number of names.
    template <std::invocable<std::size_t> Whole, std::invocable<std::size_t, std::uint32_t> Take>
    static void insert_wholes(Names& names, std::size_t count, std::size_t expected, Whole whole, Take take) {
        constexpr std::size_t most_room_each = 4;  // No more than the slots would take.
        const auto small_whole = [&](std::size_t at) { return static_cast<std::uint32_t>(whole(at)); };
        std::size_t highest = 0;
        for (std::size_t at = 0; at < count; ++at) highest = (std::max<std::size_t>)(highest, small_whole(at));
        const bool dense = names.size() == 0 && highest < most_room_each * expected;
        if (dense) names.id_of_whole_.assign(highest + 1, none);
        for (std::size_t at = 0; at < count; ++at) {
            if (!dense && at + batch < count) fetch_slot(names, Names::hash_of_whole(small_whole(at + batch)));
            take(at, names.insert_whole(small_whole(at)).first);
            make_room(names, expected);
        }
        if (names.others_.empty()) names.id_of_whole_ = std::vector<std::uint32_t>();  // They only counted up.
    }

    /// Whether `insert_wholes` can take this number.
    [[nodiscard]] static bool fits(std::int64_t whole) { return whole >= 0 && whole < std::int64_t{Names::exact}; }

    /// The same for any names. `spell(at, room)` gives a name, which it may write into the string `room`.
    template <std::invocable<std::size_t, std::string&> Spell, std::invocable<std::size_t, std::uint32_t> Take>
    static void insert_texts(Names& names, std::size_t count, std::size_t expected, Spell spell, Take take) {
        std::array<std::string, batch> rooms;
        std::array<std::string_view, batch> texts;
        std::array<std::uint32_t, batch> hashes{};
        for (std::size_t first = 0; first < count; first += batch) {
            const std::size_t size = (std::min)(batch, count - first);
            for (std::size_t at = 0; at < size; ++at) {
                texts[at] = spell(first + at, rooms[at]);
                hashes[at] = Names::hash_of(texts[at]);
                fetch_slot(names, hashes[at]);
            }
            for (std::size_t at = 0; at < size; ++at) {
                const auto inserted = hashes[at] >= Names::exact
                                          ? names.insert(texts[at])
                                          : names.insert_hashed(hashes[at], [&] { return texts[at]; });
                take(first + at, inserted.first);
                make_room(names, expected);
            }
        }
    }

    /// Whether each name is a whole number below 2^31, written plainly.
    [[nodiscard]] static bool are_whole(const Names& names) {
        const auto is_whole = [](const Names::Slot& slot) { return slot.id == none || slot.hash >= Names::exact; };
        return std::all_of(names.slots_.begin(), names.slots_.end(), is_whole);
    }

private:
    /// Most of the time would go into waiting for slots, so this many are fetched ahead.
    static constexpr std::size_t batch = 32;

    /// Not before the names have stopped counting up, since until then they need none.
    static void make_room(Names& names, std::size_t expected) {
        if (names.others_.size() != 1) return;
        names.others_.reserve(expected);
        if (names.id_of_whole_.empty()) names.make_slots_for(expected);
    }

#ifdef __GNUC__
    /// Unless it is inlined at once, gcc finds that it has no effect, and drops the call.
    [[gnu::always_inline]] static void fetch_slot(const Names& names, std::uint32_t hash) {
        if (!names.slots_.empty()) __builtin_prefetch(&names.slots_[hash & (names.slots_.size() - 1)]);
    }
#else
    static void fetch_slot(const Names& /*names*/, std::uint32_t /*hash*/) {}
#endif
};

}  // namespace spih::detail
