// `spih sample`: scenarios for a study, drawn at random.
#include "study/sample.hpp"

#include <iostream>
#include <memory>

#include "commands/commands.hpp"
#include "support/text.hpp"

namespace spih::cli {

Command sample_command() {
    const auto options = std::make_shared<SampleOptions>();
    Command command("sample", "Draw damage scenarios for a study, from each link's probability of damage");
    command.positional("TABLE", options->table,
                       "A CSV: id (or from,to), cost, and probability or survival_probability");
    command.option("--out", "DIR", options->folder, "A new folder for the scenarios").required = true;
    command.option("--count", "N", options->count, "How many to draw; 100 by default");
    command.option("--seed", "N", options->seed, "The same seed gives the same scenarios");
    command.option("--column", "NAME=HEADER", options->columns, "Read NAME from the column HEADER; may be repeated");
    command.example = "spih sample hazards.csv --count 1000 --seed 1 --out scenarios";
    command.run = [options] {
        for (const std::string& note : write_samples(*options)) std::cerr << printable(note) << '\n';
        std::cerr << "Wrote " << counted(options->count, "scenario") << " in " << printable(options->folder.string())
                  << ".\n";
        return ExitCode::success;
    };
    return command;
}

}  // namespace spih::cli
