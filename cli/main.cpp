// The spih command: parses the command line, runs a subcommand, and turns what it throws into an exit code.
#include <poll.h>
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <iostream>
#include <new>
#include <stdexcept>
#include <string>
#include <vector>

#include "commands/commands.hpp"
#include "commands/last_resort.hpp"
#include "spih/io/input_error.hpp"
#include "spih/version.hpp"
#include "support/text.hpp"

namespace spih::cli {
namespace {

void declare_argument(CLI::App& app, const Argument& argument) {
    if (argument.value_name.empty()) {
        const auto raise = [&argument] { argument.store(""); };
        app.add_flag_callback(argument.name, raise, argument.help)->group(argument.section);
        return;
    }
    const auto store = [&argument](const std::vector<std::string>& texts) {
        if (texts.size() > 1 && !argument.repeatable) throw std::invalid_argument(argument.name + " is given twice.");
        try {
            for (const std::string& text : texts) argument.store(text);
        } catch (const std::invalid_argument& error) {
            throw std::invalid_argument(argument.name + ": " + error.what());
        }
        return true;
    };
    app.add_option(argument.name, CLI::callback_t(store), argument.help)
        ->option_text(argument.value_name)
        ->group(argument.section)
        ->required(argument.required)
        ->take_all();
}

void declare_command(CLI::App& app, const Command& command) {
    CLI::App& subcommand = *app.add_subcommand(command.name, command.summary);
    if (!command.example.empty()) subcommand.footer("Example:\n  " + command.example);
    for (const Argument& argument : command.arguments) declare_argument(subcommand, argument);
}

ExitCode parse_and_run(int argc, char** argv) {
    const std::vector<Command> commands = all_commands();
    CLI::App app("Finds the cheapest upgrades to a network that bring every trip within its bound.", "spih");
    app.set_version_flag("--version", "spih " + std::to_string(SPIH_VERSION_MAJOR) + "." +
                                          std::to_string(SPIH_VERSION_MINOR) + "." +
                                          std::to_string(SPIH_VERSION_PATCH));
    app.require_subcommand(0, 1);
    app.footer(
        "Exit codes: 0 a plan, 1 the system failed, 2 bad input or usage, 3 infeasible, 4 stopped before any plan.");
    for (const Command& command : commands) declare_command(app, command);
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? ExitCode::success : ExitCode::bad_input;
    }
    for (const Command& command : commands) {
        if (app.got_subcommand(command.name)) return command.run();
    }
    std::cerr << app.help();
    return ExitCode::bad_input;
}

ExitCode fail_with(ExitCode code, const char* message) {
    std::cerr << "spih: " << printable(message) << '\n';
    return code;
}

/// Whether stdout is a pipe whose reader has had enough, as `head` does.
bool reader_has_left() {
    pollfd out{.fd = STDOUT_FILENO, .events = 0, .revents = 0};
    return ::poll(&out, 1, 0) > 0 && (out.revents & (POLLERR | POLLHUP)) != 0;
}

ExitCode run_guarded(int argc, char** argv) {
    try {
        const ExitCode code = parse_and_run(argc, argv);
        if (!std::cout.flush() && !reader_has_left())
            return fail_with(ExitCode::system_failure, "cannot write to standard output.");
        return code;
    } catch (const InputError& error) {
        return fail_with(ExitCode::bad_input, error.what());
    } catch (const std::invalid_argument& error) {
        return fail_with(ExitCode::bad_input, error.what());
    } catch (const std::overflow_error& error) {
        return fail_with(ExitCode::bad_input, error.what());
    } catch (const std::bad_alloc&) {
        return fail_with(ExitCode::system_failure, "out of memory.");
    } catch (const std::exception& error) {
        return fail_with(ExitCode::system_failure, error.what());
    }
}

}  // namespace
}  // namespace spih::cli

int main(int argc, char** argv) {
    // Past a limit on file size, a write then fails like any other, and its temporary file is removed.
    std::signal(SIGXFSZ, SIG_IGN);
    std::signal(SIGPIPE, SIG_IGN);  // A closed pipe must not end the run before its files are written.
    spih::cli::exit_cleanly_without_memory();
    return static_cast<int>(spih::cli::run_guarded(argc, argv));
}
