// The user's own ids, which are text, and the numbers that a problem knows them by.
#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/problem.hpp"
#include "spih/types.hpp"

namespace spih {

/// Distinct names, numbered from 0 in the order they were added. Both look-ups take constant time.
class Names {
public:
    /// The name's number, and whether the name is new.
    std::pair<std::uint32_t, bool> insert(std::string_view name) {
        const std::uint32_t number = number_in(name);
        if (number != 0 && number <= counted_) return {number - 1, false};
        if (number == counted_ + 1 && counted_ == names_.size()) {
            names_.emplace_back(name);
            return {counted_++, true};
        }
        if (2 * (names_.size() - counted_) >= slots_.size()) grow();
        const std::uint32_t hash = hash_of(name, number);
        Slot& slot = slots_[slot_of(name, hash)];
        if (slot.id != detail::none) return {slot.id, false};
        names_.emplace_back(name);
        slot = {static_cast<std::uint32_t>(names_.size() - 1), hash};
        return {slot.id, true};
    }

    [[nodiscard]] std::optional<std::uint32_t> find(std::string_view name) const {
        const std::uint32_t number = number_in(name);
        if (number != 0 && number <= counted_) return number - 1;
        if (slots_.empty()) return std::nullopt;
        const std::uint32_t id = slots_[slot_of(name, hash_of(name, number))].id;
        return id == detail::none ? std::nullopt : std::optional(id);
    }

    [[nodiscard]] const std::string& operator[](std::size_t id) const { return names_[id]; }
    [[nodiscard]] std::size_t size() const { return names_.size(); }

private:
    // Open addressing: with a node for each name, as in std::unordered_map, allocation dominates the loading time.
    struct Slot {
        std::uint32_t id = detail::none;
        std::uint32_t hash = 0;
    };

    /// Marks the hash of a number, which no other name has: a match needs no look at the text.
    static constexpr std::uint32_t exact = 0x80000000;

    /// 0 unless the name is a whole number below 2^31, written plainly.
    static std::uint32_t number_in(std::string_view name) {
        std::uint32_t number = 0;
        const char* const end = name.data() + name.size();
        return !name.starts_with('0') && std::from_chars(name.data(), end, number).ptr == end && number < exact ? number
                                                                                                                : 0;
    }

    static std::uint32_t hash_of(std::string_view name, std::uint32_t number) {
        if (number == 0) return static_cast<std::uint32_t>(std::hash<std::string_view>{}(name)) & ~exact;
        // Each step is one to one. Numbers in a block of eight stay together, as neighbours on a map tend to be.
        const std::uint32_t block = ((number >> 3) * 0x9E3779B1U) & (~exact >> 3);
        return exact | (block ^ (block >> 14)) << 3 | (number & 7U);
    }

    /// The slot that holds the name, or the free one where it belongs.
    [[nodiscard]] std::size_t slot_of(std::string_view name, std::uint32_t hash) const {
        const std::size_t mask = slots_.size() - 1;
        std::size_t at = hash & mask;
        const auto holds = [&](const Slot& slot) {
            return slot.hash == hash && (hash >= exact || names_[slot.id] == name);
        };
        while (slots_[at].id != detail::none && !holds(slots_[at])) at = (at + 1) & mask;
        return at;
    }

    void grow() {
        std::vector<Slot> wider(slots_.empty() ? 16 : 2 * slots_.size());
        const std::size_t mask = wider.size() - 1;
        for (const Slot& slot : slots_) {
            if (slot.id == detail::none) continue;
            std::size_t at = slot.hash & mask;
            while (wider[at].id != detail::none) at = (at + 1) & mask;
            wider[at] = slot;
        }
        slots_ = std::move(wider);
    }

    std::vector<std::string> names_;
    std::vector<Slot> slots_;
    std::uint32_t counted_ = 0;  ///< The first names that are "1", "2", ..., as row numbers are. They need no slot.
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
