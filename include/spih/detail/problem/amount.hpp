// A length, a bound or a cost as the caller wrote it. It is judged before it is converted to the problem's type, since
// the conversion would turn -1 into a huge unsigned number, and one type's infinity into another's plain number.
#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>

#include "spih/types.hpp"

namespace spih::detail {

/// Whether `length` is what `infinity` of an integer type becomes in a double. In any other type, that value is either
/// a round number or an ordinary integer, and so is taken at its word.
template <Length L>
[[nodiscard]] constexpr bool is_integer_infinity(L length) {
    if constexpr (std::same_as<L, double>) {
        return length == infinity<std::int32_t> || length == infinity<std::uint32_t> ||
               length == static_cast<L>(infinity<std::int64_t>) || length == static_cast<L>(infinity<std::uint64_t>);
    }
    return false;
}

// NOLINTBEGIN(google-explicit-constructor, bugprone-forwarding-reference-overload): it stands in for a number.
template <Number T>
class Amount {
public:
    Amount() = default;

    template <class Given>
    requires std::is_arithmetic_v<Given> Amount(Given given) {
        if constexpr (Number<Given>) endless_ = given == infinity<Given> && std::floating_point<T>;
        if (!(given > Given{} || given == Given{})) {
            fault_ = " is negative or not a number.";
        } else if (fits(given)) {
            value_ = static_cast<T>(given);
            if constexpr (std::floating_point<T>) value_ = std::abs(value_);  // Never -0.
        } else {
            endless_ = std::isinf(given);
            fault_ = " is too large for the problem's type.";
        }
    }

    /// An enumerator, or a class that converts to a number.
    template <std::convertible_to<T> Given>
    requires(!std::is_arithmetic_v<std::remove_cvref_t<Given>>) Amount(Given&& given)
        : Amount(static_cast<T>(std::forward<Given>(given))) {}

    /// The same as a length or a bound, for which any type's infinity is infinite.
    [[nodiscard]] Amount as_length() const { return endless_ ? Amount(infinity<T>) : *this; }

    /// The end of a sentence about what is wrong with it, or null.
    [[nodiscard]] const char* fault() const { return fault_; }
    [[nodiscard]] T value() const { return value_; }

private:
    template <class Given>
    requires std::is_arithmetic_v<Given>
    static bool fits([[maybe_unused]] Given given) {
        if constexpr (std::floating_point<T>) {
            return true;
        } else if constexpr (std::floating_point<Given>) {
            return given < std::ldexp(Given{1}, std::numeric_limits<T>::digits);
        } else {
            return static_cast<std::uint64_t>(given) <= static_cast<std::uint64_t>(infinity<T>);
        }
    }

    T value_{};
    bool endless_ = false;
    const char* fault_ = nullptr;
};
// NOLINTEND(google-explicit-constructor, bugprone-forwarding-reference-overload)

}  // namespace spih::detail
