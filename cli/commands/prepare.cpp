// `spih prepare`: from map layers to the tables that `spih solve` takes.
#include "request/prepare.hpp"

#include <filesystem>
#include <iostream>
#include <memory>

#include "commands/commands.hpp"
#include "input/remarks.hpp"
#include "support/text.hpp"

namespace spih::cli {
namespace {

ExitCode run_prepare(const PrepareRequest& request) {
    const std::filesystem::path& folder = request.folder;
    const Prepared prepared = prepare_folder(request);
    tell_remarks(prepared.about.notes, prepared.about.warnings);
    std::cout << prepared.summary;
    std::cerr << printable("Wrote " + folder.string() + ". Next: spih solve " + (folder / "edges.csv").string() + " " +
                           (folder / "pairs.csv").string() + " --stretch 1.3 --curve 10 --out report.html")
              << '\n';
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
