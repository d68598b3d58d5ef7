// How large an input may be. Each limit is far above real use, and below them reading is linear in time and memory.
#pragma once

#include <cstddef>
#include <cstdint>

namespace spih::detail::limits {

inline constexpr std::size_t file_bytes = std::size_t{1} << 31;
/// Of a line of TNTP or DIMACS, or a row of CSV. JSON and XML may be all on one line.
inline constexpr std::size_t line_bytes = std::size_t{1} << 20;
inline constexpr std::size_t columns = 16'384;
/// Of JSON and XML.
inline constexpr std::size_t nesting = 64;
/// Of the nodes or links that a header claims. A claim is only ever compared, never allocated.
inline constexpr std::uint64_t claimed_count = 0x7FFFFFFF;
/// Text that is written once and read for many links would break linearity without these two.
inline constexpr std::size_t default_bytes = 1024;
inline constexpr std::size_t links_per_shape = 64;
/// How far down a CSV its header may be.
inline constexpr std::size_t title_lines = 50;

}  // namespace spih::detail::limits
