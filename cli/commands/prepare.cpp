// `spih prepare`: from map layers to the tables that `spih solve` takes.
#include "request/prepare.hpp"

#include <filesystem>
#include <iostream>
#include <memory>

#include "commands/commands.hpp"
#include "commands/tell.hpp"
#include "prepare/floods.hpp"
#include "support/text.hpp"

namespace spih::cli {
namespace {

std::string next_command(const PrepareRequest& request, const Prepared& prepared) {
    const auto path = [&](const char* name) { return " " + (request.folder / name).string(); };
    const std::string tables = path("edges.csv") + path("pairs.csv");
    if (!prepared.about.scenarios.empty())
        return "spih study" + tables + path(scenario_folder) + " --probabilities" + path(probabilities_file) +
               " --stretch 1.3 --one-plan --budget SUM --out plan";
    const bool improves = !request.options.improvements.empty();
    return "spih solve" + tables + (improves ? " --bound 60 --budget SUM" : " --stretch 1.3 --curve 10") +
           " --out report.html";
}

ExitCode run_prepare(const PrepareRequest& request) {
    const Prepared prepared = prepare_folder(request);
    tell_remarks(prepared.about.notes, prepared.about.warnings);
    std::cout << prepared.summary;
    std::cerr << printable("Wrote " + request.folder.string() + ". Next: " + next_command(request, prepared)) << '\n';
    return ExitCode::success;
}

}  // namespace

Command prepare_command() {
    const auto arguments = std::make_shared<PrepareRequest>();
    Command command("prepare", "Turn map layers of roads, places and a hazard into the tables that solve takes");
    add_prepare_options(command, *arguments);
    command.example =
        "spih prepare roads.gpkg --origins villages.shp --facilities clinics.shp --hazard flood.tif --closed-above 0.3 "
        "--out flood";
    command.run = [arguments] { return run_prepare(*arguments); };
    return command;
}

}  // namespace spih::cli
