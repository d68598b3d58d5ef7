// `spih check`: scores a plan that came from anywhere.
#include <filesystem>
#include <memory>

#include "commands/commands.hpp"
#include "commands/respond.hpp"
#include "request/options.hpp"
#include "support/files.hpp"

namespace spih::cli {
namespace {

struct CheckArguments {
    InputOptions input;
    std::filesystem::path plan;
    Question question;
    OutputOptions output;
};

ExitCode run_check(const CheckArguments& arguments) {
    for (const auto& file : arguments.output.files) require_writable(file, {arguments.plan});
    check_question(arguments.question);
    const Dataset data = load_for(input_for(arguments.question, arguments.input), arguments.output);
    check_follow_ups(data, arguments.question.least_time, arguments.output);
    return respond(score_plan(data, read_plan(arguments.plan, data), arguments.question), arguments.output);
}

}  // namespace

Command check_command() {
    const auto arguments = std::make_shared<CheckArguments>();
    Command command("check", "Score a plan: its cost, and the pairs that it meets. Exits with 3 if it fails the goal");
    add_input_options(command, arguments->input);
    command.positional("PLAN", arguments->plan, "A JSON result, or a CSV of project or edge ids");
    add_goal_options(command, arguments->question);
    add_output_options(command, arguments->output);
    command.example = "spih check edges.csv pairs.csv plan.csv --why";
    command.run = [arguments] { return run_check(*arguments); };
    return command;
}

}  // namespace spih::cli
