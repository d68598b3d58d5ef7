// `spih export`: writes the problem as a mixed-integer program, for another solver.
#include <cctype>
#include <cstddef>
#include <filesystem>
#include <iostream>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <string>
#include <system_error>

#include "commands/commands.hpp"
#include "commands/tell.hpp"
#include "request/options.hpp"
#include "spih/detail/export/flow_model.hpp"
#include "spih/detail/export/formats.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace spih::cli {
namespace {

struct ExportArguments {
    InputOptions input;
    Question question;
    std::filesystem::path file;
};

auto model_writer_for(const std::filesystem::path& file) {
    std::string extension = file.extension().string();
    for (char& letter : extension) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    if (extension == ".mps") return &detail::write_program_as_mps;
    if (extension == ".lp") return &detail::write_program_as_lp;
    throw InputError({.file = file.string()}, "a model's name must end in .mps or .lp.");
}

/// Says which project each binary column stands for, unless its id is its number. Solvers limit a line's length.
void name_model_columns(detail::Program& program, const Names& projects) {
    constexpr std::size_t longest = 200;
    for (std::size_t project = 0; project < projects.size(); ++project) {
        if (projects[project] == std::to_string(project + 1)) continue;
        std::string id = printable(projects[project]);
        if (id.size() > longest) {
            std::size_t end = longest;
            while (end > 0 && (id[end] & 0xC0) == 0x80) --end;  // Not inside a UTF-8 character.
            id = id.substr(0, end) + "...";
        }
        program.comments.push_back(program.columns[project].name + " is " + id);
    }
}

ExitCode run_export(const ExportArguments& arguments) {
    const Question& question = arguments.question;
    const InputOptions input = input_for(question, arguments.input);
    check_question(question);
    if (std::error_code unknown; std::filesystem::is_directory(input.upgrades, unknown)) {
        throw InputError({.file = input.upgrades.string()},
                         "a model is of one network, and not of a folder of scenarios. Give --upgrades one of them.");
    }
    const auto write = model_writer_for(arguments.file);
    require_writable(arguments.file, {input.network, input.pairs, input.nodes, input.upgrades});
    const Dataset data = load(input);
    tell_remarks(data.notes, data.warnings);

    detail::FlowGoal goal;
    if (question.has_goal()) with_goal(pose(data, question, data.penalties), [&](const auto& asked) { goal = asked; });
    auto [program, hopeless, unpriced] = detail::make_flow_model(data.problem, goal);
    if (unpriced) {
        throw std::invalid_argument("pair " + detail::quote(data.pairs[*unpriced]) +
                                    " is cut off. Reconnecting first and then saving time is not one objective, so a "
                                    "model needs --penalty, or a column penalty.");
    }
    if (!hopeless.empty()) {
        std::cerr << "No model was written: even with every upgrade, " << counted(hopeless.size(), "pair")
                  << " cannot be met. The first is pair " << printable(data.pairs[hopeless.front()])
                  << ", and spih solve lists them all.\n";
        return ExitCode::infeasible;
    }
    name_model_columns(program, data.projects);
    std::ostringstream text;
    text.exceptions(std::ios::badbit);  // Or a lack of memory would cut the model short, and say nothing.
    write(text, program);
    write_file(arguments.file, text.view());
    std::cerr << "Wrote " << printable(arguments.file.string()) << ": " << counted(program.rows.size(), "row")
              << " and " << counted(program.columns.size(), "column") << ", " << data.problem.project_costs().size()
              << " of them binary.\n";
    return ExitCode::success;
}

}  // namespace

Command export_command() {
    const auto arguments = std::make_shared<ExportArguments>();
    Command command("export", "Write the problem as a mixed-integer program, for another solver");
    add_input_options(command, arguments->input);
    add_goal_options(command, arguments->question);
    command.section("Output");
    command.option("--out", "FILE", arguments->file, "The model: a .mps or .lp file; required").required = true;
    command.example = "spih export edges.csv pairs.csv --out model.mps";
    command.run = [arguments] { return run_export(*arguments); };
    return command;
}

}  // namespace spih::cli
