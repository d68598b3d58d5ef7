// The user's own ids, which are text, and the numbers that a problem knows them by.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/name_list.hpp"
#include "spih/problem.hpp"
#include "spih/types.hpp"

namespace spih {

namespace detail {
struct BulkNames;
}  // namespace detail

/// Distinct names, numbered from 0 in the order they were added. Both look-ups take constant time.
class Names {
public:
    /// The name's number, and whether the name is new.
    std::pair<std::uint32_t, bool> insert(std::string_view name) { return insert_key(Key::of(name)); }

    [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const { return find_key(Key::of(name)); }

    [[nodiscard]] const std::string& operator[](std::size_t id) const { return list_[id]; }
    [[nodiscard]] std::size_t size() const { return list_.size(); }

private:
    friend struct detail::BulkNames;
    using Key = detail::NameKey;

    // Open addressing: with a node for each name, as in std::unordered_map, allocation dominates the loading time.
    struct Slot {
        std::uint32_t id = detail::none;
        std::uint32_t code = 0;
    };

    std::pair<std::uint32_t, bool> insert_key(const Key& key) {
        if (const auto counted = list_.find_counted(key)) return {*counted, false};
        const auto next = static_cast<std::uint32_t>(size());
        if (list_.counts_on_to(key)) {
            list_.push_back(key);
            return {next, true};
        }
        std::uint32_t& id = is_small(key) ? entry_of_small(key) : entry_of_hashed(key);
        if (id != detail::none) return {id, false};
        list_.push_back(key);
        id = next;
        return {id, true};
    }

    [[nodiscard]] std::optional<std::uint32_t> find_key(const Key& key) const {
        if (const auto counted = list_.find_counted(key)) return counted;
        std::uint32_t id = detail::none;
        if (key.code < id_of_small_.size()) {
            id = id_of_small_[key.code];
        } else if (!slots_.empty()) {
            id = slots_[slot_of(key)].id;
        }
        return id == detail::none ? std::nullopt : std::optional(id);
    }

    /// Whether the name is a whole number so small that a table of all such takes no more room than the slots would.
    [[nodiscard]] bool is_small(const Key& key) const { return key.is_whole() && key.code / 4 < expected_; }

    std::uint32_t& entry_of_small(const Key& key) {
        constexpr std::uint32_t step = 1024;
        if (key.code >= id_of_small_.size()) {
            id_of_small_.reserve(4 * expected_);
            id_of_small_.resize((std::min<std::size_t>)(key.code + step, 4 * expected_), detail::none);
        }
        return id_of_small_[key.code];
    }

    std::uint32_t& entry_of_hashed(const Key& key) {
        if (2 * hashed_ >= slots_.size()) widen_slots();
        Slot& slot = slots_[slot_of(key)];
        if (slot.id == detail::none) ++hashed_;
        slot.code = key.code;
        return slot.id;
    }

    /// Numbers in a block of eight stay together, as neighbours on a map tend to be.
    static std::size_t hash_of(std::uint32_t code) {
        if (code >= Key::least_text) return code;
        const std::uint32_t block = (code >> 3) * 0x9E3779B1U;
        return (block ^ (block >> 14)) << 3 | (code & 7U);
    }

    /// The slot that holds the name, or the free one where it belongs.
    [[nodiscard]] std::size_t slot_of(const Key& key) const {
        const std::size_t mask = slots_.size() - 1;
        std::size_t at = hash_of(key.code) & mask;
        const auto holds = [&](const Slot& slot) {
            return slot.code == key.code && (key.is_whole() || *list_.text_of(slot.id) == key.text);
        };
        while (slots_[at].id != detail::none && !holds(slots_[at])) at = (at + 1) & mask;
        return at;
    }

    /// At most half of them will be taken. Once many are, the same share of the expected names is taken to need one.
    void widen_slots() {
        constexpr std::size_t many = 1024;
        if (slots_.empty()) hashed_ = 0;  // After a move.
        const auto likely = static_cast<std::size_t>(hashed_ < many ? 0 : std::uint64_t{hashed_} * expected_ / size());
        list_.reserve_texts(likely);
        std::vector<Slot> wider(std::bit_ceil(2 * (std::max)(hashed_ + 1, likely)));
        const std::size_t mask = wider.size() - 1;
        for (const Slot& slot : slots_) {
            if (slot.id == detail::none) continue;
            std::size_t at = hash_of(slot.code) & mask;
            while (wider[at].id != detail::none) at = (at + 1) & mask;
            wider[at] = slot;
        }
        slots_ = std::move(wider);
    }

    detail::NameList list_;     ///< It finds the first names itself, for as long as they count up.
    std::size_t expected_ = 0;  ///< About how many names there will be, if that was known before the first.
    std::vector<std::uint32_t> id_of_small_;
    std::vector<Slot> slots_;  ///< For all other names.
    std::size_t hashed_ = 0;   ///< The slots that are taken.
};

/// A problem, with the name of everything in it: `projects[solution.projects[0]]` is the id that the user typed.
struct NamedProblem {
    Problem<double, double> problem;
    Names nodes;  ///< May go on past `problem.node_count()`, with nodes that no edge or pair touches.
    Names edges;
    Names projects;
    Names pairs;
    std::vector<std::string> warnings{};  ///< A reader's doubts about its input, such as which way the edges run.
};

}  // namespace spih
