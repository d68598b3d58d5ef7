// A list of names. In a large network most are whole numbers, and few are ever shown, so their text is made on demand.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/problem/lazy_list.hpp"

namespace spih::detail {

/// A name, ready to be looked up.
struct NameKey {
    static constexpr std::uint32_t least_text = 0x80000000;

    /// Below `least_text`, the whole number that the name is, written plainly. Else a hash of the text.
    std::uint32_t code = 0;
    std::string_view text{};  ///< A whole number needs none.

    [[nodiscard]] bool is_whole() const { return code < least_text; }

    [[nodiscard]] static NameKey of(std::string_view name) {
        constexpr std::size_t most_digits = 10;
        if (name.empty() || name.size() > most_digits || (name.size() > 1 && name.front() == '0')) return of_text(name);
        std::uint64_t whole = 0;
        for (const char digit : name) {
            if (digit < '0' || digit > '9') return of_text(name);
            whole = 10 * whole + static_cast<std::uint64_t>(digit - '0');
        }
        return whole < least_text ? NameKey{static_cast<std::uint32_t>(whole)} : of_text(name);
    }

    /// For a name that is known to be no such number.
    [[nodiscard]] static NameKey of_text(std::string_view name) {
        return {static_cast<std::uint32_t>(std::hash<std::string_view>{}(name)) | least_text, name};
    }
};

class NameList {
public:
    void push_back(const NameKey& name) {
        if (size() % block_size == 0) spelt_.emplace_back();
        if (counts_on_to(name)) {
            if (counted_.size++ == 0) counted_.first = name.code;
        } else if (name.is_whole()) {
            codes_.push_back(name.code);
        } else {
            texts_.emplace_back(name.text);
            codes_.push_back(NameKey::least_text + static_cast<std::uint32_t>(texts_.size() - 1));
        }
    }

    /// Whether all the names would count up with this one, as the numbers of rows do. Those take no room.
    [[nodiscard]] bool counts_on_to(const NameKey& name) const {
        return codes_.empty() && name.is_whole() && (counted_.size == 0 || name.code == counted_.first + counted_.size);
    }

    /// Among the first names, which count up.
    [[nodiscard]] std::optional<std::uint32_t> find_counted(const NameKey& name) const {
        const std::uint32_t id = name.code - counted_.first;
        return id < counted_.size ? std::optional(id) : std::nullopt;
    }

    /// Safe to call from several threads.
    [[nodiscard]] const std::string& operator[](std::size_t id) const {
        if (const std::string* const text = text_of(id)) return *text;
        const std::size_t first = id - id % block_size;
        const auto spell = [&](std::size_t at) { return std::to_string(code_of(first + at)); };
        return spelt_[id / block_size].first((std::min)(block_size, size() - first), spell)[id - first];
    }

    /// Null for a whole number.
    [[nodiscard]] const std::string* text_of(std::size_t id) const {
        const std::uint32_t code = code_of(id);
        return code < NameKey::least_text ? nullptr : &texts_[code - NameKey::least_text];
    }

    [[nodiscard]] NameKey key(std::size_t id) const {
        const std::string* const text = text_of(id);
        return text == nullptr ? NameKey{code_of(id)} : NameKey::of_text(*text);
    }

    [[nodiscard]] std::size_t size() const { return counted_.size + codes_.size(); }

    void reserve_texts(std::size_t count) { texts_.reserve(count); }

private:
    static constexpr std::size_t block_size = 64;

    /// A move empties it, as it does the vectors.
    struct Run {
        std::uint32_t first = 0;
        std::uint32_t size = 0;

        Run() = default;
        ~Run() = default;
        Run(const Run&) = default;
        Run& operator=(const Run&) = default;
        Run(Run&& other) noexcept : first(other.first), size(std::exchange(other.size, 0)) {}
        Run& operator=(Run&& other) noexcept {
            first = other.first;
            size = std::exchange(other.size, 0);
            return *this;
        }
    };

    [[nodiscard]] std::uint32_t code_of(std::size_t id) const {
        return id < counted_.size ? counted_.first + static_cast<std::uint32_t>(id) : codes_[id - counted_.size];
    }

    Run counted_;
    std::vector<std::uint32_t> codes_;  ///< For the other names: the number, or `least_text` plus a place in `texts_`.
    std::vector<std::string> texts_;
    std::vector<LazyList<std::string>> spelt_;  ///< The text of the numbers, in blocks of names.
};

}  // namespace spih::detail
