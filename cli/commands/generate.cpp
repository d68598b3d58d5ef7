// `spih generate`: writes a seeded random problem as CSV files that `spih solve` reads.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <iostream>
#include <list>
#include <memory>
#include <optional>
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
    std::vector<KindOption> given;
    std::filesystem::path folder;
};

/// The files count nodes from 1.
std::string generated_id(std::size_t node) { return std::to_string(node + 1); }

/// The column of projects is only there if some edges share one.
std::string generated_edges(const Problem<>& problem) {
    const bool shared = problem.project_costs().size() < problem.edges().size();
    std::string csv =
        shared ? "from,to,length,upgraded_length,cost,project\n" : "from,to,length,upgraded_length,cost\n";
    for (const auto& edge : problem.edges()) {
        csv += generated_id(edge.from) + ',' + generated_id(edge.to) + ',' + exact(edge.length) + ',' +
               exact(edge.upgraded_length) + ',' + exact(problem.project_costs()[edge.project]) +
               (shared ? ",p" + generated_id(edge.project) : "") + '\n';
    }
    return csv;
}

std::string generated_pairs(const Problem<>& problem) {
    std::string csv = "source,target,bound\n";
    for (PairId id = 0; id < problem.pair_count(); ++id) {
        const auto pair = problem.pair(id);
        csv += generated_id(pair.source) + ',';
        for (const NodeId target : pair.targets) csv += generated_id(target) + '|';
        csv.back() = ',';
        csv += exact(pair.bound) + '\n';
    }
    return csv;
}

std::string generated_nodes(const RoadNetwork& network) {
    std::string csv = "id,x,y\n";
    for (std::size_t node = 0; node < network.positions.size(); ++node) {
        const auto [x, y] = network.positions[node];
        csv += generated_id(node) + ',' + exact(x) + ',' + exact(y) + '\n';
    }
    return csv;
}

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

ExitCode run_generate(const GenerateArguments& arguments) {
    const RoadNetwork network = generate_network(arguments);
    const Problem<>& problem = network.problem;
    std::error_code error;
    std::filesystem::create_directories(arguments.folder, error);
    if (error)
        throw InputError({.file = arguments.folder.string()}, "cannot make this folder: " + error.message() + ".");

    // Every file is complete before the first one takes its name.
    std::list<StagedFile> staged;
    const auto stage = [&](const char* name, const std::string& content) {
        require_writable(arguments.folder / name);
        staged.emplace_back(arguments.folder / name, content);
    };
    stage("edges.csv", generated_edges(problem));
    stage("pairs.csv", generated_pairs(problem));
    if (!network.positions.empty()) stage("nodes.csv", generated_nodes(network));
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
    command.example = "spih generate --nodes 35 --edges 50 --pairs 15 --seed 1 --out problem";
    command.run = [arguments] { return run_generate(*arguments); };
    return command;
}

}  // namespace spih::cli
