#include "commands/respond.hpp"

#include <cstddef>
#include <iostream>
#include <new>
#include <string>

#include "commands/delivery.hpp"
#include "commands/interrupt.hpp"
#include "commands/last_resort.hpp"
#include "commands/live_line.hpp"
#include "input/remarks.hpp"
#include "report/formats.hpp"
#include "request/wording.hpp"
#include "spih/questions/explain.hpp"
#include "spih/questions/order.hpp"
#include "support/files.hpp"
#include "support/layer_path.hpp"
#include "support/text.hpp"

namespace spih::cli {
namespace {

/// Answers --order and --why while the user looks on. Ctrl-C gives up the answers that are still to come.
void ask_questions(Answer& answer, const OutputOptions& output) {
    const Interrupt interrupt;
    LiveLine line;
    const auto in_view = [&](const char* task) {
        return [&, task](double share) {
            line.show(std::string(task) + ": " + fixed(100 * share, 0) + "%");
            return !interrupt.token().stop_requested();
        };
    };
    const auto& plan = answer.solution.projects;
    const auto keep = [&](auto& member, auto found, const char* flag) {
        line.show("");
        if (found.size() == plan.size()) {
            member = std::move(found);
        } else {
            std::cerr << "Stopped, so the plan comes without " << flag << ".\n";
        }
    };
    if (output.order) keep(answer.order, order_repairs(answer.data.problem, plan, in_view("Ordering")), "--order");
    if (output.why) keep(answer.reasons, explain_plan(answer.data.problem, plan, in_view("Explaining")), "--why");
}

bool ask_questions_if_memory_allows(Answer& answer, const OutputOptions& output) {
    try {
        ask_questions(answer, output);
        return true;
    } catch (const std::bad_alloc&) {
        std::cerr << "There is no memory for " << (output.order && !answer.order ? "--order" : "--why") << ".\n";
        return false;
    }
}

ExitCode exit_code_of(const Answer& answer) {
    if (answer.solution.has_plan()) return ExitCode::success;
    return answer.solution.status == Status::infeasible ? ExitCode::infeasible : ExitCode::no_plan;
}

}  // namespace

void add_output_options(Command& command, OutputOptions& output) {
    add_wording_options(command, output.wording);
    command.section("Output");
    command.flag("--order", output.order, "Rank the upgrades, so that the most weight is served soonest");
    command.flag("--why", output.why, "For each upgrade, list the pairs that would miss their bound without it");
    command.flag("--json", output.json, "Print one JSON object in place of the summary");
    command.option("--out", "FILE", output.files,
                   "Also write a .json, .csv, .geojson, .gpkg or .html file; may be repeated");
}

Dataset load_for(const InputOptions& input, const OutputOptions& output) {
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
    defer_stop_signals();
    Delivery delivery(answer, output.json);
    bool whole = true;
    try {
        const LastResort last_resort([&] { delivery.finish(); });
        if (answer.has_plan() && (output.order || output.why)) whole = ask_questions_if_memory_allows(answer, output);
        whole = delivery.stage(output.files) && whole;
    } catch (...) {
        delivery.finish();  // A full disk must not cost the plan.
        throw;
    }
    delivery.finish();
    if (!whole) throw std::bad_alloc();
    return exit_code_of(answer);
}

}  // namespace spih::cli
