// `spih check`: scores a plan that came from anywhere.
#include "spih/questions/check.hpp"

#include <filesystem>
#include <memory>
#include <utility>

#include "commands/commands.hpp"
#include "commands/respond.hpp"
#include "request/options.hpp"
#include "support/files.hpp"

namespace spih::cli {
namespace {

struct CheckArguments {
    InputOptions input;
    std::filesystem::path plan;
    OutputOptions output;
};

ExitCode run_check(const CheckArguments& arguments) {
    for (const auto& file : arguments.output.files) require_writable(file, {arguments.plan});
    const Dataset data = load_for(arguments.input, arguments.output);
    Answer answer{.data = data, .checked = true};
    Solution<double, double>& solution = answer.solution;
    solution.projects = read_plan(arguments.plan, data);

    auto check = check_plan(data.problem, solution.projects);
    solution.status = check.unmet.empty() ? Status::feasible : Status::infeasible;
    solution.cost = check.cost;
    solution.met_weight = check.met_weight;
    solution.upgrades = std::move(check.upgrades);
    solution.routes = std::move(check.routes);
    return respond(std::move(answer), arguments.output);
}

}  // namespace

Command check_command() {
    const auto arguments = std::make_shared<CheckArguments>();
    Command command("check", "Score a plan: its cost, and the pairs that it meets. Exits with 3 if it misses one");
    add_input_options(command, arguments->input);
    command.positional("PLAN", arguments->plan, "A JSON result, or a CSV of project or edge ids");
    add_output_options(command, arguments->output);
    command.example = "spih check edges.csv pairs.csv plan.csv --why";
    command.run = [arguments] { return run_check(*arguments); };
    return command;
}

}  // namespace spih::cli
