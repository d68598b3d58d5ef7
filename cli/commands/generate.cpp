// `spih generate`: writes a seeded random problem as CSV files that `spih solve` reads.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <iostream>
#include <list>
#include <memory>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "commands/commands.hpp"
#include "spih/io/input_error.hpp"
#include "spih/theory/design_generator.hpp"
#include "spih/theory/random_generator.hpp"
#include "spih/theory/road_generator.hpp"
#include "study/generated.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace spih::cli {
namespace {

/// An option that was given, and the kinds of problem that take it.
struct KindOption {
    std::string name;
    std::vector<std::string> kinds;
};

struct GenerateArguments {
    std::string kind = "random";
    RoadSpec spec;  ///< Its nodes, edges and seed serve every kind.
    std::optional<std::size_t> pairs;
    std::optional<std::size_t> hops;
    std::optional<double> stretch;
    GeneratedExtras extras;
    std::vector<KindOption> given;
    std::filesystem::path folder;
};

Design design_named(const std::string& kind) {
    if (kind == "steiner-tree") return Design::steiner_tree;
    if (kind == "steiner-forest") return Design::steiner_forest;
    if (kind == "spanner") return Design::spanner;
    throw std::invalid_argument("\"" + kind +
                                "\" is not one of random, roads, steiner-tree, steiner-forest and spanner.");
}

void require_options_of_kind(const GenerateArguments& arguments) {
    for (const auto& [name, kinds] : arguments.given) {
        if (std::find(kinds.begin(), kinds.end(), arguments.kind) != kinds.end()) continue;
        throw std::invalid_argument(name + " needs --kind " + kinds.front() +
                                    (kinds.size() > 1 ? " or " + kinds.back() : "") + ".");
    }
    const bool is_spanner = arguments.kind == "spanner";
    if (is_spanner && arguments.pairs)
        throw std::invalid_argument("a spanner has a pair for each edge. Leave out --pairs.");
    if (!is_spanner && !arguments.pairs && arguments.spec.hospitals == 0)
        throw std::invalid_argument("--pairs is required, except with --hospitals or --kind spanner.");
}

RoadNetwork generate_network(const GenerateArguments& arguments) {
    require_options_of_kind(arguments);
    RoadSpec spec = arguments.spec;
    spec.pairs = arguments.pairs.value_or(spec.nodes - spec.hospitals);
    spec.stretch = arguments.stretch.value_or(spec.stretch);
    if (arguments.kind == "roads") return generate_roads(spec);
    if (!spec.edges) throw std::invalid_argument("--edges is required, except with --kind roads.");
    if (arguments.kind == "random") return {generate_random({spec.nodes, *spec.edges, spec.pairs, spec.seed})};
    return {generate_design({.design = design_named(arguments.kind),
                             .nodes = spec.nodes,
                             .edges = *spec.edges,
                             .pairs = spec.pairs,
                             .hops = arguments.hops,
                             .stretch = arguments.stretch.value_or(DesignSpec{}.stretch),
                             .seed = spec.seed})};
}

/// A study takes every file in its folder for a scenario.
void require_no_other_scenarios(const std::filesystem::path& folder, const std::vector<GeneratedFile>& files) {
    std::set<std::filesystem::path> names;
    for (const GeneratedFile& file : files) names.insert(std::filesystem::path(file.name).filename());
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (!names.contains(entry.path().filename()))
            throw InputError({.file = folder.string()}, "it holds other files. Give --out a new folder.");
    }
}

ExitCode run_generate(const GenerateArguments& arguments) {
    const RoadNetwork network = generate_network(arguments);
    const Problem<>& problem = network.problem;
    const std::vector<GeneratedFile> files = generated_files(network, arguments.extras, arguments.spec.seed);
    const std::filesystem::path innermost =
        arguments.extras.scenarios ? arguments.folder / "scenarios" : arguments.folder;
    std::error_code error;
    std::filesystem::create_directories(innermost, error);
    if (error) throw InputError({.file = innermost.string()}, "cannot make this folder: " + error.message() + ".");
    if (arguments.extras.scenarios) require_no_other_scenarios(innermost, files);

    // Every file is complete before the first one takes its name.
    std::list<StagedFile> staged;
    for (const auto& [name, text] : files) {
        require_writable(arguments.folder / name);
        staged.emplace_back(arguments.folder / name, text);
    }
    for (StagedFile& file : staged) file.commit();

    std::cerr << "Wrote " << counted(problem.node_count(), "node") << ", " << counted(problem.edges().size(), "edge")
              << " and " << counted(problem.pair_count(), "pair") << " to " << printable(arguments.folder.string())
              << ".\n";
    return ExitCode::success;
}

