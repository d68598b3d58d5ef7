// JSON within our limits, with its faults as input errors.
#pragma once

#include <algorithm>
#include <cstddef>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "spih/detail/io/encoding.hpp"
#include "spih/detail/io/limits.hpp"
#include "spih/detail/io/numbers.hpp"

namespace spih::planner {

/// Runs before the parser, so that a tower of brackets is refused without being built.
inline void require_shallow_json(const detail::TextFile& file) {
    const std::string_view text = file.text;
    std::size_t depth = 0;
    bool in_string = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        if (c == '"') in_string = !in_string;
        if (c == '\\') ++at;
        if (in_string) continue;
        if ((c == ']' || c == '}') && depth > 0) --depth;
        if ((c == '[' || c == '{') && ++depth > detail::limits::nesting) {
            detail::refuse_at(file.name, text.substr(0, at), "it is nested deeper than the limit of 64 levels.");
        }
    }
}

/// `byte` is where the parser stopped, from 1.
[[noreturn]] inline void refuse_json(const detail::TextFile& file, std::size_t byte,
                                     const nlohmann::json::exception& error) {
    constexpr int number_overflow = 406;
    const char* cause =
        byte > file.text.size() ? "the JSON ends too soon. Is the file whole?" : "this is not valid JSON.";
    detail::refuse_at(file.name, std::string_view(file.text).substr(0, byte - 1),
                      error.id == number_overflow ? "a number is too large." : cause);
}

[[nodiscard]] inline nlohmann::json parse_json(const detail::TextFile& file) {
    require_shallow_json(file);
    try {
        return nlohmann::json::parse(file.text);
    } catch (const nlohmann::json::parse_error& error) {
        refuse_json(file, error.byte, error);
    } catch (const nlohmann::json::out_of_range&) {
        throw InputError({file.name}, "a number in it is too large.");
    }
}

/// Null if there is no such member, or the value is no object.
[[nodiscard]] inline const nlohmann::json& json_member(const nlohmann::json& object, const char* name) {
    static const nlohmann::json null;
    const auto found = object.find(name);
    return found == object.end() ? null : *found;
}

/// A value as a cell would hold it. 12.0 gives 12, since some tools write ids so.
[[nodiscard]] inline std::string json_cell(const nlohmann::json& value) {
    if (value.is_string()) return value.get<std::string>();
    if (value.is_number_float()) return detail::number_text(value.get<double>());
    return value.is_null() ? "" : value.dump();
}

}  // namespace spih::planner
