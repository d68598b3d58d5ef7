#include "input/remarks.hpp"

#include <algorithm>
#include <iostream>

#include "spih/io/input_error.hpp"

namespace spih::planner {
namespace {

/// A file's name may hold what a terminal would obey.
void tell_line(std::string line) {
    const auto is_control = [](unsigned char byte) { return byte < 0x20 || byte == 0x7F; };
    std::replace_if(line.begin(), line.end(), is_control, '?');
    std::cerr << line + '\n';
}

}  // namespace

void refuse_warnings(const std::vector<Warning>& warnings) {
    if (warnings.empty()) return;
    std::string text = "under --strict, a warning is an error.";
    for (const Warning& warning : warnings) text += " " + warning.message;
    throw InputError({}, text);
}

void add_new_kinds(std::vector<Warning>& warnings, const std::vector<Warning>& more) {
    for (const Warning& warning : more) {
        const auto is_alike = [&](const Warning& known) { return known.kind == warning.kind; };
        if (std::none_of(warnings.begin(), warnings.end(), is_alike)) warnings.push_back(warning);
    }
}

void tell_remarks(const std::vector<std::string>& notes, const std::vector<Warning>& warnings) {
    for (const std::string& note : notes) tell_line(note);
    for (const Warning& warning : warnings) tell_line("Warning: " + warning.message);
}

}  // namespace spih::planner
