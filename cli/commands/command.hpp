// A subcommand, described as plain data. Only main.cpp turns this into a parser, so CLI11 is compiled once.
#pragma once

#include <functional>
#include <string>
#include <utility>

#include "support/arguments.hpp"

namespace spih::cli {

using namespace planner;

enum class ExitCode {
    success = 0,
    system_failure = 1,  ///< The disk or the memory failed us. Any exception but those below.
    bad_input = 2,       ///< Also `InputError`, `std::invalid_argument` and `std::overflow_error`.
    infeasible = 3,
    no_plan = 4,  ///< Stopped before any plan was found.
};

/// The variables that it fills must live until `run` has returned: let `run` own them, through a `shared_ptr`.
struct Command : Arguments {
    Command(std::string command_name, std::string command_summary)
        : name(std::move(command_name)), summary(std::move(command_summary)) {}

    std::string name;
    std::string summary;
    std::string example;  ///< Shown at the foot of `--help`.
    std::function<ExitCode()> run;
};

}  // namespace spih::cli
