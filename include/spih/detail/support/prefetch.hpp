// A walk through a large network spends most of its time waiting for memory, unless it asks for that ahead.
#pragma once

#include <cstddef>

namespace spih::detail {

/// With fewer nodes, a network is in the processor's cache anyway.
inline constexpr std::size_t least_nodes_to_prefetch = 50'000;

/// Only a hint, so any address will do.
inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
    __builtin_prefetch(address);
    __asm__ volatile("" : : "r"(address));  // Or gcc finds no effect in a function that only prefetches, and drops it.
#endif
}

}  // namespace spih::detail
