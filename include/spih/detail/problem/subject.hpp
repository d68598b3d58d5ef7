// The edge, pair or project that a problem is being told about, so that each refusal names it.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>

#include "spih/detail/problem/amount.hpp"
#include "spih/types.hpp"

namespace spih::detail {

struct Subject {
    const char* kind;
    std::uint64_t index;

    [[nodiscard]] std::uint32_t id() const { return static_cast<std::uint32_t>(index); }

    [[noreturn]] void refuse(const std::string& cause) const {
        throw std::invalid_argument(std::string(kind) + " " + std::to_string(index) + ": " + cause);
    }

    void require_among(std::size_t count) const {
        if (index >= count) refuse("there is no such " + std::string(kind) + ".");
    }

    [[nodiscard]] NodeId node(WideId given) const {
        constexpr WideId highest = 0x7FFFFFFF;  // So that a negative id of 32 bits is refused too.
        if (given > highest) refuse("a node id is negative or above 2^31 - 1. Number the nodes with a NodeIndex.");
        return static_cast<NodeId>(given);
    }

    template <Number T>
    [[nodiscard]] T number(const char* name, Amount<T> given) const {
        if (given.fault() != nullptr) refuse(std::string(name) + given.fault());
        return given.value();
    }

    template <Number T>
    [[nodiscard]] T finite(const char* name, Amount<T> given) const {
        const T value = number(name, given);
        if (std::floating_point<T> && value == infinity<T>) refuse(std::string(name) + " is infinite.");
        return value;
    }

    template <Length L>
    [[nodiscard]] std::pair<L, L> lengths(Amount<L> length, Amount<L> upgraded_length) const {
        const L before = number("length", length.as_length());
        const L after = number("upgraded_length", upgraded_length.as_length());
        if (after > before) refuse("upgraded_length is longer than length. Are they swapped?");
        return {before, after};
    }
};

}  // namespace spih::detail
