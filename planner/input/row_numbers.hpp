// spih 1.0 did not read a layer's primary key, so what was stored then names links by the numbers of their rows.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "spih/detail/io/ids.hpp"

namespace spih::planner {

/// The link that was called `7`, or `7 (back)`, for being in the seventh row. `link_ids` are the primary keys.
[[nodiscard]] inline std::optional<EdgeId> link_by_row_number(const Names& link_ids, std::string_view id) {
    const std::string_view number = id.substr(0, id.find(' '));
    const auto row = detail::parse_count(detail::plain_id(number)).value_or(0);
    if (row == 0 || row > link_ids.size()) return std::nullopt;
    const std::string& key = link_ids[row - 1];
    if (key.find(' ') != std::string::npos) return std::nullopt;  // Past the last row, among the ways back.
    return link_ids.find(key + std::string(id.substr(number.size())));
}

}  // namespace spih::planner