void add_kind_options(Command& command, GenerateArguments& arguments) {
    std::vector<std::string> kinds;
    const auto add = [&]<class T>(const std::string& name, const char* value_name, T& target, const std::string& help) {
        const auto store = [&arguments, &target, option = KindOption{name, kinds}](const std::string& text) {
            parse_argument(text, target);
            arguments.given.push_back(option);
        };
        command.custom(name, value_name, store, help);
    };
    const auto by_default = [](auto value) { return "; by default " + exact(static_cast<double>(value)); };
    RoadSpec& spec = arguments.spec;
    command.section("Roads");
    kinds = {"roads"};
    add("--depots", "N", spec.depots, "The pairs' sources" + by_default(spec.depots));
    add("--hospitals", "N", spec.hospitals, "In place of depots: each pair goes to the nearest of these");
    add("--epicentres", "N", spec.epicentres, "The centres of the damage" + by_default(spec.epicentres));
    add("--rivers", "N", spec.rivers, "In place of epicentres: these flood, and close half of the damaged roads");
    add("--damage", "FRACTION", spec.damage, "How many of the roads are damaged" + by_default(spec.damage));
    add("--street-length", "N", spec.street_length, "Up to N damaged roads in a row are one project");
    add("--segments", "N", spec.segments, "Draw each road as 1 to N edges of one project");
    add("--towns", "N", spec.towns, "N such towns in one network, which cannot affect each other");
    command.section("Bounds");
    kinds = {"roads", "spanner"};
    add("--stretch", "F", arguments.stretch,
        "F times the undamaged distance" + by_default(spec.stretch) + ", and for a spanner " +
            exact(DesignSpec{}.stretch));
    kinds = {"steiner-tree"};
    add("--hops", "H", arguments.hops, "The most edges from a Steiner tree's root to a terminal");
}

}  // namespace

Command generate_command() {
    const auto arguments = std::make_shared<GenerateArguments>();
    const auto set_kind = [&kind = arguments->kind](const std::string& text) {
        if (text != "random" && text != "roads") (void)design_named(text);
        kind = text;
    };
    RoadSpec& spec = arguments->spec;
    Command command("generate",
                    "Write a random problem: one of the paper's, a damaged road network, or a network to design");
    command.custom("--kind", "NAME", set_kind,
                   "random (the default), as in the paper; roads; steiner-tree; steiner-forest; spanner");
    command.option("--nodes", "N", spec.nodes, "The number of nodes; required").required = true;
    command.option("--edges", "M", spec.edges, "The number of edges; required, but for roads 1.4 N by default");
    command.option("--pairs", "R", arguments->pairs,
                   "The number of pairs; required, but with --hospitals every junction by default");
    command.option("--seed", "S", spec.seed, "A seed gives the same problem everywhere; by default 0");
    command.option("--out", "DIR", arguments->folder, "For edges.csv, pairs.csv and the roads' nodes.csv; required")
        .required = true;
    add_kind_options(command, *arguments);
    GeneratedExtras& extras = arguments->extras;
    command.section("Other questions");
    command.option("--weights", "N", extras.weights, "Give each pair a weight from 1 to N");
    command.option("--penalties", "F", extras.penalties, "Give each pair a penalty of F times its bound");
    command.option("--scenarios", "N", extras.scenarios,
                   "Write undamaged edges, N scenarios with parts of the damage, and probabilities.csv");
    command.example = "spih generate --nodes 35 --edges 50 --pairs 15 --seed 1 --out problem";
    command.run = [arguments] { return run_generate(*arguments); };
    return command;
}

}  // namespace spih::cli
