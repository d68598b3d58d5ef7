// The user's own ids, which are text, and the numbers that a problem knows them by.
#pragma once

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/counted_names.hpp"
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
    std::pair<std::uint32_t, bool> insert(std::string_view name) {
        const std::uint32_t whole = whole_in(name);
        if (whole != detail::none) return insert_whole(whole);
        return insert_hashed(hash_of_text(name), [name] { return name; });
    }

    [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const {
        const std::uint32_t whole = whole_in(name);
        if (const auto counted = counted_.find(whole)) return counted;
        std::uint32_t id = detail::none;
        if (whole < id_of_whole_.size()) {
            id = id_of_whole_[whole];
        } else if (!slots_.empty()) {
            id = slots_[slot_of(hash_of(name), [name] { return name; })].id;
        }
        return id == detail::none ? std::nullopt : std::optional(id);
    }

    [[nodiscard]] const std::string& operator[](std::size_t id) const {
        return id < counted_.size() ? counted_[id] : others_[id - counted_.size()];
    }
    [[nodiscard]] std::size_t size() const { return counted_.size() + others_.size(); }

private:
    friend struct detail::BulkNames;

    // Open addressing: with a node for each name, as in std::unordered_map, allocation dominates the loading time.
    struct Slot {
        std::uint32_t id = detail::none;
        std::uint32_t hash = 0;
    };

    /// Marks the hash of a whole number, which no other name has: a match needs no look at the text.
    static constexpr std::uint32_t exact = 0x80000000;

    /// `none` unless the name is a whole number below 2^31, written plainly.
    static std::uint32_t whole_in(std::string_view name) {
        constexpr std::size_t most_digits = 10;
        if (name.empty() || name.size() > most_digits || (name.size() > 1 && name.front() == '0')) return detail::none;
        std::uint64_t whole = 0;
        for (const char digit : name) {
            if (digit < '0' || digit > '9') return detail::none;
            whole = 10 * whole + static_cast<std::uint64_t>(digit - '0');
        }
        return whole < exact ? static_cast<std::uint32_t>(whole) : detail::none;
    }

    /// Each step is one to one. Numbers in a block of eight stay together, as neighbours on a map tend to be.
    static std::uint32_t hash_of_whole(std::uint32_t whole) {
        const std::uint32_t block = ((whole >> 3) * 0x9E3779B1U) & (~exact >> 3);
        return exact | (block ^ (block >> 14)) << 3 | (whole & 7U);
    }

    static std::uint32_t hash_of_text(std::string_view name) {
        return static_cast<std::uint32_t>(std::hash<std::string_view>{}(name)) & ~exact;
    }

    static std::uint32_t hash_of(std::string_view name) {
        const std::uint32_t whole = whole_in(name);
        return whole != detail::none ? hash_of_whole(whole) : hash_of_text(name);
    }

    std::pair<std::uint32_t, bool> insert_whole(std::uint32_t whole) {
        if (const auto counted = counted_.find(whole)) return {*counted, false};
        if (others_.empty() && counted_.extend(whole)) return {counted_.size() - 1, true};
        const auto spell = [whole] { return std::to_string(whole); };
        return whole < id_of_whole_.size() ? insert_at(id_of_whole_[whole], spell)
                                           : insert_hashed(hash_of_whole(whole), spell);
    }

    template <std::invocable Spell>
    std::pair<std::uint32_t, bool> insert_hashed(std::uint32_t hash, Spell spell) {
        if (2 * others_.size() >= slots_.size()) make_slots_for(others_.size() + 1);
        Slot& slot = slots_[slot_of(hash, spell)];
        slot.hash = hash;
        return insert_at(slot.id, spell);
    }

    template <std::invocable Spell>
    std::pair<std::uint32_t, bool> insert_at(std::uint32_t& id, Spell spell) {
        if (id != detail::none) return {id, false};
        others_.emplace_back(spell());
        id = static_cast<std::uint32_t>(size() - 1);
        return {id, true};
    }

    /// The slot that holds the name, or the free one where it belongs.
    template <std::invocable Spell>
    [[nodiscard]] std::size_t slot_of(std::uint32_t hash, Spell spell) const {
        const std::size_t mask = slots_.size() - 1;
        std::size_t at = hash & mask;
        const auto holds = [&](const Slot& slot) {
            return slot.hash == hash && (hash >= exact || others_[slot.id - counted_.size()] == spell());
        };
        while (slots_[at].id != detail::none && !holds(slots_[at])) at = (at + 1) & mask;
        return at;
    }

    /// At most half of them will be taken.
    void make_slots_for(std::size_t names) {
        if (2 * names <= slots_.size()) return;
        std::vector<Slot> wider(std::bit_ceil(2 * names));
        const std::size_t mask = wider.size() - 1;
        for (const Slot& slot : slots_) {
            if (slot.id == detail::none) continue;
            std::size_t at = slot.hash & mask;
            while (wider[at].id != detail::none) at = (at + 1) & mask;
            wider[at] = slot;
        }
        slots_ = std::move(wider);
    }

    detail::CountedNames counted_;  ///< The first names, for as long as they count up. They need no slot.
    std::vector<std::string> others_;
    std::vector<Slot> slots_;
    std::vector<std::uint32_t> id_of_whole_;  ///< In place of slots, where small numbers are known to be dense.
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
