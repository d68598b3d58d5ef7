// The ids and number types that every other header speaks in.
#pragma once

#include <concepts>
#include <cstdint>
#include <limits>

#include "spih/detail/floating_point.hpp"

namespace spih {

/// Ids count from 0. Edges, projects and pairs are numbered in the order they were added.
using NodeId = std::uint32_t;
using EdgeId = std::uint32_t;
using ProjectId = std::uint32_t;
using PairId = std::uint32_t;

namespace detail {

template <class T>
concept Number =
    (std::integral<T> && (sizeof(T) == 4 || sizeof(T) == 8)) || std::same_as<T, float> || std::same_as<T, double>;

/// An id as the caller gave it. Any integer fits, so one that is too large is refused rather than cut short.
using WideId = std::uint64_t;

/// An id that names nothing.
inline constexpr std::uint32_t none = 0xFFFFFFFF;

}  // namespace detail

/// A 32-bit or 64-bit integer, signed or not, `float` or `double`.
template <class T>
concept Length = detail::Number<T>;

/// The same types as a length.
template <class T>
concept Cost = detail::Number<T>;

/// The length of a closed edge, and the distance where there is no route. An integer type's greatest value.
template <Length L>
inline constexpr L infinity = std::numeric_limits<L>::has_infinity ? std::numeric_limits<L>::infinity()
                                                                   : (std::numeric_limits<L>::max)();

/// A pair is met at a finite distance of at most `bound * (1 + tolerance<L>)`. Whole numbers carry no rounding, so a
/// problem whose lengths and bounds are all whole is compared exactly, whatever its type.
template <Length L>
inline constexpr double tolerance = std::integral<L> ? 0.0 : (std::same_as<L, float> ? 1e-6 : 1e-9);

}  // namespace spih
