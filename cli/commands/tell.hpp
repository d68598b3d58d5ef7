// Notes and warnings on stderr, a line each.
#pragma once

#include <algorithm>
#include <iostream>
#include <string>
#include <vector>

#include "spih/detail/io/warning.hpp"

namespace spih::cli {

/// A file's name may hold what a terminal would obey.
inline void tell_line(std::string line) {
    const auto is_control = [](unsigned char byte) { return byte < 0x20 || byte == 0x7F; };
    std::replace_if(line.begin(), line.end(), is_control, '?');
    std::cerr << line + '\n';
}

inline void tell_remarks(const std::vector<std::string>& notes, const std::vector<detail::Warning>& warnings) {
    for (const std::string& note : notes) tell_line(note);
    for (const detail::Warning& warning : warnings) tell_line("Warning: " + warning.message);
}

}  // namespace spih::cli
