// `spih solve`: the best plan for a goal.
#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <thread>

#include "commands/commands.hpp"
#include "commands/interrupt.hpp"
#include "commands/live_line.hpp"
#include "commands/respond.hpp"
#include "report/summary.hpp"
#include "request/options.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace spih::cli {
namespace {

struct SolveArguments {
    InputOptions input;
    SolverOptions solver;
    OutputOptions output;
    std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
};

/// Under `ulimit -v`, each thread takes address space for its stack and its heap. Half is kept for the problem.
unsigned threads_that_fit(unsigned asked) {
    constexpr rlim_t bytes_per_thread = rlim_t{8 + 64} << 20U;  // As glibc reserves them.
    rlimit space{};
    if (::getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur == RLIM_INFINITY) return asked;
    const rlim_t most = 1 + space.rlim_cur / 2 / bytes_per_thread;
    if ((asked == 0 ? std::thread::hardware_concurrency() : asked) <= most) return asked;
    std::cerr << "The limit on memory leaves room for " << counted(most, "thread") << ".\n";
    return static_cast<unsigned>(most);
}

/// Solves while the user looks on, and may press Ctrl-C.
Answer solve_in_view(const Dataset& data, const Question& question, Options options) {
    const Interrupt interrupt;
    LiveLine line;
    options.stop_token = interrupt.token();
    if (LiveLine::is_visible()) {
        line.show("Looking for a first plan");
        options.on_progress = [&](const Progress& progress) { line.show(progress_text(progress, question)); };
    }
    return answer_question(data, question, options);
}

/// A run that ends with no plan must not replace the one that it started from.
void spare_the_start(const std::filesystem::path& start, OutputOptions& output) {
    if (std::erase_if(output.files, [&](const auto& file) { return is_same_file(file, start); }) > 0) {
        std::cerr << "There is no new plan, so " << printable(start.string()) << " is left as it was.\n";
    }
}

ExitCode run_solve(SolveArguments& arguments) {
    const SolverOptions& solver = arguments.solver;
    if (solver.settings.trace && solver.settings.method != Method::algorithm_b) {
        throw std::invalid_argument("--trace shows the steps of Algorithm B. Add --method algorithm-b.");
    }
    check_question(solver.question, solver.settings);
    const Dataset data = load_for(input_for(solver.question, arguments.input), arguments.output);
    check_follow_ups(data, solver.question.least_time, arguments.output);
    Options options = resolve(solver, data);
    options.threads = threads_that_fit(options.threads);
    const std::chrono::duration<double> reading = std::chrono::steady_clock::now() - arguments.started;
    if (options.time_limit) {
        constexpr double writing = 0.5;  // The result takes about this long to write, against reading the problem.
        const auto left = std::max(*options.time_limit, reading) - reading;
        options.time_limit = left - std::min(writing * reading, left / 4);
    }
    std::cerr << "Read " << size_text(data) << " in " << fixed(reading.count(), 2) << " s.\n";

    Answer answer = solve_in_view(data, solver.question, options);
    std::cerr << "Searched for " << fixed(answer.solution.seconds, 2) << " s.\n";
    if (!answer.has_plan()) spare_the_start(solver.start, arguments.output);
    return respond(std::move(answer), arguments.output);
}

}  // namespace

Command solve_command() {
    const auto arguments = std::make_shared<SolveArguments>();
    Command command("solve", "Find the cheapest upgrades that meet every pair, or the best within a budget");
    add_input_options(command, arguments->input);
    add_solver_options(command, arguments->solver);
    add_curve_options(command, arguments->solver.question);
    add_output_options(command, arguments->output);
    command.flag("--trace", arguments->solver.settings.trace, "Show each step of --method algorithm-b");
    command.example = "spih solve edges.csv pairs.csv --nodes nodes.csv --time-limit 10 --order --out report.html";
    command.run = [arguments] { return run_solve(*arguments); };
    return command;
}

}  // namespace spih::cli
