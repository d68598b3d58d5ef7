// The groups of options that several subcommands share.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "input/load.hpp"
#include "request/question.hpp"
#include "spih/io/names.hpp"
#include "spih/options.hpp"
#include "support/arguments.hpp"

namespace spih::planner {

/// NETWORK and PAIRS, and the options that say how to read them.
void add_input_options(Arguments& command, InputOptions& input);

/// The solver's options as they were typed, before there is a problem to look their ids up in.
struct SolverOptions {
    Options settings{};  ///< The method, the limits, the threads and the seed.
    Question question{};
    std::filesystem::path start{};
    std::vector<std::string> force{};
    std::vector<std::string> forbid{};
};

void add_solver_options(Arguments& command, SolverOptions& solver);

/// The settings, with the projects to start from, force and forbid filled in. Throws at an id that names no project.
[[nodiscard]] Options resolve(const SolverOptions& solver, const Dataset& names);

}  // namespace spih::planner
