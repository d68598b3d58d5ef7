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
#include <utility>

#include "spih/detail/io/text.hpp"
#include "spih/types.hpp"

namespace spih::detail {

template <class T>
[[nodiscard]] std::optional<T> parse_all(std::string_view text) {
    T value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

/// Negative unless the text is a few digits. Most cells are, and from_chars takes twice as long.
[[nodiscard]] inline std::int64_t parse_digits(std::string_view text) {
    constexpr std::size_t cannot_overflow = 18;
    if (text.empty() || text.size() > cannot_overflow) return -1;
    std::int64_t value = 0;
    for (const char digit : text) {
        if (!is_digit(digit)) return -1;
        value = 10 * value + (digit - '0');
    }
    return value;
}

[[nodiscard]] inline std::optional<std::uint64_t> parse_count(std::string_view text) {
    const std::int64_t value = parse_digits(text);
    return value >= 0 ? static_cast<std::uint64_t>(value) : parse_all<std::uint64_t>(text);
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

/// A float as it was typed: 0.1, and not 0.10000000149.
[[nodiscard]] inline double as_typed(float value) {
    std::array<char, 32> text{};
    const auto end = std::to_chars(text.data(), text.data() + text.size(), value);
    return parse_number({text.data(), static_cast<std::size_t>(end.ptr - text.data())})
        .value_or(static_cast<double>(value));
}

/// Whether the mark at `at` could as well group thousands, as in 1,234 but not in 0,123 or 1,23.
[[nodiscard]] inline bool could_group_thousands(std::string_view number, std::size_t at) {
    std::string_view before = number.substr(0, at);
    const std::string_view after = number.substr(at + 1);
    if (before.starts_with('-') || before.starts_with('+')) before.remove_prefix(1);
    return !before.empty() && before.size() <= 3 && before.front() != '0' && after.size() == 3 &&
           std::all_of(after.begin(), after.end(), is_digit);
}

/// A number whose thousands are grouped, as in 1,234.5 or 1 234.
struct GroupedNumber {
    std::string plain;
    char separator = ' ';
    bool ambiguous = false;  ///< As 1,234 is: its one separator could be a decimal mark.
};

[[nodiscard]] inline std::optional<GroupedNumber> parse_grouped(std::string_view text) {
    GroupedNumber number;
    const auto take_digits = [&] {
        const std::size_t count = (std::min)(text.find_first_not_of("0123456789"), text.size());
        number.plain += text.substr(0, count);
        text.remove_prefix(count);
        return count;
    };
    if (const std::size_t count = take_digits(); count == 0 || count > 3 || number.plain[0] == '0') return std::nullopt;
    std::size_t groups = 0;
    for (const std::string_view separator : {",", ".", "'", " ", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x99"}) {
        for (; text.starts_with(separator); ++groups) {
            text.remove_prefix(separator.size());
            if (take_digits() != 3) return std::nullopt;
        }
        number.separator = separator.front();
        if (groups > 0) break;
    }
    number.ambiguous = groups == 1 && text.empty() && (number.separator == ',' || number.separator == '.');
    if (text.starts_with('.') || text.starts_with(',')) {
        text.remove_prefix(1);
        number.plain += '.';
        take_digits();
    }
    return groups > 0 && text.empty() ? std::optional(std::move(number)) : std::nullopt;
}

/// Takes a sign such as $ or EUR off either end of a sum of money, and returns it. Empty if there is none.
inline std::string_view take_currency(std::string_view& text) {
    constexpr std::string_view signs =
        "$ US$ R$ C$ A$ CA$ AU$ NZ$ \xE2\x82\xAC \xC2\xA3 \xC2\xA5 \xE2\x82\xB9 \xE2\x82\xA9 \xE2\x82\xBD \xE2\x82\xBA "
        "\xE2\x82\xA6 \xE2\x82\xB1 \xE2\x82\xAB \xE0\xB8\xBF z\xC5\x82 kr Rs Rp R USD EUR GBP JPY CNY INR CHF CAD AUD "
        "NZD BRL ZAR SEK NOK DKK";
    const std::size_t first = text.find_first_of("0123456789.-");
    if (first == std::string_view::npos) return {};
    const std::size_t end = text.find_last_of("0123456789.-") + 1;
    const std::string_view sign = trim(first > 0 ? text.substr(0, first) : text.substr(end));
    if (!is_among(sign, signs)) return {};
    text = trim(first > 0 ? text.substr(first) : text.substr(0, end));
    return sign;
}

struct ClockTime {
    double seconds = 0;
    std::size_t parts = 0;
};

/// `1:05:30`, with days in front as pandas and PostgreSQL write them. `5:30` is hours and minutes, unless
/// `minutes_first`.
[[nodiscard]] inline std::optional<ClockTime> parse_clock(std::string_view text, bool minutes_first) {
    double days = 0;
    if (text.find(" day") != std::string_view::npos) {
        const std::optional<std::uint64_t> count = parse_count(take_word(text));
        if (!count || !is_among(take_word(text), "day days day, days,")) return std::nullopt;
        days = static_cast<double>(*count);
    }
    ClockTime time;
    if (text.ends_with(':')) return std::nullopt;
    for (text = trim(text); !text.empty(); ++time.parts) {
        const std::string_view part = take_until(text, ':');
        const std::optional<double> value = part.empty() || !is_digit(part.front()) ? std::nullopt : parse_number(part);
        if (!value || (time.parts > 0 && *value >= 60)) return std::nullopt;
        time.seconds = 60 * time.seconds + *value;
    }
    if (time.parts != 2 && time.parts != 3) return std::nullopt;
    time.seconds = time.seconds * (time.parts == 2 && !minutes_first ? 60 : 1) + days * 86400;
    return time;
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
