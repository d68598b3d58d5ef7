// --column [FILE.]NAME=HEADER: the user's word on which column is which.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "spih/detail/io/columns.hpp"

namespace spih::planner {

/// `roles` are the files that the command reads.
[[nodiscard]] std::vector<detail::ColumnChoice> parse_choices(const std::vector<std::string>& arguments,
                                                              std::span<const detail::Role> roles);

/// Once every file is read, a choice that none of them used is a mistake.
void require_choices_used(const detail::Reading& reading);

}  // namespace spih::planner
