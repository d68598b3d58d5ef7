// The inner loop of the grid, on rows of 16-bit prices. It takes the widest vectors that the processor has, chosen at
// run time, and gives the same result with each.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "spih/detail/support/vectors.hpp"

#if defined(__GNUC__) && defined(__x86_64__) && defined(__ELF__) && !defined(SPIH_NO_VECTORS)
#define SPIH_DETAIL_TRIES_AVX2
#endif

namespace spih::detail {

/// The entries of a row are handled in blocks of this many.
inline constexpr int grid_block = 16;

/// From one block of a row up to another.
struct BlockRange {
    int begin;
    int end;

    bool operator==(const BlockRange&) const = default;
};

/// Lowers each entry in the range to the other row's plus a price. Returns the range that changed, which ends at 0 if
/// nothing did.
inline BlockRange lower_row_narrow(std::int16_t* row, const std::int16_t* other, std::int16_t price, BlockRange range) {
    BlockRange changed{range.end, 0};
    for (int at = range.begin; at < range.end; at += grid_block) {
        Short8 change = fill8(0);
        for (const int half : {at, at + grid_block / 2}) {
            const Short8 old = load8(row + half);
            const Short8 fresh = lesser(load8(other + half) + fill8(price), old);
            store8(row + half, fresh);
            change = lesser(change, fresh - old);
        }
        const bool lowered = difference(change, fill8(0)) != 0;
        changed = {(std::min)(changed.begin, lowered ? at : range.end), lowered ? at + grid_block : changed.end};
    }
    return changed;
}

#ifdef SPIH_DETAIL_TRIES_AVX2

[[gnu::target("avx2")]] inline BlockRange lower_row_wide(std::int16_t* row, const std::int16_t* other,
                                                         std::int16_t price, BlockRange range) {
    using Short16 [[gnu::vector_size(32)]] = std::int16_t;
    using Byte32 [[gnu::vector_size(32)]] = char;
    BlockRange changed{range.end, 0};
    for (int at = range.begin; at < range.end; at += grid_block) {
        Short16 old;
        Short16 fresh;
        std::memcpy(&old, row + at, sizeof(old));
        std::memcpy(&fresh, other + at, sizeof(fresh));
        fresh += price;
        const bool lowered = __builtin_ia32_pmovmskb256(reinterpret_cast<Byte32>(fresh < old)) != 0;
        fresh = fresh < old ? fresh : old;
        std::memcpy(row + at, &fresh, sizeof(fresh));
        changed = {(std::min)(changed.begin, lowered ? at : range.end), lowered ? at + grid_block : changed.end};
    }
    return changed;
}

#endif

using LowerRow = BlockRange (*)(std::int16_t*, const std::int16_t*, std::int16_t, BlockRange);

inline LowerRow fastest_lower_row() {
#ifdef SPIH_DETAIL_TRIES_AVX2
    __builtin_cpu_init();  // A solve may start before the program's own initialisation has come to it.
    if (__builtin_cpu_supports("avx2")) return lower_row_wide;
#endif
    return lower_row_narrow;
}

}  // namespace spih::detail

#undef SPIH_DETAIL_TRIES_AVX2
