// Small operations on UTF-8 text that the readers share.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace spih::detail {

/// A file's name, for messages, and its content in UTF-8.
struct TextFile {
    std::string name;
    std::string text;
};

[[nodiscard]] constexpr bool is_space(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; }
[[nodiscard]] constexpr bool is_line_end(char c) { return c == '\r' || c == '\n'; }
[[nodiscard]] constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] constexpr bool continues_letter(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

/// Without the white space at its ends, no-break spaces included.
[[nodiscard]] inline std::string_view trim(std::string_view text) {
    constexpr std::string_view no_break = "\xC2\xA0";
    while (!text.empty() && (is_space(text.front()) || text.starts_with(no_break))) {
        text.remove_prefix(is_space(text.front()) ? 1 : 2);
    }
    while (!text.empty() && (is_space(text.back()) || text.ends_with(no_break))) {
        text.remove_suffix(is_space(text.back()) ? 1 : 2);
    }
    return text;
}

[[nodiscard]] inline bool is_blank(std::string_view text) {
    return text.empty() || (!is_digit(text.front()) && trim(text).empty());
}

[[nodiscard]] inline std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return lower;
}

/// Takes the text before the first `separator` off the front, with the separator. Takes all if there is none.
inline std::string_view take_until(std::string_view& text, char separator) {
    const std::string_view part = text.substr(0, text.find(separator));
    text.remove_prefix((std::min)(text.size(), part.size() + 1));
    return part;
}

/// Takes the next run of anything but white space off the front. Empty at the end.
inline std::string_view take_word(std::string_view& text) {
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    std::size_t size = 0;
    while (size < text.size() && !is_space(text[size])) ++size;
    const std::string_view word = text.substr(0, size);
    text.remove_prefix(size);
    return word;
}

inline void split_words(std::string_view text, std::vector<std::string_view>& words) {
    words.clear();
    for (auto word = take_word(text); !word.empty(); word = take_word(text)) words.push_back(word);
}

/// Whether `word` is one of the space-separated `words`.
[[nodiscard]] inline bool is_among(std::string_view word, std::string_view words) {
    if (word.empty() || word.find(' ') != std::string_view::npos) return false;
    for (std::size_t at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) return true;
    }
    return false;
}

/// A header without its case, its punctuation, and a unit in brackets: "Length (km)" gives "length".
[[nodiscard]] inline std::string header_key(std::string_view header) {
    std::string key = lower_case(header.substr(0, header.find_first_of("([", 1)));
    std::erase_if(key,
                  [](char c) { return static_cast<unsigned char>(c) < 0x80 && !is_digit(c) && (c < 'a' || c > 'z'); });
    return key;
}

/// Whether a cell holds what R, pandas, a database or a spreadsheet writes for a missing value.
[[nodiscard]] inline bool is_missing(std::string_view cell) {
    if (cell.size() < 2 || cell.size() > 4 || is_digit(cell.back())) return false;
    return is_among(trim(cell), "NA NaN nan NAN N/A n/a #N/A #NV <NA> NaT NULL null None \\N");
}

/// The user's text, fit for a message: cut short, and with nothing that a terminal would obey.
[[nodiscard]] inline std::string printable(std::string_view text) {
    std::size_t size = (std::min)(text.size(), std::size_t{60});
    while (size > 0 && size < text.size() && continues_letter(text[size])) --size;
    std::string shown(text.substr(0, size));
    for (char& c : shown) c = static_cast<unsigned char>(c) < 0x20 || c == 0x7F ? '?' : c;
    return size < text.size() ? shown + "..." : shown;
}

[[nodiscard]] inline std::string quote(std::string_view text) { return '"' + printable(text) + '"'; }

/// A sentence on how a file was read. It leaves the folder out, since reports with these notes get passed around.
[[nodiscard]] inline std::string note_on(const std::string& file, const std::string& sentence) {
    return file.substr(file.find_last_of("/\\", file.size() - 2) + 1) + ": " + sentence;
}

/// "1 link", "2 links".
[[nodiscard]] inline std::string count_of(std::uint64_t count, std::string_view noun) {
    return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

/// Counts the things that a message is about, and names the first few.
class Examples {
public:
    void add(const std::string& example) {
        if (count_++ < most) text_ += (text_.empty() ? "" : "; ") + example;
    }

    [[nodiscard]] bool empty() const { return count_ == 0; }
    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] std::string text() const {
        return count_ > most ? text_ + "; and " + std::to_string(count_ - most) + " more" : text_;
    }

private:
    static constexpr std::size_t most = 3;

    std::size_t count_ = 0;
    std::string text_;
};

/// A line ends at LF, at CR LF, or at a CR alone.
[[nodiscard]] inline std::size_t count_line_ends(std::string_view text) {
    std::size_t count = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\r' || (text[at] == '\n' && (at == 0 || text[at - 1] != '\r'))) ++count;
    }
    return count;
}

/// Takes a line off the front, and returns it without its end.
inline std::string_view take_line(std::string_view& text) {
    const auto size = static_cast<std::size_t>(std::find_if(text.begin(), text.end(), is_line_end) - text.begin());
    const std::string_view line = text.substr(0, size);
    text.remove_prefix(size);
    text.remove_prefix(text.starts_with("\r\n") ? 2 : (text.empty() ? 0 : 1));
    return line;
}

inline constexpr const char* line_too_long = "the line is longer than the limit of 1 MiB.";

}  // namespace spih::detail
