// Short vectors: in one register where the compiler offers that, and in an array elsewhere. Left to itself, a
// compiler keeps the loops that use them scalar.
#pragma once

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace spih::detail {

#if defined(__GNUC__) && !defined(SPIH_NO_VECTORS)

using Float4 [[gnu::vector_size(16)]] = float;
using Short8 [[gnu::vector_size(16)]] = std::int16_t;

inline Float4 lesser(Float4 a, Float4 b) { return a < b ? a : b; }
inline Short8 lesser(Short8 a, Short8 b) { return a < b ? a : b; }
inline Float4 greater(Float4 a, Float4 b) { return a > b ? a : b; }

#else

template <class T, std::size_t Size>
requires std::is_arithmetic_v<T>
struct Lanes {
    std::array<T, Size> values;

    T operator[](std::size_t i) const { return values[i]; }

    template <std::invocable<T, T> Operation>
    [[nodiscard]] Lanes zip(Lanes other, Operation operation) const {
        for (std::size_t i = 0; i < Size; ++i) other.values[i] = static_cast<T>(operation(values[i], other[i]));
        return other;
    }

    friend Lanes operator+(Lanes a, Lanes b) {
        return a.zip(b, [](T x, T y) { return x + y; });
    }
    friend Lanes operator-(Lanes a, Lanes b) {
        return a.zip(b, [](T x, T y) { return x - y; });
    }
    friend Lanes operator*(Lanes a, Lanes b) {
        return a.zip(b, [](T x, T y) { return x * y; });
    }
    friend Lanes lesser(Lanes a, Lanes b) {
        return a.zip(b, [](T x, T y) { return x < y ? x : y; });
    }
    friend Lanes greater(Lanes a, Lanes b) {
        return a.zip(b, [](T x, T y) { return x > y ? x : y; });
    }
};

using Float4 = Lanes<float, 4>;
using Short8 = Lanes<std::int16_t, 8>;

#endif

template <class T>
concept Vector = std::same_as<T, Float4> || std::same_as<T, Short8>;

inline Float4 fill4(float x) { return Float4{x, x, x, x}; }
inline Short8 fill8(std::int16_t x) { return Short8{x, x, x, x, x, x, x, x}; }

inline Short8 load8(const std::int16_t* from) {
    Short8 vector{};
    std::memcpy(&vector, from, sizeof(vector));
    return vector;
}

inline void store8(std::int16_t* to, Short8 vector) { std::memcpy(to, &vector, sizeof(vector)); }

inline float greatest(Float4 a) {
    const Float4 halves = greater(a, Float4{a[2], a[3], a[0], a[1]});
    return greater(halves, Float4{halves[1], halves[0], halves[3], halves[2]})[0];
}

/// For each place, the greatest value from there on,
inline Float4 greatest_from(Float4 a) {
    const Float4 twos = greater(a, Float4{a[1], a[2], a[3], a[3]});
    return greater(twos, Float4{twos[2], twos[3], twos[3], twos[3]});
}

/// and up to there.
inline Float4 greatest_up_to(Float4 a) {
    const Float4 twos = greater(a, Float4{a[0], a[0], a[1], a[2]});
    return greater(twos, Float4{twos[0], twos[0], twos[0], twos[1]});
}

/// 0 if the two are the same bit for bit.
template <Vector V>
std::uint64_t difference(V a, V b) {
    const auto first = std::bit_cast<std::array<std::uint64_t, 2>>(a);
    const auto second = std::bit_cast<std::array<std::uint64_t, 2>>(b);
    return (first[0] ^ second[0]) | (first[1] ^ second[1]);
}

}  // namespace spih::detail
