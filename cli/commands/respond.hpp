// What `solve` and `check` do around their work: read the input aloud, and deliver the answer.
#pragma once

#include <filesystem>
#include <vector>

#include "commands/command.hpp"
#include "input/load.hpp"
#include "request/answer.hpp"
#include "request/follow_up.hpp"
#include "support/dataset.hpp"

namespace spih::cli {

struct OutputOptions : FollowUps {
    bool json = false;
    std::vector<std::filesystem::path> files{};
    Wording wording{};
};

void add_output_options(Command& command, OutputOptions& output);

/// Loads the input and says on stderr how it was read. Refuses first any output that could not be written later.
[[nodiscard]] Dataset load_for(InputOptions input, const OutputOptions& output);

/// Writes the plan, then asks the further questions, writes what they add and the report, and prints the answer.
[[nodiscard]] ExitCode respond(Answer answer, const OutputOptions& output);

}  // namespace spih::cli
