// Ids are text, but other tools take them for numbers: pandas writes 2 as 2.0, and R writes 100000 as 1e+05.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "spih/detail/io/numbers.hpp"
#include "spih/detail/io/table.hpp"
#include "spih/detail/io/text.hpp"
#include "spih/io/names.hpp"

namespace spih::detail {

/// A spreadsheet keeps this many digits of a number, and a double holds any whole number of that many.
inline constexpr std::size_t exact_digits = 15;

[[nodiscard]] inline bool is_digits(std::string_view text) {
    return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

/// The whole number that an id such as 2.0 or 1e+05 stands for. Nothing if it is written any other way.
[[nodiscard]] inline std::optional<std::string> whole_id(std::string_view id) {
    const std::size_t sign = id.starts_with('-') ? 1 : 0;
    if (id.size() < 3 || !is_digit(id[sign])) return std::nullopt;
    const std::size_t mark = id.find_last_not_of('0');
    if (id.back() == '0' && mark < id.size() && (id[mark] == '.' || id.ends_with(",0")))
        return is_digits(id.substr(sign, mark - sign)) ? std::optional(std::string(id.substr(0, mark))) : std::nullopt;
    const std::size_t plus = id.find('+');
    if (plus == std::string_view::npos) return std::nullopt;
    const double value = parse_number(id).value_or(0.5);
    if (value != std::trunc(value) || std::abs(value) >= 1e15) return std::nullopt;
    // R and NumPy write every digit that is not 0. A spreadsheet, which writes a capital E, may have dropped some.
    const std::string whole = number_text(value);
    const auto shown =
        static_cast<std::size_t>(std::count_if(id.begin(), id.begin() + static_cast<std::ptrdiff_t>(plus), is_digit));
    return id[plus - 1] == 'e' || shown + sign >= whole.size() ? std::optional(whole) : std::nullopt;
}

[[nodiscard]] inline std::string plain_id(std::string_view id) { return whole_id(id).value_or(std::string(id)); }

/// The id as it is written, else the same whole number as another tool writes it.
[[nodiscard]] inline std::optional<std::uint32_t> find_id(const Names& names, std::string_view id) {
    if (const auto exact = names.find(id)) return exact;
    const std::string plain = plain_id(id);
    if (!is_digits(std::string_view(plain).substr(plain.starts_with('-') ? 1 : 0))) return std::nullopt;
    const auto whole = names.find(plain);
    return whole ? whole : names.find(plain + ".0");
}

/// Whether an id has lost digits on its way through a floating-point number, as 1.23457E+11 has.
[[nodiscard]] inline bool is_rounded_id(std::string_view id) {
    if (id.size() < 5 || !is_digit(id.front())) return false;
    if (id.ends_with(".0")) return is_digits(id.substr(0, id.size() - 2)) && id.size() > exact_digits + 3;
    if (id.find('+') == std::string_view::npos || whole_id(id)) return false;
    std::string pointed(id);
    std::replace(pointed.begin(), pointed.end(), ',', '.');
    return parse_number(pointed).has_value();
}

/// What is left of an id without the differences that nobody means: case, leading zeros, outer space, and the
/// kind and the width of an inner one.
[[nodiscard]] inline std::string folded_id(std::string_view id) {
    id = trim(id);
    if (id.starts_with('0') && is_digits(id)) id.remove_prefix((std::min)(id.find_first_not_of('0'), id.size() - 1));
    std::string folded = lower_case(id);
    constexpr std::string_view no_break = "\xC2\xA0";
    for (std::size_t at = folded.find(no_break); at != std::string::npos; at = folded.find(no_break, at))
        folded.replace(at, no_break.size(), " ");
    folded.erase(std::unique(folded.begin(), folded.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
                 folded.end());
    return folded;
}

/// For an id that was not found: a sentence on the likely cause, if there is one.
[[nodiscard]] inline std::string missing_id_hint(std::string_view id, const Names& known) {
    if (is_rounded_id(id)) return " A spreadsheet has rounded this id. Save the ids as text.";
    const auto has_loose_accent = [](std::string_view text) { return text.find('\xCC') != std::string_view::npos; };
    const std::string folded = folded_id(id);
    bool loose = has_loose_accent(id);
    for (std::size_t at = 0; at < known.size(); ++at) {
        if (folded_id(known[at]) == folded) return " Is it " + quote(known[at]) + "?";
        loose = loose || has_loose_accent(known[at]);
    }
    const bool ascii = std::all_of(id.begin(), id.end(), [](unsigned char byte) { return byte < 0x80; });
    return loose && !ascii
               ? " One file stores accents apart from their letters (Unicode NFD). Save both in the same form."
               : "";
}

}  // namespace spih::detail
