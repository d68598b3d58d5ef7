// Numbers as people write them, whatever the locale of this process.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <locale>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <system_error>

#include "spih/detail/io/text.hpp"
#include "spih/types.hpp"

namespace spih::detail {

template <class T>
[[nodiscard]] std::optional<T> parse_all(std::string_view text) {
    T value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

[[nodiscard]] inline std::optional<std::uint64_t> parse_count(std::string_view text) {
    return parse_all<std::uint64_t>(text);
}

/// A number with a decimal point, or infinity. Never NaN.
[[nodiscard]] inline std::optional<double> parse_number(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    if (text.empty()) return std::nullopt;
    if (!is_digit(text.back()) && text.back() != '.') {
        const double sign = text.starts_with('-') ? -1 : 1;
        const bool infinite = is_among(lower_case(text.substr(sign < 0 ? 1 : 0)), "inf infinity \xE2\x88\x9E");
        return infinite ? std::optional(sign * infinity<double>) : std::nullopt;
    }
#ifdef __cpp_lib_to_chars
    return parse_all<double>(text);
#else  // libc++ has no from_chars for floating point before version 20.
    std::istringstream in{std::string(text)};
    in.imbue(std::locale::classic());
    double value = 0;
    return in >> value && in.eof() && text.find_first_of("xX") == text.npos ? std::optional(value) : std::nullopt;
#endif
}

/// The shortest text that reads back as the same number.
[[nodiscard]] inline std::string number_text(double value) {
    std::array<char, 32> text{};
    char* const last = text.data() + text.size();
    const bool whole = std::abs(value) < 1e18 && value == std::trunc(value);
    const auto end = whole ? std::to_chars(text.data(), last, static_cast<std::int64_t>(value))
                           : std::to_chars(text.data(), last, value);
    return {text.data(), end.ptr};
}

/// Whether the mark at `at` could as well group thousands, as in 1,234 but not in 0,123 or 1,23.
[[nodiscard]] inline bool could_group_thousands(std::string_view number, std::size_t at) {
    std::string_view before = number.substr(0, at);
    const std::string_view after = number.substr(at + 1);
    if (before.starts_with('-') || before.starts_with('+')) before.remove_prefix(1);
    return !before.empty() && before.size() <= 3 && before.front() != '0' && after.size() == 3 &&
           std::all_of(after.begin(), after.end(), is_digit);
}

/// Why text is no number, and what to do about it.
[[nodiscard]] inline std::string why_no_number(std::string_view text) {
    if (text.starts_with('[')) return quote(text) + " is a list. Give one number.";
    std::string digits(text);
    std::erase_if(digits,
                  [](char c) { return std::string_view(",.' \xC2\xA0\xE2\x80\xAF").find(c) != std::string::npos; });
    if (parse_count(digits)) return quote(text) + " is not a plain number. Write it with no thousands separators.";
    return quote(text) + " is not a number.";
}

}  // namespace spih::detail
