// The subcommands, one to a file.
#pragma once

#include <vector>

#include "commands/command.hpp"

namespace spih::cli {

[[nodiscard]] Command solve_command();
[[nodiscard]] Command check_command();
[[nodiscard]] Command prepare_command();
[[nodiscard]] Command study_command();
[[nodiscard]] Command sample_command();
[[nodiscard]] Command generate_command();
[[nodiscard]] Command export_command();

/// In the order of `spih --help`.
[[nodiscard]] inline std::vector<Command> all_commands() {
    std::vector<Command> commands;
    commands.push_back(solve_command());
    commands.push_back(check_command());
    commands.push_back(prepare_command());
    commands.push_back(study_command());
    commands.push_back(sample_command());
    commands.push_back(generate_command());
    commands.push_back(export_command());
    return commands;
}

}  // namespace spih::cli
