// A link may be improved in several ways. Each is an option: a closed link beside it, with an id such as `12:pave`.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "spih/io/names.hpp"

namespace spih::planner {

inline constexpr char option_mark = ':';

/// The id of an option of a link, or of a project.
[[nodiscard]] inline std::string option_id(std::string_view owner, std::string_view option) {
    return std::string(owner) + option_mark + std::string(option);
}

struct LinkOption {
    EdgeId link;
    std::string name;
};

/// By the id alone.
[[nodiscard]] inline std::optional<LinkOption> find_option(const Names& link_ids, std::string_view id) {
    const std::size_t mark = id.rfind(option_mark);
    const auto link = mark == std::string_view::npos ? std::nullopt : link_ids.find(id.substr(0, mark));
    return link ? std::optional(LinkOption{*link, std::string(id.substr(mark + 1))}) : std::nullopt;
}

}  // namespace spih::planner
