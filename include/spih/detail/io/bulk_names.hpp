// What the readers do with a million names: make room ahead, insert a list at once, and never spell a number.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "spih/detail/io/name_list.hpp"
#include "spih/detail/support/prefetch.hpp"
#include "spih/io/names.hpp"

namespace spih::detail {

struct BulkNames {
    /// Says about how many names an empty `Names` will get.
    static void expect(Names& names, std::size_t count) {
        if (names.size() == 0) names.expected_ = (std::min<std::size_t>)(count, NameKey::least_text / 4);
    }

    /// Inserts `count` names in order, and calls `take(at, id)` for each. `key(at, room)` gives a name, whose text it
    /// may write into the string `room`.
    template <std::invocable<std::size_t, std::string&> Key, std::invocable<std::size_t, std::uint32_t> Take>
    static void insert_all(Names& names, std::size_t count, Key key, Take take) {
        constexpr std::size_t batch =
            32;  // Most of the time would go into waiting for slots, so they are fetched ahead.
        std::array<std::string, batch> rooms;
        std::array<NameKey, batch> keys;
        for (std::size_t first = 0; first < count; first += batch) {
            const std::size_t size = (std::min)(batch, count - first);
            for (std::size_t at = 0; at < size; ++at) {
                keys[at] = key(first + at, rooms[at]);
                fetch_slot(names, keys[at]);
            }
            for (std::size_t at = 0; at < size; ++at) take(first + at, names.insert_key(keys[at]).first);
        }
    }

    static std::pair<std::uint32_t, bool> insert(Names& names, const NameKey& key) { return names.insert_key(key); }
    [[nodiscard]] static std::optional<std::uint32_t> find(const Names& names, const NameKey& key) {
        return names.find_key(key);
    }
    [[nodiscard]] static const NameList& list(const Names& names) { return names.list_; }

    /// A hint that the name will soon be inserted.
    static void fetch_slot(const Names& names, const NameKey& key) {
        if (key.code < names.id_of_small_.size()) {
            prefetch(&names.id_of_small_[key.code]);
        } else if (!names.slots_.empty()) {
            prefetch(&names.slots_[Names::hash_of(key.code) & (names.slots_.size() - 1)]);
        }
    }
};

}  // namespace spih::detail
