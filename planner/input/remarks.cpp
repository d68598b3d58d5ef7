#include "input/remarks.hpp"

#include <algorithm>

#include "spih/io/input_error.hpp"

namespace spih::planner {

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

}  // namespace spih::planner
