#include "report/packing.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>
#include <string_view>
#include <utility>

namespace spih::planner {
namespace {

/// The first 32 end a number, and the others are followed by more of it. None needs an escape in JSON or in HTML.
constexpr std::string_view packing_letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

void append_packed(std::string& text, std::uint64_t number) {
    for (; number >= 32; number /= 32) text += packing_letters[32 + number % 32];
    text += packing_letters[number];
}

/// `mantissa` times ten to the `exponent`.
struct Decimal {
    std::int64_t mantissa = 0;
    int exponent = 0;
};

Decimal decimal_of(double number, Digits digits) {
    constexpr int most_digits = 12;
    const int shown = number < 100 ? 4 : std::min(most_digits, static_cast<int>(std::log10(number)) + 3);
    const int decimals = (digits == Digits::shown ? shown : most_digits) - 1;
    std::array<char, 32> text{};
    const char* const end =
        std::to_chars(text.data(), text.data() + text.size(), std::abs(number), std::chars_format::scientific, decimals)
            .ptr;
    Decimal decimal;
    const char* letter = text.data();
    for (; *letter != 'e'; ++letter) {
        if (*letter != '.') decimal.mantissa = 10 * decimal.mantissa + (*letter - '0');
    }
    std::from_chars(letter + (letter[1] == '+' ? 2 : 1), end, decimal.exponent);
    if (decimal.mantissa == 0) return {};
    for (decimal.exponent -= decimals; decimal.mantissa % 10 == 0; decimal.mantissa /= 10) ++decimal.exponent;
    return decimal;
}

}  // namespace

OrderedJson pack_wholes(const Wholes& numbers) {
    const auto step_to = [&](std::size_t row) { return numbers[row] - (row == 0 ? 0 : numbers[row - 1]); };
    std::string text;
    for (std::size_t row = 0, end = 0; row < numbers.size(); row = end) {
        const std::int64_t step = step_to(row);
        while (end < numbers.size() && step_to(end) == step) ++end;
        const bool is_run = end - row > 1;
        append_packed(text, 4 * static_cast<std::uint64_t>(std::abs(step)) + (step < 0 ? 2U : 0U) + (is_run ? 1U : 0U));
        if (is_run) append_packed(text, end - row);
    }
    return {{"wholes", std::move(text)}};
}

OrderedJson pack_reals(const std::vector<double>& numbers, Digits digits, const std::vector<double>& like) {
    constexpr Decimal infinite{-1};
    constexpr Decimal alike{-2};
    const auto decimals = column_of<Decimal>(numbers.size(), [&](std::size_t row) {
        if (row < like.size() && numbers[row] == like[row]) return alike;
        return std::isfinite(numbers[row]) ? decimal_of(numbers[row], digits) : infinite;
    });
    int least = 0;
    int most = 0;
    for (const Decimal& decimal : decimals) {
        least = std::min(least, decimal.exponent);
        most = std::max(most, decimal.exponent);
    }
    const int span = most - least + 1;
    const OrderedJson codes = packed_column(decimals.size(), [&](std::size_t row) {
        const auto [mantissa, exponent] = decimals[row];
        return mantissa < 0 ? mantissa : mantissa * span + exponent - least;
    });
    return {{"reals", codes}, {"least", least}, {"span", span}};
}

OrderedJson pack_texts(const std::vector<std::string>& texts) {
    constexpr std::size_t most_digits = 14;
    std::map<std::pair<std::string_view, std::string_view>, std::size_t> known;
    OrderedJson frames = OrderedJson::array();
    Wholes frame_of;
    Wholes numbers;
    for (const std::string_view text : texts) {
        const std::size_t end = text.find_last_of("0123456789") + 1;
        std::size_t begin = end;
        while (begin > 0 && end - begin < most_digits && text[begin - 1] >= '0' && text[begin - 1] <= '9') --begin;
        while (begin + 1 < end && text[begin] == '0') ++begin;
        std::int64_t& number = numbers.emplace_back(-1);
        std::from_chars(text.data() + begin, text.data() + end, number);
        const auto [frame, is_new] = known.try_emplace({text.substr(0, begin), text.substr(end)}, known.size());
        if (is_new) frames.insert(frames.end(), {std::string(frame->first.first), std::string(frame->first.second)});
        frame_of.push_back(static_cast<std::int64_t>(frame->second));
    }
    return {{"texts", pack_wholes(frame_of)}, {"numbers", pack_wholes(numbers)}, {"frames", std::move(frames)}};
}

}  // namespace spih::planner
