// `spih study`: many scenarios, each solved apart or all met by one plan.
#include "study/study.hpp"

#include <algorithm>
#include <iostream>
#include <memory>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "commands/commands.hpp"
#include "commands/tell.hpp"
#include "runs/each_scenario.hpp"
#include "runs/expected_plan.hpp"
#include "runs/one_plan.hpp"
#include "study/folder.hpp"
#include "study/identity.hpp"
#include "study/tables.hpp"
#include "support/text.hpp"

namespace spih::cli {
namespace {

void check_study_options(const StudyOptions& options) {
    const Options& settings = options.solver.settings;
    if (settings.trace && settings.method != Method::algorithm_b) {
        throw std::invalid_argument("--trace records the steps of Algorithm B. Add --method algorithm-b.");
    }
    check_question(options.solver.question, settings);
    if (options.one_plan && (options.order || options.why || settings.trace)) {
        throw std::invalid_argument(
            "--one-plan does not go with --order, --why or --trace, which are about one network. "
            "For an order or reasons, pass its plan.csv and a scenario to spih check.");
    }
    if (!options.probabilities.empty() && !(options.one_plan && options.solver.question.has_goal()))
        throw std::invalid_argument("--probabilities needs --one-plan, with --budget, --meet or --minimise time.");
}

/// Says why scenarios were malformed, and how others were read. A thousand files tend to repeat themselves.
void tell_of_scenarios(const Study& study, const std::vector<ScenarioResult>& results) {
    std::vector<std::string> remarks;
    for (std::size_t scenario = 0; scenario < results.size(); ++scenario) {
        if (!results[scenario].error.empty())
            remarks.push_back("Scenario " + study.files()[scenario].name + " is malformed: " + results[scenario].error);
    }
    for (const ScenarioResult& result : results) {
        for (const Warning& warning : result.warnings) remarks.push_back("Warning: " + warning.message);
    }
    for (const ScenarioResult& result : results)
        remarks.insert(remarks.end(), result.notes.begin(), result.notes.end());
    constexpr std::size_t most = 5;
    for (std::size_t at = 0; at < std::min(remarks.size(), most); ++at) std::cerr << printable(remarks[at]) << '\n';
    if (remarks.size() > most)
        std::cerr << "The files in results/ have " << counted(remarks.size() - most, "more remark") << ".\n";
}

/// What would fail in every scenario is a mistake in the command, and must not tie the folder to its options.
void rehearse(const Study& study) {
    Options options = study.options().solver.settings;
    options.threads = 1;
    (void)answer_question({}, study.options().solver.question, options);
    for (std::size_t scenario = study.files().size(); scenario-- > 0;) {
        try {
            (void)study.read(scenario);
            return;
        } catch (const InputError&) {
            if (scenario == 0) throw;
        }
    }
}

ExitCode study_each_scenario(const Study& study, Ranks& ranks) {
    const StudyFolder folder(study.options().folder, study_identity(study));
    const std::vector<ScenarioResult> results = solve_each_scenario(study, folder, ranks);
    tell_of_scenarios(study, results);
    std::cout << write_study_tables(study, results, folder);
    std::cerr << "Wrote scenarios.csv, links.csv and report.html in " << printable(folder.path().string()) << ".\n";
    return ExitCode::success;
}

ExitCode run_study(StudyOptions options) {
    options.input = input_for(options.solver.question, options.input);
    options.input.conventions.primary_keys = !is_study_of_1_0(options.folder);
    Ranks ranks;
    if (!ranks.leads()) {
        follow_the_first_rank(options, ranks);
        return ExitCode::success;
    }
    check_study_options(options);
    unsigned& threads = options.solver.settings.threads;
    if (options.one_plan && threads == 0) threads = 1;  // So that the plan does not depend on the machine.
    const Study study(options);
    tell_remarks(study.baseline().reading.notes, study.baseline().reading.warnings);
    rehearse(study);
    if (!options.one_plan) return study_each_scenario(study, ranks);
    return options.solver.question.has_goal() ? find_expected_plan(study) : find_one_plan(study);
}

}  // namespace

Command study_command() {
    const auto options = std::make_shared<StudyOptions>();
    Command command("study", "Solve a folder of damage scenarios, or find one plan that meets them all");
    add_input_options(command, options->input);
    std::erase_if(command.arguments, [](const Argument& argument) { return argument.name == "--upgrades"; });
    command.positional("SCENARIOS", options->input.upgrades, "A folder of CSV files, each as for solve's --upgrades");
    add_solver_options(command, options->solver);
    for (Argument& argument : command.arguments) {
        if (argument.name == "--threads") argument.help = "Scenarios to solve at once; the default, 0, uses every core";
    }
    command.section("Study");
    command.option("--out", "DIR", options->folder, "The folder for the results. Run again to go on after a stop")
        .required = true;
    command.flag("--one-plan", options->one_plan,
                 "Find one plan: the cheapest that meets every scenario or, with a goal, the best on average");
    command.option("--probabilities", "FILE", options->probabilities,
                   "For that average: a CSV of scenario,probability. What is left of 1 is a year with no damage");
    command.flag("--order", options->order, "Add the order of repairs to each scenario's result");
    command.flag("--why", options->why, "Add the reason for each upgrade to each scenario's result");
    command.flag("--trace", options->solver.settings.trace,
                 "Add the steps of --method algorithm-b to each scenario's result");
    command.flag("--json", options->json, "Print one JSON object in place of the summary");
    command.example = "mpirun -n 64 spih study roads.csv pairs.csv scenarios --stretch 1.25 --out study";
    command.run = [options] { return run_study(*options); };
    return command;
}

}  // namespace spih::cli
