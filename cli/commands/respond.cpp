#include "commands/respond.hpp"

#include "commands/delivery.hpp"
#include "commands/tell.hpp"
#include "report/formats.hpp"
#include "request/wording.hpp"
#include "support/files.hpp"
#include "support/layer_path.hpp"

namespace spih::cli {
namespace {

ExitCode exit_code_of(const Answer& answer) {
    if (answer.solution.has_plan()) return ExitCode::success;
    return answer.solution.status == Status::infeasible ? ExitCode::infeasible : ExitCode::no_plan;
}

}  // namespace

void add_output_options(Command& command, OutputOptions& output) {
    add_wording_options(command, output.wording);
    command.section("Output");
    add_follow_up_options(command, output);
    command.flag("--json", output.json, "Print one JSON object in place of the summary");
    command.option("--out", "FILE", output.files,
                   "Also write a .json, .csv, .geojson, .gpkg or .html file; may be repeated");
}

Dataset load_for(InputOptions input, const OutputOptions& output) {
    input.work = output.crews.has_value();
    std::vector<std::filesystem::path> inputs;
    for (const auto& file : {input.network, input.pairs, input.nodes, input.upgrades})
        inputs.emplace_back(split_layer_path(file.string()).path);
    std::vector<const Format*> formats;
    for (const auto& file : output.files) {
        formats.push_back(&format_of(file));
        require_writable(file, inputs);
    }
    Dataset data = load(input);
    for (const auto& file : output.files) require_writable(file, data.files);
    overrule_wording(data.about.wording, output.wording);
    tell_remarks(data.notes, data.warnings);
    for (const Format* format : formats) {
        if (format->require != nullptr) format->require(data);
    }
    return data;
}

ExitCode respond(Answer answer, const OutputOptions& output) {
    Delivery(answer, output).run();
    return exit_code_of(answer);
}

}  // namespace spih::cli
