// What the library's own readers share: text from a file or a stream, and advice in the terms of a C++ caller.
#pragma once

#include <concepts>
#include <cstddef>
#include <filesystem>
#include <istream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "spih/detail/io/columns.hpp"
#include "spih/detail/io/encoding.hpp"
#include "spih/io/input_error.hpp"
#include "spih/io/names.hpp"

namespace spih::detail {

// NOLINTBEGIN(google-explicit-constructor): a caller passes a path or a stream, and never names this type.
class Source {
public:
    Source(const std::convertible_to<std::filesystem::path> auto& path) : path_(path) {}
    Source(std::istream& stream) : stream_(&stream) {}

    /// A stream has no name, so errors call it by its `role`.
    [[nodiscard]] TextFile read(const std::string& role) const {
        std::vector<std::string> notes;
        if (stream_ == nullptr) return read_text(path_, notes);
        if (!*stream_) throw InputError({role}, "the stream is not open, or has already failed.");
        std::istream unthrowing(stream_->rdbuf());  // The caller's may be set to throw at its end.
        return decode(role, read_bytes(role, unthrowing), notes);
    }

private:
    std::filesystem::path path_;
    std::istream* stream_ = nullptr;
};
// NOLINTEND(google-explicit-constructor)

/// The tables word their advice for the command. This names the members of `CsvOptions` in place of its flags.
[[nodiscard]] inline std::string without_flags(std::string message) {
    using Wording = std::pair<std::string_view, std::string_view>;
    for (const auto& [flag, member] :
         {Wording{"Pass --bound or --stretch to give the pairs one. ", ""},
          Wording{"Or list the links that can change with --upgrades. ", ""},
          Wording{"Nor is there a travel time, a geometry, or coordinates from --nodes. ", ""},
          Wording{"--directed --column ", "CsvOptions::directed and CsvOptions::columns "},
          Wording{"--column ", "CsvOptions::columns "}, Wording{"--directed", "CsvOptions::directed"}}) {
        for (std::size_t at = message.find(flag); at != std::string::npos; at = message.find(flag, at)) {
            message.replace(at, flag.size(), member);
        }
    }
    return message;
}

/// Runs a reader, and hands its warnings and its errors to a C++ caller.
template <std::invocable<Reading&> Read>
[[nodiscard]] NamedProblem read_for_caller(Read read) {
    try {
        Reading reading;
        NamedProblem named = read(reading);
        for (const Warning& warning : reading.warnings) named.warnings.push_back(without_flags(warning.message));
        return named;
    } catch (const InputError& error) {
        const std::size_t place_size = std::string_view(InputError(error.place(), "").what()).size();
        throw InputError(error.place(), without_flags(std::string(error.what()).substr(place_size)));
    }
}

}  // namespace spih::detail
