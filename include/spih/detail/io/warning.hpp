// A doubt about the input. It does not stop the run, but the plan may be one for another network than the user's.
#pragma once

#include <string>

namespace spih::detail {

struct Warning {
    std::string kind;     ///< One word for a program to go by. docs/input.md lists them.
    std::string message;  ///< Names the file, the evidence, and what to do.
};

}  // namespace spih::detail
