// From the bytes on disk to UTF-8. This is the one place where input is opened and decoded.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "spih/detail/io/limits.hpp"
#include "spih/detail/io/text.hpp"
#include "spih/io/input_error.hpp"

namespace spih::detail {

inline void append_utf8(std::string& text, char32_t letter) {
    constexpr std::array<char32_t, 4> lead{0x00, 0xC0, 0xE0, 0xF0};
    const unsigned extra = letter < 0x80 ? 0 : (letter < 0x800 ? 1 : (letter < 0x10000 ? 2 : 3));
    text += static_cast<char>(lead[extra] | (letter >> (6 * extra)));
    for (unsigned left = extra; left-- > 0;) text += static_cast<char>(0x80U | ((letter >> (6 * left)) & 0x3FU));
}

/// The bytes of the UTF-8 letter at the front, or 0 if none is there.
[[nodiscard]] inline std::size_t utf8_letter_size(std::string_view text) {
    constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
    const auto lead = static_cast<unsigned char>(text.front());
    if (lead < 0x80) return 1;
    const std::size_t size = lead < 0xE0 ? 2 : (lead < 0xF0 ? 3 : 4);
    if (lead < 0xC0 || lead > 0xF4 || size > text.size()) return 0;
    char32_t letter = lead & (0x7FU >> size);
    for (std::size_t at = 1; at < size; ++at) {
        if (!continues_letter(text[at])) return 0;
        letter = (letter << 6) | (static_cast<unsigned char>(text[at]) & 0x3FU);
    }
    return letter >= least[size] && letter <= 0x10FFFF && (letter < 0xD800 || letter > 0xDFFF) ? size : 0;
}

/// How much of the front is valid UTF-8.
[[nodiscard]] inline std::size_t valid_utf8_size(std::string_view text) {
    std::size_t at = 0;
    while (at < text.size()) {
        std::uint64_t eight = 0x80;
        if (text.size() - at >= sizeof eight) std::memcpy(&eight, &text[at], sizeof eight);
        if ((eight & 0x8080808080808080U) == 0) {  // All ASCII.
            at += sizeof eight;
            continue;
        }
        const std::size_t size = utf8_letter_size(text.substr(at));
        if (size == 0) break;
        at += size;
    }
    return at;
}

[[noreturn]] inline void refuse_at(const std::string& name, std::string_view text_before, const std::string& cause) {
    throw InputError({name, 1 + count_line_ends(text_before)}, cause);
}

[[nodiscard]] inline std::string from_utf16(const std::string& name, std::string_view bytes, bool big_endian) {
    std::string text;
    const auto take_unit = [&]() -> char32_t {
        if (bytes.size() < 2) refuse_at(name, text, "the UTF-16 text ends in the middle of a letter.");
        const char32_t first = static_cast<unsigned char>(bytes[0]);
        const char32_t second = static_cast<unsigned char>(bytes[1]);
        bytes.remove_prefix(2);
        return big_endian ? first << 8 | second : second << 8 | first;
    };
    while (!bytes.empty()) {
        char32_t letter = take_unit();
        if (letter >= 0xD800 && letter <= 0xDFFF) {
            const char32_t low = letter < 0xDC00 ? take_unit() : 0;
            if (low < 0xDC00 || low > 0xDFFF) refuse_at(name, text, "the text is not valid UTF-16.");
            letter = 0x10000 + ((letter - 0xD800) << 10) + (low - 0xDC00);
        }
        append_utf8(text, letter);
    }
    return text;
}

[[nodiscard]] inline std::string from_windows_1252(std::string_view bytes) {
    // The letters at 0x80 to 0x9F. Every other byte is its own code point.
    constexpr std::array<char32_t, 32> extras{0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                              0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD,
                                              0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                              0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    std::string text;
    for (const char c : bytes) {
        const char32_t byte = static_cast<unsigned char>(c);
        append_utf8(text, byte >= 0x80 && byte < 0xA0 ? extras[byte - 0x80] : byte);
    }
    return text;
}

[[nodiscard]] inline bool has_utf8_letter_past_ascii(std::string_view bytes) {
    for (; !bytes.empty(); bytes.remove_prefix(1)) {
        if (utf8_letter_size(bytes) > 1) return true;
    }
    return false;
}

/// Refuses, by its first bytes, a file that is no text at all.
inline void require_text(const std::string& name, std::string_view start) {
    using namespace std::string_view_literals;
    if (start.starts_with("PK\x03\x04") || start.starts_with("\xD0\xCF\x11\xE0")) {
        throw InputError({name}, "this is a workbook or a zip archive. Save the sheet as CSV, or unpack the archive.");
    }
    if (start.starts_with("\x1F\x8B")) throw InputError({name}, "this is compressed with gzip. Unpack it first.");
    if (start.starts_with("\xFF\xFE\0\0"sv) || start.starts_with("\0\0"sv)) {
        throw InputError({name}, "this is binary data or UTF-32. Save it as UTF-8 text.");
    }
}

/// Reads UTF-8, UTF-16 with or without its byte order mark, and else Windows-1252, which gets a note.
[[nodiscard]] inline TextFile decode(std::string name, std::string bytes, std::vector<std::string>& notes) {
    require_text(name, bytes);
    const bool big_endian = bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0');
    if (big_endian || bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[1] == '\0')) {
        bytes = from_utf16(name, bytes, big_endian);
    }
    const std::string_view view = bytes;
    if (const std::size_t zero = view.find('\0'); zero != std::string_view::npos) {
        refuse_at(name, view.substr(0, zero), "there is a NUL byte, which text does not hold. Is the file binary?");
    }
    if (const std::size_t valid = valid_utf8_size(view); valid < view.size()) {
        if (has_utf8_letter_past_ascii(view)) {
            refuse_at(name, view.substr(0, valid), "the file mixes UTF-8 with another encoding. Save it as UTF-8.");
        }
        notes.push_back(note_on(name, "it is not UTF-8, and was read as Windows-1252."));
        bytes = from_windows_1252(view);
    }
    if (bytes.starts_with("\xEF\xBB\xBF")) bytes.erase(0, 3);
    return {std::move(name), std::move(bytes)};
}

/// A path as UTF-8, whatever bytes the file system holds.
[[nodiscard]] inline std::string name_of(const std::filesystem::path& path) {
    const std::u8string letters = path.u8string();
    const std::string name(letters.begin(), letters.end());
    return valid_utf8_size(name) == name.size() ? name : from_windows_1252(name);
}

/// `expected_size` is 0 where it is not known in advance, as of a pipe.
[[nodiscard]] inline std::string read_bytes(const std::string& name, std::istream& in,
                                            std::uintmax_t expected_size = 0) {
    const auto require_size = [&](std::uintmax_t size) {
        if (size > limits::file_bytes) throw InputError({name}, "the file is larger than the limit of 2 GiB.");
    };
    require_size(expected_size);
    std::string bytes;
    bytes.reserve(static_cast<std::size_t>(expected_size));
    std::string block(std::size_t{1} << 16, '\0');
    while (in.read(block.data(), static_cast<std::streamsize>(block.size())) || in.gcount() > 0) {
        bytes.append(block, 0, static_cast<std::size_t>(in.gcount()));
        require_text(name, bytes);
        require_size(bytes.size());
    }
    if (in.bad()) throw InputError({name}, "cannot read it to its end.");
    return bytes;
}

[[nodiscard]] inline std::string read_bytes(const std::filesystem::path& path) {
    const std::string name = name_of(path);
    std::error_code error;
    if (std::filesystem::is_directory(path, error)) throw InputError({name}, "this is a folder, not a file.");
    if (error) throw InputError({name}, "cannot open it: " + error.message() + ".");
    std::ifstream in(path, std::ios::binary);
    if (!in) throw InputError({name}, "cannot open it. May it be read?");
    const std::uintmax_t size = std::filesystem::file_size(path, error);
    return read_bytes(name, in, error ? 0 : size);
}

[[nodiscard]] inline TextFile read_text(const std::filesystem::path& path, std::vector<std::string>& notes) {
    return decode(name_of(path), read_bytes(path), notes);
}

}  // namespace spih::detail
